/* The orderly way down. Each step has a deadline, and the loop runs all the while. */
#ifndef BOOT_SHUTDOWN_H
#define BOOT_SHUTDOWN_H

#include "lib/sys/kernel.h"

#include <linux/reboot.h>

/* A request is "shutdown[,reason]" or "reboot[,target]". Returns the reboot(2) command for it. */
int shutdown_parse(const char *request, unsigned *command);

/* Only the first request counts. */
int shutdown_request(const char *request);
void shutdown_to_target(const char *target);
void shutdown_begin(unsigned command, const char *target);

int shutdown_has_begun(void);

/* True once the services are being ended, if every other process will follow them. */
int shutdown_ends_everything(void);

/* Only ends the services, and then calls `successor`. If that returns, the machine reboots. */
void shutdown_to_hand_over(void (*successor)(void));

/* The argument of SERVICES_ASKED_TO_END. An implementation may allow more time. */
struct last_call {
    int turn; /* the services of that turn have been asked */
    msec_t time_allowed;
};

/* Takes the next step if the present one is over. Returns true if it did. */
int shutdown_advance(void);

/* unmount.c: what is mounted, and leaving all of it clean. */

/* The latest mount first. Returns the sum of what visit returned, or -1. */
int mounts_for_each(int (*visit)(const char *source, const char *directory, const char *type));

/* Syncs, then unmounts what it can and makes the rest read-only. It may take long. */
void unmount_everything(void);

/* power.c: the last steps of a shutdown. A dry run links its own versions of these. */

/* Has Ctrl-Alt-Del sent to init as SIGINT, and so learns if the machine is init's own. */
void power_init(void);

/* Signals every process but init. */
void power_signal_everything(int signal_number);

/* Syncs and unmounts, in a child: a broken disk must not keep the machine up. */
void power_release_file_systems(void);

/* May return: the kernel can refuse, or be slow about it. */
void power_down(unsigned command, const char *target);

#endif
