/* What boot and pack are asked to put in the ramdisk. */
#ifndef INITRC_IMAGE_RAMDISK_H
#define INITRC_IMAGE_RAMDISK_H

#include "initrc/image/folder.h"

/* From the options. If needs_init, retroinit is added to a directory that has no /init. */
void ramdisk_describe(struct ramdisk *ramdisk, int needs_init);

/* One of retroinit's own files, such as "armel/init", as built or installed beside initrc; or NULL.
 */
const char *own_file(const char *name);

/* Dies if the output would be that input. */
void refuse_to_overwrite(const char *input);

/* Makes a copy of its ramdisk the root that is checked. */
struct image;
void ramdisk_make_root(const struct image *image, const char *name);

/* If --root names an image, points it at a copy of the ramdisk and adds the image's command line.
 */
void ramdisk_unpack_root(void);

#endif
