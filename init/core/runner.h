/* Running the commands of an action, one at a time. There is a runner for action_queue, and one
 * for each service that has onrestart commands. A command never blocks: to wait, it says what for
 * and returns COMMAND_WAITS, and its runner stands still while the loop goes on. */
#ifndef CORE_RUNNER_H
#define CORE_RUNNER_H

#include "core/action.h"
#include "core/children.h"
#include "core/loop.h"
#include "lib/sys/buffer.h"

/* How far an action has got. It is what a thread's stack would hold, if each action had a thread.
 */
struct runner {
    struct listnode node;        /* in busy_runners, while it has an action */
    const struct action *action; /* NULL while it is idle */
    struct listnode *command;    /* the one that runs or waits, among the action's commands */
    struct place place;          /* that command's file and line */
    msec_t began;                /* when that command was first called; 0 if it takes no time */
    int must_repeat;             /* the action was asked for again while it ran */

    /* While the command waits, ready_runner passes this runner over. One of three things ends that:
     * runners_wake for the awaited object, the end of the child, or the timer `retry`. */
    int is_waiting;
    const void *awaited;
    struct child child;
    int child_status;
    struct timer retry;

    /* After the wait `resume` is called if it is set, or else the command itself if it starts over.
     * Otherwise the command is done. */
    keyword_function *resume;
    int starts_over;

    int has_waited;         /* so this is not the command's first call */
    msec_t began_waiting;   /* command_poll counts its timeout from here */
    struct timer complaint; /* logs a wait that has gone on for long */
};

#define runner_of(pointer, member) node_to_item(pointer, struct runner, member)

enum { COMMAND_WAITS = 1 };

/* The argument of COMMAND_CALLED, which comes before the arguments are expanded. */
struct command_call {
    int keyword;
    char **args;
    int is_done; /* then this is what the command returns: */
    int result;
};

extern struct listnode busy_runners;
extern struct runner *running; /* while a command is being called */

/* `initrc check` calls each command that has the flag CHECKS, without a runner, to learn whether
 * its arguments are valid. Such a command parses them and then returns early. One that would change
 * the machine does so in any dry run, at `if (DRY_RUN)`. The others may run in a dry run, and ask
 * this. */
#define only_checking_command() (DRY_RUN && !running)

/* For the queue: gives an idle runner its action; finds a runner that does not wait; calls the
 * command that it is at. */
void runner_begin(struct runner *runner, const struct action *action);
struct runner *ready_runner(void);
void run_one_command(struct runner *runner);

/* Runs an action apart from the queue, as far as it gets without waiting. */
void runner_run(struct runner *runner, const struct action *action);

/* True while init's own work is all that keeps the runner from the rest of its action. */
int runner_is_at_work(const struct runner *runner);

/* Ends the waits of command_await for that object. */
void runners_wake(const void *object);

/* Abandons every running action. */
void runners_drop_all(void);

/* The words of the command it is at, as written. */
void runner_describe(const struct runner *runner, char *text, size_t size);
void runner_log(const struct runner *runner, int level, const char *what);

/* Logs the running command's place, these words and fail_reason(). */
void log_failed_command(char **args);

/* The ways for the running command to wait. It returns what these return. */

/* Calls the command again after a moment; fails once it has waited that long. */
int command_poll(msec_t timeout);
int command_may_poll(msec_t timeout);

/* If that runner is between two such calls, the next comes now: what it waits for may be there. */
void command_stop_polling(struct runner *runner);

/* Waits for runners_wake. */
int command_await(const void *object);

/* The same, and then calls the command again. */
int command_await_and_repeat(const void *object);

/* Waits for a program, and logs its exit status unless that is 0. If pid is negative for lack of
 * resources, the command is called again later. Any other failure is returned. */
int command_await_program(pid_t pid);

/* Does slow work in a child, then calls `then`, if given, with running->child_status set to what
 * the work returned. In a dry run the work is assumed to return 0. */
int command_in_child(keyword_function *work, char **args, keyword_function *then);

/* The index of the argument that may be a bare $name, or 0. */
#define command_value_index(keyword) ((keyword) == K_setprop || (keyword) == K_write ? 2 : 0)

#endif
