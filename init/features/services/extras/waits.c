/* Later commands that wait for a property, or run a program without waiting. */
#include "builtins/builtins.h"
#include "core/property.h"
#include "core/queue.h"
#include "core/runner.h"
#include "lib/sys/memory.h"

/* The queue stands still until extras_end_waits sees that very value. */
int do_wait_for_prop(char **args)
{
    const struct symbol *condition;

    if (property_check_name(args[1]) < 0)
        return -1;
    if (property_is(args[1], args[2]))
        return 0;
    condition = condition_symbol(args[1], args[2], 1);
    return condition ? command_await(condition) : -1;
}

/* Called for every property that is set. */
int extras_end_waits(const struct assignment *change)
{
    runners_wake(condition_symbol(change->name, change->value, 0));
    return 0;
}

struct background {
    struct background *next_unused;
    struct child child;
    struct place place;
};

static struct background *unused;

static void background_ended(struct child *child, int status)
{
    struct background *job = node_to_item(child, struct background, child);

    if (status)
        log_at(LOG_ERROR, &job->place, "exec_background: the program %s", describe_status(status));
    child_forget(child);
    job->next_unused = unused;
    unused = job;
}

/* As exec, but the queue goes on at once. The record of a job that has ended is used again. */
int do_exec_background(char **args)
{
    struct background *job = unused ? unused : memory_keep(sizeof(*job));
    pid_t pid = job ? exec_launch(args) : -1;

    unused = job;
    if (pid < 0)
        return command_await_program(pid);
    unused = job->next_unused;
    job->place = running->place;
    child_track(&job->child, pid, background_ended);
    return 0;
}
