/* Commands that feed the queue, hold it or end it. */
#include "boot/imports.h"
#include "boot/shutdown.h"
#include "builtins/builtins.h"
#include "core/queue.h"
#include "core/runner.h"
#include "lib/sys/fail.h"
#include "lib/sys/file.h"
#include "lib/sys/string.h"
#include "lib/text/number.h"

/* The event goes to the end of the queue. The rest of this action runs first. */
int do_trigger(char **args)
{
    return queue_event(args[1]);
}

/* An import that stands in an action gets here only if its file was missing when it was parsed. */
int do_import(char **args)
{
    return import_now(args[1]);
}

int command_is_instant(const struct runner *runner)
{
    const struct statement *command = statement_of(runner->command);

    if (runner->action->builtin)
        return action_is_a_firing(runner->action);
    return command->keyword == K_trigger ||
           (command->keyword == K_setprop && *command->words != '$' &&
            !after_prefix(command->words, "ctl.") && !after_prefix(command->words, "persist."));
}

int source_resolve(const char *written, char *path)
{
    struct source source;
    int answer;

    source.written = written;
    source.path = path;
    answer = hook_SOURCE_NAMED(&source);
    return answer ? answer : path_format(path, "%s", written);
}

/* This looks once and returns. command_poll has it called again, while init does other work. */
int do_wait(char **args)
{
    char path[PATH_BYTES_MAX];
    msec_t timeout = args[2] ? parse_seconds(args[2]) : WAIT_DEFAULT_MS;

    if (timeout < 0)
        return -1;
    /* The kernel may not have found a named partition yet either. */
    if (source_resolve(args[1], path) < 0)
        return command_may_poll(timeout) ? command_poll(timeout) : fail_while("timed out");
    return file_exists(path) ? 0 : command_poll(timeout);
}

/* This only begins the shutdown. It empties the queue, so the action's later commands never run. */
int do_powerctl(char **args)
{
    return shutdown_request(args[1]);
}
