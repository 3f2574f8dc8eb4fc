/* watchdogd: keeps the hardware watchdog from resetting a machine that still runs programs. */
#include "features/devices/watchdogd/watchdogd.h"
#include "lib/sys/file.h"
#include "lib/sys/hook.h"
#include "lib/sys/kernel.h"
#include "lib/sys/kmsg.h"
#include "lib/sys/log.h"
#include "lib/sys/print.h"
#include "lib/text/number.h"

#include <linux/watchdog.h>

#define DEFAULT_SECONDS 10
#define SECONDS_MAX 86400

/* Returns the interval in milliseconds. A driver may round the timeout, or keep its own. */
static int set_timeout(int fd, int interval, int margin)
{
    int timeout = interval + margin;

    if (ioctl(fd, WDIOC_SETTIMEOUT, &timeout) < 0) {
        log_failure("cannot set a timeout of %d s", interval + margin);
        if (ioctl(fd, WDIOC_GETTIMEOUT, &timeout) < 0)
            return interval * 1000;
    }
    if (timeout >= interval + margin || timeout <= 0)
        return interval * 1000;
    if (timeout > margin)
        interval = (timeout - margin) * 1000;
    else
        interval = timeout * 1000 / 2;
    log_notice("the driver's timeout is %d s: writing every %d ms", timeout, interval);
    return interval;
}

int watchdog_disarm(int fd)
{
    return close_after(fd, write_once(fd, "V", 1));
}

static int device = -1;

static void stop_on_request(int signal_number)
{
    (void)signal_number;
    _exit(device >= 0 && watchdog_disarm(device) < 0);
}

/* If this process stops feeding the watchdog unasked, the hardware resets the machine. */
int watchdogd_main(char **argv)
{
    int interval = DEFAULT_SECONDS;
    int margin = DEFAULT_SECONDS;

    kmsg_tag = "watchdogd";
    kmsg_keep_spare();
    if (argv[1] && (parse_int(argv[1], 1, SECONDS_MAX, &interval) < 0 ||
                    (argv[2] && parse_int(argv[2], 0, SECONDS_MAX, &margin) < 0))) {
        log_failure("bad argument");
        return usage();
    }
    if (sys_set_signal_handler(SIGTERM, stop_on_request) < 0)
        log_failure("a stop will leave the watchdog armed");
    device = file_open(WATCHDOG_PATH, O_RDWR);
    if (device >= 0)
        for (interval = set_timeout(device, interval, margin); write_once(device, "", 1) == 0;)
            sleep_ms(interval);
    log_failure(WATCHDOG_PATH);
    return complain(WATCHDOG_PATH);
}
