#include "core/wait.h"
#include "core/process.h"
#include "sys/fail.h"

#define WORK_FAILED 126 /* a child's exit status, after it has logged the reason */

static int wait_then(keyword_function *resume)
{
    running->is_waiting = 1;
    running->starts_over = 0;
    running->resume = resume;
    return COMMAND_WAITS;
}

static void retry(struct timer *timer)
{
    runner_of(timer, retry)->is_waiting = 0;
}

static int call_again_after(msec_t delay)
{
    timer_start(&running->retry, delay, retry);
    wait_then(NULL);
    running->starts_over = 1;
    return COMMAND_WAITS;
}

int command_may_poll(msec_t timeout)
{
    return (running->has_waited ? clock_now() - running->began_waiting : 0) < timeout;
}

int command_poll(msec_t timeout)
{
    return command_may_poll(timeout) ? call_again_after(WAIT_RETRY_MS) : fail("timed out");
}

int command_await(const void *object)
{
    running->awaited = object;
    return wait_then(NULL);
}

static void awaited_child_ended(struct child *child, int status)
{
    struct runner *runner = runner_of(child, child);

    child_forget(child);
    runner->is_waiting = 0;
    runner->child_status = WIFEXITED(status) ? WEXITSTATUS(status) : WORK_FAILED;
    if (runner->child_status == WORK_FAILED)
        runner->child_status = -1;
    /* A program's exit status is news; that of init's own work is an answer. */
    if (status && (!WIFEXITED(status) || runner->awaited == child))
        runner_log(runner, LOG_ERROR, describe_status(status));
}

static int await_child(pid_t pid, keyword_function *then)
{
    if (pid < 0 && !fail_is_shortage())
        return -1;
    if (pid < 0 && !running->has_waited) {
        fail_while("will keep trying");
        runner_log(running, LOG_ERROR, fail_reason());
    }
    if (pid < 0)
        return call_again_after(SHORTAGE_RETRY_MS);
    child_track(&running->child, pid, awaited_child_ended);
    return wait_then(then);
}

int command_await_program(pid_t pid)
{
    running->awaited = &running->child;
    return await_child(pid, NULL);
}

int command_in_child(keyword_function *work, char **args, keyword_function *then)
{
    pid_t pid;

    running->child_status = 0;
    if (DRY_RUN)
        return then ? then(args) : 0;
    pid = process_fork(0);
    if (pid == 0) {
        int result = work(args);

        if (result < 0)
            log_failed_command(args);
        _exit(result < 0 ? WORK_FAILED : result);
    }
    return await_child(pid, then);
}
