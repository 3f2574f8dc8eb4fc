/* The last steps of a shutdown. A dry run links its own versions of these. */
#ifndef BOOT_POWER_H
#define BOOT_POWER_H

#include <linux/reboot.h>

/* Has Ctrl-Alt-Del sent to init as SIGINT, and so learns if the machine is init's own. */
void power_init(void);

/* Signals every process but init. */
void power_signal_everything(int signal_number);

/* Syncs and unmounts, in a child: a broken disk must not keep the machine up. */
void power_release_file_systems(void);

/* May return: the kernel can refuse, or be slow about it. */
void power_down(unsigned command, const char *target);

#endif
