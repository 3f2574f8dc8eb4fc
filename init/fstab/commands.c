/* The commands that take an fstab. The work is done in a child, since a disk may take long; what
 * follows from it, in init. */
#include "action/action.h"
#include "action/command.h"
#include "action/queue.h"
#include "fstab/fstab.h"
#include "fstab/mount_all.h"
#include "fstab/swap.h"
#include "mount/mount.h"
#include "property/property.h"
#include "rc/imports.h"
#include "release/release.h"
#include "sys/fail.h"
#include "sys/string.h"

static char last_fstab[PATH_BYTES_MAX];

/* The first word that is no --option names the fstab; returns the place after it. */
static char **parse_mount_all(char **args, enum mount_phase *phase, const char **path)
{
    char **rest = NULL;

    *phase = MOUNT_EVERYTHING;
    *path = NULL;
    while (*++args) {
        if (same(*args, "--early") || same(*args, "--late"))
            *phase = same(*args, "--late") ? MOUNT_LATE : MOUNT_EARLY;
        else if (!*path)
            *path = *(rest = args);
    }
    return rest ? rest + 1 : args;
}

static int mount_from_fstab(char **args)
{
    enum mount_phase phase;
    const char *path;

    parse_mount_all(args, &phase, &path);
    return fstab_read(path) < 0 ? -1 : mount_all(phase);
}

static int after_mount_all(char **args)
{
    enum mount_phase phase;
    const char *path;
    char **imports = parse_mount_all(args, &phase, &path);
    int outcome = DRY_RUN && phase == MOUNT_EARLY ? MOUNTED_SOME : running->child_status;

    path_format(last_fstab, "%s", path ? path : "");
    if (release->reads_etc_init_in_mount_all)
        import_partitions();
    for (; *imports; imports++) /* 7.0 names rc files here */
        if (!after_prefix(*imports, "--") && import_now(*imports) < 0)
            log_failed_command(args);
    if (outcome == MOUNTED_STAND_IN) {
        property_publish("ro.crypto.state", "encrypted");
        property_publish("vold.decrypt", boot_is_staged() ? "trigger_default_encryption" : "1");
    }
    return outcome == MOUNTED_ALL ? announce_unencrypted() : 0;
}

int do_mount_all(char **args)
{
    char **word;

    for (word = args + 1; *word; word++)
        if (after_prefix(*word, "--") && !same(*word, "--early") && !same(*word, "--late"))
            return fail("unknown option '%s'", *word);
    return command_in_child(mount_from_fstab, args, after_mount_all);
}

int do_umount_all(char **args)
{
    return fstab_read(args[1]) < 0 ? -1 : umount_all();
}

int do_swapon_all(char **args)
{
    return fstab_read(args[1]) < 0 ? -1 : swapon_all();
}

int do_remount_userdata(char **args)
{
    (void)args;
    return fstab_read(*last_fstab ? last_fstab : NULL) < 0 ? -1 : remount_from_fstab("/data");
}
