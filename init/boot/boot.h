/* The first steps of a boot. */
#ifndef BOOT_BOOT_H
#define BOOT_BOOT_H

/* early.c: the least that init needs before it can read a file or log a line. */

/* Mounts /dev, /proc and /sys, opens the log, and cleans what children will inherit. */
void early_set_up(void);

/* /dev/pts and /dev/socket. */
void early_furnish_dev(void);

/* dispatch.c: the features that this build has, as the boot sees them. */

/* Logs each file or property that asks for a feature which this build lacks. */
void log_missing_features(void);

#endif
