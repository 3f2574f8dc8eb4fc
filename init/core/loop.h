/* What the poll loop waits for: file descriptors and deadlines. Both live inside their owners, so
 * neither can fail to be registered. */
#ifndef CORE_LOOP_H
#define CORE_LOOP_H

#include "lib/sys/kernel.h"

struct watch {
    struct listnode node;
    void (*readable)(struct watch *watch); /* must not block, even if called for nothing */
    int fd;
    short events; /* for poll; watch_start makes it POLLIN */
};

/* The file descriptor is the watch's from now on, and watch_close closes it. */
void watch_start(struct watch *watch, int fd, void (*readable)(struct watch *));
void watch_close(struct watch *watch);

/* The one poll(2): waits at most that long, or for ever if negative, and calls who is ready. */
void watch_poll(int timeout_ms);

struct timer {
    struct listnode node;
    void (*expired)(struct timer *timer); /* NULL only wakes the loop */
    msec_t due;
};

/* It expires once, after so many milliseconds. A delay of 0 or less means the loop's next turn. */
void timer_start(struct timer *timer, msec_t delay, void (*expired)(struct timer *));
#define timer_stop(timer) list_remove(&(timer)->node)
#define timer_is_running(timer) list_is_linked(&(timer)->node)

/* Milliseconds to the next deadline; -1 if there is none, which is why an idle init never wakes. */
int timer_timeout(void);
void timer_run_expired(void);

/* signals.c: signals reach init as a readable file descriptor, never as an interruption. Only a
 * crash has a handler. */

void signals_start(void);

#endif
