/* stop_timeout: SIGTERM first, and SIGKILL only after that long. */
#include "rc/parser.h"
#include "service/service.h"
#include "service/shutdown.h"
#include "sys/fail.h"
#include "text/number.h"

/* The time between SIGTERM and SIGKILL. */
int option_stop_timeout(char **args)
{
    msec_t grace = parse_seconds(args[1]);

    if (grace > INT32_MAX)
        return fail("%s seconds are more than 24 days", args[1]);
    if (grace >= 0)
        draft->grace_ms = (int)grace;
    return grace < 0 ? -1 : 0;
}

/* The shutdown waits for the slowest, and each is killed at its own time. */
int stop_timeout_at_shutdown(void *subject)
{
    struct last_call *call = subject;
    struct listnode *node;

    list_for_each (node, &service_list) {
        struct service *service = service_of(node, slist);
        msec_t enough = (msec_t)service->definition->grace_ms + SHORTAGE_RETRY_MS;

        if (!service->child.pid || service->child.is_last_to_go != call->is_for_the_last ||
            !has_option(service->definition, K_stop_timeout))
            continue;
        if (service->state != STOPPING)
            service_kill_after_grace(service);
        if (enough > call->time_allowed)
            call->time_allowed = enough;
    }
    return 0;
}
