/* One line of an fstab, in four steps: wait, verify, check, mount. */
#include "core/property.h"
#include "features/storage/fstab/fstab.h"
#include "lib/release/release.h"
#include "lib/sys/create.h"
#include "lib/sys/fail.h"
#include "lib/sys/file.h"
#include "lib/sys/string.h"

#include <linux/fs.h>

void log_line(int level, const struct fstab_entry *entry, const char *doing)
{
    log_at(level, &entry->place, "cannot %s %s on %s: %s", doing, entry->mount.source,
           entry->mount.target, fail_reason());
}

static int await_device(struct fstab_mount *job)
{
    const struct mount_request *request = &job->entry->mount;

    if (job->entry->manager_flags & FS_LOGICAL && *request->source != '/')
        return fail("logical partitions are not supported");
    if (release->has_first_stage && job->entry->manager_flags & FS_NEEDS_VOLD)
        log_at(LOG_WARNING, &job->entry->place,
               "metadata encryption and checkpoints are not supported");
    if (job->entry->is_linuxs && same(request->target, "/")) /* /dev/root may well have no node */
    {
        if (source_resolve(request->source, job->device) >= 0)
            return 0;
        return path_format(job->device, "%s", request->source);
    }
    return source_await(request->source, request->wait_ms, job->device);
}

/* The setting by which the owner of the device has turned verification off, or NULL. */
static const char *why_unverified(const struct fstab_entry *entry)
{
    int is_avb = !(entry->manager_flags & FS_VERIFY);

    if (property_is("ro.boot.veritymode", "disabled"))
        return "ro.boot.veritymode is disabled";
    if ((is_avb || release->verity_is_off_if_unlocked) &&
        property_is("ro.boot.verifiedbootstate", "orange"))
        return "the boot loader is unlocked";
    if (!is_avb && release->verity_is_off_if_debuggable && property_is("ro.debuggable", "1"))
        return "ro.debuggable is 1";
    if (!is_avb && release->verity_is_off_if_insecure && property_is("ro.secure", "0"))
        return "ro.secure is 0";
    return NULL;
}

static int verify(struct fstab_mount *job)
{
    const struct fstab_entry *entry = job->entry;
    int answer;

    if (!(entry->manager_flags & (FS_VERIFY | FS_AVB)))
        return 0;
    if (why_unverified(entry)) {
        log_at(LOG_NOTICE, &entry->place, "%s goes without dm-verity: %s", entry->mount.target,
               why_unverified(entry));
        return 0;
    }
    if (!(entry->manager_flags & FS_VERIFY))
        return fail(
            "dm-verity by avb is not supported; androidboot.veritymode=disabled mounts it unverified");
    answer = hook_VERIFIED_SOURCE_WANTED(job);
    if (answer == 0)
        return fail(
            "dm-verity is not in this build; androidboot.veritymode=disabled mounts it unverified");
    if (answer < 0)
        return fail_while("dm-verity");
    return 0;
}

static int make_mount_point(const char *directory)
{
    if (release->fstab_replaces_links && is_symbolic_link(directory) && unlink(directory) < 0)
        return -1;
    if (file_exists(directory))
        return 0;
    /* Looked up, its label would be that of the partition's files, which init may not create. */
    if (release->labels_all_it_makes)
        return create_file(directory, S_IFDIR | 0755, 0, NULL);
    return mkdir(directory, 0755);
}

void lock_read_only(const char *device)
{
    int on = 1;
    int fd = file_open(device, O_RDONLY);

    if (fd < 0 && !fail_is_shortage())
        return;
    if (fd >= 0 && (close_after(fd, ioctl(fd, BLKROSET, &on)) >= 0 || errno == ENOTTY))
        return;
    log_failure("cannot make %s read-only", device);
}

/* The usual ones are told by their superblocks, so that they can be checked, and so that the kernel
 * loads their modules. */
static void settle_type(struct mount_request *request)
{
    struct identity identity;
    int fd;

    if (!same(request->type, "auto"))
        return;
    fd = file_open(request->source, O_RDONLY);
    if (fd >= 0 && close_after(fd, identity_read(fd, &identity)) > 0)
        request->type = identity.type;
}

/* Returns fsck's bits. Checking a file system that is mounted for writing would do harm. */
static int run_checker(const struct mount_request *request)
{
    if (!(request->flags & MS_REMOUNT))
        return check_file_system(request->source, request->type, request->target, request->flags);
    if (access(request->target, W_OK) == 0 || errno != EROFS)
        return 0;
    if (!file_exists(request->source))
        return FSCK_FAILED;
    return check_file_system(request->source, request->type, NULL, 0);
}

/* The kernel still holds the inodes that it read before the repair. If it wrote those back, files
 * would be lost. So the disk is locked too, against whatever the shutdown's actions may try. */
static void prepare_reboot(const struct fstab_mount *job)
{
    log_at(LOG_ERROR, &job->entry->place, "rebooting, as %s was repaired while it was mounted: %s",
           job->device, fail_reason());
    lock_read_only(job->device);
}

/* Checks the file system, and changes the request to suit. Returns false if init must reboot. */
static int check(const struct fstab_mount *job, struct mount_request *request)
{
    int status = run_checker(request);
    int is_remount = (request->flags & MS_REMOUNT) != 0;

    if (release->reads_linux_fstab && status & FSCK_REBOOT) {
        prepare_reboot(job);
        return 0;
    }
    if (release->reads_linux_fstab && status & FSCK_ERRORS_LEFT) {
        log_at(LOG_ERROR, &job->entry->place, "%s stays read-only, since errors are left: %s",
               request->target, fail_reason());
        request->flags |= MS_RDONLY;
        return 1;
    }
    if (status > FSCK_CORRECTED)
        log_line(LOG_WARNING, job->entry, "check");
    /* Checkers ask for a reboot only for the root. Any other can be mounted afresh. */
    if (status & FSCK_CORRECTED && is_remount && !same(request->target, "/")) {
        if (umount(request->target) == 0) {
            request->flags &= ~(unsigned long)MS_REMOUNT;
        } else {
            log_at(LOG_ERROR, &job->entry->place,
                   "%s stays read-only: it was repaired, and cannot be unmounted: %s",
                   request->target, fail_reason());
            request->flags |= MS_RDONLY;
        }
    }
    return 1;
}

enum line_result mount_line(struct fstab_mount *job)
{
    const struct fstab_entry *entry = job->entry;
    struct mount_request request = entry->mount;
    int result;

    if (await_device(job) < 0)
        return LINE_NOT_REACHED;
    if (verify(job) < 0)
        return LINE_NOT_VERIFIED;
    if (make_mount_point(request.target) < 0)
        return LINE_NOT_REACHED;
    request.source = job->device;
    if (release->reads_linux_fstab) {
        settle_type(&request);
        if (entry->is_linuxs && linux_is_mounted(&request)) {
            request.flags |= MS_REMOUNT;
            request.wait_ms = 0;
        }
    }
    if (entry->manager_flags & FS_CHECK && !check(job, &request))
        return LINE_NEEDS_REBOOT;
    if (release->has_first_stage && entry->reserved_size && same(request.type, "ext4") &&
        reserve_room(job->device, entry->reserved_size) < 0)
        log_line(LOG_WARNING, entry, "reserve room in");
    if (release->reads_linux_fstab)
        result = linux_mount(&request);
    else
        result = mount_perform(&request);
    if (result < 0)
        return LINE_REFUSED_BY_KERNEL;
    if (release->fstab_locks_read_only && request.flags & MS_RDONLY)
        lock_read_only(job->device);
    return LINE_MOUNTED;
}
