/* Turning on the swap lines of the fstab that has been read. Not for PID 1. */
#ifndef FS_SWAP_H
#define FS_SWAP_H

int swapon_all(void);

#endif
