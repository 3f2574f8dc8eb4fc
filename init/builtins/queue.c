/* Commands that feed the queue, hold it or end it. */
#include "core/shutdown.h"
#include "core/wait.h"
#include "property/property.h"
#include "rc/imports.h"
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
    msec_t timeout = args[2] ? parse_seconds(args[2]) : WAIT_DEFAULT_MS;

    if (timeout < 0)
        return -1;
    return file_exists(args[1]) ? 0 : command_poll(timeout);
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
