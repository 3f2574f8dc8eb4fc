/* Commands that start and stop services. None waits for the process: core/service.c has the
 * rest. */
#include "builtins/builtins.h"
#include "core/service.h"
#include "lib/text/choice.h"

int apply_to_service(struct service *service, service_operation *operation)
{
    if (!service)
        return -1;
    return operation(service);
}

/* A class without members is no error. Stock files start classes that only some devices fill. */
int apply_to_class(const char *name, service_operation *operation)
{
    service_for_each_class(name, operation);
    return 0;
}

/* A service that is named is started even if it is disabled. */
int do_start(char **args)
{
    return apply_to_service(service_find_by_name(args[1]), service_start);
}

/* It does not wait: the process may still be there when the next command runs. */
int do_stop(char **args)
{
    return apply_to_service(service_find_by_name(args[1]), service_stop);
}

static int restart_if_running(struct service *service)
{
    if (service->state != RUNNING)
        return 0;
    return service_restart(service);
}

/* restart [--only-if-running] service */
int do_restart(char **args)
{
    if (args[2] && expect_word(args[1], "--only-if-running") < 0)
        return -1;
    if (only_checking_command())
        return 0;
    if (args[2])
        return apply_to_service(service_find_by_name(args[2]), restart_if_running);
    return apply_to_service(service_find_by_name(args[1]), service_restart);
}

/* Unlike `start`, this passes over a service that is disabled. */
int do_class_start(char **args)
{
    return apply_to_class(args[1], service_start_if_not_disabled);
}

/* This disables them too, so a later class_start does not bring them back. */
int do_class_stop(char **args)
{
    return apply_to_class(args[1], service_stop);
}

/* Like class_stop, but a later class_start does bring them back. */
int do_class_reset(char **args)
{
    return apply_to_class(args[1], service_reset);
}
