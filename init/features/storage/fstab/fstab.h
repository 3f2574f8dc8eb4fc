/* fstab files. They are read in a child of init, so their memory goes when it does. */
#ifndef FSTAB_FSTAB_H
#define FSTAB_FSTAB_H

#include "features/storage/mount/mount.h"
#include "lib/sys/log.h"

#define SWAP_PRIORITY_MAX 32767

enum manager_flag {
    FS_WAIT = 1 << 0,
    FS_CHECK = 1 << 1,
    FS_VOLD_MANAGED = 1 << 2,
    FS_RECOVERY_ONLY = 1 << 3,
    FS_LATE = 1 << 4,
    FS_NO_FAIL = 1 << 5,
    FS_ENCRYPTABLE = 1 << 6,
    FS_FORCE_ENCRYPT = 1 << 7,
    FS_VERIFY = 1 << 8,
    FS_AVB = 1 << 9,
    FS_SLOT_SELECT = 1 << 10,
    FS_LOGICAL = 1 << 11,
    FS_FILE_ENCRYPTION = 1 << 12,
    FS_ZRAM_SIZE = 1 << 13,
    FS_SWAP_PRIORITY = 1 << 14,
    FS_FORCE_EITHER = 1 << 15, /* encrypt the whole disk, or its files */
    FS_FORMATTABLE = 1 << 16,
    FS_NO_AUTO = 1 << 17,
    FS_HAS_DISK_KEY = FS_ENCRYPTABLE | FS_FORCE_ENCRYPT | FS_FORCE_EITHER
};

struct fstab_entry {
    struct listnode node;
    struct place place;
    struct mount_request mount;
    unsigned manager_flags;
    const char *zram_size; /* bytes, or a percentage of the memory */
    int swap_priority;
    const char *key_place;    /* of the disk's key: "footer", or a partition. NULL if not given */
    const char *verity_state; /* the partition that verify= names, or NULL */
    int is_linuxs;            /* it has no manager flags */
    int was_tried;
};

/* A line on its way to being mounted: the argument of mount_all's hooks. */
struct fstab_mount {
    const struct fstab_entry *entry;
    char device[PATH_BYTES_MAX]; /* the source's own path */
};

extern struct listnode fstab;

#define fstab_entry_of(pointer) node_to_item(pointer, struct fstab_entry, node)

/* Fills the list, from fstab.<ro.hardware> if the path is NULL. A bad line is logged and left out.
 */
int fstab_read(const char *path);

/* Reads from the partition that the fstab has for that directory, without waiting for it. */
int fstab_read_bytes(const char *directory, off_t offset, void *bytes, size_t count);

/* The first line for that directory, or NULL with a reason. */
const struct fstab_entry *fstab_find(const char *directory);

#endif
