/* What is mounted, and leaving all of it clean. */
#ifndef BOOT_UNMOUNT_H
#define BOOT_UNMOUNT_H

/* The latest mount first. Returns the sum of what visit returned, or -1. */
int mounts_for_each(int (*visit)(const char *source, const char *directory, const char *type));

/* Syncs, then unmounts what it can and makes the rest read-only. It may take long. */
void unmount_everything(void);

#endif
