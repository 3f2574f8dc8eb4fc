/* The control groups of Android 10 and later. Up to three files describe them, and a later
 * description of a controller replaces an earlier one. Programs learn what has been mounted from
 * cgroup.rc, which holds the same table as init has here. */
#include "boot/ids.h"
#include "core/property.h"
#include "features/services/cgroups/cgroups.h"
#include "lib/sys/buffer.h"
#include "lib/sys/create.h"
#include "lib/sys/fail.h"
#include "lib/sys/log.h"
#include "lib/sys/string.h"

#define INFO_DIRECTORY "/dev/cgroup_info"
#define INFO_PATH INFO_DIRECTORY "/cgroup.rc"
#define FILES 3
#define UNIFIED_NAME "cgroup2"

enum { IS_MOUNTED = 1 };

struct controller {
    uint32_t version, flags;
    char name[16];
    char path[32];
};

struct table {
    struct {
        uint32_t version, count;
        struct controller controllers[CGROUP_CONTROLLERS_MAX];
    } file;
    const char *hierarchies[CGROUP_CONTROLLERS_MAX]; /* NULL for a controller in the unified one */
};

static int describe(struct table *table, const char *name, const char *path, uint32_t version,
                    const char *hierarchy)
{
    struct controller described;
    uint32_t i = 0;

    memset(&described, 0, sizeof(described));
    described.version = version;
    if (!name || !path)
        return fail("a controller lacks its name or its path");
    if (text_format(described.name, sizeof(described.name), "%s", name) < 0 ||
        text_format(described.path, sizeof(described.path), "%s", path) < 0)
        return fail_while("%s", name);
    while (i < table->file.count && !same(table->file.controllers[i].name, name))
        i++;
    if (i == CGROUP_CONTROLLERS_MAX)
        return fail("there are more than %d controllers", CGROUP_CONTROLLERS_MAX);
    if (i == table->file.count)
        table->file.count++;
    table->file.controllers[i] = described;
    table->hierarchies[i] = hierarchy;
    return 0;
}

#define member_text(object, name, text) json_string(json_member(object, name), text)

static void describe_unified(struct table *table, const char *file, const char *unified)
{
    char root[PATH_BYTES_MAX], name[PATH_BYTES_MAX], below[PATH_BYTES_MAX], path[PATH_BYTES_MAX];
    const char *each;

    if (describe(table, UNIFIED_NAME, member_text(unified, "Path", root), 2, unified) < 0) {
        log_failure("%s", file);
        return;
    }
    json_for_each (each, json_member(unified, "Controllers")) {
        path_format(path, "%s/%s", root, member_text(each, "Path", below) ? below : ".");
        if (describe(table, member_text(each, "Controller", name), path, 2, NULL) < 0)
            log_failure("%s", file);
    }
}

static void read_descriptions(struct table *table, const char *file, struct contents *contents)
{
    char name[PATH_BYTES_MAX], path[PATH_BYTES_MAX];
    const char *top, *each;

    memset(contents, 0, sizeof(*contents));
    if (!file_exists(file))
        return;
    top = json_read(file, contents);
    if (!top)
        log_failure_at(NULL);
    json_for_each (each, json_member(top, "Cgroups"))
        if (describe(table, member_text(each, "Controller", name), member_text(each, "Path", path),
                     1, each) < 0)
            log_failure("%s", file);
    if (json_member(top, "Cgroups2"))
        describe_unified(table, file, json_member(top, "Cgroups2"));
}

static void mount_described(struct table *table)
{
    uint32_t unified_flags = 0;
    uint32_t i;

    for (i = 0; i < table->file.count; i++) {
        struct controller *each = &table->file.controllers[i];

        if (!table->hierarchies[i])
            continue;
        if (cgroup_mount_hierarchy(table->hierarchies[i],
                                   each->version == 2 ? "cgroup2" : "cgroup") == 0)
            each->flags = IS_MOUNTED;
        if (each->version == 2)
            unified_flags = each->flags;
    }
    for (i = 0; i < table->file.count; i++)
        if (!table->hierarchies[i])
            table->file.controllers[i].flags = unified_flags;
}

static int write_table(const struct table *table)
{
    size_t unused = (CGROUP_CONTROLLERS_MAX - table->file.count) * sizeof(struct controller);
    int fd;

    if (create_file(INFO_DIRECTORY, S_IFDIR | 0711, 0, NULL) < 0 && errno != EEXIST)
        return -1;
    if (lchown(INFO_DIRECTORY, AID_SYSTEM, AID_SYSTEM) < 0)
        return -1;
    fd = open(INFO_PATH, O_WRONLY | O_CREAT | O_TRUNC | O_NOFOLLOW | O_CLOEXEC, 0644);
    if (fd < 0)
        return -1;
    return close_after(fd, write_once(fd, &table->file, sizeof(table->file) - unused));
}

int cgroups_set_up_described(void)
{
    struct contents contents[FILES];
    char for_first_level[PATH_BYTES_MAX];
    struct table table;
    int result = 0;
    int i;

    table.file.version = 1;
    table.file.count = 0;
    path_format(for_first_level, "/etc/task_profiles/cgroups_%s.json",
                property_get_or("ro.product.first_api_level", ""));
    read_descriptions(&table, CGROUPS, &contents[0]);
    read_descriptions(&table, for_first_level, &contents[1]);
    read_descriptions(&table, "/vendor/etc/cgroups.json", &contents[2]);
    mount_described(&table);
    if (table.file.count && write_table(&table) < 0)
        result = fail_while("cannot write " INFO_PATH);
    for (i = 0; i < FILES; i++)
        file_release(&contents[i]);
    return result;
}
