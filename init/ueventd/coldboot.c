/* The walk over /sys. Writing "add" to a device's file `uevent` has the kernel announce it again.
 */
#include "ueventd/coldboot.h"
#include "sys/buffer.h"
#include "sys/directory.h"
#include "sys/fail.h"
#include "sys/file.h"
#include "sys/log.h"
#include "sys/string.h"

/* The trees have every device. The lists have a link to each of the few that matter most. */
static const char *const trees[] = {"/sys/class", "/sys/block", "/sys/devices", NULL};
static const char *const lists[] = {"/sys/dev/char", "/sys/dev/block", "/sys/class/firmware", NULL};
static const char *const *next_root = trees + COUNT_OF(trees) - 1;
static int walks_lists;
static struct directory levels[COLDBOOT_DEPTH_MAX];
static int depth;
static char path[PATH_BYTES_MAX]; /* of the deepest level */

static void leave_directory(void)
{
    close(levels[--depth].fd);
    *strrchr(path, '/') = '\0';
}

void coldboot_begin(int wants_every_device)
{
    while (depth)
        leave_directory();
    walks_lists = !wants_every_device && file_exists(lists[0]);
    next_root = walks_lists ? lists : trees;
}

/* A device may go at any moment, and some refuse. */
static void announce_device(const char *below)
{
    char attribute[PATH_BYTES_MAX];
    int fd = path_format(attribute, "%s/%s%suevent", path, below, *below ? "/" : "") < 0
                 ? -1
                 : file_open(attribute, O_WRONLY);

    if (fd >= 0)
        fd = close_after(fd, write_once(fd, "add\n", 4));
    if (fd < 0 && (fail_is_shortage() || errno == ENAMETOOLONG))
        log_failure("cannot announce %s/%s", path, below);
}

static void enter_directory(const char *name)
{
    size_t length = depth ? strlen(path) : 0;

    if (depth == COLDBOOT_DEPTH_MAX ? fail("more than %d levels deep", depth)
                                    : text_format(path + length, sizeof(path) - length, "%s%s",
                                                  depth ? "/" : "", name) < 0 ||
                                          directory_open(&levels[depth], path) < 0) {
        if (!file_was_missing())
            log_failure("coldboot skips %s", path);
        path[length] = '\0';
        return;
    }
    depth++;
}

/* The next name in the deepest directory. At its end, leaves it and returns NULL. */
static const char *next_name(void)
{
    const char *name = directory_next(&levels[depth - 1]);

    if (!name && errno && !file_was_missing())
        log_failure("coldboot skips the rest of %s", path);
    if (!name)
        leave_directory();
    return name;
}

int coldboot_step(void)
{
    while (depth || *next_root) {
        const char *name = depth ? next_name() : NULL;

        if (name && !walks_lists && S_ISDIR(levels[depth - 1].type)) {
            enter_directory(name);
        } else if (name && (walks_lists || same(name, "uevent"))) {
            announce_device(walks_lists ? name : "");
            return 1;
        } else if (!depth && *next_root) {
            enter_directory(*next_root++);
        }
    }
    return 0;
}
