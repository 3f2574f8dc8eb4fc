/* Mounting what the fstab that has been read lists. Not for PID 1. Each failure is logged at its
 * line, and does not stop the others. Nothing is ever formatted or wiped. */
#ifndef FSTAB_MOUNT_ALL_H
#define FSTAB_MOUNT_ALL_H

#include "mount/mount.h"

enum mount_phase { MOUNT_EVERYTHING, MOUNT_EARLY, MOUNT_LATE };

/* Returns the outcome, or -1. */
int mount_all(enum mount_phase phase);

int umount_all(void);
int remount_from_fstab(const char *directory);

/* Has the file system's own program check it. A directory, if given, is where it may be mounted
 * for a moment first. */
int check_file_system(const char *device, const char *type, const char *directory,
                      unsigned long flags);

#endif
