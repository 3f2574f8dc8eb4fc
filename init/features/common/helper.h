/* Helper processes: children that do some of init's own work in the background. */
#ifndef COMMON_HELPER_H
#define COMMON_HELPER_H

#include "core/children.h"

struct helper {
    struct child child;
    struct helper *next_spare;
    const char *job; /* for the log, as in "the firmware loader" */
    void (*ended)(struct helper *helper, int status);
};

/* As fork. Init keeps track of the child: it logs if that is killed, ends it before another init
 * takes over, and calls `ended` when it is gone. The struct must stay where it is until then. */
pid_t helper_fork(struct helper *helper, const char *job,
                  void (*ended)(struct helper *helper, int status));

/* The same, for a child that nobody waits for. */
pid_t helper_fork_and_forget(const char *job);

/* For a process other than PID 1 that has a poll loop: it tracks its helpers too. */
void helpers_track_in_daemon(void);

/* In a helper that may live long: closes init's file descriptors, except that one. A client of
 * init's would otherwise wait for its socket to close. */
void helper_close_inherited(int spared);

#endif
