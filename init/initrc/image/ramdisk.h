/* What boot and pack are asked to put in the ramdisk. */
#ifndef INITRC_IMAGE_RAMDISK_H
#define INITRC_IMAGE_RAMDISK_H

#include "initrc/image/archive.h"

/* From the options. If needs_init, retroinit is added to a directory that has no /init. */
void ramdisk_describe(struct ramdisk *ramdisk, int needs_init);

#endif
