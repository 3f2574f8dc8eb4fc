/* Mounting one line of an fstab. Not for PID 1. */
#ifndef FSTAB_LINE_H
#define FSTAB_LINE_H

#include "features/storage/fstab/fstab.h"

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

#endif
