/* Commands that start and stop services. */
#include "core/service.h"
#include "core/wait.h"
#include "sys/fail.h"
#include "text/number.h"

static int apply(struct service *service, service_operation *operation)
{
    return service ? operation(service) : -1;
}

static int apply_to_class(const char *name, service_operation *operation)
{
    service_for_each_class(name, operation);
    return 0;
}

int do_start(char **args)
{
    return apply(service_find_by_name(args[1]), service_start);
}

int do_stop(char **args)
{
    return apply(service_find_by_name(args[1]), service_stop);
}

static int restart_if_running(struct service *service)
{
    return service->state == RUNNING ? service_restart(service) : 0;
}

int do_restart(char **args)
{
    if (!args[2])
        return apply(service_find_by_name(args[1]), service_restart);
    if (parse_choice(args[1], "--only-if-running\0") < 0)
        return -1;
    return apply(service_find_by_name(args[2]), restart_if_running);
}

int do_enable(char **args)
{
    return apply(service_find_by_name(args[1]), service_enable);
}

int do_exec_start(char **args)
{
    struct service *service = service_find_by_name(args[1]);

    if (apply(service, service_start) < 0)
        return -1;
    if (service->awaits_apex)
        return fail("it is updatable, and starts once the APEX configurations are read");
    return command_await(service);
}

int do_class_start(char **args)
{
    return apply_to_class(args[1], service_start_if_not_disabled);
}

int do_class_stop(char **args)
{
    return apply_to_class(args[1], service_stop);
}

int do_class_reset(char **args)
{
    return apply_to_class(args[1], service_reset);
}

static int restart_if_enabled(struct service *service)
{
    return service->is_disabled ? 0 : service_restart(service);
}

int do_class_restart(char **args)
{
    if (!args[2])
        return apply_to_class(args[1], service_restart);
    if (parse_choice(args[1], "--only-enabled\0") < 0)
        return -1;
    return apply_to_class(args[2], restart_if_enabled);
}

int do_interface_start(char **args)
{
    return apply(service_find_by_interface(args[1]), service_start);
}

int do_interface_stop(char **args)
{
    return apply(service_find_by_interface(args[1]), service_stop);
}

int do_interface_restart(char **args)
{
    return apply(service_find_by_interface(args[1]), service_restart);
}

int do_mark_post_data(char **args)
{
    (void)args;
    services_are_post_data = 1;
    return 0;
}

static int reset_if_post_data(struct service *service)
{
    if (!service->started_post_data || (service->state != RUNNING && service->state != RESTARTING))
        return 0;
    service->reset_post_data = 1;
    return service_reset(service);
}

int do_class_reset_post_data(char **args)
{
    return apply_to_class(args[1], reset_if_post_data);
}

static int start_if_post_data(struct service *service)
{
    if (!service->reset_post_data)
        return 0;
    service->reset_post_data = 0;
    return service_start(service);
}

int do_class_start_post_data(char **args)
{
    return apply_to_class(args[1], start_if_post_data);
}
