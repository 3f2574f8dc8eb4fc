/* The least that init needs before it can read a file or log a line. */
#ifndef BOOT_EARLY_H
#define BOOT_EARLY_H

/* Mounts /dev, /proc and /sys, opens the log, and cleans what children will inherit. */
void early_set_up(void);

/* /dev/pts and /dev/socket. */
void early_furnish_dev(void);

#endif
