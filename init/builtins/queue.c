/* Commands that feed the queue, hold it or end it. */
#include "core/shutdown.h"
#include "core/wait.h"
#include "fs/mount.h"
#include "property/property.h"
#include "rc/imports.h"
#include "sys/fail.h"
#include "sys/file.h"
#include "text/number.h"

int do_trigger(char **args)
{
    return queue_event(args[1]);
}

int do_import(char **args)
{
    return import_now(args[1]);
}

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

int do_wait_for_prop(char **args)
{
    const struct symbol *condition;

    if (property_check_name(args[1]) < 0)
        return -1;
    if (property_is(args[1], args[2]))
        return 0;
    condition = condition_symbol(args[1], args[2], 1);
    return condition ? command_await(condition) : -1;
}

int do_powerctl(char **args)
{
    return shutdown_request(args[1]);
}
