#include "fstab/mount_all.h"
#include "fstab/fstab.h"
#include "property/property.h"
#include "release/release.h"
#include "sys/environment.h"
#include "sys/fail.h"
#include "sys/file.h"
#include "sys/pids.h"
#include "sys/string.h"

#include <linux/fs.h>

#define CHECKER_CORRECTED_ERRORS 1

static void log_entry(int level, const struct fstab_entry *entry, const char *doing)
{
    log_at(level, &entry->place, "cannot %s %s on %s: %s", doing, entry->mount.source,
           entry->mount.target, fail_reason());
}

static int run_checker(char *const *argv)
{
    int status;
    pid_t pid = file_exists(argv[0]) ? fork() : -1;

    if (pid == 0) {
        environment_exec(argv);
        log_failure("checking %s", argv[2]);
        _exit(127);
    }
    if (pid < 0 || waitpid(pid, &status, 0) < 0)
        return fail_while("%s", argv[0]);
    if (WIFEXITED(status) && WEXITSTATUS(status) <= CHECKER_CORRECTED_ERRORS)
        return 0;
    return fail("%s %s", argv[0], describe_status(status));
}

/* The kernel replays a journal much faster than e2fsck does, so it gets the first turn. */
int check_file_system(const char *device, const char *type, const char *directory,
                      unsigned long flags)
{
    int is_ext = after_prefix(type, "ext") != NULL;
    const char *argv[] = {"/system/bin/fsck.f2fs", "-a", NULL, NULL};

    if (!is_ext && !same(type, "f2fs"))
        return 0;
    if (is_ext) {
        argv[0] = "/system/bin/e2fsck";
        argv[1] = "-y";
    }
    if (is_ext && directory &&
        mount(device, directory, type, MS_NOATIME | MS_NOEXEC | MS_NOSUID | (flags & MS_RDONLY),
              NULL) == 0 &&
        umount(directory) < 0)
        return -1; /* checking it while mounted would do harm */
    argv[2] = device;
    return run_checker((char *const *)(void *)argv);
}

static int make_mount_point(const char *directory)
{
    struct stat info;

    if (release->fstab_replaces_links && lstat(directory, &info) == 0 && S_ISLNK(info.st_mode) &&
        unlink(directory) < 0)
        return -1;
    return file_exists(directory) ? 0 : mkdir(directory, 0755);
}

/* So that not even root writes to it by mistake. A source that is no block device has no such lock.
 */
static void lock_read_only(const char *device)
{
    int on = 1, fd = file_open(device, O_RDONLY);

    if (fd >= 0 && close_after(fd, ioctl(fd, BLKROSET, &on)) < 0 && errno != ENOTTY)
        log_failure("cannot make %s read-only", device);
}

/* Leaves the source's own path in `device`. */
static int mount_entry(const struct fstab_entry *entry, char *device)
{
    struct mount_request request = entry->mount;

    if (entry->manager_flags & FS_VERIFIED && !property_is("ro.boot.veritymode", "disabled") &&
        !property_is("ro.boot.verifiedbootstate", "orange"))
        return fail("it asks for dm-verity, which is not offered; "
                    "androidboot.veritymode=disabled mounts it unverified");
    if (entry->manager_flags & FS_LOGICAL && *request.source != '/')
        return fail("logical partitions are not offered");
    if (source_await(request.source, request.wait_ms, device) < 0 ||
        make_mount_point(request.target) < 0)
        return -1;
    request.source = device;
    if (entry->manager_flags & FS_CHECK &&
        check_file_system(device, request.type, request.target, request.flags) < 0)
        log_entry(LOG_WARNING, entry, "check");
    if (mount_perform(&request) < 0)
        return -1;
    if (release->fstab_locks_read_only && request.flags & MS_RDONLY)
        lock_read_only(device);
    if (entry->manager_flags & FS_FILE_ENCRYPTION)
        log_at(LOG_WARNING, &entry->place, "file-based encryption is not offered");
    return 0;
}

static int is_mounted_by_init(const struct fstab_entry *entry)
{
    static const char *const raw_types[] = {"swap", "emmc", "mtd", NULL};

    return !(entry->manager_flags & (FS_VOLD_MANAGED | FS_RECOVERY_ONLY)) &&
           !is_one_of(entry->mount.type, raw_types) && !same(entry->mount.target, "/");
}

/* Takes the lines for one directory off the list, trying each until one mounts. */
static int mount_alternatives(const char *directory)
{
    const struct fstab_entry *encrypted = NULL;
    struct listnode *node, *following;
    char device[PATH_BYTES_MAX] = "";
    int outcome = -1, matters = 0;

    list_for_each_safe (node, following, &fstab) {
        const struct fstab_entry *entry = fstab_entry_of(node);

        if (!same(entry->mount.target, directory))
            continue;
        list_remove(node);
        if (outcome == MOUNTED_ALL || mount_entry(entry, device) == 0) {
            outcome = MOUNTED_ALL;
            continue;
        }
        if (entry->manager_flags & FS_ENCRYPTABLE && source_looks_encrypted(device))
            encrypted = entry;
        matters |= !(entry->manager_flags & FS_NO_FAIL);
        log_entry(encrypted || !matters ? LOG_WARNING : LOG_ERROR, entry, "mount");
    }
    if (outcome == MOUNTED_ALL || !encrypted)
        return matters ? outcome : MOUNTED_ALL;
    log_notice("%s looks encrypted: mounting a tmpfs there", directory);
    if (mount("tmpfs", directory, "tmpfs", MS_NOATIME | MS_NOSUID | MS_NODEV,
              release->has_large_stand_in ? "size=256m,mode=0771,uid=1000,gid=1000"
                                          : "size=128m,mode=0771,uid=1000,gid=1000") == 0)
        return MOUNTED_STAND_IN;
    log_entry(LOG_ERROR, encrypted, "stand in for");
    return -1;
}

/* Returns true if lines were left for a later phase. */
static int keep_lines_of(enum mount_phase phase)
{
    struct listnode *node, *following;
    int more_to_come = 0;

    list_for_each_safe (node, following, &fstab) {
        int is_late = fstab_entry_of(node)->manager_flags & FS_LATE;

        if (!is_mounted_by_init(fstab_entry_of(node))) {
            list_remove(node);
        } else if (phase == (is_late ? MOUNT_EARLY : MOUNT_LATE)) {
            more_to_come |= is_late;
            list_remove(node);
        }
    }
    return more_to_come;
}

int mount_all(enum mount_phase phase)
{
    int outcome = keep_lines_of(phase) ? MOUNTED_SOME : MOUNTED_ALL, failures = 0;

    while (!list_empty(&fstab)) {
        int result = mount_alternatives(fstab_entry_of(list_head(&fstab))->mount.target);

        failures += result < 0;
        if (result < 0 && release->fstab_stops_at_failure && !list_empty(&fstab))
            return fail("a line did not mount, and this release then leaves out the rest");
        if (result == MOUNTED_STAND_IN)
            outcome = result;
    }
    return failures && outcome != MOUNTED_STAND_IN ? fail("%d could not be mounted", failures)
                                                   : outcome;
}

int umount_all(void)
{
    struct listnode *node;
    int failures = 0;

    keep_lines_of(MOUNT_EVERYTHING);
    for (node = fstab.prev; node != &fstab; node = node->prev) {
        const struct fstab_entry *entry = fstab_entry_of(node);

        if (is_mount_point(entry->mount.target) && umount(entry->mount.target) < 0) {
            log_entry(LOG_ERROR, entry, "unmount");
            failures++;
        }
    }
    return failures ? fail("%d could not be unmounted", failures) : 0;
}

int remount_from_fstab(const char *directory)
{
    struct listnode *node;

    keep_lines_of(MOUNT_EVERYTHING);
    list_for_each (node, &fstab) {
        if (!same(fstab_entry_of(node)->mount.target, directory))
            continue;
        if (is_mount_point(directory) && umount(directory) < 0)
            return fail_while("cannot unmount %s", directory);
        return mount_alternatives(directory) < 0 ? fail("%s is left unmounted", directory) : 0;
    }
    return fail("the fstab has no %s", directory);
}
