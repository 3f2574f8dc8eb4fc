/* Mounting what the fstab that has been read lists. Not for PID 1. Each failure is logged at its
 * line. */
#ifndef FSTAB_MOUNT_ALL_H
#define FSTAB_MOUNT_ALL_H

enum mount_phase { MOUNT_EVERYTHING, MOUNT_EARLY, MOUNT_LATE };

/* Returns a mount_outcome, or -1. */
int mount_all(enum mount_phase phase);
int umount_all(void);
int remount_from_fstab(const char *directory);

/* True unless the line is for vold or recovery, or has no file system. */
struct fstab_entry;
int is_mounted_by_init(const struct fstab_entry *entry);

#endif
