/* action_queue: what init will do next.
 *
 * Triggers only append actions to it. The poll loop drains it a few commands at a time, so a long
 * boot cannot keep init from reaping a child or answering a client. */
#include "core/queue.h"

list_declare(action_queue);

struct runner queue_runner;

static unsigned turns; /* counts comings and goings in the queue, for each action's `turn` */

/* The action's own node goes into the queue, so this needs no memory, and an action that is waiting
 * cannot be queued twice. */
static void enqueue(struct action *action, struct listnode *before)
{
    struct action *entry = action;

    if (list_is_linked(&action->qlist) && hook_ALREADY_QUEUED(&entry) != HANDLED)
        return;
    list_add_tail(before, &entry->qlist);
    turns++;
    entry->turn = turns;
    hook_ACTION_QUEUED(action);
}

/* The node that was second in the queue when the present action left its head. A firing puts its
 * event's actions before this node, one after another, so that they take the firing's place and
 * keep their order. At the tail they would run after the boot's later stages. */
static struct listnode *behind_present;

void action_add_queue_tail(struct action *action)
{
    enqueue(action, &action_queue);
}

void action_add_queue_next(struct action *action)
{
    enqueue(action, behind_present);
}

void action_take_place_of(struct action *heir, struct action *old)
{
    heir->turn = old->turn;
    if (!list_is_linked(&old->qlist))
        return;
    list_add_tail(&old->qlist, &heir->qlist);
    list_remove(&old->qlist);
    if (behind_present == &old->qlist)
        behind_present = &heir->qlist;
}

static struct action *action_remove_queue_head(void)
{
    struct action *action;

    if (list_empty(&action_queue))
        return NULL;
    action = node_to_item(list_head(&action_queue), struct action, qlist);
    list_remove(&action->qlist);
    behind_present = list_head(&action_queue);
    hook_ACTION_DEQUEUED(&action);
    if (!action->builtin) {
        turns++;
        action->turn = turns;
    }
    return action;
}

/* The queue gives out an action only when the one before has ended, even if that one is waiting.
 * This is what lets a file rely on the order of its commands. */
static struct runner *next_runner(void)
{
    while (!queue_runner.action) {
        const struct action *action = action_remove_queue_head();

        if (!action)
            break;
        runner_begin(&queue_runner, action);
    }
    return ready_runner();
}

/* Without the budget, two actions that trigger each other would keep init from ever polling. */
int drain_action_queue(void)
{
    int budget;

    for (budget = QUEUE_BUDGET; budget > 0; budget--) {
        struct runner *runner = next_runner();

        if (!runner)
            return 0;
        run_one_command(runner);
    }
    return next_runner() != NULL;
}

void action_queue_abandon(void)
{
    property_triggers_on = 0;
    while (action_remove_queue_head())
        continue;
    runners_drop_all();
}

struct action *builtin_action(keyword_function *function, const char *name)
{
    struct action *action = action_allocate();

    if (!action)
        return NULL;
    action->builtin = function;
    action->name = name;
    return action;
}

int queue_builtin_action(keyword_function *function, const char *name)
{
    struct action *action = builtin_action(function, name);

    if (!action)
        return -1;
    action_add_queue_tail(action);
    return 0;
}

void queue_step(keyword_function *function, const char *name)
{
    if (queue_builtin_action(function, name) < 0)
        log_failure("cannot queue %s", name);
}
