/* Visiting every file below a directory. */
#ifndef COMMON_TREE_H
#define COMMON_TREE_H

#include "lib/sys/system.h"

/* The last is the quicker where nobody mounts a file on a file, as in /sys. */
enum tree_reach { ANY_FILE_SYSTEM, ONE_FILE_SYSTEM, NO_MOUNTED_DIRECTORY };

/* What a visitor may return for a directory, in place of 0 or -1. */
enum { TREE_STAY_OUT = 1 };

/* Calls visit for the path itself and all below it, parents first, following no symbolic link. A
 * failure is logged with its path and the walk goes on. Returns -1 if there was one. */
int tree_for_each(const char *path, enum tree_reach reach,
                  int (*visit)(const char *path, mode_t type, void *context), void *context);

#endif
