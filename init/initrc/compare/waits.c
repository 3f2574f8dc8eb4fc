/* An init waits for seconds for each partition that the simulated phone lacks, and a few of those
 * would use up the trial's time. Nothing comes late here, so such a wait is ended early. */
#include "initrc/compare/waits.h"
#include "initrc/common/host.h"
#include "initrc/compare/caller.h"
#include "initrc/compare/kernel.h"
#include "lib/sys/kernel.h"
#include "lib/sys/string.h"

#include <time.h>

#define LOOKS_MAX 20
#define UEVENTD_START_MS 1000

static int is_looking_in_vain; /* the latest look was for a file that will not come */

static int awaits_coldboot_in_vain(void)
{
    static msec_t began;

    if (!kernel.awaits_coldboot)
        began = clock_now();
    kernel.awaits_coldboot = 1;
    return !kernel.has_started_ueventd && clock_now() - began > UEVENTD_START_MS;
}

/* After that many looks in a row the file is said to be there, just once. Init then goes on, and
 * fails to use it, as it would have after its deadline. The end of the coldboot is left to come,
 * unless no ueventd has been started that could bring it. */
int has_waited_enough(__u64 address)
{
    static const char *awaited = "";
    static int looks;
    const char *path = text_at(address);
    struct stat info;

    is_looking_in_vain = 0;
    if (*path != '/' || stat(path, &info) == 0)
        return 0;
    if (strstr(path, "coldboot"))
        return awaits_coldboot_in_vain();
    if (same(path, awaited))
        looks = (looks + 1) % LOOKS_MAX;
    else
        looks = 0;
    awaited = path;
    is_looking_in_vain = looks > 0;
    return looks == LOOKS_MAX - 1;
}

int answer_stat(const __u64 *args)
{
    struct stat info;

    if (!has_waited_enough(args[1]) || stat("/", &info) != 0)
        return GO_ON;
    return give_caller(args[2], &info, sizeof(info));
}

int answer_access(const __u64 *args)
{
    if (has_waited_enough(args[1]))
        return 0;
    return GO_ON;
}

/* A long sleep is before a retry, which would fail again. */
static int sleep_unless_long(uint64_t address)
{
    struct timespec length;

    callers_bytes(address, &length, sizeof(length));
    if (length.tv_sec || is_looking_in_vain || kernel.phone->stops_after_rc_files)
        return 0;
    return GO_ON;
}

int answer_sleep(const __u64 *args)
{
    return sleep_unless_long(args[0]);
}

int answer_clock_sleep(const __u64 *args)
{
    return sleep_unless_long(args[2]);
}
