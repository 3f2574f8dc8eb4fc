/* ueventd keeps /dev in step with the kernel. It is a watch and a timer, so it runs as well in
 * init's loop as in a process of its own. */
#ifndef UEVENTD_UEVENTD_H
#define UEVENTD_UEVENTD_H

#define COLDBOOT_DONE_PATH "/dev/.coldboot_done"

extern int ueventd_is_running; /* in this process */

/* What fails for a shortage is logged and tried again. */
int ueventd_start(void);

/* Has every device announced again. */
void ueventd_rescan(void);

#endif
