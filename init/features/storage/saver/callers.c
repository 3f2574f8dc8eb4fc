/* The clients that wait to hear that their value is on the disk.
 *
 * Each takes a file descriptor, so only so many can wait. One that has to make room loses its
 * answer, and never its value. */
#include "boot/ids.h"
#include "core/property.h"
#include "core/server.h"
#include "features/storage/saver/saver.h"
#include "lib/sys/fail.h"
#include "lib/sys/log.h"
#include "property/protocol.h"

static struct waiting {
    struct caller caller;
    const void *awaited;
} waiting[SAVE_CALLERS_MAX +
          1] SPARSE; /* the oldest first, with room for a newcomer to be judged */

static int count;

static void answer(struct waiting *leaving, int reply)
{
    property_server_answer(leaving->caller, reply, "", 0);
    memmove(leaving, leaving + 1, (size_t)(waiting + --count - leaving) * sizeof(*leaving));
}

/* The oldest libcs send a set and leave. */
static int has_hung_up(const struct caller *caller)
{
    struct pollfd connection = {0, 0, 0};

    connection.fd = caller->fd;
    return poll(&connection, 1, 0) > 0;
}

/* A flood costs its own user first, and root last. */
static int claim_to_stay(const struct caller *caller)
{
    if (caller->uid == AID_ROOT)
        return 2;
    return caller->uid != waiting[count - 1].caller.uid;
}

static void make_room(void)
{
    struct waiting *each;
    struct waiting *leaving = waiting;

    for (each = waiting; each < waiting + count; each++) {
        if (has_hung_up(&each->caller)) {
            answer(each, REPLY_SET_FAILED);
            return;
        }
        if (claim_to_stay(&each->caller) < claim_to_stay(&leaving->caller))
            leaving = each;
    }
    fail("%d clients wait for the disk already", SAVE_CALLERS_MAX);
    if (refusal_is_news("", leaving->caller.uid))
        log_failure("a value of uid %u will be saved, but is not acknowledged",
                    leaving->caller.uid);
    answer(leaving, REPLY_SET_FAILED);
}

void callers_add(const void *awaited)
{
    waiting[count].caller = property_server_take_caller();
    waiting[count++].awaited = awaited;
    if (count > SAVE_CALLERS_MAX)
        make_room();
}

void callers_redirect(const void *awaited, const void *instead)
{
    struct waiting *each;

    for (each = waiting; each < waiting + count; each++)
        if (each->awaited == awaited)
            each->awaited = instead;
}

void callers_answer(const void *awaited, int reply)
{
    struct waiting *each = waiting;

    while (each < waiting + count) {
        if (each->awaited == awaited)
            answer(each, reply);
        else
            each++;
    }
}
