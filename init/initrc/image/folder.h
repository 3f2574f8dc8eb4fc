/* Between a directory on the host and a ramdisk's entries. All of these die on failure. */
#ifndef INITRC_IMAGE_FOLDER_H
#define INITRC_IMAGE_FOLDER_H

#include "initrc/image/cpio.h"

struct ramdisk {
    const char *directory;
    const char *init;               /* if not NULL, this is /init, and the links to it are added */
    const char *links;              /* their directory */
    const char *busybox;            /* if not NULL, this is /bin/busybox */
    const char *skip;               /* a file to leave out: the archive itself */
    int is_for_a_device;            /* then directories get safe modes too */
    const struct listnode *members; /* for the sandbox: if not NULL, these stand for all else */
    int keeps_own_init;             /* then `init` becomes /sbin/init */
};

/* What an entry for that file of the host holds: its bytes, a link's target, or nothing. */
struct bytes folder_data_of(const char *path, mode_t mode);

/* The directory in name order, all root's, with no mode that would be unsafe for that. */
void folder_read(const struct ramdisk *ramdisk, struct listnode *members);

/* The same, as an archive. */
void folder_pack(const struct ramdisk *ramdisk, int with_gzip, struct bytes *out);

/* Brings the entries in step with a directory that they were unpacked into. They keep their order,
 * modes and owners. */
void folder_update(const struct ramdisk *ramdisk, struct listnode *members);

/* Writes them into an empty directory, and returns how many were device nodes, which are left out.
 * With `for_editing`, the user may write to all of it and nothing is set-id. */
int folder_write(const struct listnode *members, const char *directory, int for_editing);

/* The same, into a directory that goes when the program ends. */
const char *folder_for_now(const struct listnode *members);

#endif
