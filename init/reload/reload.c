/* initctl reload: reading the rc files again while the machine runs.
 *
 * The parser changes the lists as it goes, and cannot undo that. So a child, which has a copy of
 * them all, reads the files first. Only if it finds no error does init read them too. */
#include "action/action.h"
#include "action/command.h"
#include "property/property.h"
#include "property/server.h"
#include "rc/imports.h"
#include "reload/generations.h"
#include "service/service.h"
#include "service/shutdown.h"
#include "sys/buffer.h"
#include "sys/fail.h"
#include "sys/log.h"
#include "sys/memory.h"
#include "sys/moment.h"
#include "sys/pids.h"
#include "sys/process.h"
#include "sys/string.h"
#include "sys/symbol.h"

/* The files that a command has brought in, which reading the primary one would not. */
static struct late_file {
    struct late_file *next;
    const char *name;
} * late_files;

static list_declare(retired); /* services that the files no longer have */

static struct report {
    int errors; /* that did not fit */
    size_t length;
    char text[STATUS_BYTES_MAX];
} * report; /* shared with the child */

static struct child trial;
static struct caller caller;
static int is_forced, is_the_trial;

/* Remembers a file that a command has brought in, such as mount_all. */
int reload_note_file(void *name)
{
    struct late_file **link = &late_files;

    while (*link && (*link)->name != name)
        link = &(*link)->next;
    if (running && !*link && (*link = memory_keep_for_good(sizeof(**link))))
        (*link)->name = name;
    else if (running && !*link)
        log_failure("a reload will leave out %s", (const char *)name);
    return 0;
}

/* In the trial, an error goes into the report for initctl, and not into the log. */
int reload_note_error(void *subject)
{
    const struct log_message *message = subject;
    char space[STATUS_BYTES_MAX];
    struct buffer line;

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
    return 1;
}

static void move_service(struct service *service, struct listnode *list)
{
    list_remove(&service->slist);
    list_add_tail(list, &service->slist);
    symbol_find(SYMBOL_SERVICE, service->name)->object = list == &retired ? NULL : service;
}

/* A service keeps its state and its place. One that was retired comes back for now, in case the
 * files have it again. */
int reload_forget(void *subject)
{
    struct listnode *node;

    (void)subject;
    while (!list_empty(&retired))
        move_service(service_of(list_head(&retired), slist), &service_list);
    list_for_each (node, &service_list)
        service_of(node, slist)->is_stale = 1;
    list_init(&action_list);
    symbols_drop_members();
    import_forget();
    return 0;
}

static int read_again(void)
{
    const struct late_file *file;

    if (generation_begin() < 0)
        return -1;
    tell_features(RELOADING, NULL);
    import_configuration();
    for (file = late_files; file; file = file->next)
        import_if_present(file->name);
    generation_end();
    return 0;
}

/* Should one come back, it starts out as it is written. */
static void retire_the_rest(void)
{
    const char neither_way = 2;
    struct listnode *node, *following;

    list_for_each_safe (node, following, &service_list) {
        struct service *service = service_of(node, slist);

        if (!service->is_stale)
            continue;
        if (service->was_written_disabled != neither_way) {
            log_notice("service '%s' is no longer defined", service->name);
            service_stop(service);
        }
        service->was_written_disabled = neither_way;
        move_service(service, &retired);
    }
}

static void add_to_report(const char *text)
{
    text_format(report->text + report->length, sizeof(report->text) - report->length, "%s\n", text);
    report->length = strlen(report->text);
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
    else if ((is_forced || !report->length) && !(is_done = read_again() == 0))
        add_to_report(fail_reason());
    if (is_done) {
        retire_the_rest();
        generations_collect(&retired);
        log_notice("read the rc files again");
    }
    property_server_answer(caller, is_done ? REPLY_DONE : REPLY_SET_FAILED, report->text,
                           report->length);
}

/* Forks the trial. The client is answered when that has ended, in trial_ended. */
int reload_begin(void *subject)
{
    const struct request *request = subject;
    pid_t pid;

    if (trial.pid)
        return fail("another reload is under way");
    if (!report && !(report = memory_borrow_shared(sizeof(*report))))
        return -1;
    memset(report, 0, sizeof(*report));
    if ((pid = process_fork(0)) == 0) {
        is_the_trial = 1;
        log_threshold = LOG_ERROR;
        _exit(read_again() < 0);
    }
    if (pid < 0)
        return -1;
    is_forced = same(request->name, "force");
    caller = property_server_take_caller();
    child_track(&trial, pid, trial_ended);
    return 1;
}
