/* The first properties: what the boot loader and the kernel say about the machine. */
#ifndef PROPERTY_ORIGIN_H
#define PROPERTY_ORIGIN_H

/* Chooses the layout, creates the area, and fills it from the device tree and the kernel's command
 * line. */
void property_init(const char *cmdline);

/* The same with /proc/cmdline. */
void property_init_from_kernel(void);

/* Sets ro.hardware, ro.bootmode and their kin from the above. */
void property_derive(void);

#endif
