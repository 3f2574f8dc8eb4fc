/* What each command would do to the file system, as far as its arguments tell. */
#include "initrc/model/effects.h"
#include "builtins/builtins.h"
#include "core/lexer.h"
#include "features/services/lifecycle/lifecycle.h"
#include "initrc/common/host.h"
#include "initrc/common/suggest.h"
#include "lib/sys/string.h"

static const struct {
    int keyword;
    enum effect_kind kind;
} by_last_word[] = {
    {K_start, STARTS_SERVICE},
    {K_restart, STARTS_SERVICE},
    {K_exec_start, STARTS_SERVICE},
    {K_stop, STOPS_SERVICE},
    {K_enable, ENABLES_SERVICE},
    {K_interface_start, STARTS_INTERFACE},
    {K_interface_restart, STARTS_INTERFACE},
    {K_class_start, STARTS_CLASS},
    {K_class_restart, STARTS_CLASS},
    {K_class_stop, STOPS_CLASS},
    {K_class_reset, STOPS_CLASS},
    {K_trigger, FIRES_EVENT},
};

static void classify_setprop(struct effect *effect, char **args)
{
    effect->kind = SETS_PROPERTY;
    effect->target = args[1];
    effect->value = args[2];
    if (same(args[1], "ctl.start") || same(args[1], "ctl.restart") || same(args[1], "ctl.stop")) {
        if (same(args[1], "ctl.stop"))
            effect->kind = STOPS_SERVICE;
        else
            effect->kind = STARTS_SERVICE;
        if (service_find_by_name(args[2]))
            effect->target = args[2];
        else
            effect->target = formatted("%.*s", (int)strcspn(args[2], ":"), args[2]);
    }
}

static void classify_exec(struct effect *effect, char **args)
{
    char **dashes = exec_separator(args);

    effect->kind = RUNS_PROGRAM;
    effect->target = dashes ? dashes[1] : args[1];
}

static void classify(struct effect *effect, int keyword, char **args)
{
    size_t i;

    effect->target = NULL;
    for (i = 0; i < COUNT_OF(by_last_word); i++) {
        if (by_last_word[i].keyword == keyword) {
            effect->kind = by_last_word[i].kind;
            effect->target = args[words_count(args) - 1];
        }
    }
    if (keyword == K_setprop)
        classify_setprop(effect, args);
    if (keyword == K_exec || keyword == K_exec_background)
        classify_exec(effect, args);
}

static void visit_commands(const struct action *action, const struct service *owner,
                           effect_visitor *visit, void *context)
{
    char *args[WORDS_SIZE];
    struct listnode *node;
    struct effect effect;

    effect.action = action;
    effect.onrestart_of = owner;
    effect.place = action->place;
    effect.args = args;
    list_for_each (node, &action->commands) {
        command_unpack(statement_of(node), args);
        effect.place.line = statement_of(node)->line;
        classify(&effect, statement_of(node)->keyword, args);
        if (effect.target)
            visit(&effect, context);
    }
}

void effects_of_action(const struct action *action, effect_visitor *visit, void *context)
{
    visit_commands(action, NULL, visit, context);
}

void effects_for_each(effect_visitor *visit, void *context)
{
    struct listnode *node;

    list_for_each (node, &action_list)
        visit_commands(node_to_item(node, struct action, alist), NULL, visit, context);
    list_for_each (node, &service_list) {
        const struct service *service = service_of(node, slist);

        if (service->definition->onrestart)
            visit_commands(&service->definition->onrestart->action, service, visit, context);
    }
}

int may_name(const char *word, const char *name)
{
    const char *dynamic = strstr(word, "${");

    if (dynamic)
        return strncmp(word, name, (size_t)(dynamic - word)) == 0;
    return same(word, name);
}

int effect_starts(const struct effect *effect, const struct service *service)
{
    const char *class;
    int i;

    if (effect->kind == STARTS_SERVICE)
        return may_name(effect->target, service->name);
    if (effect->kind == STARTS_INTERFACE)
        return service_find_by_interface(effect->target) == service;
    for (i = 0; (class = definition_class(service->definition, i)); i++)
        if (effect->kind == STARTS_CLASS && may_name(effect->target, class))
            return 1;
    return 0;
}

const char *classes_of(const struct service *service)
{
    struct statement *classes = definition_option(service->definition, K_class);
    char *words[WORDS_SIZE];

    if (!classes)
        return "default";
    statement_unpack(classes, words);
    return joined(words + 1);
}

const char *describe_action(const struct action *action)
{
    const struct trigger *trigger;
    const char *text = action->triggers ? "on" : "onrestart";

    for (trigger = action->triggers; trigger; trigger = trigger->next)
        text = formatted(
            "%s %s%s%s", text, trigger == action->triggers ? "" : "&& ",
            trigger->symbol->kind == SYMBOL_EVENT ? "" : "property:", trigger->symbol->name);
    return escaped(text);
}

const char *suggest_service(const char *written)
{
    struct suggestion suggestion;
    struct listnode *node;

    suggest_begin(&suggestion, written);
    list_for_each (node, &service_list)
        suggest_consider(&suggestion, service_of(node, slist)->name);
    return suggest_end(&suggestion);
}
