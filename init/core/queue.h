/* The action queue (queue.c), and what puts actions into it (trigger.c). */
#ifndef CORE_QUEUE_H
#define CORE_QUEUE_H

#include "core/runner.h"

extern struct listnode action_queue;
extern struct runner queue_runner; /* runs what leaves the queue */

/* Runs commands until none is ready or a small budget is spent. Returns true if more are ready. */
int drain_action_queue(void);

/* Adds an action at the end, unless it is waiting already. */
void action_add_queue_tail(struct action *action);

/* For a step of the boot: adds it ahead of the later steps, behind any that were added this way. */
void action_add_queue_next(struct action *action);

/* For an action that has been read anew: it waits where the old one did, if that was waiting. */
void action_take_place_of(struct action *heir, struct action *old);

/* An action that calls a function of init's own, which may wait as a command does. */
struct action *builtin_action(keyword_function *function, const char *name);

/* The first returns -1 if memory ran out, and the second logs that. */
int queue_builtin_action(keyword_function *function, const char *name);
void queue_step(keyword_function *function, const char *name);

/* Abandons the queue and every running action, and turns property triggers off. A command may call
 * this. */
void action_queue_abandon(void);

/* Returns the event's firing, and sets aside the memory for it. */
struct action *event_prepare(const char *event);
int action_is_a_firing(const struct action *action);

/* Fires an event. The second does not call the hook with which a feature can add other events. */
int queue_event(const char *event);
int queue_event_alone(const char *event);

void queue_property_triggers(const char *name, const char *value);

/* The boot sweep. Property triggers are off until it has run. */
int queue_all_property_triggers(char **args);
extern int property_triggers_on;

/* The symbol of "name=value". It is made if need be and may_add allows. */
struct symbol *condition_symbol(const char *name, const char *value, int may_add);

#endif
