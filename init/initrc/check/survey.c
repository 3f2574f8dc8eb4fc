/* Warnings that need the whole configuration. */
#include "core/queue.h"
#include "features/android/vendor/vendor.h"
#include "features/common/common.h"
#include "features/services/habits.h"
#include "initrc/check/lint.h"
#include "initrc/check/verdict.h"
#include "initrc/common/host.h"
#include "initrc/common/suggest.h"
#include "initrc/model/effects.h"
#include "initrc/model/root.h"
#include "lib/release/release.h"
#include "lib/sys/file.h"
#include "lib/sys/string.h"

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

static int is_mentioned(enum effect_kind kind, const char *name)
{
    size_t i;

    for (i = 0; i < mentioned[kind].dynamic.count; i++)
        if (may_name(mentioned[kind].dynamic.items[i], name))
            return 1;
    return tfind(name, &mentioned[kind].exact, compare_texts) != NULL;
}

void survey_note_unseen(const char *import, int is_on_a_partition)
{
    if (!unseen_rc_file || is_on_a_partition)
        unseen_rc_file = import;
}

static void survey_program(const struct place *place, const char *path)
{
    const char *problem = program_problem(path);

    if (problem)
        log_at(LOG_WARNING, place, "%s", problem);
}

static void survey_effect(const struct effect *effect, void *context)
{
    struct mentions *mentions = &mentioned[effect->kind];

    (void)context;
    strings_add(is_dynamic(effect->target) ? &mentions->dynamic : &mentions->all, effect->target);
    find_or_add(&mentions->exact, effect->target, compare_texts);
    if (effect->kind == RUNS_PROGRAM)
        survey_program(&effect->place, effect->target);
    if (effect->kind <= ENABLES_SERVICE && !is_dynamic(effect->target) &&
        !service_find_by_name(effect->target) &&
        (has_every_file || *suggest_service(effect->target)))
        log_at(LOG_WARNING, &effect->place, "service '%s' is not defined%s", effect->target,
               suggest_service(effect->target));
}

static int release_has_stage(const char *event)
{
    if (same(event, "late-init"))
        return boot_is_staged();
    if (!is_one_of(event, classic_stages))
        return is_one_of(event, always_fired);
    if (boot_is_staged())
        return 0;
    if (same(event, "post-fs-data"))
        return release->has_post_fs_data;
    return !strstr(event, "fs") || release->has_fs_stages;
}

int event_may_fire(const char *event)
{
    static const char *const after_mounting[] = {"defaultcrypto", "encrypt", "verity-logging",
                                                 NULL};

    if (follows_inittab() && same(event, "ctrlaltdel"))
        return 1;
    return release_has_stage(event) || is_one_of(event, after_mounting) ||
           is_mentioned(FIRES_EVENT, event) || vendor_may_fire(event);
}

/* Without a mount_all, only the mount of /data in a classic boot fires it. */
static void survey_nonencrypted(const struct action *action)
{
    if (unseen_rc_file || verdict_is_of_another_mode())
        return;
    if (!verdict_saw_event("nonencrypted"))
        log_at(LOG_WARNING, &action->place,
               "nothing fires the event 'nonencrypted': that takes a mount_all");
    else if (event_has_actions("late-init"))
        log_at(
            LOG_WARNING, &action->place,
            "'nonencrypted' fires only because this counts as Android %s: in a boot by late-init it takes a mount_all",
            release_name());
}

static void survey_event(const struct action *action, const char *event)
{
    const struct strings *fired = &mentioned[FIRES_EVENT].all;
    int is_stage = is_one_of(event, classic_stages) || same(event, "late-init");
    struct suggestion suggestion;
    const char *advice;
    size_t i;

    if (same(event, "nonencrypted") && !keyword_set_has(commands_in_use, K_mount_all) &&
        !is_mentioned(FIRES_EVENT, event))
        survey_nonencrypted(action);
    if (event_may_fire(event))
        return;
    suggest_begin(&suggestion, event);
    for (i = 0; always_fired[i]; i++)
        suggest_consider(&suggestion, always_fired[i]);
    for (i = 0; classic_stages[i]; i++)
        suggest_consider(&suggestion, classic_stages[i]);
    for (i = 0; i < fired->count; i++)
        suggest_consider(&suggestion, fired->items[i]);
    if (!is_stage)
        advice = suggest_end(&suggestion);
    else if (boot_is_staged())
        advice = ": with a late-init action, the files must trigger it";
    else
        advice = formatted(": Android %s has no such stage", release_name());
    log_at(LOG_WARNING, &action->place, "nothing fires the event '%s'%s", event, advice);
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

/* A service is written `disabled` so that a program or a person can start it. */
static void survey_starters(const struct service *service)
{
    const struct definition *definition = service->definition;

    if (has_option(definition, K_interface) || has_option(definition, K_keycodes) ||
        has_option(definition, K_shutdown) || has_option(definition, K_disabled))
        return;
    if (!is_mentioned(STARTS_SERVICE, service->name) && !class_is_started(service))
        log_at(LOG_WARNING, &definition->place,
               "nothing starts service '%s': there is no class_start %s", service->name,
               classes_of(service));
}

/* getty wants to lead a session, so as to make its terminal the controlling one. */
static void survey_getty(const struct definition *definition)
{
    const struct statement *command = definition->command;
    const char *program = statement_word(command, 1);

    if (glob_match("*box", program, 0) && command->count > 2)
        program = next_word(program);
    if (glob_match("*getty", program, 0) && !has_option(definition, K_console) &&
        !follows_inittab())
        log_at(LOG_WARNING, &definition->place,
               "getty needs a session of its own, which only the option 'console' gives");
}

/* From 7.0 most services are defined on the partitions, servicemanager among them. */
static int partitions_hide_files(void)
{
    if (unseen_rc_file && root_lacks_partition_of(unseen_rc_file))
        return 1;
    if (!release->reads_etc_init_in_mount_all || service_find_by_name("servicemanager") ||
        file_exists("/system/etc/init"))
        return 0;
    if (!verdict_saw_mount_of("/system") && !(unseen_rc_file && service_find_by_name("zygote")))
        return 0;
    if (!unseen_rc_file)
        unseen_rc_file = "/system/etc/init";
    return 1;
}

const char *survey_what_is_unknown(void)
{
    if (!has_every_file)
        return formatted("%s is not in the tree, so who starts what is not checked",
                         unseen_rc_file);
    if (!programs_out_of_sight)
        return NULL;
    return "some programs are on partitions that are not in the tree, and are not checked";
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

    has_every_file = !partitions_hide_files();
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
        survey_getty(service->definition);
        survey_conditions(service);
        if (has_every_file)
            survey_starters(service);
    }
}
