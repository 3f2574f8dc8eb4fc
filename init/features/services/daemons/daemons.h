/* A run that is more than the one process that init has started. */
#ifndef FEATURES_DAEMONS_H
#define FEATURES_DAEMONS_H

#include "core/service.h"

/* One for each service that has ever had pidfile or stop_timeout. */
struct follower {
    struct follower *next;
    struct service *service;
    struct timer timer;
    msec_t deadline;     /* for the daemon to appear, and later for the killed ones to go */
    unsigned long tag;   /* what this run's processes are known by; 0 without pidfile */
    pid_t starter;       /* the process that init has started, and so also its group */
    pid_t daemon, group; /* 0 until the file has named one */
    int status;          /* of the one of those two that has ended last */
    char is_following;   /* the present run has one of those options */
    char is_asked_to_end;
};

/* pidfile.c. The tag of the run that has just been started. */
unsigned long pidfile_take_tag(void);

/* The process that the run's file names, or -1 with a reason. */
pid_t pidfile_find_daemon(const struct follower *follower);

/* Signals the run's processes, but not the one group given. Returns how many there are. */
int pidfile_signal_run(const struct follower *follower, int signal_number, pid_t spared);

/* Removes the service's file if it names no process. */
void pidfile_remove_if_stale(const struct service *service);

#endif
