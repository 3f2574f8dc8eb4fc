/* Making a blank partition usable: formatting it, or asking recovery to. Both run in mount_all's
 * child, which calls them only for a source that it has read and found blank. */
#include "features/storage/wipe/wipe.h"
#include "features/common/common.h"
#include "features/storage/fstab/fstab.h"
#include "lib/release/release.h"
#include "lib/sys/create.h"
#include "lib/sys/fail.h"
#include "lib/sys/file.h"
#include "lib/sys/string.h"

#define FOOTER_BYTES 16384 /* where vold keeps the key, at the partition's end */
#define WIPE_ARGUMENTS "--wipe_data\n--reason=wipe_data_via_recovery\n"

/* The boot loader's message: a command, a status, and recovery's arguments. */
#define MESSAGE_BYTES 2048
#define MESSAGE_ARGUMENTS_AT 64

static int format_ext4(const struct fstab_mount *job)
{
    const char *key = job->entry->key_place;
    int fd = file_open(job->device, O_WRONLY | O_EXCL);
    int is_encrypted = (job->entry->manager_flags & FS_FILE_ENCRYPTION) != 0;
    off_t bytes;

    if (fd < 0)
        return -1;
    bytes = lseek(fd, 0, SEEK_END);
    if (bytes < 0)
        return close_after(fd, -1);
    if (key && same(key, "footer"))
        bytes -= FOOTER_BYTES;
    return close_after(fd, ext4_format(fd, bytes, is_encrypted));
}

/* A key that is left there would have vold take the new file system for ciphertext. O_EXCL spares a
 * partition that is mounted. */
static int erase_key(const char *place)
{
    static const char zeros[PAGE_BYTES];
    char device[PATH_BYTES_MAX];
    off_t size, at;
    int fd;

    if (source_await(place, 0, device) < 0)
        return -1;
    fd = file_open(device, O_WRONLY | O_EXCL);
    if (fd < 0)
        return -1;
    size = lseek(fd, 0, SEEK_END);
    if (size < 0)
        return close_after(fd, -1);
    for (at = 0; at < size; at += PAGE_BYTES) {
        size_t count = PAGE_BYTES;

        if (size - at < PAGE_BYTES)
            count = (size_t)(size - at);
        if (write_at(fd, at, zeros, count) < 0)
            return close_after(fd, -1);
    }
    return close_after(fd, fsync(fd));
}

/* An fstab may have several names for one partition. */
static int is_same_partition(const char *one, const char *other)
{
    char path[PATH_BYTES_MAX];
    struct stat first, second;

    if (same(one, other))
        return 1;
    if (source_resolve(one, path) < 0)
        return 0;
    if (stat(path, &first) < 0)
        return 0;
    if (source_resolve(other, path) < 0)
        return 0;
    if (stat(path, &second) < 0)
        return 0;
    if (S_ISBLK(first.st_mode))
        return first.st_rdev == second.st_rdev;
    return first.st_dev == second.st_dev && first.st_ino == second.st_ino;
}

/* The key may be that of another line's source, whatever its directory and whoever mounts it. */
static int check_key_is_spare(const struct fstab_mount *job)
{
    char device[PATH_BYTES_MAX];
    struct listnode *node;

    list_for_each (node, &fstab) {
        const struct fstab_entry *other = fstab_entry_of(node);

        if (other == job->entry || !other->key_place)
            continue;
        if (!is_same_partition(other->key_place, job->entry->key_place) ||
            is_same_partition(other->mount.source, job->device))
            continue;
        if (source_resolve(other->mount.source, device) < 0 ||
            source_read_start(device) != SOURCE_BLANK)
            return fail("it may belong to %s, which is not known to be blank", other->mount.source);
    }
    return 0;
}

/* Only for a partition that the caller has read and found blank. */
int wipe_format(const struct fstab_mount *job)
{
    const struct fstab_entry *entry = job->entry;
    const char *f2fs[] = {"/sbin/mkfs.f2fs", NULL, NULL};
    int result;

    if (!same(entry->mount.type, "ext4") && !same(entry->mount.type, "f2fs"))
        return fail("only ext4 and f2fs are supported");
    log_at(LOG_WARNING, &entry->place, "%s is blank: formatting it as %s", job->device,
           entry->mount.type);
    f2fs[1] = job->device;
    if (same(entry->mount.type, "f2fs"))
        result = run_to_its_end(f2fs);
    else
        result = format_ext4(job);
    if (result != 0)
        return -1;
    if (entry->key_place && !same(entry->key_place, "footer") &&
        (check_key_is_spare(job) < 0 || erase_key(entry->key_place) < 0))
        log_at(LOG_ERROR, &entry->place, "cannot erase the key in %s: %s", entry->key_place,
               fail_reason());
    return HANDLED;
}

static int write_durably(int fd, const char *path, const char *bytes, size_t count)
{
    if (fd < 0 || write_once(fd, bytes, count) < 0 || fsync(fd) < 0)
        return close_after(fd, fail_while("%s", path));
    return close_after(fd, HANDLED);
}

static int ask_through_misc(void)
{
    char message[MESSAGE_BYTES] = "boot-recovery";
    char device[PATH_BYTES_MAX];
    const struct fstab_entry *misc = fstab_find("/misc");

    if (!misc || source_await(misc->mount.source, misc->mount.wait_ms, device) < 0)
        return -1;
    text_format(message + MESSAGE_ARGUMENTS_AT, sizeof(message) - MESSAGE_ARGUMENTS_AT,
                "recovery\n" WIPE_ARGUMENTS);
    return write_durably(file_open(device, O_WRONLY), device, message, sizeof(message));
}

/* Leaves the request where recovery will look for it. The caller reboots. */
int wipe_ask_recovery(void)
{
    static const char path[] = "/cache/recovery/command";

    if (release->wipes_through_misc)
        return ask_through_misc();
    if (create_file("/cache/recovery", S_IFDIR | 0700, 0, NULL) < 0 && errno != EEXIST)
        return fail_while("/cache/recovery");
    if (write_durably(file_create(path), path, WIPE_ARGUMENTS, strlen(WIPE_ARGUMENTS)) > 0)
        return HANDLED;
    log_failure_at(NULL);
    unlink(path); /* or the user's next visit to recovery might wipe what is there by then */
    return fail("the request is withdrawn");
}
