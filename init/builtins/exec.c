/* Commands that run a program. */
#include "builtins/builtins.h"
#include "core/launch.h"
#include "core/lexer.h"
#include "core/runner.h"
#include "lib/sys/fail.h"
#include "lib/sys/string.h"

char **exec_separator(char **args)
{
    char **word = args + 1;

    while (*word && !same(*word, "--"))
        word++;
    if (!*word || *args[1] == '/')
        return NULL;
    return word;
}

/* The arguments are [label [user [group]*]]. */
static int take_identity(char **identity)
{
    if (identity[0] && !same(identity[0], "-"))
        launch.label = identity[0];
    if (!identity[0] || !identity[1])
        return 0;
    if (option_user(identity) < 0)
        return -1;
    if (identity[2])
        return option_group(identity + 1);
    return 0;
}

int exec_check(char **args)
{
    char **dashes = exec_separator(args);

    if (dashes && !dashes[1])
        return fail("no program follows the --");
    return 0;
}

/* exec [label [user [group]*] --] program [argument]* */
pid_t exec_launch(char **args)
{
    char *nobody[] = {NULL};
    char **dashes = exec_separator(args);
    char *separator;
    pid_t pid;

    if (!dashes)
        return launch_program(args + 1, take_identity, nobody, &running->place);
    if (exec_check(args) < 0)
        return -1;
    separator = *dashes;
    /* For the moment, this ends the list of label, user and groups. */
    *dashes = NULL;
    pid = launch_program(dashes + 1, take_identity, args + 1, &running->place);
    *dashes = separator;
    return pid;
}

/* The action waits for the program. Init does not: it goes on reaping and answering. */
int do_exec(char **args)
{
    if (DRY_RUN)
        return exec_check(args);
    return command_await_program(exec_launch(args));
}

int exec_program(const char *const *argv)
{
    char *args[2 * WORDS_PADDING] = {NULL};
    int count;

    for (count = 0; argv[count]; count++)
        memcpy(&args[count + 1], &argv[count], sizeof(*argv)); /* execve does not write to them */
    return do_exec(args);
}
