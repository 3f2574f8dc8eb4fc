/* Applying the rules for /sys. A driver announces a device before it adds that device's files, so
 * one that is missing is looked for again for a moment. */
#include "core/loop.h"
#include "features/devices/ueventd/ueventd.h"
#include "lib/sys/fail.h"

static struct late_attribute {
    int tries_left;
    struct access access;
    char path[LOG_STRING_MAX];
} late[LATE_ATTRIBUTES_MAX] SPARSE;

static struct timer retry;

/* The mode is 0 while the owner changes, so that it is never wider than either rule. */
int access_change(const char *path, const struct stat *present, const struct access *wanted)
{
    int owner_differs = present->st_uid != wanted->uid || present->st_gid != wanted->gid;

    if (S_ISLNK(present->st_mode))
        return fail("it is a symbolic link");
    if (owner_differs && ((present->st_mode & 07777 && chmod(path, 0) < 0) ||
                          lchown(path, wanted->uid, wanted->gid) < 0))
        return -1;
    if (!owner_differs && (present->st_mode & 07777) == wanted->mode)
        return 0;
    return chmod(path, wanted->mode);
}

/* Returns false if it is not there. */
static int try_attribute(const char *path, const struct access *access)
{
    struct stat present;
    int result = lstat(path, &present);

    if (result < 0 && file_was_missing())
        return 0;
    if (result < 0 || access_change(path, &present, access) < 0)
        log_failure("cannot set the owner and mode of %s", path);
    return 1;
}

static void try_late_ones(struct timer *timer)
{
    struct late_attribute *each;

    for (each = late; each < late + LATE_ATTRIBUTES_MAX; each++) {
        if (each->tries_left) {
            if (try_attribute(each->path, &each->access))
                each->tries_left = 0;
            else
                each->tries_left = each->tries_left - 1;
        }
        if (each->tries_left)
            timer_start(timer, LATE_ATTRIBUTE_MS, try_late_ones);
    }
}

/* Most that are missing never come, since a pattern covers devices that lack them. So the oldest
 * makes room. */
void attribute_set_access(const char *path, const struct access *access)
{
    static unsigned count;
    struct late_attribute *newest = &late[count % LATE_ATTRIBUTES_MAX];

    if (try_attribute(path, access) || strlen(path) >= sizeof(newest->path))
        return;
    count++;
    memcpy(newest->path, path, strlen(path) + 1);
    newest->access = *access;
    newest->tries_left = LATE_ATTRIBUTE_TRIES;
    if (!timer_is_running(&retry))
        timer_start(&retry, LATE_ATTRIBUTE_MS, try_late_ones);
}
