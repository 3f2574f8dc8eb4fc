/* Deadlines, in one list that is kept in order.
 *
 * The first of them is the timeout of the loop's poll. Nothing ticks: with no timer running, init
 * sleeps until something happens. */
#include "core/loop.h"

static list_declare(timers); /* soonest first */

#define timer_of(pointer) node_to_item(pointer, struct timer, node)

/* A timer that is running already is moved. Those with the same deadline keep their order. */
void timer_start(struct timer *timer, msec_t delay, void (*expired)(struct timer *))
{
    struct listnode *later = &timers;

    timer_stop(timer);
    timer->due = clock_now() + delay;
    timer->expired = expired;
    /* A new deadline is nearly always the soonest or among the latest. */
    if (!list_empty(&timers) && timer->due < timer_of(list_head(&timers))->due)
        later = list_head(&timers);
    while (later->prev != &timers && timer_of(later->prev)->due > timer->due)
        later = later->prev;
    list_add_tail(later, &timer->node);
}

int timer_timeout(void)
{
    msec_t delay;

    if (list_empty(&timers))
        return -1;
    delay = timer_of(list_head(&timers))->due - clock_now();
    if (delay < 0)
        return 0;
    if (delay > INT32_MAX)
        return INT32_MAX;
    return (int)delay;
}

/* Only a few at a time: a timer that restarts itself with no delay would keep the loop from
 * polling. */
void timer_run_expired(void)
{
    int budget;

    for (budget = TIMER_BUDGET; budget > 0 && timer_timeout() == 0; budget--) {
        struct timer *timer = timer_of(list_head(&timers));

        /* First, so that its function may start it again. */
        timer_stop(timer);
        if (timer->expired)
            timer->expired(timer);
    }
}
