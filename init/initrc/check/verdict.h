/* Will it boot? The answer comes from a dry run of the boot. */
#ifndef INITRC_CHECK_VERDICT_H
#define INITRC_CHECK_VERDICT_H

#include "initrc/check/check.h"
#include "lib/sys/log.h"

/* An rc file that init would read and that cannot be seen from here, or NULL. */
extern const char *unseen_rc_file;

/* Runs the boot, once the files are read. */
void verdict_watch_boot(void);

int verdict_saw_event(const char *event);
int verdict_saw_mount_of(const char *directory);
int verdict_is_of_another_mode(void); /* a charger's, say, which is not meant to start everything */

/* After the survey. What keeps Android from starting is also logged, as an error at its line. */
enum verdict verdict_reach(const char **reason);

#endif
