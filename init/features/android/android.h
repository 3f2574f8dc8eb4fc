/* Running as the init of an Android release. */
#ifndef FEATURES_ANDROID_H
#define FEATURES_ANDROID_H

#include "lib/sys/hook.h"
#include "lib/sys/system.h"

/* Why the release is the one that it is, as the log has it. */
extern char android_release_reason[];

/* fingerprints.c: telling a root file system's release from the statements in its primary rc file.
 */

/* Returns the release in tenths, or RELEASE_OF_A_BOARD, and writes why into the reason. */
int fingerprints_find_release(const char *path, char *reason, size_t size);

#endif
