/* condition NAME=VALUE: a start that waits for a property, while the queue goes on.
 *
 * A condition is asked only at a start. A service that is running goes on when it stops holding. */
#include "features/services/conditions.h"
#include "core/action.h"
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

    if (!unmet)
        return 0;
    if (service->put_off_by != K_condition)
        log_notice("service '%s' waits for %s", service->name, unmet);
    some_may_wait = 1;
    return K_condition;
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

int conditions_property_set(const struct assignment *change)
{
    (void)change;
    return conditions_look_again();
}

/* Its buffer must stay out of the frames of the recursive functions below. */
NOT_INLINED struct service *condition_service(const struct statement *option)
{
    char name[SERVICE_NAME_MAX];
    const char *rest = NULL;

    if (option->keyword == K_condition)
        rest = after_prefix(statement_word(option, 1), "init.svc.");
    if (!rest)
        return NULL;
    if (text_format(name, sizeof(name), "%.*s", (int)(strchr(rest, '=') - rest), rest) < 0)
        return NULL;
    return service_find_by_name(name);
}

/* A critical service must outlast the ordinary ones, so what it needs must do that too. */
static void make_needs_critical(const struct service *service)
{
    const struct listnode *node;

    list_for_each (node, &service->definition->options) {
        struct service *needed = condition_service(statement_of(node));

        if (needed && needed->child.shutdown_turn != TURN_CRITICAL) {
            needed->child.shutdown_turn = TURN_CRITICAL;
            make_needs_critical(needed);
        }
    }
}

/* Gives the service a turn before that of each service that it names. The mark is set first, so a
 * circle of conditions is followed only once. */
static void move_before_needs(struct service *service)
{
    const struct listnode *node;

    if (service->conditions.is_ordered)
        return;
    service->conditions.is_ordered = 1;
    list_for_each (node, &service->definition->options) {
        struct service *needed = condition_service(statement_of(node));

        if (!needed || needed == service)
            continue;
        move_before_needs(needed);
        if (needed->child.shutdown_turn <= service->child.shutdown_turn &&
            needed->child.shutdown_turn > TURN_BEFORE_ALL + 1)
            service->child.shutdown_turn = (short)(needed->child.shutdown_turn - 1);
    }
}

/* Conditions only decide the turns. Everything else about a shutdown is as without them. */
int conditions_order_shutdown(void)
{
    struct listnode *node;

    list_for_each (node, &service_list) {
        struct service *service = service_of(node, slist);

        service->conditions.is_ordered = 0;
        if (service->child.pid && service->definition->is_last_to_go)
            make_needs_critical(service);
    }
    list_for_each (node, &service_list)
        move_before_needs(service_of(node, slist));
    return 0;
}
