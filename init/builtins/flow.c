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
    const char *name = command->words;

    if (runner->action->builtin)
        return action_is_a_firing(runner->action);
    if (command->keyword == K_setprop)
        return *name != '$' && !after_prefix(name, "ctl.") && !after_prefix(name, "persist.");
    return command->keyword == K_trigger;
}

int source_resolve(const char *written, char *path)
{
    struct source source;
    int answer;

    source.written = written;
    source.path = path;
    answer = hook_SOURCE_NAMED(&source);
    if (answer)
        return answer;
    return path_format(path, "%s", written);
}

/* This looks once and returns. command_poll has it called again, while init does other work. */
int do_wait(char **args)
{
    char path[PATH_BYTES_MAX];
    msec_t timeout = WAIT_DEFAULT_MS;

    if (args[2])
        timeout = parse_seconds(args[2]);
    if (timeout < 0)
        return -1;
    if (only_checking_command())
        return 0;
    /* The kernel may not have found a named partition yet either. */
    if (source_resolve(args[1], path) < 0) {
        if (!command_may_poll(timeout))
            return fail_while("timed out");
        return command_poll(timeout);
    }
    if (file_exists(path))
        return 0;
    return command_poll(timeout);
}

/* This only begins the shutdown. It empties the queue, so the action's later commands never run. */
int do_powerctl(char **args)
{
    unsigned command;

    if (only_checking_command())
        return shutdown_parse(args[1], &command);
    return shutdown_request(args[1]);
}
