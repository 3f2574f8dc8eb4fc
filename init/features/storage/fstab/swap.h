/* Turning on the swap lines of the fstab that has been read. Not for PID 1. */
#ifndef FSTAB_SWAP_H
#define FSTAB_SWAP_H

int swapon_all(void);

#endif
