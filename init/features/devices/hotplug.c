/* run PATTERN PROGRAM [ARG...], in ueventd.rc: a program for each node that comes or goes, or with
 * a pattern of the form SUBSYSTEM/NAME for each event of a device.
 *
 * The loop only notes the events. A child takes all that have been noted, and runs their programs
 * one by one; when it has ended, the next child takes those that came meanwhile. */
#include "core/lexer.h"
#include "core/process.h"
#include "core/queue.h"
#include "core/service.h"
#include "features/common/common.h"
#include "features/devices/ueventd/ueventd.h"
#include "lib/sys/environment.h"
#include "lib/sys/fail.h"
#include "lib/sys/file.h"
#include "lib/sys/memory.h"
#include "lib/sys/string.h"
#include "lib/sys/symbol.h"
#include "lib/text/decode.h"

#define MOUNTS_DONE_PATH "/dev/.mounts_done" /* for a ueventd that is a service */

/* In the queue, each is followed by its event's message, and then by the node's name. */
struct job {
    struct statement *rule;
    size_t length, size; /* of the message, and of all that follows */
};

static char *queue; /* borrowed while it has anything */
static size_t used;
static int dropped;
static struct helper worker;
static struct timer soon;

/* What the coldboot finds waits for the mounts, which would otherwise hide its programs' work. */
static int awaits_mounts, has_mounted;

/* The first string, "add@/devices/...", is no environment variable. */
static int export_event(char *message, size_t length)
{
    const char *end = message + length;
    const char *name;
    char *value;

    while (message < end) {
        value = message;
        message += strlen(message) + 1;
        name = text_cut(&value, '=');
        if (value && is_name(name, "_") && environment_set(name, value) < 0)
            return -1;
    }
    return 0;
}

static int prepare_program(char *message, size_t length)
{
    sigset_t none;

    sigemptyset(&none);
    umask(022);
    if (setpgid(0, 0) < 0 || sys_block_signals(&none) < 0)
        return -1;
    if (!*environment_get("PATH") && environment_set("PATH", "/sbin:/usr/sbin:/bin:/usr/bin") < 0)
        return -1;
    if (environment_set("DEVNAME", message + length + 1) < 0)
        return -1;
    return export_event(message, length);
}

static NEVER_RETURNS void become_program(char **argv, char *message, size_t length)
{
    if (prepare_program(message, length) == 0)
        environment_exec(argv);
    log_failure_at(NULL);
    _exit(127);
}

/* The worker blocks SIGTERM, and looks for it here. It must not leave a program behind. */
static sigset_t stop_request;
static int is_stopping;

static int was_just_asked_to_stop(void)
{
    if (is_stopping || sys_take_signal(&stop_request) < 0)
        return 0;
    is_stopping = 1;
    return 1;
}

/* As waitpid, but returns 0 if the program's time is up. */
static pid_t await_program(pid_t pid, int *status)
{
    msec_t deadline = clock_now() + HOTPLUG_DEADLINE_MS;
    int pause_ms = 0;
    pid_t ended;

    while ((ended = waitpid(pid, status, WNOHANG)) == 0 && clock_now() < deadline) {
        if (was_just_asked_to_stop()) {
            process_signal(pid, SIGTERM);
            deadline = clock_now() + SHUTDOWN_KILL_MS;
        }
        if (pause_ms < FIRMWARE_RETRY_MS)
            pause_ms++;
        sleep_ms(pause_ms);
    }
    return ended;
}

static void run_job(const struct job *job, char *message)
{
    char *words[WORDS_SIZE];
    const char *node = message + job->length + 1;
    int status = 0;
    pid_t ended = -1;
    pid_t pid;

    statement_unpack(job->rule, words);
    pid = fork();
    if (pid == 0)
        become_program(words + 1, message, job->length);
    if (pid > 0)
        ended = await_program(pid, &status);
    if (ended < 0) {
        log_failure("cannot run %s for %s", words[1], node);
    } else if (is_stopping) {
        process_kill_group(pid);
        waitpid(pid, NULL, 0); /* which fails if it has been reaped already */
    } else if (ended == 0) {
        process_signal(pid, SIGKILL);
        log_at(LOG_ERROR, NULL, "%s for %s is killed after %d s", words[1], node,
               HOTPLUG_DEADLINE_MS / 1000);
    } else if (status) {
        log_at(LOG_ERROR, NULL, "%s for %s %s", words[1], node, describe_status(status));
    }
}

static NEVER_RETURNS void work_through_queue(void)
{
    struct job job;
    size_t at;

    helper_close_inherited(-1);
    sigaddset(&stop_request, SIGTERM);
    if (sys_block_signals(&stop_request) < 0)
        log_failure("a program of a 'run' line may outlive init");
    for (at = 0; at < used; at += sizeof(job) + job.size) {
        if (is_stopping || was_just_asked_to_stop())
            break;
        memcpy(&job, queue + at, sizeof(job));
        run_job(&job, queue + at + sizeof(job));
    }
    _exit(0);
}

static void hand_queue_over(struct timer *timer);

static int must_await_mounts(void)
{
    if (awaits_mounts && !has_mounted && getpid() != 1)
        has_mounted = file_exists(MOUNTS_DONE_PATH);
    return awaits_mounts && !has_mounted;
}

static void worker_ended(struct helper *helper, int status)
{
    (void)helper;
    (void)status;
    hand_queue_over(NULL);
}

static void hand_queue_over(struct timer *timer)
{
    pid_t pid;

    (void)timer;
    if (!queue || worker.child.pid || services_are_going_down)
        return;
    if (must_await_mounts()) {
        if (getpid() != 1)
            timer_start(&soon, FIRMWARE_RETRY_MS, hand_queue_over);
        return;
    }
    pid = helper_fork(&worker, "the process for 'run' lines", worker_ended);
    if (pid == 0)
        work_through_queue();
    if (pid < 0) {
        timer_start(&soon, SHORTAGE_RETRY_MS, hand_queue_over);
        return;
    }
    memory_return(queue, HOTPLUG_QUEUE_BYTES);
    queue = NULL;
    used = 0;
    if (dropped)
        log_at(LOG_ERROR, NULL, "%d programs of 'run' lines were not run", dropped);
    dropped = 0;
}

static int queue_job(struct statement *rule, const struct uevent *event, const char *name)
{
    struct job job;

    job.rule = rule;
    job.length = event->length;
    job.size = job.length + 1 + strlen(name) + 1;
    if (!queue)
        queue = memory_borrow(HOTPLUG_QUEUE_BYTES);
    if (!queue)
        return -1;
    if (used + sizeof(job) + job.size > HOTPLUG_QUEUE_BYTES)
        return fail("too many are waiting");
    memcpy(queue + used, &job, sizeof(job));
    memcpy(queue + used + sizeof(job), event->message, job.length);
    memcpy(queue + used + sizeof(job) + job.length + 1, name, strlen(name) + 1);
    used += sizeof(job) + job.size;
    timer_start(&soon, 0, hand_queue_over);
    return 0;
}

static void add_job(struct statement *rule, const struct uevent *event, const char *name)
{
    if (!has_mounted && !file_exists(COLDBOOT_DONE_PATH))
        awaits_mounts = 1;
    if (queue_job(rule, event, name) == 0)
        return;
    if (!dropped)
        log_failure("no program is run for %s", name);
    dropped++;
}

int hotplug_note_node(const struct node_plan *plan)
{
    const char *path = *plan->kernels_path ? plan->kernels_path : plan->path;
    struct listnode *node;

    list_for_each (node, &rules) {
        struct statement *rule = statement_of(node);

        if (rule->keyword == RULE_RUN && *rule->words == '/' && rule_covers(rule, plan))
            add_job(rule, plan->event, path + strlen("/dev/"));
    }
    return 0;
}

/* No star of the subsystem's part reaches into the name, which may have slashes of its own. */
static int matches_device(const char *pattern, const struct uevent *event, const char *name)
{
    char subsystem[PATH_BYTES_MAX];
    const char *slash = strchr(pattern, '/');

    if (path_format(subsystem, "%.*s", (int)(slash - pattern), pattern) < 0)
        return 0;
    return glob_match(subsystem, event->subsystem, 0) && glob_match(slash + 1, name, 0);
}

/* The program runs later, so a node is there by then. */
int hotplug_note_device(const struct uevent *event)
{
    const char *name = *event->device_name ? event->device_name : last_path_part(event->path);
    struct listnode *node;

    list_for_each (node, &rules) {
        struct statement *rule = statement_of(node);

        if (rule->keyword == RULE_RUN && *rule->words != '/' &&
            matches_device(rule->words, event, name))
            add_job(rule, event, name);
    }
    return 0;
}

static int note_mounts(char **args)
{
    (void)args;
    if (has_mounted)
        return 0;
    has_mounted = 1;
    timer_start(&soon, 0, hand_queue_over);
    if (symbol_find(SYMBOL_SERVICE, "ueventd") && file_write(MOUNTS_DONE_PATH, "") < 0)
        log_failure("cannot create " MOUNTS_DONE_PATH);
    return 0;
}

int hotplug_note_action(const struct runner *runner)
{
    const struct symbol *event;

    if (has_mounted || runner->action->builtin)
        return 0;
    event = action_event(runner->action);
    if (event && same(event->name, "boot"))
        note_mounts(NULL);
    return 0;
}

/* By now late-init has queued its stages, so this goes behind them. */
int hotplug_await_last_stage(char **args)
{
    return queue_builtin_action(note_mounts, args[0]);
}
