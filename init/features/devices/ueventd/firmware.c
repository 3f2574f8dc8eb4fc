/* Answering a driver's request for firmware.
 *
 * The kernel makes two files in /sys for it. The answer is 1 to `loading`, the bytes to `data`, and
 * then 0 to `loading`, or -1 to give up. A child does this, since it may have to wait for a
 * mount. */
#include "features/common/common.h"
#include "features/devices/ueventd/ueventd.h"
#include "lib/release/release.h"
#include "lib/sys/buffer.h"
#include "lib/sys/fail.h"
#include "lib/sys/file.h"
#include "lib/sys/kernel.h"
#include "lib/sys/string.h"

static int open_in(const char *directory, const char *name)
{
    char path[PATH_BYTES_MAX];

    if (path_format(path, "%s/%s", directory, name) < 0)
        return -1;
    return file_open(path, O_RDONLY);
}

/* From Android 9 the rules list all the directories, and /odm comes before /vendor. */
static int has_own_order(void)
{
    const struct listnode *node;

    if (!release->rules_list_all_firmware)
        return 0;
    list_for_each (node, &rules)
        if (statement_of(node)->keyword == RULE_FIRMWARE &&
            after_prefix(statement_of(node)->words, "/etc/firmware"))
            return 1;
    return 0;
}

static int find_firmware(const char *name)
{
    static const char *const usual[] = {"/etc/firmware", "/vendor/firmware", "/firmware/image"};
    const struct listnode *node;
    int fd = -1;
    int i;

    for (i = 0; fd < 0 && i < (int)COUNT_OF(usual) && !has_own_order(); i++)
        fd = open_in(usual[i], name);
    list_for_each (node, &rules) {
        const struct statement *rule = statement_of(node);

        if (rule->keyword != RULE_FIRMWARE)
            continue;
        for (i = 0; fd < 0 && i < rule->count; i++)
            fd = open_in(statement_word(rule, i), name);
    }
    if (fd < 0 && release->has_linux_paths)
        fd = open_in("/lib/firmware/updates", name);
    if (fd < 0 && release->has_linux_paths)
        fd = open_in("/lib/firmware", name);
    return fd;
}

static int open_attribute(const struct uevent *event, const char *attribute)
{
    char path[PATH_BYTES_MAX];

    if (path_format(path, "/sys%s/%s", event->path, attribute) < 0)
        return -1;
    return file_open(path, O_WRONLY);
}

static int tell_kernel(int loading, const char *word)
{
    return write_once(loading, word, strlen(word));
}

/* While the machine boots, the partition with the file may be yet to come. The boot is looked at
 * before the file, so that the last look comes after it has ended. */
static int await_firmware(const char *name)
{
    for (;; sleep_ms(FIRMWARE_RETRY_MS)) {
        int is_booting = file_exists(BOOTING_PATH);
        int fd = find_firmware(name);

        if (fd >= 0 || !is_booting)
            return fd;
    }
}

/* Both files are opened before the wait. By its end the driver may have given up and asked again
 * under the same path, and that request has a loader of its own. */
static int supply(const struct uevent *event, int loading)
{
    int from, to;

    if (!path_stays_inside(event->firmware))
        return fail("the name is unsafe");
    to = open_attribute(event, "data");
    if (to < 0)
        return -1;
    from = await_firmware(event->firmware);
    if (from < 0)
        return -1;
    if (tell_kernel(loading, "1") < 0)
        return -1;
    if (file_stream(from, to) < 0)
        return -1;
    return tell_kernel(loading, "0");
}

int firmware_handle_event(const struct uevent *event)
{
    pid_t pid = -1;
    int loading;

    if (!same(event->subsystem, "firmware") || !same(event->action, "add"))
        return 0;
    loading = open_attribute(event, "loading");
    if (loading >= 0)
        pid = helper_fork_and_forget("the firmware loader");
    if (pid < 0 || (pid == 0 && supply(event, loading) < 0)) {
        log_failure("cannot load the firmware '%s'", event->firmware);
        tell_kernel(loading, "-1"); /* failing that, the kernel gives up by itself */
    }
    if (pid == 0)
        _exit(0);
    return close_after(loading, 0);
}
