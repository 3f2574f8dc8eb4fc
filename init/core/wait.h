/* The ways for the running command to wait. It returns what these return. */
#ifndef CORE_WAIT_H
#define CORE_WAIT_H

#include "core/runner.h"

/* Calls the command again after a moment; fails once it has waited that long. */
int command_poll(msec_t timeout);
int command_may_poll(msec_t timeout);

/* Waits for runners_wake. */
int command_await(const void *object);

/* Waits for a program, and logs how it ended unless it was well. If pid is negative, a shortage is
 * waited out and the command called again; any other failure is returned. */
int command_await_program(pid_t pid);

/* Does slow work in a child, then calls `then`, if given, with running->child_status set to what
 * the work returned. In a dry run the work is assumed to return 0. */
int command_in_child(keyword_function *work, char **args, keyword_function *then);

#endif
