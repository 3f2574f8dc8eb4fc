/* Running as the init of an Android release. */
#ifndef ANDROID_ANDROID_H
#define ANDROID_ANDROID_H

#include "lib/sys/hook.h"

/* Why the release is the one that it is, as the log has it. */
extern char android_release_reason[];

#endif
