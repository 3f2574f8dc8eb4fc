/* Saving persist.* values in a child, since old flash can take seconds to sync one.
 *
 * There is one child at a time, so values reach the disk in the order that they were set. Whoever
 * set one is answered only when it is there. */
#include "action/command.h"
#include "property/persist.h"
#include "property/property.h"
#include "property/server.h"
#include "sys/buffer.h"
#include "sys/fail.h"
#include "sys/log.h"
#include "sys/loop.h"
#include "sys/moment.h"
#include "sys/pids.h"
#include "sys/process.h"

static struct save {
    char name[PROPERTY_NAME_MAX], value[PROPERTY_VALUE_MAX];
    struct caller caller;
    const struct runner *runner; /* if it was a command that set it */
} saves[SAVES_WAITING_MAX];

static int first,
    count; /* a ring, which starts over when it is empty so that few of its pages are touched */
static struct child writer;
static struct timer retry;

static void write_first(struct timer *timer);

static void writer_ended(struct child *child, int status)
{
    const struct save *save = &saves[first];

    child_forget(child);
    if (status && !WIFEXITED(status))
        log_at(LOG_ERROR, NULL, "%s is set, but not saved: the writer %s", save->name,
               describe_status(status));
    if (save->runner)
        runners_wake(save->runner);
    else
        property_server_answer(save->caller, status ? REPLY_SET_FAILED : REPLY_DONE, "", 0);
    first = --count ? (first + 1) % SAVES_WAITING_MAX : 0;
    if (count)
        write_first(NULL);
}

static void write_first(struct timer *timer)
{
    const struct save *save = &saves[first];
    pid_t pid = process_fork(0);

    if (pid == 0) {
        signal(SIGTERM, SIG_IGN); /* a shutdown gives it time */
        if (persist_write(save->name, save->value) == 0)
            _exit(0);
        log_failure("%s", save->name);
        _exit(1);
    }
    writer.is_last_to_go = 1;
    if (pid > 0)
        child_track(&writer, pid, writer_ended);
    else
        timer_start(&retry, SHORTAGE_RETRY_MS, write_first);
    if (pid < 0 && !timer)
        log_failure("will keep trying to save %s", save->name);
}

/* Values wait in a ring and are written in order. Returns 0 for one that neither a command nor a
 * client has set, which the caller then writes itself. */
int saver_add(void *subject)
{
    const struct assignment *change = subject;
    struct save *save = &saves[(first + count) % SAVES_WAITING_MAX];

    if (!running && !request_at_hand)
        return 0;
    if (count == SAVES_WAITING_MAX)
        return fail("it is set, but not saved: %d values wait for the disk already", count);
    if (text_format(save->name, sizeof(save->name), "%s", change->name) < 0 ||
        text_format(save->value, sizeof(save->value), "%s", change->value) < 0)
        return -1;
    save->runner = running;
    if (!running)
        save->caller = property_server_take_caller();
    if (count++ == 0)
        write_first(NULL);
    return 1;
}
