/* action_list: every action, in the order of the files.
 *
 * Each trigger of an action is also linked under its event or condition in the hash table, so that
 * firing one never scans the list. */
#include "core/action.h"
#include "core/property.h"
#include "core/queue.h"
#include "lib/release/release.h"
#include "lib/sys/fail.h"
#include "lib/sys/memory.h"
#include "lib/sys/string.h"

list_declare(action_list);
unsigned action_count;

struct action *action_allocate(void)
{
    struct action *action = memory_keep_for_good(sizeof(*action));

    if (!action)
        return NULL;
    list_init(&action->commands);
    return action;
}

const char *split_condition(const char *condition, char *name)
{
    const char *equals = strchr(condition, '=');

    if (!equals)
        return NULL;
    if (text_format(name, PROPERTY_NAME_MAX, "%.*s", (int)(equals - condition), condition) < 0)
        return NULL;
    return equals + 1;
}

/* The trigger is property:<name>=<value>, and the condition is what follows the colon. */
static struct symbol *intern_condition(const char *trigger, const char *condition)
{
    char name[PROPERTY_NAME_MAX];

    if (!split_condition(condition, name) || !property_name_is_accepted(name)) {
        fail("'%s' is not property:<name>=<value>", trigger);
        return NULL;
    }
    if (strlen(condition) >= CONDITION_BYTES_MAX) {
        fail("a condition is longer than %d bytes", CONDITION_BYTES_MAX - 1);
        return NULL;
    }
    if (hook_CONDITION_READ(name) < 0)
        return NULL;
    return symbol_intern(SYMBOL_CONDITION, condition);
}

static struct symbol *intern_event(const struct action *action, const char *event)
{
    /* An event is an instant, and two never happen at the same one. */
    if (action_event(action)) {
        fail("an action has one event at most, and '%s' is a second", event);
        return NULL;
    }
    if (!event_prepare(event))
        return NULL;
    return symbol_find(SYMBOL_EVENT, event);
}

/* A trigger is either an event, such as boot, or a condition, such as property:a=1. */
static int add_trigger(struct action *action, const char *word)
{
    const char *condition = after_prefix(word, "property:");
    struct trigger **end = &action->triggers;
    struct trigger *trigger;
    struct symbol *symbol;

    if (condition)
        symbol = intern_condition(word, condition);
    else
        symbol = intern_event(action, word);
    if (!symbol)
        return -1;
    trigger = memory_keep(sizeof(*trigger));
    if (!trigger)
        return -1;
    trigger->action = action;
    trigger->symbol = symbol;
    while (*end)
        end = &(*end)->next;
    *end = trigger;
    return 0;
}

/* The words are: trigger [&& trigger]... */
static int add_triggers(struct action *action, char **words)
{
    for (;; words += 2) {
        if (!words[0] || !*words[0] || same(words[0], "&&"))
            return fail("a trigger is missing");
        if (add_trigger(action, words[0]) < 0)
            return -1;
        if (!words[1])
            return 0;
        if (same(words[0], "property") && !same(words[1], "&&"))
            return fail("a colon is missing: write property:%s", words[1]);
        if (!same(words[1], "&&"))
            return fail("expected && before '%s'", words[1]);
    }
}

struct action *action_create(char **triggers, const struct place *place)
{
    struct action *action = memory_keep(sizeof(*action));
    struct trigger *trigger;

    /* Nothing is linked until all the triggers are known to be sound. */
    if (!action || add_triggers(action, triggers) < 0)
        return NULL;
    list_init(&action->commands);
    action->place = *place;
    action->position = action_count++;
    for (trigger = action->triggers; trigger; trigger = trigger->next)
        list_add_tail(&trigger->symbol->members, &trigger->tlist);
    list_add_tail(&action_list, &action->alist);
    hook_ACTION_CREATED(action);
    return action;
}

const struct symbol *action_event(const struct action *action)
{
    const struct trigger *trigger;

    for (trigger = action->triggers; trigger; trigger = trigger->next)
        if (trigger->symbol->kind == SYMBOL_EVENT)
            return trigger->symbol;
    return NULL;
}

int condition_holds(const char *condition, const char *just_set)
{
    char name[PROPERTY_NAME_MAX];
    const char *wanted = split_condition(condition, name);
    const char *value;

    if (!wanted)
        return 0;
    value = property_get(name);
    if (!value)
        return release->unset_is_empty && !*wanted;
    if (!*value &&
        (release->empty_matches_only_when_set || (release->star_needs_a_value && *wanted))) {
        if (!just_set || !same(just_set, name))
            return 0;
    }
    return same(wanted, "*") || same(wanted, value);
}

int action_conditions_hold(const struct action *action, const char *just_set)
{
    const struct trigger *trigger;

    for (trigger = action->triggers; trigger; trigger = trigger->next)
        if (trigger->symbol->kind == SYMBOL_CONDITION &&
            !condition_holds(trigger->symbol->name, just_set))
            return 0;
    return 1;
}

/* Visits the actions that have this event, in the order of the files. */
void action_for_each_trigger(const char *event, void (*visit)(struct action *))
{
    const struct symbol *symbol = symbol_find(SYMBOL_EVENT, event);
    struct listnode *node;

    if (!symbol)
        return;
    list_for_each (node, &symbol->members)
        visit(trigger_of(node)->action);
}

int event_has_actions(const char *event)
{
    const struct symbol *symbol = symbol_find(SYMBOL_EVENT, event);

    return symbol && !list_empty(&symbol->members);
}

int boot_is_staged(void)
{
    if (release->is_staged)
        return 1;
    return release->is_staged_by_late_init && event_has_actions("late-init");
}
