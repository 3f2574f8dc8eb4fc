/* Options that set a service's share of the machine. All run in the child. */
#include "core/keyword.h"
#include "core/launch.h"
#include "lib/sys/file.h"
#include "lib/sys/kernel.h"
#include "lib/sys/log.h"
#include "lib/text/number.h"

#define OOM_SCORE_MAX 1000
#define OOM_ADJ_DISABLE (-17) /* the old scale runs from this to 15 */
#define OOM_ADJ_MAX 15

int option_priority(char **args)
{
    int priority;

    if (parse_int(args[1], -20, 19, &priority) < 0)
        return -1;
    if (only_checking())
        return 0;
    return setpriority(PRIO_PROCESS, 0, priority);
}

/* An old kernel has only oom_adj, whose range is smaller. */
int option_oom_score_adjust(char **args)
{
    int score;

    if (parse_int(args[1], -OOM_SCORE_MAX, OOM_SCORE_MAX, &score) < 0)
        return -1;
    if (only_checking())
        return 0;
    if (file_exists("/proc/self/oom_score_adj"))
        return file_write_number("/proc/self/oom_score_adj", score);
    return file_write_number("/proc/self/oom_adj",
                             score * (score < 0 ? -OOM_ADJ_DISABLE : OOM_ADJ_MAX) / OOM_SCORE_MAX);
}

int option_rlimit(char **args)
{
    struct resource_limit limit;

    if (parse_rlimit(args + 1, &limit) < 0)
        return -1;
    if (only_checking())
        return 0;
    return sys_setrlimit(limit.resource, limit.soft, limit.hard);
}

/* The child writes its own pid before execve, so a control group has it from the first instant. */
int option_writepid(char **args)
{
    if (only_checking())
        return 0;
    for (args++; *args; args++)
        if (file_write_number(*args, getpid()) < 0)
            log_failure("cannot write the pid of %s to %s", launch.program, *args);
    return 0;
}
