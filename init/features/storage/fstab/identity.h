/* What a disk says that it is. All of it is a stranger's bytes. */
#ifndef FSTAB_IDENTITY_H
#define FSTAB_IDENTITY_H

#include "lib/sys/system.h"

#define UUID_TEXT_BYTES 37

struct identity {
    const char *type;
    char uuid[UUID_TEXT_BYTES]; /* in lower case */
    char label[DISK_LABEL_BYTES + 1];
};

/* Returns true if it is an ext or a FAT file system. */
int identity_read(int fd, struct identity *identity);

/* Calls visit with the number of each partition of that disk that has the PARTUUID, which is in
 * lower case. An MBR does not say which exist, so the number may be of none. */
void identity_find_partition(int fd, const char *uuid, void (*visit)(int number));

#endif
