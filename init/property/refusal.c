/* Keeps a client that repeats a refused set from flooding the log. */
#include "core/loop.h"
#include "lib/sys/fail.h"
#include "lib/sys/log.h"
#include "lib/sys/symbol.h"
#include "property/protocol.h"

/* Within a window each refusal is logged once, and only so many; the rest are counted. */
static msec_t window_end;
static unsigned logged[REFUSALS_PER_WINDOW];
static int logged_count;
static int withheld;
static struct timer summary;

static void log_summary(struct timer *timer)
{
    (void)timer;
    log_at(LOG_WARNING, NULL, "%d more refused property sets were not logged", withheld);
    withheld = 0;
}

/* A hash is kept in place of the texts. If two collide, one is only counted instead of logged. */
int refusal_is_news(const char *name, uid_t uid)
{
    unsigned fingerprint = hash_string(name) * 31 + hash_string(fail_reason()) + uid;
    msec_t now = clock_now();
    int i = 0;

    if (now >= window_end) {
        window_end = now + REFUSAL_WINDOW_MS;
        logged_count = 0;
    }
    while (i < logged_count && logged[i] != fingerprint)
        i++;
    if (i == logged_count && i < REFUSALS_PER_WINDOW) {
        logged[logged_count++] = fingerprint;
        return 1;
    }
    if (withheld == 0)
        timer_start(&summary, window_end - now, log_summary);
    withheld++;
    return 0;
}

void refusal_log(const char *name, uid_t uid)
{
    if (!refusal_is_news(name, uid))
        return;
    if (*name)
        log_failure("cannot set '%s' for uid %u", name, uid);
    else
        log_failure("refused a request from uid %u", uid);
}
