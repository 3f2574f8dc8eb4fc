/* Making, signalling and reaping processes. A dry run links its own versions of these. */
#ifndef CORE_PROCESS_H
#define CORE_PROCESS_H

#include "lib/sys/log.h"

/* Opens the pipe on which children report what went wrong before exec. */
void process_init(void);

/* fork. The child leads a process group, or a session, and has no signal blocked. */
pid_t process_fork(int new_session);

/* The same at half the cost, since nothing is copied. But the child works in init's own memory, and
 * init stands still until it has executed a program or given up. */
pid_t process_vfork(void (*execute)(void *context), void *context);

/* For either child: has init log fail_reason() at that place, and exits. */
NEVER_RETURNS void process_give_up(const struct place *place);

/* Signals the child's process group. */
void process_signal(pid_t pid, int signal_number);

/* The same, but not to its process group. */
void process_signal_alone(pid_t pid, int signal_number);

/* Kills what is left of the group of a child that has been reaped. */
void process_kill_group(pid_t pid);

/* True if any process is left in that group. */
int process_group_exists(pid_t group);

/* Reaps every child that has ended. Returns true if init has any left. */
int process_reap(void);

#endif
