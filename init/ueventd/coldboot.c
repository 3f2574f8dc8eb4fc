#include "ueventd/coldboot.h"
#include "sys/buffer.h"
#include "sys/directory.h"
#include "sys/fail.h"
#include "sys/file.h"
#include "sys/log.h"
#include "sys/string.h"

static const char *const roots[] = {"class", "block", "devices", NULL};
static const char *const *next_root = roots + COUNT_OF(roots) - 1;
static struct directory levels[COLDBOOT_DEPTH_MAX];
static int depth;
static char path[PATH_BYTES_MAX]; /* of the deepest level */

static void leave_directory(void)
{
    close(levels[--depth].fd);
    *strrchr(path, '/') = '\0';
}

void coldboot_begin(void)
{
    while (depth)
        leave_directory();
    path_format(path, "/sys");
    next_root = roots;
}

/* A device may go at any moment, and some refuse. */
static void announce_device(void)
{
    char attribute[PATH_BYTES_MAX];
    int fd = path_format(attribute, "%s/uevent", path) < 0 ? -1 : file_open(attribute, O_WRONLY);

    if (fd >= 0)
        fd = close_after(fd, write_once(fd, "add\n", 4));
    if (fd < 0 && (fail_is_shortage() || errno == ENAMETOOLONG))
        log_failure("cannot announce %s", path);
}

static void enter_directory(const char *name)
{
    size_t length = strlen(path);

    if (depth == COLDBOOT_DEPTH_MAX
            ? fail("more than %d levels deep", depth)
            : text_format(path + length, sizeof(path) - length, "/%s", name) < 0 ||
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

        if (name && levels[depth - 1].at_subdirectory) {
            enter_directory(name);
        } else if (name && same(name, "uevent")) {
            announce_device();
            return 1;
        } else if (!depth && *next_root) {
            enter_directory(*next_root++);
        }
    }
    return 0;
}
