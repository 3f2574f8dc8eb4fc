/* Feeding the watchdog during a shutdown.
 *
 * The daemon may end at any step, and some drivers cannot be disarmed. So from the first step on,
 * init feeds the watchdog whenever the daemon does not hold it. Otherwise a slow shutdown would end
 * in a reset with the disks mounted. */
#include "core/launch.h"
#include "features/devices/watchdogd/watchdogd.h"
#include "lib/sys/confinement.h"
#include "lib/sys/file.h"
#include "lib/sys/string.h"

static int was_fed;
static int device = -1;
static struct timer next_meal;

int watchdog_is_feeder(const char *name)
{
    return same(name, "watchdogd") || same(name, "watchdog");
}

/* Opening the device arms it, so init must know beforehand that somebody has done so already. */
int watchdog_note_feeder(void)
{
    const struct statement *command;

    if (watchdog_is_feeder(last_path_part(launch.program)))
        was_fed = 1;
    if (!launch.service)
        return 0;
    command = launch.service->definition->command; /* it may be "busybox watchdog" */
    if (command->count > 2 && watchdog_is_feeder(statement_word(command, 2)))
        was_fed = 1;
    return 0;
}

/* The device is busy for as long as the daemon lives. */
static void feed(struct timer *timer)
{
    int is_fed;

    if (device < 0)
        device = file_open(WATCHDOG_PATH, O_WRONLY | O_APPEND);
    if (device < 0)
        is_fed = errno == EBUSY;
    else
        is_fed = write_once(device, "", 1) == 0;
    if (is_fed)
        timer_start(timer, WATCHDOG_FEED_MS, feed);
    else if (!file_was_missing())
        log_failure("cannot feed " WATCHDOG_PATH " during the shutdown");
}

/* Android's strict policies keep the device for the daemon. */
int watchdog_take_over(int is_last_chance)
{
    static int has_begun;

    (void)is_last_chance;
    if (!was_fed || has_begun || is_confined(may_not_stat))
        return 0;
    has_begun = 1;
    timer_start(&next_meal, WATCHDOG_FEED_MS, feed);
    return 0;
}

/* For a reboot it stays armed, in case the kernel hangs. A halted machine is to stay halted, and
 * the next init may have no daemon. */
int watchdog_let_go(int is_a_reboot)
{
    if (timer_is_running(&next_meal))
        feed(&next_meal);
    timer_stop(&next_meal);
    if (device >= 0 && !is_a_reboot) {
        if (watchdog_disarm(device) < 0)
            log_failure("cannot disarm " WATCHDOG_PATH);
        device = -1;
    }
    return 0;
}
