/* /dev, as early.c leaves it. */
#ifndef SYS_DEV_H
#define SYS_DEV_H

/* It exists until the system's partitions are mounted, so that firmware is waited for till then. */
#define BOOTING_PATH "/dev/.booting"

/* False where /dev was there already, as in a container. */
extern int init_mounted_dev;
extern int init_mounted_terminals; /* the same for /dev/pts */

#endif
