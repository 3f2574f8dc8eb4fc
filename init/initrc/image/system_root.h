/* A system partition that is the root file system too, as it may be from Android 9. */
#ifndef INITRC_IMAGE_SYSTEM_ROOT_H
#define INITRC_IMAGE_SYSTEM_ROOT_H

#include "initrc/image/cpio.h"

/* True if the entries whose names begin with the prefix are such a partition's. */
int system_is_a_root(const struct listnode *members, const char *prefix);

/* Adds the empty directories and the links to directories, which a copy has usually lost. */
void system_root_complete(struct listnode *members);

/* Adds only the directories that the inits of Android 8.0 and later mount on. Returns their number.
 */
int root_add_mount_points(struct listnode *members);

#endif
