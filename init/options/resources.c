/* Options that set a service's share of the machine. All run in the child. */
#include "core/keyword.h"
#include "core/launch.h"
#include "options/cgroups.h"
#include "property/property.h"
#include "selinux/create.h"
#include "sys/fail.h"
#include "sys/file.h"
#include "sys/kernel.h"
#include "sys/log.h"
#include "text/number.h"
#include "text/rlimit.h"

#include <sys/sysinfo.h>

#define OOM_SCORE_MAX 1000
#define OOM_ADJ_DISABLE (-17) /* the old scale runs from this to 15 */
#define OOM_ADJ_MAX 15

int option_ioprio(char **args)
{
    int io_class = parse_choice(args[1], "rt\0be\0idle\0") + 1, level;

    if (io_class == 0 || parse_int(args[2], 0, 7, &level) < 0)
        return -1;
    return only_checking() ? 0 : sys_ioprio_set(io_class, level);
}

int option_priority(char **args)
{
    int priority;

    if (parse_int(args[1], -20, 19, &priority) < 0)
        return -1;
    return only_checking() ? 0 : setpriority(PRIO_PROCESS, 0, priority);
}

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
    return only_checking() ? 0 : sys_setrlimit(limit.resource, limit.soft, limit.hard);
}

int option_writepid(char **args)
{
    while (!only_checking() && *++args)
        if (file_write_number(*args, getpid()) < 0)
            log_failure("cannot write the pid of %s to %s", launch.program, *args);
    return 0;
}

int option_task_profiles(char **args)
{
    return only_checking() ? 0 : task_profiles_apply(args + 1);
}

static int write_in_memcg(const char *file, const char *value)
{
    char path[PATH_BYTES_MAX];

    if (path_format(path, MEMCG_GROUP_FORMAT "%s", launch.uid, getpid(), file) < 0 ||
        make_parents(path) < 0 || file_write(path, value) < 0)
        return fail_while("%s", path);
    return 0;
}

static int set_memcg(const char *file, const char *value)
{
    char pid[12];

    if (word_to_number(value, 10) < 0)
        return fail("'%s' is not a number", value);
    if (only_checking())
        return 0;
    if (!file_exists("/dev/memcg/tasks"))
        return fail("there is no memory hierarchy at /dev/memcg");
    text_format(pid, sizeof(pid), "%d", getpid());
    return write_in_memcg(file, value) < 0 ? -1 : write_in_memcg("tasks", pid);
}

int memcg_limit_in_bytes(char **args)
{
    return set_memcg("memory.limit_in_bytes", args[1]);
}

int memcg_soft_limit_in_bytes(char **args)
{
    return set_memcg("memory.soft_limit_in_bytes", args[1]);
}

int memcg_swappiness(char **args)
{
    int swappiness;

    return parse_int(args[1], 0, 200, &swappiness) < 0 ? -1
                                                       : set_memcg("memory.swappiness", args[1]);
}

int memcg_limit_percent(char **args)
{
    char bytes[24];
    struct sysinfo machine;
    int percent;

    if (parse_int(args[1], 1, 100, &percent) < 0 || sysinfo(&machine) < 0)
        return -1;
    /* In thousands, since the formatter's numbers have 32 bits. */
    text_format(bytes, sizeof(bytes), "%u000",
                (unsigned)((uint64_t)(machine.totalram / 100) * machine.mem_unit *
                           (unsigned)percent / 1000));
    return set_memcg("memory.limit_in_bytes", bytes);
}

int memcg_limit_property(char **args)
{
    const char *bytes = only_checking() ? NULL : property_get_or(args[1], NULL);

    if (!property_name_is_legal(args[1]))
        return fail("'%s' cannot name a property", args[1]);
    return bytes ? set_memcg("memory.limit_in_bytes", bytes) : 0;
}
