/* The recovery system, which has a boot image of its own. */
#ifndef FS_RECOVERY_H
#define FS_RECOVERY_H

/* Sets ro.recovery_id, from which the system tells whether recovery needs to be updated. */
int recovery_publish_id(void);

#endif
