#include "core/action.h"
#include "property/property.h"
#include "sys/fail.h"
#include "sys/memory.h"
#include "sys/string.h"

list_declare(action_list);

struct action *action_allocate(void)
{
    struct action *action = memory_keep(sizeof(*action));

    if (action)
        list_init(&action->commands);
    return action;
}

const char *split_condition(const char *condition, char *name)
{
    const char *equals = strchr(condition, '=');

    if (!equals ||
        text_format(name, PROPERTY_NAME_MAX, "%.*s", (int)(equals - condition), condition) < 0)
        return NULL;
    return equals + 1;
}

static int add_trigger(struct action *action, const char *word)
{
    char name[PROPERTY_NAME_MAX];
    const char *condition = after_prefix(word, "property:");
    struct trigger *trigger, **end = &action->triggers;

    if (condition && !(split_condition(condition, name) && property_name_is_legal(name)))
        return fail("'%s' is not property:<name>=<value>", word);
    if (condition && strlen(condition) >= CONDITION_BYTES_MAX)
        return fail("a condition is longer than %d bytes", CONDITION_BYTES_MAX - 1);
    if (!condition && action_event(action))
        return fail("an action has one event at most, and '%s' is a second", word);
    trigger = memory_keep(sizeof(*trigger));
    if (!trigger || (!condition && !event_prepare(word)))
        return -1;
    trigger->action = action;
    trigger->symbol =
        condition ? symbol_intern(SYMBOL_CONDITION, condition) : symbol_find(SYMBOL_EVENT, word);
    while (*end)
        end = &(*end)->next;
    *end = trigger;
    return trigger->symbol ? 0 : -1;
}

static int add_triggers(struct action *action, char **words)
{
    for (;; words += 2) {
        if (!words[0] || !*words[0] || same(words[0], "&&"))
            return fail("a trigger is missing");
        if (add_trigger(action, words[0]) < 0)
            return -1;
        if (!words[1])
            return 0;
        if (!same(words[1], "&&"))
            return fail("expected && before '%s'", words[1]);
    }
}

struct action *action_create(char **triggers, const struct place *place)
{
    static unsigned count;
    struct action *action = action_allocate();
    struct trigger *trigger;

    if (!action || add_triggers(action, triggers) < 0)
        return NULL;
    for (trigger = action->triggers; trigger; trigger = trigger->next)
        list_add_tail(&trigger->symbol->members, &trigger->tlist);
    action->place = *place;
    action->position = count++;
    list_add_tail(&action_list, &action->alist);
    return action;
}

const struct symbol *action_event(const struct action *action)
{
    const struct trigger *trigger = action->triggers;

    while (trigger && trigger->symbol->kind != SYMBOL_EVENT)
        trigger = trigger->next;
    return trigger ? trigger->symbol : NULL;
}

int condition_holds(const char *condition)
{
    char name[PROPERTY_NAME_MAX];
    const char *wanted = split_condition(condition, name);

    return wanted && (same(wanted, "*") ? property_get(name) != NULL : property_is(name, wanted));
}

int action_conditions_hold(const struct action *action)
{
    const struct trigger *trigger;

    for (trigger = action->triggers; trigger; trigger = trigger->next)
        if (trigger->symbol->kind == SYMBOL_CONDITION && !condition_holds(trigger->symbol->name))
            return 0;
    return 1;
}

void action_for_each_trigger(const char *event, void (*visit)(struct action *))
{
    const struct symbol *symbol = symbol_find(SYMBOL_EVENT, event);
    struct listnode *node;

    if (symbol)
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
    return event_has_actions("late-init");
}
