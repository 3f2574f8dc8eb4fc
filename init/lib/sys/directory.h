/* Listing directories, without malloc. */
#ifndef SYS_DIRECTORY_H
#define SYS_DIRECTORY_H

#include "lib/sys/system.h"

struct directory {
    int fd;
    int offset;
    int filled;
    mode_t type;    /* of the latest name, such as S_IFDIR; 0 if the file system does not say */
    unsigned inode; /* likewise */
    int64_t records[64];
};

/* The caller closes directory->fd. */
int directory_open(struct directory *directory, const char *path);

/* The next name but "." and "..". At the end NULL, with errno 0 unless reading failed. */
const char *directory_next(struct directory *directory);

/* Calls visit with each entry's path and name. */
int directory_for_each(const char *path,
                       void (*visit)(const char *path, const char *name, void *context),
                       void *context);

#endif
