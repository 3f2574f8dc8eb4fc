/* Telling a root file system's release from the statements in its primary rc file. */
#ifndef ANDROID_FINGERPRINTS_H
#define ANDROID_FINGERPRINTS_H

#include "lib/sys/system.h"

/* Returns the release in tenths, or RELEASE_OF_A_BOARD, and writes why into the reason. */
int fingerprints_find_release(const char *path, char *reason, size_t size);

#endif
