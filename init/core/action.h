/* Actions, and the triggers that they wait for. */
#ifndef CORE_ACTION_H
#define CORE_ACTION_H

#include "core/keyword.h"
#include "lib/sys/log.h"
#include "lib/sys/symbol.h"

/* One event or one property condition of an action. */
struct trigger {
    struct listnode tlist; /* among the symbol's members, so firing scans nothing else */
    struct trigger *next;  /* of the same action */
    struct action *action;
    struct symbol *symbol;
};

/* Something for the queue to run. Nearly always that is an `on` section, with its commands. But one
 * of init's own steps is an action too, and so is the firing of an event, which is the step that
 * queues that event's actions. It has a node for each list, so it can be on both at once. */
struct action {
    struct listnode alist; /* in action_list */
    struct listnode qlist; /* in action_queue, while it waits its turn */
    struct listnode commands;
    struct trigger *triggers;
    struct place place; /* of its `on` line */

    /* A step has these in place of commands. A firing's name is its event. */
    keyword_function *builtin;
    const char *name;
    int is_triggered; /* the parser has seen a `trigger` line for this firing's event */

    unsigned position; /* in action_list. Actions that are fired together run in this order */

    /* The queue's count of comings and goings, as it stood when this last joined the queue or, if
     * it is no step, left it. admit_action compares an action's with a firing's, to learn whether
     * the action was waiting when the event was fired. If it was, it does not run a second time. */
    unsigned turn;

/* Each feature that keeps something for an action adds a member of its own name. */
#define ACTION_STATE(feature, fields) \
    struct { \
        fields \
    } feature;
#include "features/features.h"
};

#define trigger_of(pointer) node_to_item(pointer, struct trigger, tlist)

extern struct listnode action_list;
extern unsigned action_count;

/* An action without triggers or commands. It is on no list, and a reload does not free it. */
struct action *action_allocate(void);

/* From the words after `on`. It joins action_list only if all of them are sound. */
struct action *action_create(char **triggers, const struct place *place);

/* Copies the name out of "name=value", into PROPERTY_NAME_MAX bytes, and returns the value. */
const char *split_condition(const char *condition, char *name);

/* True if "name=value" holds. just_set names the property that has just been set, or is NULL. */
int condition_holds(const char *condition, const char *just_set);

/* The event's symbol, or NULL if it has none. */
const struct symbol *action_event(const struct action *action);
/* True if all its property conditions hold just now, and so also if it has none. */
int action_conditions_hold(const struct action *action, const char *just_set);

void action_for_each_trigger(const char *event, void (*visit)(struct action *));
int event_has_actions(const char *event);

/* True if init fires late-init, whose actions fire the later stages themselves. */
int boot_is_staged(void);

#endif
