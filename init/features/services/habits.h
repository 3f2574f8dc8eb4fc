/* What the features for ro.boot.release=linux share. */
#ifndef FEATURES_HABITS_H
#define FEATURES_HABITS_H

#include "core/property.h"
#include "lib/release/release.h"

/* initrc convert sets this to 1, to have programs started exactly as BusyBox's init starts them. */
#define INITTAB_PROPERTY "ro.init.inittab"
#define follows_inittab() \
    (HAS_FEATURE(inittab) && release->has_linux_habits && property_is(INITTAB_PROPERTY, "1"))

/* Then `exec console=NAME -- PROGRAM` runs a program on that terminal. */
#define EXEC_TERMINAL "console="

/* What TERM should be for that file descriptor. */
const char *habits_terminal_type(int terminal);

#endif
