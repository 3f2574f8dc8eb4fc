/* What boot and pack are asked to put in the ramdisk. */
#ifndef INITRC_IMAGE_RAMDISK_H
#define INITRC_IMAGE_RAMDISK_H

#include "initrc/image/folder.h"

/* From the options. In the sandbox, retroinit is added to a directory that has no /init, and is the
 * host's build. For a device it is the build for the directory's programs. */
enum destination { FOR_A_DEVICE, FOR_THE_SANDBOX };
void ramdisk_describe(struct ramdisk *ramdisk, enum destination destination);

/* The full build of retroinit for one of make's ARCHES. Dies if there is none. */
const char *own_init_for(const char *arch);

/* One of retroinit's own files, such as "armel/init", as built or installed beside initrc; or NULL.
 */
const char *own_file(const char *name);

/* The same for a file of the source tree, such as "Makefile". */
const char *own_source(const char *name);

/* Makes a copy of its ramdisk the root that is checked. */
struct image;
void ramdisk_make_root(const struct image *image, const char *name);

/* If --root names an image, points it at a copy of the ramdisk and adds the image's command line.
 */
void ramdisk_unpack_root(void);

#endif
