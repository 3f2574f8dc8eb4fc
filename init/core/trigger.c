/* What puts actions into the queue: an event, a property that is set, or the boot's sweep.
 *
 * A trigger never runs anything. It only appends, and drain_action_queue gets to it in turn. */
#include "core/queue.h"
#include "core/runner.h"
#include "lib/release/release.h"
#include "lib/sys/buffer.h"

int property_triggers_on;

/* An event waits in the queue as one entry, its firing. At the head, the firing gives way to the
 * actions whose conditions hold by then, among them any that a mount has brought in since. */
static unsigned fired_at;

static void admit_action(struct action *action)
{
    /* One that has left the queue since the firing was waiting at the time, and need not run again.
     * The difference stays right when the count wraps around. */
    int was_waiting = action->turn && (int)(action->turn - fired_at) >= 0;

    if (was_waiting && !release->runs_every_firing)
        return;
    if (action_conditions_hold(action, NULL))
        action_add_queue_next(action);
}

/* The function of every firing. As with any step of init's own, args[0] is its name: the event. */
static int unfold_firing(char **args)
{
    fired_at = running->action->turn;
    action_for_each_trigger(args[0], admit_action);
    return 0;
}

int action_is_a_firing(const struct action *action)
{
    return action->builtin == unfold_firing;
}

struct action *event_prepare(const char *event)
{
    struct symbol *symbol = symbol_intern(SYMBOL_EVENT, event);

    if (!symbol)
        return NULL;
    if (!symbol->object)
        symbol->object = builtin_action(unfold_firing, symbol->name);
    return symbol->object;
}

int queue_event_alone(const char *event)
{
    struct action *firing = event_prepare(event);

    if (!firing)
        return -1;
    action_add_queue_tail(firing);
    return 0;
}

int queue_event(const char *event)
{
    int answer = hook_EVENT_FIRED(event);

    if (answer < 0)
        return -1;
    if (answer == HANDLED)
        return 0;
    return queue_event_alone(event);
}

/* In `on boot && property:a=1` the property is only a condition. Setting it fires nothing. */
static void queue_if_due(struct action *action, const char *just_set)
{
    if (action_event(action) || !action_conditions_hold(action, just_set))
        return;
    if (release->sweep_runs_in_place && !just_set)
        action_add_queue_next(action);
    else
        action_add_queue_tail(action);
}

struct symbol *condition_symbol(const char *name, const char *value, int may_add)
{
    char condition[CONDITION_BYTES_MAX];

    if (text_format(condition, sizeof(condition), "%s=%s", name, value) < 0)
        return NULL;
    if (may_add)
        return symbol_intern(SYMBOL_CONDITION, condition);
    return symbol_find(SYMBOL_CONDITION, condition);
}

/* A name and value that no action waits for is not in the table, which is the usual case. */
static struct listnode *actions_on(const char *name, const char *value)
{
    static list_declare(none);
    struct symbol *symbol = condition_symbol(name, value, 0);

    return symbol ? &symbol->members : &none;
}

static unsigned position_at(struct listnode *node)
{
    return trigger_of(node)->action->position;
}

/* Merges the actions on this value and those on any value, both of which are in file order. An
 * action may be in both, or twice in one, and is still fired once. */
void queue_property_triggers(const char *name, const char *value)
{
    struct listnode *exact = actions_on(name, value);
    struct listnode *any = actions_on(name, "*");
    struct listnode *next_exact = list_head(exact);
    struct listnode *next_any = list_head(any);
    const struct action *previous = NULL;

    if (!property_triggers_on)
        return;
    while (next_exact != exact || next_any != any) {
        struct action *action;

        if (next_exact == exact ||
            (next_any != any && position_at(next_any) < position_at(next_exact))) {
            action = trigger_of(next_any)->action;
            next_any = next_any->next;
        } else {
            action = trigger_of(next_exact)->action;
            next_exact = next_exact->next;
        }
        if (action != previous)
            queue_if_due(action, name);
        previous = action;
    }
}

/* The sweep. Properties that were set early have fired nothing, since the machine was not ready for
 * their actions. Those whose conditions hold now are queued here, once. */
int queue_all_property_triggers(char **args)
{
    struct listnode *node;

    (void)args;
    property_triggers_on = 1;
    list_for_each (node, &action_list)
        queue_if_due(node_to_item(node, struct action, alist), NULL);
    return 0;
}
