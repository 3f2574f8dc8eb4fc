/* fstab files. They are read in a child of init, so their memory goes when it does. */
#ifndef FEATURES_FSTAB_H
#define FEATURES_FSTAB_H

#include "core/lexer.h"
#include "features/storage/fstab/fstab.h"
#include "features/storage/mount.h"
#include "lib/sys/log.h"
#include "lib/sys/system.h"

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
    FS_FIRST_STAGE = 1 << 18,
    FS_NEEDS_VOLD = 1 << 19, /* for metadata encryption, or for checkpoints */
    FS_RESERVED_SIZE = 1 << 20,
    FS_HAS_DISK_KEY = FS_ENCRYPTABLE | FS_FORCE_ENCRYPT | FS_FORCE_EITHER
};

struct fstab_entry {
    struct listnode node;
    struct place place;
    struct mount_request mount;
    unsigned manager_flags;
    const char *zram_size; /* bytes, or a percentage of the memory */
    const char *reserved_size;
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

/* Adds one line to the list, from its words. */
int fstab_parse_line(struct lexer *line);

/* Reads from the partition that the fstab has for that directory, without waiting for it. */
int fstab_read_bytes(const char *directory, off_t offset, void *bytes, size_t count);

/* The first line for that directory, or NULL with a reason. */
const struct fstab_entry *fstab_find(const char *directory);

/* linux.c: an fstab as Linux writes it, which a board may have. */

/* Turns each \040, and the like for a tab or a backslash, into what the lexer takes for the same.
 */
void linux_respell_escapes(struct contents *contents);

/* Takes the two numbers off the end of a line. Returns the manager flags that they stand for. */
unsigned linux_take_numbers(struct lexer *line);

/* Returns true if the option is for mount(8) and not for the file system; -1 if it is wrong. */
int linux_take_option(struct fstab_entry *entry, const char *word);

/* The rest are not for PID 1. True if the line's file system is on its directory already. */
int linux_is_mounted(const struct mount_request *request);

/* As mount_perform, but the type may be "auto" or a list. */
int linux_mount(struct mount_request *request);

/* identity.c: what a disk says that it is. All of it is a stranger's bytes. */

#define UUID_TEXT_BYTES 37

struct identity {
    const char *type;
    char uuid[UUID_TEXT_BYTES]; /* in lower case */
    char label[DISK_LABEL_BYTES + 1];
};

/* Returns true if it is an ext or a FAT file system, or swap space. */
int identity_read(int fd, struct identity *identity);

/* Calls visit with the number of each partition of that disk that has the PARTUUID, which is in
 * lower case. An MBR does not say which exist, so the number may be of none. */
void identity_find_partition(int fd, const char *uuid, void (*visit)(int number));

/* line.c: mounting one line of an fstab. Not for PID 1. */

/* How far a line got. All but the first two leave a reason. */
enum line_result {
    LINE_MOUNTED,
    LINE_NEEDS_REBOOT, /* its checker says so, and that has been logged */
    LINE_NOT_REACHED,
    LINE_NOT_VERIFIED,
    LINE_REFUSED_BY_KERNEL
};

/* Fills in the job's device. */
enum line_result mount_line(struct fstab_mount *job);

/* "cannot <doing> <source> on <directory>: <reason>", at the line's place. */
void log_line(int level, const struct fstab_entry *entry, const char *doing);

/* So that not even root writes to it by mistake. A source that is no block device has no such lock.
 */
void lock_read_only(const char *device);

/* mount_all.c: mounting what the fstab that has been read lists. Not for PID 1. Each failure is
 * logged at its line. */

enum mount_phase { MOUNT_EVERYTHING, MOUNT_EARLY, MOUNT_LATE };

/* Returns a mount_outcome, or -1. */
int mount_all(enum mount_phase phase);
int umount_all(void);
int remount_from_fstab(const char *directory);

/* True unless the line is for vold or recovery, or has no file system. */
struct fstab_entry;
int is_mounted_by_init(const struct fstab_entry *entry);

/* programs.c: running a file system's own programs. These wait, so they are only for a child of
 * init. */

/* Returns the program's exit status, or -1. The list ends with NULL. */
int run_to_its_end(const char *const *argv);

/* The bits of fsck(8)'s exit status. */
enum { FSCK_CORRECTED = 1, FSCK_REBOOT = 2, FSCK_ERRORS_LEFT = 4, FSCK_FAILED = 8 };

/* Has the file system checked, and returns those bits. With any but the first there is a reason. A
 * directory, if given, is where it may be mounted for a moment first. */
int check_file_system(const char *device, const char *type, const char *directory,
                      unsigned long flags);

/* reserve.c: gives an ext4 file system the reserve that reservedsize= asks for. Not for PID 1. */

int reserve_room(const char *device, const char *size);

/* swap.c: turning on the swap lines of the fstab that has been read. Not for PID 1. */

int swapon_all(void);

#endif
