/* Asking the kernel to announce again the devices that it found before anyone listened. The walk
 * goes a device at a time, so that the loop stays alive and the socket never overflows. */
#ifndef UEVENTD_COLDBOOT_H
#define UEVENTD_COLDBOOT_H

/* Starts from the beginning, even if a walk is under way. With drivers, it also goes to each device
 * that may need one. */
void coldboot_begin(int with_drivers);

/* Returns false once the walk is complete. */
int coldboot_step(void);

#endif
