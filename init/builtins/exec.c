/* Commands that run a program. */
#include "builtins/exec.h"
#include "core/spawn.h"
#include "core/wait.h"
#include "sys/fail.h"
#include "sys/memory.h"
#include "sys/string.h"
#include "text/lexer.h"

char **exec_separator(char **args)
{
    char **word = args + 1;

    while (*word && !same(*word, "--"))
        word++;
    return *word && *args[1] != '/' ? word : NULL;
}

/* exec [label [user [group]*] --] program [argument]* */
static pid_t spawn_from_words(char **args)
{
    char *nobody[] = {NULL};
    char **dashes = exec_separator(args);
    char *separator;
    pid_t pid;

    if (!dashes)
        return spawn_program(nobody, args + 1, &running->place);
    if (!dashes[1])
        return fail("no program follows the --");
    separator = *dashes;
    *dashes = NULL;
    pid = spawn_program(args + 1, dashes + 1, &running->place);
    *dashes = separator;
    return pid;
}

int do_exec(char **args)
{
    return command_await_program(spawn_from_words(args));
}

int exec_word_list(const char *command)
{
    char *args[2 * WORDS_PADDING] = {NULL};
    int count = 1;

    for (; *command; command = next_word(command))
        memcpy(&args[count++], &command, sizeof(command)); /* execve does not write to them */
    return do_exec(args);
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

int do_exec_background(char **args)
{
    struct background *job = unused ? unused : memory_keep(sizeof(*job));
    pid_t pid = job ? spawn_from_words(args) : -1;

    unused = job;
    if (pid < 0)
        return command_await_program(pid);
    unused = job->next_unused;
    job->place = running->place;
    child_track(&job->child, pid, background_ended);
    return 0;
}
