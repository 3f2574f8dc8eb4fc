/* Comparing the init that a root has with what that root needs. */
#ifndef INITRC_TAILOR_OWN_INIT_H
#define INITRC_TAILOR_OWN_INIT_H

/* Looks at /init and /sbin/init in options.root, and tells the check what it has found. */
void own_init_judge(void);

#endif
