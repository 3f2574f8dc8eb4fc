/* Delivers the log to /dev/kmsg. */
#ifndef SYS_KMSG_H
#define SYS_KMSG_H

enum { MEMORY_MAJOR = 1, NULL_MINOR = 3, URANDOM_MINOR = 9, KMSG_MINOR = 11 };

/* The name that starts each line. */
extern const char *kmsg_tag;

/* Keeps a file descriptor for when none can be opened: after a chroot, without privilege, or with
 * the table full. Where there is no kernel log, it keeps standard error. */
void kmsg_keep_spare(void);

/* Opens a character device of major 1, through a node of its own if /dev has none yet. */
int open_memory_device(const char *path, int minor_number, int flags);

#endif
