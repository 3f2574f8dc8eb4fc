/* condition NAME=VALUE: a start that waits for a property, while the queue goes on.
 *
 * A condition is asked only at a start. A service that is running goes on when it stops holding. */
#include "features/services/conditions.h"
#include "core/action.h"
#include "core/process.h"
#include "core/property.h"
#include "core/service.h"
#include "lib/sys/buffer.h"
#include "lib/sys/fail.h"
#include "lib/sys/string.h"

static struct timer next_look;
static int some_may_wait;

int option_condition(char **args)
{
    char name[PROPERTY_NAME_MAX];
    const char *equals = strchr(args[1], '=');

    if (!equals)
        return fail("'%s' is not NAME=VALUE", args[1]);
    if (text_format(name, sizeof(name), "%.*s", (int)(equals - args[1]), args[1]) < 0)
        return -1;
    return property_check_name(name);
}

const char *condition_unmet(const struct definition *definition)
{
    const struct listnode *node;

    list_for_each (node, &definition->options)
        if (statement_of(node)->keyword == K_condition &&
            !condition_holds(statement_word(statement_of(node), 1), NULL))
            return statement_word(statement_of(node), 1);
    return NULL;
}

int conditions_put_off_start(struct service *service)
{
    const char *unmet = condition_unmet(service->definition);

    if (unmet && service->put_off_by != K_condition)
        log_notice("service '%s' waits for %s", service->name, unmet);
    some_may_wait |= unmet != NULL;
    return unmet ? K_condition : 0;
}

static void start_those_that_wait(struct timer *timer)
{
    struct listnode *node;

    (void)timer;
    some_may_wait = 0;
    list_for_each (node, &service_list)
        if (service_of(node, slist)->put_off_by == K_condition)
            service_start(service_of(node, slist));
}

/* Not from here: a property may be set in the middle of another service's start. */
int conditions_look_again(void)
{
    if (some_may_wait && DRY_RUN)
        start_those_that_wait(NULL);
    else if (some_may_wait && !timer_is_running(&next_look))
        timer_start(&next_look, 0, start_those_that_wait);
    return 0;
}

int conditions_heed_property(const struct assignment *change)
{
    (void)change;
    return conditions_look_again();
}

struct service *condition_service(const struct statement *option)
{
    char name[SERVICE_NAME_MAX];
    const char *rest = option->keyword == K_condition
                           ? after_prefix(statement_word(option, 1), "init.svc.")
                           : NULL;

    return rest && text_format(name, sizeof(name), "%.*s", (int)(strchr(rest, '=') - rest), rest) >=
                       0
               ? service_find_by_name(name)
               : NULL;
}

static msec_t time_to_end(const struct service *service)
{
    return service->definition->grace_ms ? service->definition->grace_ms : SHUTDOWN_TERM_MS;
}

/* One that outlasts even SIGKILL must not hold the shutdown for ever. */
static int is_awaited(const struct service *service)
{
    return service->child.pid && !service->child.is_last_to_go &&
           (!service->conditions.asked_at ||
            clock_now() < service->conditions.asked_at + time_to_end(service) + SHUTDOWN_KILL_MS);
}

/* Marks each service that this one names. Returns true if any of them is still there. */
static int protect_what_it_needs(const struct service *service)
{
    const struct listnode *node;
    struct service *needed;
    int needs_any = 0;

    list_for_each (node, &service->definition->options)
        if ((needed = condition_service(statement_of(node))) && needed != service &&
            is_awaited(needed)) {
            needed->conditions.is_needed = 1;
            needs_any = 1;
        }
    return needs_any;
}

/* A stop without a grace period is a SIGKILL, which must wait until the service has had its time.
 */
static void ask_to_end(struct service *service)
{
    if (!service->conditions.asked_at) {
        service->conditions.asked_at = clock_now();
        if (!service->definition->grace_ms)
            process_signal(service->child.pid, SIGTERM);
    }
    if (service->definition->grace_ms ||
        clock_now() >= service->conditions.asked_at + time_to_end(service))
        service_kill(service, STAY_DOWN);
}

/* Those that need another end first, from the outermost in. The shutdown then ends the rest. */
int conditions_end_dependents(void)
{
    static struct timer wake_up;
    struct listnode *node;
    struct service *service;
    int is_waiting = 0;

    list_for_each (node, &service_list)
        service_of(node, slist)->conditions.is_needed = 0;
    list_for_each (node, &service_list) {
        service = service_of(node, slist);
        service->conditions.needs_another =
            (char)(is_awaited(service) && protect_what_it_needs(service));
    }
    list_for_each (node, &service_list) {
        service = service_of(node, slist);
        if (service->conditions.needs_another && !service->conditions.is_needed) {
            ask_to_end(service);
            is_waiting = 1;
        }
    }
    if (is_waiting)
        timer_start(&wake_up, SHORTAGE_RETRY_MS, NULL);
    return is_waiting ? NOT_YET : 0;
}
