/* run PATTERN PROGRAM [ARG...], in ueventd.rc: a program for each node that comes or goes.
 *
 * The loop only notes the events. A child takes all that have been noted, and runs their programs
 * one by one; when it has ended, the next child takes those that came meanwhile. Its end is heard
 * through a pipe, since ueventd as a service reaps nobody. */
#include "core/lexer.h"
#include "core/process.h"
#include "core/service.h"
#include "features/devices/ueventd/naming.h"
#include "lib/sys/environment.h"
#include "lib/sys/fail.h"
#include "lib/sys/memory.h"
#include "lib/sys/string.h"
#include "lib/text/decode.h"

/* In the queue, each is followed by its event's message, and then by the node's name. */
struct job {
    struct statement *rule;
    size_t length, size; /* of the message, and of all that follows */
};

static char *queue; /* borrowed while it has anything */
static size_t used;
static int dropped;
static struct watch worker;
static struct timer soon;

/* The first string, "add@/devices/...", is no variable. */
static int export_event(char *message, size_t length)
{
    const char *end = message + length, *name;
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

static NEVER_RETURNS void become_program(char **argv, char *message, size_t length)
{
    umask(022);
    if (setpgid(0, 0) == 0 &&
        (*environment_get("PATH") ||
         environment_set("PATH", "/sbin:/usr/sbin:/bin:/usr/bin") == 0) &&
        environment_set("DEVNAME", message + length + 1) == 0 && export_event(message, length) == 0)
        environment_exec(argv);
    log_failure_at(NULL);
    _exit(127);
}

static void run_job(const struct job *job, char *message)
{
    char *words[WORDS_SIZE];
    const char *node = message + job->length + 1;
    msec_t deadline = clock_now() + HOTPLUG_DEADLINE_MS;
    int status = 0, pause = 0;
    pid_t pid, ended = 0;

    statement_unpack(job->rule, words);
    if ((pid = fork()) == 0)
        become_program(words + 1, message, job->length);
    while (pid > 0 && !(ended = waitpid(pid, &status, WNOHANG)) && clock_now() < deadline)
        sleep_ms(pause += pause < FIRMWARE_RETRY_MS);
    if (pid < 0 || ended < 0) {
        log_failure("cannot run %s for %s", words[1], node);
    } else if (!ended) {
        process_signal(pid, SIGKILL);
        log_at(LOG_ERROR, NULL, "%s for %s is killed after %d s", words[1], node,
               HOTPLUG_DEADLINE_MS / 1000);
    } else if (status) {
        log_at(LOG_ERROR, NULL, "%s for %s %s", words[1], node, describe_status(status));
    }
}

static NEVER_RETURNS void work_through_queue(int spared)
{
    struct job job;
    size_t at;
    int fd;

    for (fd = STDERR_FILENO + 1; fd < FD_SETSIZE; fd++)
        if (fd != spared)
            close(fd); /* a client of init's would wait for its socket to close */
    sys_set_signal_handler(SIGCHLD, SIG_DFL);
    for (at = 0; at < used; at += sizeof(job) + job.size) {
        memcpy(&job, queue + at, sizeof(job));
        run_job(&job, queue + at + sizeof(job));
    }
    _exit(0);
}

static void hand_queue_over(struct timer *timer);

static void worker_ended(struct watch *watch)
{
    char nothing;

    if (read(watch->fd, &nothing, 1) == 0) {
        watch_close(watch);
        hand_queue_over(NULL);
    }
}

static void hand_queue_over(struct timer *timer)
{
    int ends[2] = {-1, -1};
    pid_t pid;

    (void)timer;
    if (!queue || list_is_linked(&worker.node) || services_are_going_down)
        return;
    if ((pid = pipe2(ends, O_CLOEXEC | O_NONBLOCK) < 0 ? -1 : process_fork(0)) == 0)
        work_through_queue(ends[1]);
    close(ends[1]);
    if (pid < 0) {
        close(ends[0]);
        timer_start(&soon, SHORTAGE_RETRY_MS, hand_queue_over);
        return;
    }
    watch_start(&worker, ends[0], worker_ended);
    memory_return(queue, HOTPLUG_QUEUE_BYTES);
    queue = NULL;
    used = 0;
    if (dropped)
        log_at(LOG_ERROR, NULL, "%d programs of 'run' lines were not run", dropped);
    dropped = 0;
}

static int add_job(struct statement *rule, const struct node_plan *plan)
{
    const char *name = (*plan->kernels_path ? plan->kernels_path : plan->path) + strlen("/dev/");
    struct job job;

    job.rule = rule;
    job.length = plan->event->length;
    job.size = job.length + 1 + strlen(name) + 1;
    if (!queue && !(queue = memory_borrow(HOTPLUG_QUEUE_BYTES)))
        return -1;
    if (used + sizeof(job) + job.size > HOTPLUG_QUEUE_BYTES)
        return fail("too many are waiting");
    memcpy(queue + used, &job, sizeof(job));
    memcpy(queue + used + sizeof(job), plan->event->message, job.length);
    memcpy(queue + used + sizeof(job) + job.length + 1, name, strlen(name) + 1);
    used += sizeof(job) + job.size;
    timer_start(&soon, 0, hand_queue_over);
    return 0;
}

int hotplug_note_node(const struct node_plan *plan)
{
    struct listnode *node;

    list_for_each (node, &rules)
        if (statement_of(node)->keyword == RULE_RUN && rule_covers(statement_of(node), plan) &&
            add_job(statement_of(node), plan) < 0 && !dropped++)
            log_failure("no program is run for %s", plan->path);
    return 0;
}
