/* A simulated machine: stubs for core/process.c and boot/power.c, and for
 * the kernel's log. Whoever drives the dry run listens in. */
#ifndef INITRC_MODEL_SIMULATE_H
#define INITRC_MODEL_SIMULATE_H

#include "core/lexer.h"
#include "core/service.h"

/* Any of these may be NULL. */
struct listener {
    void (*logged)(int level, const struct place *place, const char *message);
    void (*line)(struct lexer *line, int section);
    void (*queued)(const struct action *action);
    void (*action)(const struct action *action);
    void (*command)(const struct place *place, char **args);
    void (*started)(const struct service *service);
    void (*signalled)(pid_t pid, int signal_number);
    void (*powered_down)(unsigned command, const char *target);
};

extern struct listener listener;

/* Lets the processes that have been signalled end. Returns true if there were any. */
int simulate_signals_arrive(void);

#endif
