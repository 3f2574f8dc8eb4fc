/* Keeping a quiet log readable. A phone's rc files serve several models, so dozens of their
 * commands name a file in /sys or /proc that this kernel lacks. A real fault would be lost among
 * those. */
#include "core/keyword.h"
#include "core/lexer.h"
#include "core/queue.h"
#include "core/runner.h"
#include "core/statement.h"
#include "features/common/common.h"
#include "lib/sys/fail.h"
#include "lib/sys/file.h"
#include "lib/sys/hook.h"
#include "lib/sys/log.h"
#include "lib/sys/string.h"

static int failures;

static int names_an_absent_kernel_file(struct statement *command)
{
    char *args[WORDS_SIZE];
    const char *path;

    if (command->keyword != K_write && command->keyword != K_chown && command->keyword != K_chmod)
        return 0;
    command_unpack(command, args);
    if (command->keyword == K_write)
        path = args[1];
    else
        path = args[words_count(args) - 1];
    if (!after_prefix(path, "/sys/") && !after_prefix(path, "/proc/"))
        return 0;
    /* `write` asks for the file to be created, which sysfs refuses with EACCES. */
    if (fail_cause() == EACCES)
        return !strchr(path, '$') && !file_exists(path);
    return fail_cause() == ENOENT;
}

/* A child's count would be lost with it, so a child logs its failure as usual. */
int hint_count_absent_files(const struct log_message *message)
{
    if (log_threshold > LOG_ERROR || !running || running->action->builtin)
        return 0;
    if (message->place != &running->place || getpid() != 1)
        return 0;
    if (!names_an_absent_kernel_file(statement_of(running->command)))
        return 0;
    failures++;
    return HANDLED;
}

/* The count is logged when the last action that there is has ended. */
int hint_at_absent_files(const struct runner *runner)
{
    if (!failures || !list_empty(&action_queue))
        return 0;
    if (!runner->action->builtin && runner->command->next != &runner->action->commands)
        return 0;
    log_at(LOG_ERROR, NULL,
           "%d commands named files in /sys or /proc that do not exist; loglevel 4 lists them",
           failures);
    failures = 0;
    return 0;
}
