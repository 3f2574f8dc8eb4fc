/* Actions and what triggers them (action.c), and the queue they wait in (queue.c). */
#ifndef CORE_ACTION_H
#define CORE_ACTION_H

#include "core/keyword.h"
#include "sys/log.h"
#include "sys/symbol.h"

/* One event or one property condition of an action. */
struct trigger {
    struct listnode tlist; /* among the symbol's members, so firing scans nothing else */
    struct trigger *next;  /* of the same action */
    struct action *action;
    struct symbol *symbol;
};

struct action {
    struct listnode alist; /* in action_list */
    struct listnode qlist; /* in action_queue, while it waits its turn */
    struct listnode commands;
    struct trigger *triggers;
    keyword_function *builtin; /* for init's own steps, which have a name and no commands */
    const char *name;
    struct place place;
    struct action *repeated; /* for an entry that stands for a second firing of that action */
    unsigned position;       /* counts the actions as they are parsed */
    unsigned rank;    /* orders action_list: the position, or that of the action it runs with */
    int is_triggered; /* for a firing: some `trigger` line names its event */
    unsigned moment;  /* when it last left the queue; for a firing, when it joined */
};

#define trigger_of(pointer) node_to_item(pointer, struct trigger, tlist)

extern struct listnode action_list, action_queue;
extern unsigned action_count;

/* One without triggers or commands, on no list. */
struct action *action_allocate(void);

/* From the words after `on`. It joins action_list only if all of them are sound. */
struct action *action_create(char **triggers, const struct place *place);

/* Copies the name out of "name=value", into PROPERTY_NAME_MAX bytes, and returns the value. */
const char *split_condition(const char *condition, char *name);

/* just_set names the property whose change is the occasion for asking, or is NULL. */
int condition_holds(const char *condition, const char *just_set);

/* The event's symbol, or NULL if it has none. */
const struct symbol *action_event(const struct action *action);
int action_conditions_hold(const struct action *action, const char *just_set);

void action_for_each_trigger(const char *event, void (*visit)(struct action *));
int event_has_actions(const char *event);

/* True if init fires late-init, whose actions fire the later stages themselves. */
int boot_is_staged(void);

/* Sets aside the memory that firing the event needs. */
struct action *event_prepare(const char *event);

/* Each of these only adds to the queue. Returns -1 if memory ran out. */
int queue_event(const char *event);
int queue_event_alone(const char *event); /* whatever a vendor's dialect would add */
int queue_builtin_action(keyword_function *function, const char *name);
void queue_property_triggers(const char *name, const char *value);

/* For a step of the boot: queues the event ahead of the later steps, behind any that it has queued
 * this way already. */
int queue_event_next(const char *event);

/* The boot sweep. Property triggers are off until it has run. */
int queue_all_property_triggers(char **args);

struct action *action_remove_queue_head(void);

/* Empties the queue and turns property triggers off. */
void action_queue_clear(void);

/* The symbol of "name=value". It is made if need be and may_add allows. */
struct symbol *condition_symbol(const char *name, const char *value, int may_add);

#endif
