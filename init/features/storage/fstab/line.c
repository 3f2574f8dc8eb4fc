/* One line of an fstab, in four steps: wait, verify, check, mount. */
#include "features/storage/fstab/line.h"
#include "core/property.h"
#include "features/common/records.h"
#include "features/storage/fstab/programs.h"
#include "lib/release/release.h"
#include "lib/sys/create.h"
#include "lib/sys/directory.h"
#include "lib/sys/fail.h"
#include "lib/sys/file.h"
#include "lib/sys/string.h"

#include <linux/fs.h>

#define EXT_MAGIC_AT 1080
#define EXT_LABEL_AT 1144

void log_line(int level, const struct fstab_entry *entry, const char *doing)
{
    log_at(level, &entry->place, "cannot %s %s on %s: %s", doing, entry->mount.source,
           entry->mount.target, fail_reason());
}

struct label_search {
    const char *label;
    char *device; /* empty until one is found */
};

static void compare_label(const char *path, const char *name, void *context)
{
    struct label_search *search = context;
    char label[DISK_LABEL_BYTES + 1] = "";
    unsigned char magic[2];
    int fd = *search->device ? -1 : file_open(path, O_RDONLY | O_NOFOLLOW);

    (void)name;
    if (fd >= 0 && read_at(fd, EXT_MAGIC_AT, magic, sizeof(magic)) == 0 && magic[0] == 0x53 &&
        magic[1] == 0xef && read_at(fd, EXT_LABEL_AT, label, DISK_LABEL_BYTES) == 0 &&
        same(label, search->label))
        path_format(search->device, "%s", path);
    close(fd);
}

static int await_label(const char *label, int timeout_ms, char *device)
{
    msec_t deadline = clock_now() + timeout_ms;
    struct label_search search;

    search.label = label;
    search.device = device;
    for (*device = '\0';; sleep_ms(LABEL_RETRY_MS)) {
        if (directory_for_each("/dev/block", compare_label, &search) < 0 && !file_was_missing())
            return fail_while("cannot read /dev/block");
        if (*device || clock_now() >= deadline)
            return *device ? 0 : fail("nothing in /dev/block has that label");
    }
}

static int await_device(struct fstab_mount *job)
{
    const struct mount_request *request = &job->entry->mount;
    const char *label = after_prefix(request->source, "LABEL=");

    if (job->entry->manager_flags & FS_LOGICAL && *request->source != '/')
        return fail("logical partitions are not offered");
    if (label && release->fstab_finds_labels && after_prefix(request->type, "ext"))
        return await_label(label, request->wait_ms, job->device);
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
            "dm-verity by avb is not offered; androidboot.veritymode=disabled mounts it unverified");
    answer = announce_VERIFIED_SOURCE_WANTED(job);
    if (answer == 0)
        return fail(
            "dm-verity is not in this build; androidboot.veritymode=disabled mounts it unverified");
    return answer < 0 ? fail_while("dm-verity") : 0;
}

static int make_mount_point(const char *directory)
{
    if (release->fstab_replaces_links && is_symbolic_link(directory) && unlink(directory) < 0)
        return -1;
    if (file_exists(directory))
        return 0;
    /* Looked up, its label would be that of the partition's files, which init may not create. */
    return release->labels_all_it_makes ? create_file(directory, S_IFDIR | 0755, 0, NULL)
                                        : mkdir(directory, 0755);
}

void lock_read_only(const char *device)
{
    int on = 1, fd = file_open(device, O_RDONLY);

    if (fd >= 0 ? close_after(fd, ioctl(fd, BLKROSET, &on)) < 0 && errno != ENOTTY
                : fail_is_shortage())
        log_failure("cannot make %s read-only", device);
}

enum line_result mount_line(struct fstab_mount *job)
{
    const struct fstab_entry *entry = job->entry;
    struct mount_request request = entry->mount;

    if (await_device(job) < 0)
        return LINE_NOT_REACHED;
    if (verify(job) < 0)
        return LINE_NOT_VERIFIED;
    if (make_mount_point(request.target) < 0)
        return LINE_NOT_REACHED;
    request.source = job->device;
    if (entry->manager_flags & FS_CHECK &&
        check_file_system(job->device, request.type, request.target, request.flags) < 0)
        log_line(LOG_WARNING, entry, "check");
    if (mount_perform(&request) < 0)
        return LINE_REFUSED_BY_KERNEL;
    if (release->fstab_locks_read_only && request.flags & MS_RDONLY)
        lock_read_only(job->device);
    return LINE_MOUNTED;
}
