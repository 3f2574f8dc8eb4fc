/* Symbolic links that a copy of a file system has lost or changed. */
#ifndef INITRC_IMAGE_LINKS_H
#define INITRC_IMAGE_LINKS_H

#include "initrc/image/cpio.h"

/* Makes links again of the files that stand for them, and returns their number. */
int links_restore(struct listnode *members);

/* 7-Zip puts the directory that it unpacks a partition into in front of each absolute link. Takes
 * that away again and returns it, or returns NULL if the links are not of that form. */
const char *links_strip_unpacking_directory(struct listnode *members);

#endif
