/* Properties that are requests to a service: ctl.start, ctl.stop and ctl.restart. */
#include "core/property.h"
#include "core/service.h"
#include "lib/sys/fail.h"
#include "lib/sys/string.h"

/* ctl.start may be given "name:some arguments". */
static int start_with_arguments(const char *target)
{
    char name[PROPERTY_NAME_MAX];
    const char *colon = strchr(target, ':');
    struct service *service;

    if (!colon || text_format(name, sizeof(name), "%.*s", (int)(colon - target), target) < 0)
        return -1;
    service = service_find_by_name(name);
    if (!service)
        return -1;
    if (!colon[1])
        return service_start(service);
    return service_start_with(service, colon + 1);
}

service_operation *control_operation(const char *request)
{
    if (same(request, "start"))
        return service_start;
    if (same(request, "stop"))
        return service_stop;
    if (!same(request, "restart"))
        return NULL;
    return service_restart;
}

static int pass_to_features(const char *request, const char *target)
{
    struct assignment message;
    int answer;

    message.name = request;
    message.value = target;
    answer = hook_CONTROL_REQUESTED(&message);
    if (answer < 0)
        return -1;
    if (answer == HANDLED)
        return 0;
    if (!HAS_FEATURE(lifecycle))
        return fail("no such request in this build");
    return fail("unknown request");
}

/* Setting ctl.start to a name starts that service. It looks like a property, but nothing is
 * stored. */
int handle_control_message(const char *request, const char *target)
{
    service_operation *operation = control_operation(request);
    struct service *service;

    if (!operation)
        return pass_to_features(request, target);
    /* A service's own name may have a colon in it, so the whole is tried first. */
    service = service_find_by_name(target);
    if (service)
        return operation(service);
    if (operation == service_start)
        return start_with_arguments(target);
    return -1;
}
