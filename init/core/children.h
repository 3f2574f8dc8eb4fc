/* The children that someone is waiting for, by pid. Any other that ends is an orphan. */
#ifndef CORE_CHILDREN_H
#define CORE_CHILDREN_H

#include "lib/sys/system.h"

/* Added to the pid of a child that has ended, while its owner waits to learn which process took its
 * place. No process has such a pid. */
#define PID_PLACEHOLDER 0x40000000

/* A shutdown ends the children in turns, the lowest first. A feature may move a child to a turn
 * between these. */
enum shutdown_turn {
    TURN_BEFORE_ALL = -16384,
    TURN_ORDINARY = 0,
    TURN_CRITICAL = 16384, /* services with `shutdown critical` */
    TURN_HELPERS,          /* init's own helper processes, which serve the others to the end */
    TURN_NEVER
};

struct child {
    struct child *next_in_bucket;
    void (*ended)(struct child *child, int status);
    pid_t pid;           /* 0 while there is no process */
    short shutdown_turn; /* at shutdown */
    char stop_signal;    /* sent in place of SIGTERM, unless it is 0 */
    char *failure;       /* why it could not start, for initctl; NULL or empty if it could */
};

/* `ended` is called once that pid has been reaped. The struct must stay where it is until then. */
void child_track(struct child *child, pid_t pid, void (*ended)(struct child *, int status));
void child_forget(struct child *child);
struct child *child_find(pid_t pid);

/* Calls back whoever tracks the pid. They still see it, and must call child_forget. */
void child_ended(pid_t pid, int status);

/* Keeps the reason for `initctl status`, until the next start that works. */
void child_note_failure(struct child *child, const char *reason);
#define child_has_failed(child) ((child)->failure && *(child)->failure)

/* The signal that asks it to end. */
int child_stop_signal(const struct child *child);

/* Signals the children of that turn and counts them. Signal 0 only counts, and SIGTERM stands for
 * each one's stop signal. */
int children_signal(int turn, int signal_number);

/* The lowest turn above that one which has a child, or TURN_NEVER. */
int children_next_turn(int turn);

/* "exited with status 1". The text lasts until the next call. */
const char *describe_status(int status);

#endif
