/* The walk over /sys. Writing "add" to a device's file `uevent` has the kernel announce it again.
 *
 * Most devices need nothing from ueventd. So where it can, the walk goes only to those that have a
 * node, wait for firmware, may be named by a rule, or may need a driver. */
#include "features/devices/ueventd/ueventd.h"
#include "lib/sys/buffer.h"
#include "lib/sys/directory.h"
#include "lib/sys/fail.h"
#include "lib/sys/file.h"
#include "lib/sys/log.h"
#include "lib/sys/string.h"

static struct directory levels[COLDBOOT_DEPTH_MAX] SPARSE;
static int depth, wants_drivers;
static char path[PATH_BYTES_MAX] SPARSE; /* of the deepest level */

static void leave_directory(void)
{
    close(levels[--depth].fd);
    *strrchr(path, '/') = '\0';
}

/* A device may go at any moment, and some refuse. */
static void announce_device(const char *below)
{
    char attribute[PATH_BYTES_MAX];
    const char *slash = *below ? "/" : "";
    int fd = -1;

    if (path_format(attribute, "%s/%s%suevent", path, below, slash) >= 0)
        fd = file_open(attribute, O_WRONLY);
    if (fd >= 0)
        fd = close_after(fd, write_once(fd, "add\n", 4));
    if (fd < 0 && (fail_is_shortage() || errno == ENAMETOOLONG))
        log_failure("cannot announce %s/%s", path, below);
}

/* Appends the name to `path`, which has that length, and opens the directory one level down. */
static int open_level(const char *name, size_t length)
{
    const char *slash = depth ? "/" : "";

    if (depth == COLDBOOT_DEPTH_MAX)
        return fail("more than %d levels deep", depth);
    if (text_format(path + length, sizeof(path) - length, "%s%s", slash, name) < 0)
        return -1;
    return directory_open(&levels[depth], path);
}

static void enter_directory(const char *name)
{
    size_t length = 0;

    if (depth)
        length = strlen(path);
    if (open_level(name, length) < 0) {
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

static int is_directory(void)
{
    return S_ISDIR(levels[depth - 1].type);
}

/* Each of the visit functions deals with one name, and returns true if it announced a device. */
static int visit_in_list(const char *name)
{
    announce_device(name);
    return 1;
}

/* One that has a node was announced from /sys/dev, and its programs must not run twice. */
static int visit_unless_a_node(const char *name)
{
    char numbers[PATH_BYTES_MAX];

    if (HAS_FEATURE(hotplug) && path_format(numbers, "%s/%s/dev", path, name) >= 0 &&
        file_exists(numbers))
        return 0;
    return visit_in_list(name);
}

static int visit_in_tree(const char *name)
{
    if (is_directory())
        enter_directory(name);
    else if (same(name, "uevent"))
        return visit_in_list("");
    return 0;
}

/* A request for firmware has the file `loading`. It has been announced, and a second loader would
 * spoil the work of the first. */
static int visit_in_pruned_tree(const char *name)
{
    char entry[PATH_BYTES_MAX];
    const char *last = is_directory() ? name : "loading";

    if (path_format(entry, "%s/%s", path, last) < 0)
        return visit_in_tree(name); /* which reports it */
    if (is_directory() && !rules_may_name(entry))
        return 0;
    if (!is_directory() && (!same(name, "uevent") || file_exists(entry)))
        return 0;
    if (!is_directory())
        return visit_unless_a_node(".");
    return visit_in_tree(name);
}

/* A rule may call a bus a class, or a class a bus. */
static void enter_subsystem(const char *name, int has_aliases)
{
    char as_class[PATH_BYTES_MAX], as_bus[PATH_BYTES_MAX];

    path_format(as_class, "/sys/class/%s/", name); /* one name is never too long */
    path_format(as_bus, "/sys/bus/%s/devices/", name);
    if (!is_directory() || same(name, "firmware"))
        return;
    if ((wants_drivers && has_aliases) || rules_may_name(as_class) || rules_may_name(as_bus) ||
        rules_run_for_subsystem(name))
        enter_directory(name);
}

/* /sys/class/SUBSYSTEM/DEVICE. Drivers are for devices on a bus, and few classes have aliases. */
static int visit_in_classes(const char *name)
{
    static const char *const with_aliases[] = {"input", "dmi", "wmi", NULL};

    if (depth > 1)
        return visit_unless_a_node(name);
    enter_subsystem(name, is_one_of(name, with_aliases));
    return 0;
}

/* /sys/bus/SUBSYSTEM/devices/DEVICE */
static int visit_in_buses(const char *name)
{
    if (depth > 2)
        return visit_unless_a_node(name);
    if (depth == 1)
        enter_subsystem(name, 1);
    else if (same(name, "devices"))
        enter_directory(name);
    return 0;
}

struct root {
    const char *path;
    int (*visit)(const char *name);
    int is_for_rules; /* so it is passed over if no rule is for /sys, and no driver is wanted */
};

static const struct root every_device[] = {
    {"/sys/class", visit_in_tree, 0},
    {"/sys/block", visit_in_tree, 0},
    {"/sys/devices", visit_in_tree, 0},
    {NULL, NULL, 0},
};

static const struct root wanted_devices[] = {
    {"/sys/dev/char", visit_in_list, 0},
    {"/sys/dev/block", visit_in_list, 0},
    {"/sys/class/firmware", visit_in_list, 0},
    {"/sys/class", visit_in_classes, 1},
    {"/sys/bus", visit_in_buses, 1},
    {"/sys/devices", visit_in_pruned_tree, 1},
    {NULL, NULL, 0},
};

static const struct root *root, *next_root = every_device + COUNT_OF(every_device) - 1;

/* A kernel before 2.6.27 has no /sys/dev. */
void coldboot_begin(int with_drivers)
{
    wants_drivers = with_drivers;
    while (depth)
        leave_directory();
    if (!file_exists(wanted_devices->path))
        next_root = every_device;
    else
        next_root = wanted_devices;
}

int coldboot_step(void)
{
    while (depth || next_root->path) {
        const char *name;

        if (!depth) {
            root = next_root++;
            if (!root->is_for_rules || wants_drivers || rules_may_name("/sys/") ||
                rules_run_for_subsystem(NULL))
                enter_directory(root->path);
            continue;
        }
        name = next_name();
        if (name && root->visit(name))
            return 1;
    }
    return 0;
}
