/* Saving persist.* values in a child, since old flash can take seconds to sync one.
 *
 * A set only marks its property. When the mark's turn comes, a child writes the value that the
 * property has by then. So sets of one name merge, and no flood can overflow anything. Whoever set
 * a value is answered by the first write that began after the set. */
#include "features/storage/saver/saver.h"
#include "core/process.h"
#include "core/property.h"
#include "core/runner.h"
#include "core/server.h"
#include "lib/sys/fail.h"
#include "lib/sys/memory.h"
#include "property/area.h"
#include "property/persist.h"

/* A node for each place in the area. A property is marked while its node is in `unsaved`. */
static struct listnode *marks;
static list_declare(unsaved);

static const struct listnode *being_written; /* it has left the list, and may have joined again */
static struct child writer;
static struct timer retry;

static int writes_due;  /* the marks, and the write that is under way */
static int writes_owed; /* those of them that the shutdown waits for */
static int is_awaited;  /* by the shutdown */
static int is_closed;   /* the shutdown has come too far for any new mark */
static struct timer patience;

static struct listnode *mark_of(const char *name)
{
    const struct entry *entry = NULL;

    if (marks)
        entry = area_find(name);
    if (!entry)
        return NULL;
    return &marks[area_position(entry)];
}

/* In the child. A mark says only where the entry is, and the walk tells its name. */
static void write_if_due(const char *name, const struct entry *entry, void *context)
{
    char value[PROPERTY_LONG_VALUE_MAX];

    (void)context;
    if (&marks[area_position(entry)] != being_written)
        return;
    area_read(name, entry, value);
    if (persist_write(name, value) == 0)
        _exit(0);
    log_failure("%s", name);
}

static void writer_ended(struct child *child, int status);

static void start_writer(struct timer *timer)
{
    pid_t pid = process_fork(0);

    if (pid == 0) {
        area_for_each(write_if_due, NULL);
        _exit(1);
    }
    writer.shutdown_turn = TURN_NEVER;
    if (pid > 0)
        child_track(&writer, pid, writer_ended);
    else
        timer_start(&retry, SHORTAGE_RETRY_MS, start_writer);
    if (pid < 0 && !timer)
        log_failure("will keep trying to save properties");
}

/* Those who waited for the mark now wait for the writer. A later set waits for the next one. */
static void write_oldest(void)
{
    struct listnode *node;

    if (being_written || list_empty(&unsaved))
        return;
    being_written = list_head(&unsaved);
    list_remove(list_head(&unsaved));
    callers_redirect(being_written, &writer);
    list_for_each (node, &busy_runners)
        if (runner_of(node, node)->awaited == being_written)
            runner_of(node, node)->awaited = &writer;
    start_writer(NULL);
}

/* A shutdown signals every process, and so may the kernel when memory is short. */
static void writer_ended(struct child *child, int status)
{
    child_forget(child);
    if (!WIFEXITED(status)) {
        timer_start(&retry, WAIT_RETRY_MS, start_writer);
        return;
    }
    callers_answer(&writer, status ? REPLY_SET_FAILED : REPLY_DONE);
    runners_wake(&writer);
    being_written = NULL;
    writes_due--;
    if (writes_owed) {
        writes_owed--;
        timer_start(&patience, SHUTDOWN_SAVE_MS, NULL);
    }
    write_oldest();
}

/* Without the memory for marks it returns 0, and init writes the value itself. */
int saver_add(const struct assignment *change)
{
    struct listnode *mark;

    if (is_closed)
        return fail("it is set, but not saved: the machine is shutting down");
    if (!marks)
        marks = memory_borrow((ENTRIES_MAX + 1) * sizeof(*marks));
    mark = mark_of(change->name);
    if (!mark)
        return 0;
    if (!list_is_linked(mark)) {
        list_add_tail(&unsaved, mark);
        writes_due++;
    }
    if (running)
        command_await(mark);
    else if (current_request)
        callers_add(mark);
    write_oldest();
    return HANDLED;
}

int saver_has_newer(const char *name)
{
    const struct listnode *mark = mark_of(name);

    if (!mark || (!list_is_linked(mark) && mark != being_written))
        return 0;
    return NOT_YET;
}

/* A command that may take /data away waits for the values that were set before it. */
int saver_hold_command(struct command_call *call)
{
    static const unsigned char keywords[] = {K_mount,      K_mount_all,        K_umount,
                                             K_umount_all, K_remount_userdata, K_chroot};

    if (!being_written || running->has_waited || !memchr(keywords, call->keyword, sizeof(keywords)))
        return 0;
    call->is_done = 1;
    call->result = command_await_and_repeat(list_empty(&unsaved) ? (void *)&writer : unsaved.prev);
    return HANDLED;
}

/* Each step waits for the values that were set before it ended, so a flood cannot hold it for
 * ever. Once the disk has let one wait in vain, no later step waits until it answers again. */
int saver_hold_shutdown(int is_last_chance)
{
    is_closed = is_last_chance;
    if (!is_awaited && !writes_owed)
        timer_start(&patience, SHUTDOWN_SAVE_MS, NULL);
    if (!is_awaited)
        writes_owed = writes_due;
    is_awaited = writes_owed && timer_is_running(&patience);
    if (!is_awaited && writes_owed && is_closed)
        log_at(LOG_ERROR, NULL, "%d persist.* values are lost: the disk does not take them",
               writes_owed);
    return is_awaited ? NOT_YET : 0;
}
