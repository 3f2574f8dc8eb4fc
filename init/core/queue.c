/* What joins action_queue, and when. */
#include "core/action.h"
#include "core/observer.h"
#include "release/release.h"
#include "sys/buffer.h"
#include "vendor/vendor.h"

list_declare(action_queue);

static unsigned moments; /* counts comings and goings in the queue */
static int property_triggers_on;

/* An action has one link for the queue, so a second firing waits as an entry that points to it.
 * These are used again, and counted: a client must not be able to fill the memory with them. */
static list_declare(spare_repeats);

static struct action *repeat_of(struct action *action)
{
    static int made, was_logged;
    struct action *repeat = NULL;

    if (!list_empty(&spare_repeats)) {
        repeat = node_to_item(list_head(&spare_repeats), struct action, qlist);
        list_remove(&repeat->qlist);
    } else if (made < QUEUE_REPEATS_MAX && (repeat = action_allocate())) {
        made++;
    }
    if (repeat)
        repeat->repeated = action;
    else if (!was_logged)
        log_at(LOG_ERROR, &action->place, "a firing is dropped: %d repeated ones wait already",
               made);
    was_logged = !repeat;
    return repeat;
}

static void enqueue(struct action *action, struct listnode *before)
{
    struct action *entry = action;

    if (list_is_linked(&action->qlist))
        entry = release->runs_every_firing ? repeat_of(action) : NULL;
    if (!entry)
        return;
    list_add_tail(before, &entry->qlist);
    entry->moment = ++moments;
    OBSERVE(queued(action));
}

/* What a builtin step queues "next" goes before this node. */
static struct listnode *behind_present;

struct action *action_remove_queue_head(void)
{
    struct action *action = node_to_item(list_head(&action_queue), struct action, qlist);

    if (list_empty(&action_queue))
        return NULL;
    list_remove(&action->qlist);
    behind_present = list_head(&action_queue);
    if (release->runs_every_firing && action->repeated) {
        list_add_tail(&spare_repeats, &action->qlist);
        action = action->repeated;
    }
    if (!action->builtin)
        action->moment = ++moments;
    return action;
}

void action_queue_clear(void)
{
    property_triggers_on = 0;
    while (action_remove_queue_head())
        continue;
}

/* An event waits in the queue as one entry, its firing. At the head, the firing gives way to the
 * actions whose conditions hold by then, among them any that a mount has brought in since. */
static unsigned fired_at;

static void admit_action(struct action *action)
{
    /* One that has left the queue since the firing was waiting at the time. */
    int was_waiting = action->moment && (int)(action->moment - fired_at) >= 0;

    if ((!was_waiting || release->runs_every_firing) && action_conditions_hold(action, NULL))
        enqueue(action, behind_present);
}

static int unfold_firing(char **args)
{
    fired_at = event_prepare(args[0])->moment;
    action_for_each_trigger(args[0], admit_action);
    return 0;
}

static struct action *new_builtin(keyword_function *function, const char *name)
{
    struct action *action = action_allocate();

    if (action) {
        action->builtin = function;
        action->name = name;
    }
    return action;
}

struct action *event_prepare(const char *event)
{
    struct symbol *symbol = symbol_intern(SYMBOL_EVENT, event);

    if (symbol && !symbol->object)
        symbol->object = new_builtin(unfold_firing, symbol->name);
    return symbol ? symbol->object : NULL;
}

static int append(struct action *action)
{
    if (action)
        enqueue(action, &action_queue);
    return action ? 0 : -1;
}

int queue_event_alone(const char *event)
{
    return append(event_prepare(event));
}

int queue_event(const char *event)
{
    int result = vendor_fire(event);

    return result == 0 ? queue_event_alone(event) : result < 0 ? -1 : 0;
}

int queue_event_next(const char *event)
{
    struct action *firing = event_prepare(event);

    if (firing)
        enqueue(firing, behind_present);
    return firing ? 0 : -1;
}

int queue_builtin_action(keyword_function *function, const char *name)
{
    return append(new_builtin(function, name));
}

static void queue_if_due(struct action *action, const char *just_set)
{
    if (!action_event(action) && action_conditions_hold(action, just_set))
        enqueue(action, &action_queue);
}

struct symbol *condition_symbol(const char *name, const char *value, int may_add)
{
    char condition[CONDITION_BYTES_MAX];

    if (text_format(condition, sizeof(condition), "%s=%s", name, value) < 0)
        return NULL;
    return may_add ? symbol_intern(SYMBOL_CONDITION, condition)
                   : symbol_find(SYMBOL_CONDITION, condition);
}

static struct listnode *actions_on(const char *name, const char *value)
{
    static list_declare(none);
    struct symbol *symbol = condition_symbol(name, value, 0);

    return symbol ? &symbol->members : &none;
}

static int runs_before(const struct action *one, const struct action *other)
{
    return one->rank != other->rank ? one->rank < other->rank : one->position < other->position;
}

/* Merges the actions on this value and those on any value, both of which are in file order. An
 * action may be in both, or twice in one, and is still fired once. */
void queue_property_triggers(const char *name, const char *value)
{
    struct listnode *exact = actions_on(name, value), *any = actions_on(name, "*");
    struct listnode *next_exact = list_head(exact), *next_any = list_head(any);
    const struct action *previous = NULL;

    while (property_triggers_on && (next_exact != exact || next_any != any)) {
        struct listnode **earlier = &next_exact;

        if (next_exact == exact || (next_any != any && runs_before(trigger_of(next_any)->action,
                                                                   trigger_of(next_exact)->action)))
            earlier = &next_any;
        if (trigger_of(*earlier)->action != previous)
            queue_if_due(trigger_of(*earlier)->action, name);
        previous = trigger_of(*earlier)->action;
        *earlier = (*earlier)->next;
    }
}

int queue_all_property_triggers(char **args)
{
    struct listnode *node;

    (void)args;
    property_triggers_on = 1;
    list_for_each (node, &action_list)
        queue_if_due(node_to_item(node, struct action, alist), NULL);
    return 0;
}
