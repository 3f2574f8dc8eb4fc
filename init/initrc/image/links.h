/* Symbolic links that a copy of a file system has lost or changed. */
#ifndef INITRC_IMAGE_LINKS_H
#define INITRC_IMAGE_LINKS_H

#include "initrc/image/cpio.h"

/* Makes links again of the files that stand for them, and returns their number. */
int links_restore(struct listnode *members);

/* In some dumps each absolute link begins with the directory that the partition was unpacked into.
 * Removes that part and returns it, or returns NULL if the links are not of that form. */
const char *links_strip_unpacking_directory(struct listnode *members);

#endif
