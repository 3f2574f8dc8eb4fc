/* The init that an image came with. */
#ifndef INITRC_PORT_OLD_INIT_H
#define INITRC_PORT_OLD_INIT_H

#include "initrc/image/cpio.h"
#include "initrc/port/tables.h"

struct old_init {
    const struct member
        *binary; /* the real one, behind any script or wrapper; NULL if none was found */
    int is_retroinit;
    struct program program; /* that binary's, or failing that any other's in the ramdisk */
    struct vendor_tables tables;
};

/* Searches from the program that the kernel starts. */
void old_init_find(const struct listnode *members, const struct member *init, struct old_init *old);

/* In a check's process, once the files are read: prints what may behave differently. If the old
 * init has been run, only what that could not show. */
void differences_print(const struct old_init *old, int was_run);

#endif
