/* git keeps no empty directory, and the tools that dump a partition drop links to directories. A
 * root that is read-only cannot make them for itself. */
#include "initrc/image/system_root.h"
#include "initrc/common/host.h"

int system_is_a_root(const struct listnode *members, const char *prefix)
{
    return member_find(members, formatted("%ssystem/build.prop", prefix)) != NULL;
}

static void add_if_missing(struct listnode *members, const char *name, const char *target)
{
    if (member_find(members, name))
        return;
    if (target)
        member_add(members, name, S_IFLNK | 0777, bytes_of_text(target));
    else
        member_add(members, name, S_IFDIR | 0755, bytes_of_text(""));
}

/* Each is either a directory in /system or a partition, and the other name is a link. */
static void link_partition(struct listnode *members, const char *name)
{
    const char *on_system = formatted("system/%s", name);
    const struct member *inside = member_find(members, on_system);

    if (inside && S_ISDIR(inside->mode)) {
        add_if_missing(members, name, formatted("/%s", on_system));
        return;
    }
    add_if_missing(members, name, NULL);
    add_if_missing(members, on_system, formatted("/%s", name));
}

int root_add_mount_points(struct listnode *members)
{
    static const char *const directories[] = {
        "acct",         "apex",  "config", "data", "debug_ramdisk",          "dev",
        "linkerconfig", "mnt",   "oem",    "proc", "second_stage_resources", "storage",
        "sys",          "system"};
    int added = 0;
    size_t i;

    for (i = 0; i < COUNT_OF(directories); i++) {
        if (!member_find(members, directories[i]))
            added++;
        add_if_missing(members, directories[i], NULL);
    }
    return added;
}

void system_root_complete(struct listnode *members)
{
    root_add_mount_points(members);
    add_if_missing(members, "cache", NULL);
    add_if_missing(members, "data_mirror", NULL);
    add_if_missing(members, "metadata", NULL);
    add_if_missing(members, "bin", "/system/bin");
    add_if_missing(members, "etc", "/system/etc");
    if (member_find(members, "sbin"))
        add_if_missing(members, "sbin/ueventd", "../init");
    link_partition(members, "vendor");
    link_partition(members, "product");
    link_partition(members, "system_ext");
}
