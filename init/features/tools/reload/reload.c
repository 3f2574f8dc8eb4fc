/* initctl reload: reading the rc files again while the machine runs.
 *
 * The parser changes the lists as it goes, and cannot undo that. So a child, which has a copy of
 * them all, reads the files first. Only if it finds no error does init read them too. */
#include "features/tools/reload/reload.h"
#include "boot/shutdown.h"
#include "core/children.h"
#include "core/process.h"
#include "core/property.h"
#include "core/server.h"
#include "lib/sys/buffer.h"
#include "lib/sys/fail.h"
#include "lib/sys/hook.h"
#include "lib/sys/log.h"
#include "lib/sys/memory.h"
#include "lib/sys/string.h"

static struct report {
    int errors; /* that did not fit */
    size_t length;
    char text[STATUS_BYTES_MAX];
} * report; /* shared with the child */

static struct child trial;
static struct caller caller;
static int is_forced, is_the_trial, errors_logged;

/* In the trial, an error goes into the report for initctl, and not into the log. */
int reload_note_error(const struct log_message *message)
{
    char space[STATUS_BYTES_MAX];
    struct buffer line;

    if (message->level <= LOG_ERROR)
        errors_logged++;
    if (!is_the_trial)
        return 0;
    buffer_open_message(&line, space, sizeof(space) / 2);
    if (message->place)
        buffer_format(&line, "%s:%d: ", message->place->file, message->place->line);
    buffer_add_escaped(&line, message->text);
    if (report->length + line.length <
        sizeof(report->text) - sizeof("and 9999999 more errors\n") - 1)
        report->length +=
            (size_t)text_format(report->text + report->length, line.length + 2, "%s\n", space);
    else
        report->errors++;
    return HANDLED;
}

static void add_to_report(const char *text)
{
    text_format(report->text + report->length, sizeof(report->text) - report->length, "%s\n", text);
    report->length = strlen(report->text);
}

/* An error that the trial did not meet means that the files have changed since, or that something
 * has run short. It is too late to turn back, but not to spare what was not read. */
static int read_for_good(void)
{
    int errors_before = errors_logged;
    int is_in_doubt;

    if (reading_begin() < 0)
        return -1;
    is_in_doubt = errors_logged != errors_before && !report->length;
    reading_finish(is_in_doubt);
    if (is_in_doubt)
        return fail("the files were read only in part, and no service is stopped: see the log");
    log_notice("read the rc files again");
    return 0;
}

static void trial_ended(struct child *child, int status)
{
    char more[32];
    int is_done = 0;

    child_forget(child);
    if (report->errors &&
        text_format(more, sizeof(more), "and %d more errors", report->errors) >= 0)
        add_to_report(more);
    if (status || shutdown_has_begun())
        add_to_report(status ? "the files could not be tried" : "the machine is shutting down");
    else if (report->length && !is_forced)
        log_at(LOG_WARNING, NULL, "a reload is refused, since the rc files have errors");
    else if (read_for_good() != 0)
        add_to_report(fail_reason());
    else
        is_done = 1;
    property_server_answer(caller, is_done ? REPLY_DONE : REPLY_SET_FAILED, report->text,
                           report->length);
}

/* Forks the trial. The client is answered when that has ended, in trial_ended. */
static int begin_trial(const struct request *request)
{
    pid_t pid;

    if (trial.pid)
        return fail("another reload is under way");
    if (!report)
        report = memory_borrow_shared(sizeof(*report));
    if (!report)
        return -1;
    memset(report, 0, sizeof(*report));
    pid = process_fork(0);
    if (pid == 0) {
        is_the_trial = 1;
        log_threshold = LOG_ERROR;
        _exit(reading_begin() < 0);
    }
    if (pid < 0)
        return -1;
    is_forced = same(request->name, "force");
    caller = property_server_take_caller();
    child_track(&trial, pid, trial_ended);
    return 0;
}

int reload_serve(const struct request *request, uid_t uid, struct buffer *reply)
{
    (void)reply; /* it comes when the files have been read */
    if (uid != 0) {
        fail("permission denied for a reload");
        return -REPLY_DENIED;
    }
    if (begin_trial(request) < 0)
        return -REPLY_SET_FAILED;
    return 0;
}
