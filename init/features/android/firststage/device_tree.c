/* Reading the device tree's fstab. Each directory in it is a line, and has a file for each column.
 */
#include "boot/cmdline.h"
#include "features/android/firststage/firststage.h"
#include "features/storage/fstab/fstab.h"
#include "lib/sys/buffer.h"
#include "lib/sys/directory.h"
#include "lib/sys/fail.h"
#include "lib/sys/memory.h"
#include "lib/sys/string.h"

#define FSTAB_DIRECTORY DEVICE_TREE_PATH "/fstab"

enum { DEVICE, MOUNT_POINT, TYPE, MOUNT_FLAGS, MANAGER_FLAGS, COLUMNS };

static int read_column(const char *directory, const char *name, char *value)
{
    char path[PATH_BYTES_MAX];

    if (path_format(path, "%s/%s", directory, name) < 0 ||
        file_read_value(path, value, PATH_BYTES_MAX) < 0)
        return -1;
    return 0;
}

static int is_enabled(const char *directory)
{
    char status[PATH_BYTES_MAX];

    return read_column(directory, "status", status) < 0 || same(status, "okay") ||
           same(status, "ok");
}

/* The latest line goes before the first with a greater mount point, so /vendor precedes /vendor/x.
 */
static void sort_latest(void)
{
    struct listnode *latest = fstab.prev;
    struct listnode *node = list_head(&fstab);

    while (strcmp(fstab_entry_of(node)->mount.target, fstab_entry_of(latest)->mount.target) < 0)
        node = node->next;
    if (node == latest)
        return;
    list_remove(latest);
    list_add_tail(node, latest);
}

static int read_line(const char *directory, const char *name)
{
    static const char *const files[COLUMNS] = {"dev", "mnt_point", "type", "mnt_flags",
                                               "fsmgr_flags"};
    char columns[COLUMNS][PATH_BYTES_MAX];
    struct lexer line;
    int i;

    for (i = 0; i < COLUMNS; i++) {
        line.words[i] = columns[i];
        if (read_column(directory, files[i], columns[i]) == 0)
            continue;
        if (i != MOUNT_POINT || !file_was_missing())
            return fail_while("%s", files[i]);
        path_format(columns[i], "/%s", name);
    }
    line.count = COLUMNS;
    line.place.line = 1;
    line.place.file = memory_keep_string(directory);
    if (!line.place.file || fstab_parse_line(&line) < 0)
        return -1;
    sort_latest();
    return 0;
}

static void visit_node(const char *path, const char *name, void *context)
{
    static const char *const own_files[] = {"name",    "compatible",    "status",
                                            "phandle", "linux,phandle", NULL};

    (void)context;
    if (!is_one_of(name, own_files) && is_enabled(path) && read_line(path, name) < 0)
        log_failure("%s", path);
}

void device_tree_read_fstab(void)
{
    char compatible[PATH_BYTES_MAX];

    list_init(&fstab);
    if (read_column(FSTAB_DIRECTORY, "compatible", compatible) < 0 ||
        !same(compatible, "android,fstab") || !is_enabled(FSTAB_DIRECTORY))
        return;
    if (directory_for_each(FSTAB_DIRECTORY, visit_node, NULL) < 0)
        log_failure("cannot read " FSTAB_DIRECTORY);
}
