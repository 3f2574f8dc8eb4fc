/* Refusing, by name, what retroinit cannot do for Android 8.0 and later. */
#include "features/common/common.h"
#include "features/storage/fstab/fstab.h"
#include "initrc/common/host.h"
#include "initrc/image/inventory.h"
#include "initrc/model/root.h"
#include "initrc/port/later.h"
#include "lib/release/release.h"
#include "lib/sys/string.h"
#include "property/files.h"

#define LATEST_SUPPORTED 130

void scope_refuse(const char *reason)
{
    if (!options.force)
        die(EXIT_PROBLEM, "%s. Nothing is written; --force writes it all the same", reason);
    fprintf(stderr, "initrc: warning: %s\n", reason);
}

static int has_rc_files(const struct listnode *members)
{
    const struct listnode *node;

    list_for_each (node, members)
        if (member_is_rc_file(member_of(node)))
            return 1;
    return 0;
}

void scope_refuse_first_stage(const struct image *image)
{
    const struct member *init = member_follow(&image->members, "/init");

    if (member_find(&image->members, "first_stage_ramdisk") ||
        strstr(image->cmdline, "force_normal_boot"))
        scope_refuse(
            "this recovery's init is also the first stage of the normal boot, which is not supported: the phone would no longer boot");
    else if (init && bytes_hold_string(init->data, "selinux_setup") &&
             !has_rc_files(&image->members))
        scope_refuse(
            "this ramdisk has only Android's first stage, which must stay. Init is in the system partition: use initrc port --system DIR");
}

static const char *unsupported_in(const struct fstab_entry *entry)
{
    if (!is_mounted_by_init(entry))
        return NULL;
    if (entry->manager_flags & (FS_FILE_ENCRYPTION | FS_FORCE_EITHER))
        return "file encryption";
    if (entry->manager_flags & FS_NEEDS_VOLD)
        return "metadata encryption or a checkpoint";
    if (entry->manager_flags & FS_AVB)
        return "AVB";
    if (entry->manager_flags & FS_LOGICAL)
        return "a logical partition";
    return NULL;
}

static void refuse_fstab(const char *path)
{
    const struct listnode *node;

    if (fstab_read(path) < 0)
        return;
    list_for_each (node, &fstab) {
        const struct fstab_entry *entry = fstab_entry_of(node);

        if (unsupported_in(entry))
            scope_refuse(formatted("%s:%d asks for %s, which is not supported from Android 8.0",
                                   escaped(path), entry->place.line, unsupported_in(entry)));
    }
}

static void refuse_updatable_apexes(const char *path)
{
    char value[PROPERTY_VALUE_MAX];

    if (property_file_peek(path, "ro.apex.updatable", value, sizeof(value)) && same(value, "true"))
        scope_refuse(formatted("%s asks for updatable APEX packages, which are not supported",
                               escaped(path)));
}

/* A recovery mounts the phone's partitions by itself, and has no APEX packages. */
void scope_refuse_unsupported(const struct listnode *members)
{
    const struct listnode *node;

    if (release_number() > LATEST_SUPPORTED)
        scope_refuse("Android 14 and later are not supported");
    if (!release->has_first_stage || root_is_a_recovery())
        return;
    list_for_each (node, members) {
        const struct member *file = member_of(node);

        if (member_is_fstab(file) && after_prefix(last_path_part(file->name), "fstab."))
            refuse_fstab(formatted("/%s", file->name));
        else if (S_ISREG(file->mode) && glob_match("*prop*", last_path_part(file->name), 0))
            refuse_updatable_apexes(formatted("/%s", file->name));
    }
}
