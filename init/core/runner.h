/* Running the commands of an action, one at a time. There is a runner for action_queue, and one
 * for each service that has onrestart commands. A command never blocks: to wait, it says what for
 * and returns COMMAND_WAITS, and its runner stands still while the loop goes on. */
#ifndef CORE_RUNNER_H
#define CORE_RUNNER_H

#include "core/action.h"
#include "core/child.h"
#include "sys/buffer.h"
#include "sys/loop.h"

struct runner {
    struct listnode node; /* among the busy ones */
    const struct action *action;
    struct listnode *command;
    struct place place;
    int is_waiting, has_waited, must_repeat;
    keyword_function *resume; /* when the wait ends this is called, */
    int starts_over;          /* or the command again, or else the command is done */
    const void *awaited;
    struct child child;
    int child_status;
    msec_t began_waiting;
    struct timer retry, complaint;
};

#define runner_of(pointer, member) node_to_item(pointer, struct runner, member)

enum { COMMAND_WAITS = 1 };

extern struct runner queue_runner;
extern struct runner *running; /* while a command is being called */

/* Runs commands until none is ready or a small budget is spent. Returns true if more are ready. */
int drain_action_queue(void);

/* Runs an action apart from the queue, as far as it gets without waiting. */
void runner_run(struct runner *runner, const struct action *action);

/* Ends the waits of command_await for that object. */
void runners_wake(const void *object);

/* Abandons the queue and every running action. A command may call this. */
void runners_drop_all(void);

/* The words of the command it is at, as written. */
void runner_describe(const struct runner *runner, char *text, size_t size);
void runner_log(const struct runner *runner, int level, const char *what);

/* Logs the running command's place, these words and fail_reason(). */
void log_failed_command(char **args);

#endif
