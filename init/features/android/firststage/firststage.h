/* The fstab in the device tree, by which Android 8 and 9 mount /system and /vendor. */
#ifndef FEATURES_FIRSTSTAGE_H
#define FEATURES_FIRSTSTAGE_H

/* Makes its lines the fstab's list, in the order of their mount points. A bad one is logged and
 * left out. */
void device_tree_read_fstab(void);

#endif
