/* Symbolic links that a copy of a file system has lost. */
#ifndef INITRC_IMAGE_LINKS_H
#define INITRC_IMAGE_LINKS_H

#include "initrc/image/cpio.h"

/* Makes links again of the files that stand for them, and returns their number. */
int links_restore(struct listnode *members);

#endif
