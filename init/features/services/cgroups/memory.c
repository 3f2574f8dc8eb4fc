/* The memcg.* options, which give a service a memory control group of its own. They run in the
 * child. */
#include "core/keyword.h"
#include "core/launch.h"
#include "core/property.h"
#include "lib/sys/create.h"
#include "lib/sys/fail.h"
#include "lib/sys/file.h"
#include "lib/sys/string.h"
#include "lib/text/number.h"

#include <sys/sysinfo.h>

#define GROUP_FORMAT "/dev/memcg/apps/uid_%u/pid_%d/"

static int write_in_memcg(const char *file, const char *value)
{
    char path[PATH_BYTES_MAX];

    if (path_format(path, GROUP_FORMAT "%s", launch.uid, getpid(), file) < 0 ||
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
    if (write_in_memcg(file, value) < 0)
        return -1;
    return write_in_memcg("tasks", pid);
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

    if (parse_int(args[1], 0, 200, &swappiness) < 0)
        return -1;
    return set_memcg("memory.swappiness", args[1]);
}

/* The limit is that share of the machine's memory. */
int memcg_limit_percent(char **args)
{
    char bytes[24];
    struct sysinfo machine;
    int percent;

    if (parse_int(args[1], 1, 100, &percent) < 0)
        return -1;
    if (sysinfo(&machine) < 0)
        return -1;
    /* In thousands, since the formatter's numbers have 32 bits. */
    text_format(bytes, sizeof(bytes), "%u000",
                (unsigned)((uint64_t)(machine.totalram / 100) * machine.mem_unit *
                           (unsigned)percent / 1000));
    return set_memcg("memory.limit_in_bytes", bytes);
}

/* The limit is the property's value at the start. If it has none, there is no limit. */
int memcg_limit_property(char **args)
{
    const char *bytes = NULL;

    if (!only_checking())
        bytes = property_get_or(args[1], NULL);
    if (!property_name_is_legal(args[1]))
        return fail("'%s' cannot name a property", args[1]);
    if (!bytes)
        return 0;
    return set_memcg("memory.limit_in_bytes", bytes);
}

int memcg_note_group(pid_t pid)
{
    if (launch.service) {
        launch.service->cgroups.uid = launch.uid;
        launch.service->cgroups.pid = pid;
    }
    return 0;
}

/* The group stays if a process of a oneshot is still in it. */
int memcg_remove_group(struct service *service)
{
    const struct listnode *node;
    char group[PATH_BYTES_MAX];

    list_for_each (node, &service->definition->options)
        if (after_prefix(statement_of(node)->words, "memcg.") &&
            path_format(group, GROUP_FORMAT, service->cgroups.uid, service->cgroups.pid) >= 0)
            rmdir(group);
    return 0;
}
