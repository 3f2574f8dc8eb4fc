/* Later ways to start and stop services: by enabling, by interface, and around /data. */
#include "features/services/lifecycle/lifecycle.h"
#include "builtins/builtins.h"
#include "core/property.h"
#include "core/service.h"
#include "lib/release/release.h"
#include "lib/sys/fail.h"
#include "lib/sys/string.h"
#include "lib/text/choice.h"

static int service_enable(struct service *service)
{
    service->is_disabled = 0;
    service->stays_disabled = 0;
    if (!service->was_passed_over)
        return 0;
    return service_start(service);
}

/* Undoes `disabled`, and starts the service if its class has been started meanwhile. */
int do_enable(char **args)
{
    return apply_to_service(service_find_by_name(args[1]), service_enable);
}

/* Starts the service, and holds the queue until it has ended. */
int do_exec_start(char **args)
{
    struct service *service = service_find_by_name(args[1]);

    if (service && release->exec_start_makes_oneshot)
        service->is_oneshot = 1;
    if (apply_to_service(service, service_start) < 0 || !service)
        return -1;
    if (service->put_off_by == K_updatable)
        return fail("it starts only once the APEX configurations are read");
    if (service->put_off_by == K_condition)
        return fail("it starts only once its conditions hold");
    if (service->put_off_by)
        return fail("it starts only once its console is there");
    return command_await(service);
}

static int restart_if_enabled(struct service *service)
{
    if (service->is_disabled)
        return 0;
    return service_restart(service);
}

/* class_restart [--only-enabled] class */
int do_class_restart(char **args)
{
    if (args[2] && expect_word(args[1], "--only-enabled") < 0)
        return -1;
    if (only_checking_command())
        return 0;
    if (args[2])
        return apply_to_class(args[2], restart_if_enabled);
    return apply_to_class(args[1], service_restart);
}

int do_interface_start(char **args)
{
    return apply_to_service(service_find_by_interface(args[1]), service_start);
}

int do_interface_stop(char **args)
{
    return apply_to_service(service_find_by_interface(args[1]), service_stop);
}

int do_interface_restart(char **args)
{
    return apply_to_service(service_find_by_interface(args[1]), service_restart);
}

/* Services that start from now on count as users of /data. */
int do_mark_post_data(char **args)
{
    (void)args;
    data_is_marked = 1;
    return 0;
}

static int reset_if_post_data(struct service *service)
{
    if (!service->lifecycle.started_post_data ||
        (service->state != RUNNING && service->state != RESTARTING))
        return 0;
    service->lifecycle.reset_post_data = 1;
    return service_reset(service);
}

/* Ends only those that started after mark_post_data, so that /data can be unmounted. */
int do_class_reset_post_data(char **args)
{
    return apply_to_class(args[1], reset_if_post_data);
}

static int start_if_post_data(struct service *service)
{
    if (!service->lifecycle.reset_post_data)
        return 0;
    service->lifecycle.reset_post_data = 0;
    return service_start(service);
}

/* Starts again what class_reset_post_data has ended. */
int do_class_start_post_data(char **args)
{
    return apply_to_class(args[1], start_if_post_data);
}

/* The requests ctl.interface_start and its kin, and those that turn an option on or off. */
int lifecycle_control(const struct assignment *request)
{
    enum { IS_ON = 1, IS_SIGSTOP = 2 };
    static const struct choice switches[] = {{"oneshot_off", 0},
                                             {"oneshot_on", IS_ON},
                                             {"sigstop_off", IS_SIGSTOP},
                                             {"sigstop_on", IS_SIGSTOP | IS_ON},
                                             {NULL, 0}};
    const char *verb = after_prefix(request->name, "interface_");
    int choice = find_choice(request->name, switches);
    struct service *service;

    if (!IS_DROPPED(K_interface) && verb && control_operation(verb)) {
        if (apply_to_service(service_find_by_interface(request->value), control_operation(verb)) <
            0)
            return -1;
        return HANDLED;
    }
    if (choice < 0)
        return 0;
    service = service_find_by_name(request->value);
    if (!service)
        return -1;
    if (choice & IS_SIGSTOP)
        service->lifecycle.stops_itself = (char)(choice & IS_ON);
    else
        service->is_oneshot = (char)(choice & IS_ON);
    return HANDLED;
}

/* A service joins each of its interfaces as it joins a class. */

/* Enters the service under each of its `interface` lines, as a class does its members. */
int interfaces_join(const struct definition *definition)
{
    char name[PATH_BYTES_MAX];
    struct listnode *node;

    list_for_each (node, &definition->options) {
        const struct statement *option = statement_of(node);

        if (!IS_DROPPED(K_interface) && option->keyword == K_interface &&
            (path_format(name, "%s/%s", statement_word(option, 1), statement_word(option, 2)) < 0 ||
             definition_join(definition, SYMBOL_INTERFACE, name) < 0))
            return -1;
    }
    return 0;
}

struct service *service_find_by_interface(const char *name)
{
    const struct symbol *interface = symbol_find(SYMBOL_INTERFACE, name);
    struct listnode *node;

    if (interface)
        list_for_each (node, &interface->members)
            if (service_at(node))
                return service_at(node);
    fail("no service has the interface '%s'", name);
    return NULL;
}
