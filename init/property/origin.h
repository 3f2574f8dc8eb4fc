/* The first properties: what the boot loader and the kernel say about the machine. */
#ifndef PROPERTY_ORIGIN_H
#define PROPERTY_ORIGIN_H

#include "lib/sys/system.h"

/* Chooses the layout, creates the area, and fills it from the device tree and the kernel's command
 * line. The release must be settled. */
void property_init(void);

/* Sets ro.hardware, ro.bootmode and their kin from the above, unless they are set already. */
void property_derive(void);

/* What the kernel calls the hardware, even if a file has set ro.hardware; empty if it has no name.
 * Valid after property_derive. */
extern char kernels_hardware[PROPERTY_VALUE_MAX];

/* Copies a line of /proc/cpuinfo into PROPERTY_VALUE_MAX bytes, in lower case and without blanks.
 * Returns true if there is one. */
int cpuinfo_value(const char *label, char *value);

#endif
