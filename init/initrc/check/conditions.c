/* Conditions that can never hold, so that their service would wait for ever. */
#include "features/services/conditions.h"
#include "features/common/common.h"
#include "initrc/check/lint.h"
#include "initrc/common/host.h"
#include "lib/release/release.h"
#include "lib/sys/string.h"
#include "lib/text/number.h"

/* Returns the names on a way from that service to the goal, or NULL. */
static const char *way_by_conditions(const struct service *from, const struct service *goal,
                                     struct strings *seen)
{
    const struct listnode *node;
    const struct service *next;
    const char *way;

    list_for_each (node, &from->definition->options) {
        next = condition_service(statement_of(node));
        if (!next)
            continue;
        if (strings_have(seen, next->name))
            continue;
        if (!glob_match("*=running", statement_word(statement_of(node), 1), 0))
            continue;
        strings_add(seen, next->name);
        if (next == goal)
            way = "";
        else
            way = way_by_conditions(next, goal, seen);
        if (way)
            return formatted(" -> %s%s", next->name, way);
    }
    return NULL;
}

/* Why init.svc.NAME or init.exit.NAME can never have that value, or NULL. */
static const char *why_never_of_service(const char *name, const char *value)
{
    static const char *const states[] = {"running", "stopping", "stopped", "restarting",
                                         "*",       "",         NULL};
    const char *of_state = after_prefix(name, "init.svc.");
    const char *of_exit = after_prefix(name, EXIT_PROPERTY);
    const struct service *service;

    if (!of_state && !of_exit)
        return NULL;
    service = service_find_by_name(of_state ? of_state : of_exit);
    if (!service)
        return formatted("service '%s' is not defined", of_state ? of_state : of_exit);
    if (of_state && !is_one_of(value, states))
        return formatted("'%s' is no state: those are running, stopping, stopped and restarting",
                         value);
    if (of_state)
        return NULL;
    if (!release->publishes_exits || !has_option(service->definition, K_oneshot))
        return "only a oneshot on a board has that property";
    if (*value && !same(value, "*") &&
        (word_to_number(value, 10) < 0 || word_to_number(value, 10) > 255))
        return formatted("'%s' is no exit status", value);
    return NULL;
}

static const char *why_never(const struct definition *definition, const char *condition)
{
    const char *value = strchr(condition, '=') + 1;
    const char *name = formatted("%.*s", (int)(value - 1 - condition), condition);
    const struct listnode *node;
    const char *other;

    if (after_prefix(name, "property:"))
        return "a condition is NAME=VALUE, without 'property:'";
    if (strstr(condition, "${"))
        return "a condition is not expanded";
    if (strlen(value) >= PROPERTY_VALUE_MAX && !after_prefix(name, "ro."))
        return "no value is that long";
    list_for_each (node, &definition->options) {
        if (statement_of(node)->keyword != K_condition)
            continue;
        other = after_prefix(statement_word(statement_of(node), 1), formatted("%s=", name));
        if (other && strcmp(other, value) < 0 && !same(other, "*") && !same(value, "*"))
            return formatted("another condition wants '%s'", other);
    }
    return why_never_of_service(name, value);
}

void survey_conditions(const struct service *service)
{
    struct strings seen = {NULL, 0};
    const char *circle = way_by_conditions(service, service, &seen);
    const char *condition, *reason;
    const struct listnode *node;
    struct place place = service->definition->place;

    if (circle)
        log_at(LOG_ERROR, &place, "a circle of conditions, so none of these can start: %s%s",
               service->name, circle);
    list_for_each (node, &service->definition->options) {
        if (statement_of(node)->keyword != K_condition)
            continue;
        place.line = statement_of(node)->line;
        condition = statement_word(statement_of(node), 1);
        reason = why_never(service->definition, condition);
        if (reason)
            log_at(LOG_WARNING, &place, "%s, so %s can never hold", reason, condition);
    }
}
