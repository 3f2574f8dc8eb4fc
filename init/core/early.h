/* The least that init needs before it can read a file or log a line. */
#ifndef CORE_EARLY_H
#define CORE_EARLY_H

/* False where /dev was there already, as in a container. */
extern int early_mounted_dev;

/* Mounts /dev, /proc and /sys, opens the log, and cleans what children will inherit. */
void early_set_up(void);

#endif
