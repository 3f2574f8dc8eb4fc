/* What the features for ro.boot.release=linux share. */
#ifndef FEATURES_HABITS_H
#define FEATURES_HABITS_H

#include "lib/sys/system.h"

/* initrc convert sets this to 1, to have programs started exactly as BusyBox's init starts them. */
#define INITTAB_PROPERTY "ro.init.inittab"
#define follows_inittab() (HAS_FEATURE(inittab) && inittab_is_asked_for())
int inittab_is_asked_for(void);

/* Then `exec console=NAME -- PROGRAM` runs a program on that terminal. */
#define EXEC_TERMINAL "console="

/* What TERM should be for that file descriptor. */
const char *habits_terminal_type(int terminal);

#endif
