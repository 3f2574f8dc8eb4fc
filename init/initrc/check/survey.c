/* Warnings that need the whole configuration. */
#include "action/queue.h"
#include "initrc/check/lint.h"
#include "initrc/host.h"
#include "initrc/model/effects.h"
#include "initrc/model/root.h"
#include "initrc/suggest.h"
#include "release/release.h"
#include "sys/file.h"
#include "sys/string.h"
#include "vendor/vendor.h"

#include <search.h>

static const char *const always_fired[] = {"early-init", "init",         "late-init", "charger",
                                           "shutdown",   "nonencrypted", NULL};
static const char *const classic_stages[] = {"early-fs",   "fs",   "post-fs", "post-fs-data",
                                             "early-boot", "boot", NULL};

/* The names that commands of one kind mention. */
struct mentions {
    void *exact; /* a search tree */
    struct strings all, dynamic;
};

static struct mentions mentioned[RUNS_PROGRAM + 1];
static int has_every_file;

static int compare_names(const void *a, const void *b)
{
    return strcmp(a, b);
}

static int is_mentioned(enum effect_kind kind, const char *name)
{
    size_t i;

    for (i = 0; i < mentioned[kind].dynamic.count; i++)
        if (may_name(mentioned[kind].dynamic.items[i], name))
            return 1;
    return tfind(name, &mentioned[kind].exact, compare_names) != NULL;
}

static void survey_program(const struct place *place, const char *path)
{
    struct stat info;

    if (is_dynamic(path) || root_lacks_partition_of(path))
        return;
    if (stat(real_path(path), &info) < 0)
        log_at(LOG_WARNING, place, "the program %s is missing", path);
    else if (!S_ISREG(info.st_mode) || !(info.st_mode & 0111))
        log_at(LOG_WARNING, place, "the program %s is not executable", path);
}

static void survey_effect(const struct effect *effect, void *context)
{
    struct mentions *mentions = &mentioned[effect->kind];

    (void)context;
    strings_add(is_dynamic(effect->target) ? &mentions->dynamic : &mentions->all, effect->target);
    find_or_add(&mentions->exact, effect->target, compare_names);
    if (effect->kind == RUNS_PROGRAM)
        survey_program(&effect->place, effect->target);
    if (effect->kind <= ENABLES_SERVICE && has_every_file && !is_dynamic(effect->target) &&
        !service_find_by_name(effect->target))
        log_at(LOG_WARNING, &effect->place, "service '%s' is not defined%s", effect->target,
               suggest_service(effect->target));
}

static void survey_event(const struct action *action, const char *event)
{
    const struct strings *fired = &mentioned[FIRES_EVENT].all;
    int is_classic_stage = is_one_of(event, classic_stages);
    struct suggestion suggestion;
    size_t i;

    if (same(event, "late-init") && !boot_is_staged() && !is_mentioned(FIRES_EVENT, event))
        log_at(LOG_WARNING, &action->place,
               "nothing fires the event '%s': Android %s has no such stage", event, release_name());
    if (is_one_of(event, always_fired) || is_mentioned(FIRES_EVENT, event) ||
        vendor_may_fire(event))
        return;
    if (is_classic_stage && !boot_is_staged()) {
        if (same(event, "post-fs-data") ? !release->has_post_fs_data
                                        : strstr(event, "fs") && !release->has_fs_stages)
            log_at(LOG_WARNING, &action->place,
                   "nothing fires the event '%s': Android %s has no such stage", event,
                   release_name());
        return;
    }
    suggest_begin(&suggestion, event);
    for (i = 0; always_fired[i]; i++)
        suggest_consider(&suggestion, always_fired[i]);
    for (i = 0; classic_stages[i]; i++)
        suggest_consider(&suggestion, classic_stages[i]);
    for (i = 0; i < fired->count; i++)
        suggest_consider(&suggestion, fired->items[i]);
    log_at(LOG_WARNING, &action->place, "nothing fires the event '%s'%s", event,
           is_classic_stage ? ": with a late-init action, the files must trigger it"
                            : suggest_end(&suggestion));
}

static int class_is_started(const struct service *service)
{
    const char *class;
    int i;

    for (i = 0; (class = definition_class(service->definition, i)); i++)
        if (is_mentioned(STARTS_CLASS, class))
            return 1;
    return 0;
}

static int is_android(void)
{
    return service_find_by_name("zygote") || service_find_by_name("servicemanager") ||
           service_find_by_name("healthd");
}

/* Android's own programs start many disabled services through ctl.start. */
static void survey_starters(const struct service *service)
{
    const struct definition *definition = service->definition;
    int is_disabled = has_option(definition, K_disabled);

    if (is_mentioned(STARTS_SERVICE, service->name) || has_option(definition, K_interface) ||
        has_option(definition, K_keycodes) || has_option(definition, K_shutdown) ||
        (is_disabled && is_android()))
        return;
    if (is_disabled && !is_mentioned(ENABLES_SERVICE, service->name))
        log_at(LOG_WARNING, &definition->place,
               "nothing starts service '%s': it is disabled, and no command names it",
               service->name);
    else if (!class_is_started(service))
        log_at(LOG_WARNING, &definition->place,
               "nothing starts service '%s': there is no class_start %s", service->name,
               classes_of(service));
}

/* Loops are looked for only along what is sure to follow: actions with a single trigger. */
enum { UNSEEN, ON_THE_PATH, FINISHED };

#define PATH_LENGTH_MAX 1000

static char *marks;

static void follow_action(const struct action *action, int depth);

static void follow_symbol(const struct symbol *symbol, const struct effect *effect, int depth)
{
    struct listnode *node;

    if (!symbol)
        return;
    list_for_each (node, &symbol->members) {
        const struct action *next = trigger_of(node)->action;

        if (!next->triggers->next && marks[next->position] == ON_THE_PATH)
            log_at(LOG_WARNING, &effect->place, "a trigger loop: this leads back to '%s' at %s:%d",
                   describe_action(next), next->place.file, next->place.line);
        else if (!next->triggers->next)
            follow_action(next, depth + 1);
    }
}

static void follow_effect(const struct effect *effect, void *depth)
{
    if (effect->kind == FIRES_EVENT)
        follow_symbol(symbol_find(SYMBOL_EVENT, effect->target), effect, *(int *)depth);
    if (effect->kind == SETS_PROPERTY && !after_prefix(effect->target, "ro.")) {
        follow_symbol(condition_symbol(effect->target, effect->value, 0), effect, *(int *)depth);
        follow_symbol(condition_symbol(effect->target, "*", 0), effect, *(int *)depth);
    }
}

static void follow_action(const struct action *action, int depth)
{
    if (marks[action->position] != UNSEEN || depth == PATH_LENGTH_MAX)
        return;
    marks[action->position] = ON_THE_PATH;
    effects_of_action(action, follow_effect, &depth);
    marks[action->position] = FINISHED;
}

void survey_configuration(void)
{
    struct listnode *node;

    /* From 7.0 most services are defined on the partitions, servicemanager among them. */
    has_every_file =
        !is_android() || service_find_by_name("servicemanager") || file_exists("/system/etc/init");
    if (!has_every_file)
        fprintf(stderr,
                "initrc: /system/etc/init is not in the tree, so who starts what is not checked\n");
    effects_for_each(survey_effect, NULL);
    marks = allocate(action_count);
    list_for_each (node, &action_list) {
        const struct action *action = node_to_item(node, struct action, alist);

        if (action_event(action) && has_every_file)
            survey_event(action, action_event(action)->name);
        follow_action(action, 0);
    }
    list_for_each (node, &service_list) {
        const struct service *service = service_of(node, slist);

        survey_program(&service->definition->place,
                       statement_word(service->definition->command, 1));
        if (has_every_file)
            survey_starters(service);
    }
}
