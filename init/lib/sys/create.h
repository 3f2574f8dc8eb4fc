/* Creating things in the file system, so that a feature can label them. */
#ifndef SYS_CREATE_H
#define SYS_CREATE_H

#include "lib/sys/system.h"

/* The argument of the hooks CREATING and CREATED. */
struct creation {
    const char *path;
    mode_t type;                   /* S_IFDIR and so on */
    const char *label;             /* for a socket that has one of its own */
    char (*links)[PATH_BYTES_MAX]; /* for a device: the other names that it is about to get */
    int link_count;
};

/* These call the two hooks. The first may fail; the second keeps errno. */
int creation_begin(struct creation *creation, const char *path, mode_t type, const char *label);
void creation_end(struct creation *creation);

/* mkdir, symlink or mknod, by the type in the mode. */
int create_file(const char *path, mode_t mode, dev_t device, const char *link_target);

/* Makes the directories above the path, as far as they are missing. */
int make_parents(char *path);

#endif
