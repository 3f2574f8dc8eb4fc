/* Calling an action's commands one at a time, and the ways in which one can wait.
 *
 * No command blocks. To wait, it says what for and returns, and its runner stands still while the
 * loop goes on. */
#include "core/runner.h"
#include "builtins/builtins.h"
#include "core/lexer.h"
#include "core/process.h"
#include "core/statement.h"
#include "lib/release/release.h"
#include "lib/sys/fail.h"
#include "property/expand.h"

#define WORK_FAILED 126 /* a child's exit status, after it has logged the reason */

/* Only these features read how long a command took. */
enum { TIMES_COMMANDS = HAS_FEATURE(trace) | HAS_FEATURE(hints) };

struct runner *running;

list_declare(busy_runners);

/* One of init's own steps has no statement. Its name stands for its arguments. */
static void unpack_command(const struct runner *runner, char **args)
{
    if (runner->action->builtin) {
        memset(args, 0, WORDS_PADDING * sizeof(*args));
        memcpy(args, &runner->action->name, sizeof(*args));
    } else {
        command_unpack(statement_of(runner->command), args);
    }
}

void runner_describe(const struct runner *runner, char *text, size_t size)
{
    char *args[WORDS_SIZE];

    unpack_command(runner, args);
    words_join(args, text, size);
}

NOT_INLINED void runner_log(const struct runner *runner, int level, const char *what)
{
    char words[LOG_STRING_MAX];

    runner_describe(runner, words, sizeof(words));
    log_at(level, &runner->place, "%s: %s", words, what);
}

NOT_INLINED void log_failed_command(char **args)
{
    char words[LOG_STRING_MAX];

    words_join(args, words, sizeof(words));
    fail_while("%s", words);
    log_failure_at(&running->place);
}

static void stop_waiting(struct runner *runner)
{
    runner->is_waiting = 0;
    runner->has_waited = 0;
    runner->awaited = NULL;
    timer_stop(&runner->retry);
    timer_stop(&runner->complaint);
}

static void let_go(struct runner *runner)
{
    stop_waiting(runner);
    list_remove(&runner->node);
    runner->action = NULL;
}

/* After the last command the runner is free again, unless its action was asked for once more
 * meanwhile. */
static void move_to_next_command(struct runner *runner)
{
    const struct listnode *end = &runner->action->commands;

    stop_waiting(runner);
    runner->command = runner->command->next;
    if (runner->command == end && runner->must_repeat) {
        runner->must_repeat = 0;
        runner->command = end->next;
    }
    if (runner->command == end)
        let_go(runner);
    else
        runner->place.line = statement_of(runner->command)->line;
}

void runner_begin(struct runner *runner, const struct action *action)
{
    runner->action = action;
    runner->place = action->place;
    runner->command = action->commands.prev->next; /* the list's own node, without the const */
    list_add_tail(&busy_runners, &runner->node);
    hook_ACTION_BEGUN(runner);
    if (!action->builtin)
        move_to_next_command(runner);
}

/* Arguments are expanded now, and not when they were parsed: ${name} is the current value. */
static int expand_arguments(const struct runner *runner, int keyword, char **args, char *space)
{
    enum expansion style = EXPAND_COMMAND;

    if (keyword == K_exec && release->exec_keeps_unset_arguments)
        style = EXPAND_EXEC;
    if (expand_words(args, style, command_value_index(keyword), space) < 0) {
        /* Some arguments may be expanded already, and the log is to show them as written. */
        unpack_command(runner, args);
        return -1;
    }
    return 0;
}

/* Calls one of init's own steps. */
static int call_builtin(const struct runner *runner, char **args)
{
    if (runner->has_waited && runner->resume)
        return runner->resume(args);
    return runner->action->builtin(args);
}

/* Calls a line of an rc file: its keyword's row in keyword_info has the function. */
static int call_command(const struct runner *runner, char **args)
{
    static char expanded[LINE_BYTES_MAX] SPARSE; /* no command runs inside another */
    int keyword = statement_of(runner->command)->keyword;
    keyword_function *function = keyword_info[keyword].function;
    struct command_call call = {K_UNKNOWN, NULL, 0, 0};
    int answer;

    call.keyword = keyword;
    call.args = args;
    answer = hook_COMMAND_CALLED(&call);
    if (call.is_done)
        return call.result;
    if (answer != HANDLED && expand_arguments(runner, keyword, args, expanded) < 0)
        return -1;
    if (runner->has_waited && runner->resume)
        return runner->resume(args);
    if (DRY_RUN && !runner->has_waited)
        hook_COMMAND_BEGUN(args);
    if (DRY_RUN && !keyword_is(keyword, STEERS))
        return 0;
    if (any_keyword_is(IN_CHILD) && keyword_is(keyword, IN_CHILD))
        return command_in_child(function, args, NULL);
    return function(args);
}

/* A wait may be meant to last, so it goes on. But a boot must not stand still in silence. */
static void complain(struct timer *timer)
{
    runner_log(runner_of(timer, complaint), LOG_ERROR, "still waiting after ten seconds");
}

/* A command that fails is logged, and the action goes on with the next. */
void run_one_command(struct runner *runner)
{
    char *args[WORDS_SIZE];
    int result = 0;

    running = runner;
    if (TIMES_COMMANDS && !runner->has_waited) {
        runner->began = 0;
        if (!command_is_instant(runner))
            runner->began = clock_now();
    }
    current_place = runner->has_waited ? NULL : &runner->place; /* so a warning comes once */
    /* If none of these holds, the command's wait was all that was left of it. */
    if (!runner->has_waited || runner->resume || runner->starts_over) {
        unpack_command(runner, args);
        if (runner->action->builtin)
            result = call_builtin(runner, args);
        else
            result = call_command(runner, args);
        if (result < 0)
            log_failed_command(args);
    }
    running = NULL;
    current_place = NULL;
    if (!runner->action) /* the command began a shutdown */
        return;
    if (result != COMMAND_WAITS) {
        hook_COMMAND_ENDED(runner);
        move_to_next_command(runner);
    } else if (!runner->has_waited) {
        runner->has_waited = 1;
        runner->began_waiting = clock_now();
        if (TIMES_COMMANDS && !runner->began)
            runner->began = runner->began_waiting;
        timer_start(&runner->complaint, WAIT_COMPLAINT_MS, complain);
    }
}

/* Only runners whose commands are under way are looked at: nearly always one, or none. */
struct runner *ready_runner(void)
{
    struct listnode *node;

    list_for_each (node, &busy_runners)
        if (!runner_of(node, node)->is_waiting)
            return runner_of(node, node);
    return NULL;
}

/* If the runner is busy, the action runs once more afterwards, however often it is asked for. */
void runner_run(struct runner *runner, const struct action *action)
{
    if (runner->action)
        runner->must_repeat = 1;
    else
        runner_begin(runner, action);
    while (runner->action && !runner->is_waiting)
        run_one_command(runner);
}

/* Work that has lasted long enough to be complained of may never end. */
int runner_is_at_work(const struct runner *runner)
{
    if (!runner->action)
        return 0;
    if (!runner->is_waiting)
        return 1;
    if (keyword_is(statement_of(runner->command)->keyword, WAITS))
        return 0;
    return timer_is_running(&runner->complaint);
}

void runners_wake(const void *object)
{
    struct listnode *node;

    list_for_each (node, &busy_runners)
        if (object && runner_of(node, node)->awaited == object)
            runner_of(node, node)->is_waiting = 0;
}

void runners_drop_all(void)
{
    while (!list_empty(&busy_runners)) {
        struct runner *runner = runner_of(list_head(&busy_runners), node);

        if (runner->child.pid)
            process_signal(runner->child.pid, SIGTERM);
        child_forget(&runner->child);
        runner->must_repeat = 0;
        let_go(runner);
    }
}

/* ready_runner passes this runner over until a timer, a child or runners_wake clears is_waiting. */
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
    if (!running->has_waited)
        return timeout > 0;
    return clock_now() - running->began_waiting < timeout;
}

int command_poll(msec_t timeout)
{
    if (!command_may_poll(timeout))
        return fail("timed out");
    return call_again_after(WAIT_RETRY_MS);
}

void command_stop_polling(struct runner *runner)
{
    if (timer_is_running(&runner->retry))
        timer_start(&runner->retry, 0, retry);
}

int command_await(const void *object)
{
    running->awaited = object;
    return wait_then(NULL);
}

int command_await_and_repeat(const void *object)
{
    command_await(object);
    running->starts_over = 1;
    return COMMAND_WAITS;
}

static void awaited_child_ended(struct child *child, int status)
{
    struct runner *runner = runner_of(child, child);

    child_forget(child);
    runner->is_waiting = 0;
    if (WIFEXITED(status) && WEXITSTATUS(status) != WORK_FAILED)
        runner->child_status = WEXITSTATUS(status);
    else
        runner->child_status = -1;
    /* A program's exit status is logged. That of init's own work is only a return value. */
    if (status && (!WIFEXITED(status) || runner->awaited == child))
        runner_log(runner, LOG_ERROR, describe_status(status));
}

/* A fork that failed for want of memory may work in a moment. Skipping the command would leave the
 * boot without a step that later ones rely on. */
static int await_child(pid_t pid, keyword_function *then)
{
    if (pid >= 0) {
        child_track(&running->child, pid, awaited_child_ended);
        return wait_then(then);
    }
    if (!fail_is_shortage())
        return -1;
    if (!running->has_waited) {
        fail_while("will keep trying");
        runner_log(running, LOG_ERROR, fail_reason());
    }
    return call_again_after(SHORTAGE_RETRY_MS);
}

int command_await_program(pid_t pid)
{
    running->awaited = &running->child;
    return await_child(pid, NULL);
}

/* The child is a copy of init, so `work` sees all that init knows, but can change none of it. */
int command_in_child(keyword_function *work, char **args, keyword_function *then)
{
    pid_t pid;
    int result;

    running->child_status = 0;
    if (DRY_RUN && then)
        return then(args);
    if (DRY_RUN)
        return 0;
    pid = process_fork(0);
    if (pid != 0)
        return await_child(pid, then);

    result = work(args);
    if (result < 0) {
        log_failed_command(args);
        _exit(WORK_FAILED);
    }
    _exit(result);
}
