/* Tracking helper processes, so that none dies in silence and none outlives its init.
 *
 * ueventd as a service has helpers too. They stay in its process group, so whatever ends that
 * service ends them. */
#include "core/process.h"
#include "core/service.h"
#include "features/common/common.h"
#include "lib/sys/memory.h"

static struct helper *spares;
static int is_daemon;
static struct timer next_reaping;

void helpers_track_in_daemon(void)
{
    is_daemon = 1;
}

/* A daemon does not watch signals. It looks at intervals, and only while it has children. */
static void reap_in_daemon(struct timer *timer)
{
    if (process_reap())
        timer_start(timer, HELPER_REAP_MS, reap_in_daemon);
}

static void helper_ended(struct child *child, int status)
{
    struct helper *helper = node_to_item(child, struct helper, child);

    if (!WIFEXITED(status) && !services_are_going_down)
        log_at(LOG_ERROR, NULL, "%s (pid %d) %s, and its work may be lost", helper->job, child->pid,
               describe_status(status));
    child_forget(child);
    helper->ended(helper, status);
}

pid_t helper_fork(struct helper *helper, const char *job,
                  void (*ended)(struct helper *helper, int status))
{
    pid_t pid;

    if (is_daemon)
        pid = fork();
    else
        pid = process_fork(0);
    if (pid <= 0)
        return pid;
    helper->job = job;
    helper->ended = ended;
    helper->child.shutdown_turn = TURN_HELPERS;
    child_track(&helper->child, pid, helper_ended);
    if (is_daemon && !timer_is_running(&next_reaping))
        timer_start(&next_reaping, HELPER_REAP_MS, reap_in_daemon);
    return pid;
}

static void keep_as_spare(struct helper *helper, int status)
{
    (void)status;
    helper->next_spare = spares;
    spares = helper;
}

pid_t helper_fork_and_forget(const char *job)
{
    struct helper *helper = spares;
    pid_t pid;

    if (!is_daemon && getpid() != 1) /* a process without a loop would never hear of the end */
        return process_fork(0);
    if (helper)
        spares = helper->next_spare;
    else
        helper = memory_keep_for_good(sizeof(*helper));
    if (!helper)
        return -1;
    pid = helper_fork(helper, job, keep_as_spare);
    if (pid < 0)
        keep_as_spare(helper, 0);
    return pid;
}

void helper_close_inherited(int spared)
{
    int fd;

    for (fd = STDERR_FILENO + 1; fd < FD_SETSIZE; fd++)
        if (fd != spared)
            close(fd); /* most are not open */
}
