/* initrc plan: prints a dry run, or the part of it that explains one service. */
#include "core/property.h"
#include "core/queue.h"
#include "initrc/common/host.h"
#include "initrc/model/effects.h"
#include "initrc/model/machine.h"
#include "initrc/plan/record.h"
#include "lib/sys/string.h"

#define PLACE_COLUMNS 26

static const char *place_text(const struct place *place)
{
    return escaped(formatted("%s:%d", place->file, place->line));
}

static const char *cause_text(const struct step *cause)
{
    if (cause && cause->kind == STEP_FIRING && cause->cause)
        cause = cause->cause;
    if (!cause)
        return "the boot";
    if (cause->kind == STEP_COMMAND)
        return formatted("'%s' at %s", cause->text, place_text(&cause->place));
    if (cause->kind != STEP_FIRING)
        return formatted("'%s'", cause->text);
    if (cause->action->builtin == queue_all_property_triggers)
        return "the boot's sweep of property triggers";
    return same(cause->action->name, "load properties") ? "the property files" : "the boot";
}

static void print_step(const struct step *step)
{
    const char *place = "";

    if (step->place.file)
        place = place_text(&step->place);
    if (step->kind == STEP_ACTION)
        printf("\n%-*s %s   [fired by %s]\n", PLACE_COLUMNS, place, step->text,
               cause_text(step->cause));
    else if (step->kind == STEP_COMMAND)
        printf("%-*s     %s\n", PLACE_COLUMNS, place, step->text);
    else if (step->kind == STEP_START)
        printf("%-*s         -> starts service %s (%s)\n", PLACE_COLUMNS, "", step->text, place);
    else if (step->kind == STEP_REMARK)
        printf("%-*s         -> %s\n", PLACE_COLUMNS, "", step->text);
    else if (step->kind == STEP_CHANGE &&
             (after_prefix(step->text, "then ") || (step->next && step->next->kind != STEP_CHANGE)))
        printf("\n== %s\n", step->text);
}

static void print_chain(const struct step *step)
{
    if (step->cause)
        print_chain(step->cause);
    if (step->kind == STEP_FIRING && !step->cause)
        printf("%-*s %s\n", PLACE_COLUMNS, "the boot", step->text);
    else if (step->kind == STEP_CHANGE)
        printf("%-*s %s\n", PLACE_COLUMNS, "later", step->text);
    else if (step->kind == STEP_START)
        printf("%-*s         -> starts service %s\n", PLACE_COLUMNS, place_text(&step->place),
               step->text);
    else if (step->kind == STEP_COMMAND)
        printf("%-*s     %s\n", PLACE_COLUMNS, place_text(&step->place), step->text);
    else if (step->kind != STEP_FIRING)
        printf("%-*s %s\n", PLACE_COLUMNS, place_text(&step->place), step->text);
}

struct inquiry {
    const struct step *steps;
    const struct service *service;
    int starters;
};

static int has_step_for(const struct step *step, const struct action *action)
{
    while (step && step->action != action)
        step = step->next;
    return step != NULL;
}

static const char *why_not_run(const struct inquiry *inquiry, const struct action *action)
{
    const struct symbol *event = action_event(action);
    const struct trigger *trigger;
    char name[PROPERTY_NAME_MAX];

    if (event && !has_step_for(inquiry->steps, event->object))
        return formatted("nothing fires '%s' in this boot", event->name);
    for (trigger = action->triggers; trigger; trigger = trigger->next) {
        if (trigger->symbol != event && !condition_holds(trigger->symbol->name, NULL)) {
            split_condition(trigger->symbol->name, name);
            if (property_get(name))
                return formatted("%s is '%s'", name, property_get(name));
            return formatted("%s is unset", name);
        }
    }
    return "its conditions did not hold at the time";
}

static void explain_starter(const struct effect *effect, void *context)
{
    struct inquiry *inquiry = context;
    const char *reason;

    if (!effect_starts(effect, inquiry->service) &&
        !(effect->kind == ENABLES_SERVICE && same(effect->target, inquiry->service->name)))
        return;
    if (effect->onrestart_of)
        reason = formatted("runs only when service %s restarts", effect->onrestart_of->name);
    else if (!has_step_for(inquiry->steps, effect->action))
        reason = formatted("is in '%s', which does not run: %s", describe_action(effect->action),
                           why_not_run(inquiry, effect->action));
    else if (child_has_failed(&inquiry->service->child))
        reason =
            formatted("runs, but the service cannot start: %s", inquiry->service->child.failure);
    else if (effect->kind == STARTS_CLASS && inquiry->service->is_disabled)
        reason = "runs, but passes over a service that is disabled";
    else
        reason = "runs, but to no effect at that moment";
    printf("%s: '%s' %s\n", place_text(&effect->place), joined(effect->args), escaped(reason));
    inquiry->starters++;
}

static int explain(const struct step *steps, const char *name)
{
    const struct step *step = steps;
    struct inquiry inquiry;

    inquiry.steps = steps;
    inquiry.service = service_find_by_name(name);
    inquiry.starters = 0;
    if (!inquiry.service)
        die(EXIT_PROBLEM, "no file that init reads defines a service '%s'%s", name,
            suggest_service(name));
    while (step && step->service != inquiry.service)
        step = step->next;
    if (step) {
        print_chain(step);
        printf("In the end it is %s.\n", service_state_name(inquiry.service));
        return 0;
    }
    printf("Nothing starts service %s (%s), which is in class %s%s.\n", name,
           place_text(&inquiry.service->definition->place), classes_of(inquiry.service),
           has_option(inquiry.service->definition, K_disabled) ? " and is disabled" : "");
    effects_for_each(explain_starter, &inquiry);
    if (!inquiry.starters)
        printf("No command names it or its class. A program could start it, through ctl.start.\n");
    return 0;
}

int plan_main(void)
{
    const struct step *step = dry_run();

    printf("Assuming that " DRY_RUN_ASSUMES ".\n");
    if (machine_describe_release())
        printf("Assuming that %s.\n", escaped(machine_describe_release()));
    if (dry_run_guess)
        printf("Assuming that %s.\n", dry_run_guess);
    if (options.why)
        return explain(step, options.why);
    for (; step; step = step->next)
        print_step(step);
    return 0;
}
