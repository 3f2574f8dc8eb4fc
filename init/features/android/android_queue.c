/* What Android 7 changed about the queue.
 *
 * Its init runs an action once for each firing, where earlier ones do not queue an action that is
 * waiting. And 7.0 and 7.1 merge the actions that have the same triggers. */
#include "core/queue.h"
#include "lib/release/release.h"

/* An action has one link for the queue. So a second firing waits as a repeat: an empty action whose
 * `repeated` points to the real one. Repeats are used again, and counted, since a client must not
 * be able to fill the memory with them. */
static list_declare(spare_repeats);
static int repeats_made;

static struct action *take_repeat(void)
{
    struct action *repeat;

    if (!list_empty(&spare_repeats)) {
        repeat = node_to_item(list_head(&spare_repeats), struct action, qlist);
        list_remove(&repeat->qlist);
        return repeat;
    }
    if (repeats_made == QUEUE_REPEATS_MAX)
        return NULL;
    repeat = action_allocate();
    if (repeat)
        repeats_made++;
    return repeat;
}

int android_repeat_action(struct action **entry)
{
    static int was_logged;
    struct action *repeat;

    if (!release->runs_every_firing)
        return 0;
    repeat = take_repeat();
    if (!repeat) {
        if (!was_logged)
            log_at(LOG_ERROR, &(*entry)->place,
                   "a firing is dropped: %d repeated ones wait already", repeats_made);
        was_logged = 1;
        return 0;
    }
    was_logged = 0;
    repeat->android.repeated = *entry;
    *entry = repeat;
    return HANDLED;
}

int android_resolve_repeat(struct action **entry)
{
    struct action *repeat = *entry;

    if (!release->runs_every_firing || !repeat->android.repeated)
        return 0;
    *entry = repeat->android.repeated;
    list_add_tail(&spare_repeats, &repeat->qlist);
    return 0;
}

static const struct trigger *find_trigger(const struct action *action, const struct symbol *symbol)
{
    const struct trigger *trigger = action->triggers;

    while (trigger && trigger->symbol != symbol)
        trigger = trigger->next;
    return trigger;
}

static int has_triggers_of(const struct action *action, const struct action *other)
{
    const struct trigger *trigger;

    for (trigger = other->triggers; trigger; trigger = trigger->next)
        if (!find_trigger(action, trigger->symbol))
            return 0;
    return 1;
}

/* The latest action with the same set of triggers, or NULL. It is among the members of each of
 * them, so the lists are searched side by side, and the end of the shortest is the end. The
 * action's triggers must be on no list, because each one's own node keeps its place in the search.
 */
static struct action *find_twin(const struct action *action)
{
    struct trigger *trigger;

    for (trigger = action->triggers; trigger; trigger = trigger->next)
        trigger->tlist.prev = trigger->symbol->members.prev;
    for (;;) {
        for (trigger = action->triggers; trigger; trigger = trigger->next) {
            struct action *other;

            if (trigger->tlist.prev == &trigger->symbol->members)
                return NULL;
            other = trigger_of(trigger->tlist.prev)->action;
            if (has_triggers_of(action, other) && has_triggers_of(other, action))
                return other;
            trigger->tlist.prev = trigger->tlist.prev->prev;
        }
    }
}

static int has_moved_an_action;

/* Moves a new action to just behind its twin, in every list. The two then run as one, and each
 * keeps its own file for the log. */
int android_join_twin(struct action *action)
{
    struct trigger *trigger;
    struct action *twin;

    if (!release->merges_equal_triggers)
        return 0;
    for (trigger = action->triggers; trigger; trigger = trigger->next)
        list_remove(&trigger->tlist);
    twin = find_twin(action);
    for (trigger = action->triggers; trigger; trigger = trigger->next) {
        struct listnode *before = &trigger->symbol->members;

        if (twin)
            before = find_trigger(twin, trigger->symbol)->tlist.next;
        list_add_tail(before, &trigger->tlist);
    }
    if (twin) {
        list_remove(&action->alist);
        list_add_tail(twin->alist.next, &action->alist);
        has_moved_an_action = 1;
    }
    return 0;
}

/* Once for each file, since doing it for each action would take quadratic time. */
int android_renumber_actions(void)
{
    struct listnode *node;
    unsigned position = 0;

    if (!release->merges_equal_triggers || !has_moved_an_action)
        return 0;
    list_for_each (node, &action_list)
        node_to_item(node, struct action, alist)->position = position++;
    has_moved_an_action = 0;
    return 0;
}
