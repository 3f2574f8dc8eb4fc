/* mount_all's child: mounts each directory, and decides what a failure or a success means for
 * /data.
 *
 * The rule here is that doubt never destroys. A source is formatted, or given up to recovery, only
 * if it has just been read and found blank. */
#include "core/property.h"
#include "features/storage/fstab/fstab.h"
#include "lib/release/release.h"
#include "lib/sys/fail.h"
#include "lib/sys/file.h"
#include "lib/sys/string.h"

/* What came of the lines for one directory. They are alternatives: the first that mounts is it. */
struct attempt {
    struct fstab_mount last;        /* if is_mounted, the line that did */
    struct fstab_mount formattable; /* the first with that flag and a blank source */
    const struct fstab_entry *encrypted;
    int is_mounted, matters, is_in_doubt, all_are_blank, has_disk_key;
    int needs_reboot;
};

int is_mounted_by_init(const struct fstab_entry *entry)
{
    static const char *const raw_types[] = {"swap", "emmc", "mtd", NULL};

    if (release->skips_first_stage_lines &&
        (entry->manager_flags & FS_FIRST_STAGE ||
         (same(entry->mount.target, "/system") && file_exists(INIT_ON_SYSTEM))))
        return 0;
    return !(entry->manager_flags & (FS_VOLD_MANAGED | FS_RECOVERY_ONLY | FS_NO_AUTO)) &&
           !is_one_of(entry->mount.type, raw_types) &&
           (entry->is_linuxs || !same(entry->mount.target, "/"));
}

static int is_due(const struct fstab_entry *entry, enum mount_phase phase)
{
    return is_mounted_by_init(entry) &&
           phase != (entry->manager_flags & FS_LATE ? MOUNT_EARLY : MOUNT_LATE);
}

static void note_failure(struct attempt *attempt, enum line_result result)
{
    const struct fstab_entry *entry = attempt->last.entry;
    enum source_state state = SOURCE_UNREAD;
    int is_optional = (entry->manager_flags & FS_NO_FAIL) != 0;

    if (result == LINE_REFUSED_BY_KERNEL)
        state = source_examine(attempt->last.device);
    if (!is_optional && !(result == LINE_NOT_VERIFIED && release->unverified_line_is_no_failure))
        attempt->matters = 1;
    if (state == SOURCE_NOT_TO_BLAME)
        attempt->is_in_doubt = 1;
    if (state != SOURCE_BLANK)
        attempt->all_are_blank = 0;
    if (entry->manager_flags & FS_HAS_DISK_KEY)
        attempt->has_disk_key = 1;
    if (state == SOURCE_WRITTEN && entry->manager_flags & FS_HAS_DISK_KEY)
        attempt->encrypted = entry;
    if (state == SOURCE_BLANK && entry->manager_flags & FS_FORMATTABLE &&
        !attempt->formattable.entry)
        attempt->formattable = attempt->last;
    log_line(attempt->encrypted || is_optional ? LOG_WARNING : LOG_ERROR, entry, "mount");
}

/* In Linux's form each line stands alone, so that a second one can stack on the first or remount
 * it. */
static int is_alternative(const struct fstab_entry *entry, const struct fstab_entry *first)
{
    if (first->is_linuxs || entry->is_linuxs)
        return entry == first;
    return same(entry->mount.target, first->mount.target);
}

static void try_alternatives(const struct fstab_entry *first, enum mount_phase phase,
                             struct attempt *attempt)
{
    struct listnode *node;

    memset(attempt, 0, sizeof(*attempt));
    attempt->all_are_blank = 1;
    list_for_each (node, &fstab) {
        struct fstab_entry *entry = fstab_entry_of(node);
        enum line_result result;

        if (!is_alternative(entry, first) || !is_due(entry, phase))
            continue;
        entry->was_tried = 1;
        if (attempt->is_mounted || attempt->needs_reboot)
            continue;
        attempt->last.entry = entry;
        result = mount_line(&attempt->last);
        attempt->is_mounted = result == LINE_MOUNTED;
        attempt->needs_reboot = result == LINE_NEEDS_REBOOT;
        if (!attempt->is_mounted && !attempt->needs_reboot)
            note_failure(attempt, result);
    }
}

/* vold leaves these files on the volume to have it converted at the next boot. */
static int volume_asks(const struct fstab_entry *entry, const char *file)
{
    char path[PATH_BYTES_MAX];

    return release->converts_on_request &&
           path_format(path, "%s/%s", entry->mount.target, file) >= 0 && file_exists(path);
}

static int must_be_encrypted(const struct fstab_entry *entry)
{
    unsigned flags = entry->manager_flags;

    if (flags & FS_FORCE_ENCRYPT)
        return 1;
    if (flags & FS_HAS_DISK_KEY && release->property_forces_encryption &&
        property_is("ro.vold.forceencryption", "1"))
        return 1;
    if (flags & FS_ENCRYPTABLE && volume_asks(entry, "misc/vold/convert_fde"))
        return 1;
    return flags & FS_FORCE_EITHER && !volume_asks(entry, "convert_fbe");
}

/* vold encrypts a partition in place, so it must not be mounted. */
static int outcome_of_mounted(const struct fstab_entry *entry)
{
    const char *directory = entry->mount.target;

    if (must_be_encrypted(entry)) {
        if (!boot_is_staged()) {
            fail("vold cannot be asked before Android 5.0");
        } else if (umount(directory) == 0) {
            log_notice("%s must be encrypted: leaving it to vold", directory);
            return UNMOUNTED_TO_ENCRYPT;
        }
        log_at(LOG_ERROR, &entry->place, "%s must be encrypted, and stays in the clear: %s",
               directory, fail_reason());
    } else if (entry->manager_flags & (FS_FILE_ENCRYPTION | FS_FORCE_EITHER)) {
        if (!release->sets_file_policies)
            log_at(LOG_WARNING, &entry->place,
                   "file-based encryption is not supported, except as in Android 7");
        if (release->reports_file_encryption)
            return MOUNTED_ENCRYPTED_FILES;
    }
    return MOUNTED_ALL;
}

static int mount_tmpfs_for(const struct fstab_entry *entry)
{
    const char *options = "size=128m,mode=0771,uid=1000,gid=1000";

    if (release->has_large_crypto_tmpfs)
        options = "size=256m,mode=0771,uid=1000,gid=1000";
    log_notice("%s looks encrypted: mounting a tmpfs there", entry->mount.target);
    if (mount("tmpfs", entry->mount.target, "tmpfs", MS_NOATIME | MS_NOSUID | MS_NODEV, options) ==
        0)
        return MOUNTED_TMPFS;
    log_line(LOG_ERROR, entry, "stand in for");
    return -1;
}

static int format(struct fstab_mount *job)
{
    int answer;

    if (release->formats_blank)
        answer = hook_BLANK_SOURCE_FOUND(job);
    else
        answer = fail("init does that only for a board, and for Android 5.1 and later");
    if (answer == 0)
        answer = fail("'wipe' is not in this build");
    if (answer < 0)
        log_line(LOG_ERROR, job->entry, "format the blank");
    return answer;
}

/* Returns a mount_outcome, or -1. Recovery's wipe is of /data, so no other directory may ask for
 * it. */
static int mount_directory(const struct fstab_entry *first, enum mount_phase phase, int may_format)
{
    const char *directory = first->mount.target;
    struct attempt attempt;
    int could_not_format = 0;

    try_alternatives(first, phase, &attempt);
    if (attempt.needs_reboot)
        return CHECKER_WANTS_REBOOT;
    if (attempt.is_mounted)
        return outcome_of_mounted(attempt.last.entry);
    if (attempt.encrypted && !attempt.is_in_doubt)
        return mount_tmpfs_for(attempt.encrypted);
    if (may_format && attempt.formattable.entry && !attempt.is_in_doubt) {
        if (format(&attempt.formattable) > 0)
            return mount_directory(first, phase, 0);
        could_not_format = 1;
    }
    if (attempt.all_are_blank && same(directory, "/data") && release->asks_for_wipe) {
        if (attempt.has_disk_key || (could_not_format && release->wipes_through_misc))
            return RECOVERY_MUST_WIPE;
    }
    if (attempt.matters)
        return -1;
    return MOUNTED_ALL;
}

/* This comes last, since the request may have to be left on /cache. */
static int ask_for_wipe(void)
{
    int answer = hook_WIPE_WANTED();

    if (answer == 0)
        fail("'wipe' is not in this build");
    if (answer <= 0)
        return fail_while("/data is blank, and recovery cannot be asked to wipe it");
    return RECOVERY_MUST_WIPE;
}

int mount_all(enum mount_phase phase)
{
    struct listnode *node;
    int outcome = MOUNTED_ALL;
    int failures = 0;
    int more_to_come = 0;
    unsigned all_flags = 0;

    list_for_each (node, &fstab) {
        const struct fstab_entry *entry = fstab_entry_of(node);
        int result;

        if (is_mounted_by_init(entry))
            all_flags |= entry->manager_flags;
        if (phase == MOUNT_EARLY && is_due(entry, MOUNT_LATE))
            more_to_come = 1;
        if (entry->was_tried || !is_due(entry, phase))
            continue;
        if (failures && release->fstab_stops_at_failure)
            return fail("a line did not mount, and this release then leaves out the rest");
        result = mount_directory(entry, phase, 1);
        if (result == CHECKER_WANTS_REBOOT)
            return result;
        if (result < 0)
            failures++;
        if (result > MOUNTED_ALL)
            outcome = result;
    }
    if (failures && !(outcome == MOUNTED_TMPFS && release->crypto_tmpfs_outweighs_failures))
        return fail("%d could not be mounted", failures);
    if (outcome == RECOVERY_MUST_WIPE)
        return ask_for_wipe();
    if (outcome != MOUNTED_ALL)
        return outcome;
    if (more_to_come)
        return MOUNTED_SOME;
    return all_flags & (FS_HAS_DISK_KEY | FS_FILE_ENCRYPTION) ? MOUNTED_ALL : MOUNTED_UNENCRYPTABLE;
}

int umount_all(void)
{
    struct listnode *node;
    int failures = 0;

    for (node = fstab.prev; node != &fstab; node = node->prev) {
        const struct fstab_entry *entry = fstab_entry_of(node);

        if (is_mounted_by_init(entry) && !same(entry->mount.target, "/") &&
            is_mount_point(entry->mount.target) && umount(entry->mount.target) < 0) {
            log_line(LOG_ERROR, entry, "unmount");
            failures++;
        }
    }
    if (failures)
        return fail("%d could not be unmounted", failures);
    return 0;
}

int remount_from_fstab(const char *directory)
{
    const struct fstab_entry *first = fstab_find(directory);
    struct attempt attempt;

    if (!first)
        return -1;
    if (is_mount_point(directory) && umount(directory) < 0)
        return fail_while("cannot unmount %s", directory);
    try_alternatives(first, MOUNT_EVERYTHING, &attempt);
    if (attempt.is_mounted || (attempt.encrypted && mount_tmpfs_for(attempt.encrypted) >= 0))
        return 0;
    return fail("%s is left unmounted", directory);
}
