/* What joins action_queue, and when. */
#include "core/action.h"
#include "core/observer.h"
#include "sys/buffer.h"

list_declare(action_queue);

static unsigned moments; /* counts comings and goings in the queue */
static int property_triggers_on;

static void enqueue(struct action *action, struct listnode *before)
{
    if (list_is_linked(&action->qlist))
        return;
    list_add_tail(before, &action->qlist);
    action->moment = ++moments;
    OBSERVE(queued(action));
}

struct action *action_remove_queue_head(void)
{
    struct action *action = node_to_item(list_head(&action_queue), struct action, qlist);

    if (list_empty(&action_queue))
        return NULL;
    list_remove(&action->qlist);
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
static struct listnode *behind_firing;
static unsigned fired_at;

static void admit_action(struct action *action)
{
    /* One that has left the queue since the firing was waiting at the time. */
    if ((!action->moment || (int)(action->moment - fired_at) < 0) && action_conditions_hold(action))
        enqueue(action, behind_firing);
}

static int unfold_firing(char **args)
{
    fired_at = event_prepare(args[0])->moment;
    behind_firing = list_head(&action_queue);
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

int queue_event(const char *event)
{
    return append(event_prepare(event));
}

int queue_builtin_action(keyword_function *function, const char *name)
{
    return append(new_builtin(function, name));
}

static void queue_if_due(struct action *action)
{
    if (!action_event(action) && action_conditions_hold(action))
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

/* Merges the actions on this value and those on any value, both of which are in file order. */
void queue_property_triggers(const char *name, const char *value)
{
    struct listnode *exact = actions_on(name, value), *any = actions_on(name, "*");
    struct listnode *next_exact = list_head(exact), *next_any = list_head(any);

    while (property_triggers_on && (next_exact != exact || next_any != any)) {
        struct listnode **earlier = &next_exact;

        if (next_exact == exact ||
            (next_any != any &&
             trigger_of(next_any)->action->position < trigger_of(next_exact)->action->position))
            earlier = &next_any;
        queue_if_due(trigger_of(*earlier)->action);
        *earlier = (*earlier)->next;
    }
}

int queue_all_property_triggers(char **args)
{
    struct listnode *node;

    (void)args;
    property_triggers_on = 1;
    list_for_each (node, &action_list)
        queue_if_due(node_to_item(node, struct action, alist));
    return 0;
}
