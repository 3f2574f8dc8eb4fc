#include "core/control.h"
#include "core/service.h"
#include "core/shutdown.h"
#include "core/status.h"
#include "property/property.h"
#include "sys/fail.h"
#include "sys/string.h"

static void property_changed(const char *name, const char *value)
{
    queue_property_triggers(name, value);
    if (FULL_BUILD)
        runners_wake(condition_symbol(name, value, 0));
}

static int start_with_arguments(const char *target)
{
    char name[PROPERTY_NAME_MAX];
    const char *colon = strchr(target, ':');
    struct service *service;

    if (!colon || text_format(name, sizeof(name), "%.*s", (int)(colon - target), target) < 0)
        return -1;
    service = service_find_by_name(name);
    return service ? service_start_with(service, colon[1] ? colon + 1 : NULL) : -1;
}

static int handle_control_message(const char *request, const char *target)
{
    enum { START, STOP, RESTART, ONESHOT_OFF, ONESHOT_ON, SIGSTOP_OFF, SIGSTOP_ON };
    const char *by_interface = FULL_BUILD ? after_prefix(request, "interface_") : NULL;
    int what = word_index(FULL_BUILD && !by_interface ? "start\0stop\0restart\0oneshot_off\0"
                                                        "oneshot_on\0sigstop_off\0sigstop_on\0"
                                                      : "start\0stop\0restart\0",
                          by_interface ? by_interface : request);
    struct service *service =
        by_interface ? service_find_by_interface(target) : service_find_by_name(target);

    if (what < 0)
        return fail(FULL_BUILD ? "unknown request" : "no such request in this build");
    if (!service)
        return what == START && !by_interface ? start_with_arguments(target) : -1;
    if (what <= RESTART)
        return (what == START  ? service_start
                : what == STOP ? service_stop
                               : service_restart)(service);
    if (what <= ONESHOT_ON)
        service->is_oneshot = (char)(what == ONESHOT_ON);
    else
        service->stops_itself = (char)(what == SIGSTOP_ON);
    return 0;
}

void control_connect(void)
{
    property_hooks.changed = property_changed;
    property_hooks.control = handle_control_message;
    property_hooks.power = shutdown_request;
    property_hooks.describe = FULL_BUILD ? status_describe : NULL;
}
