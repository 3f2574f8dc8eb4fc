/* Running the dry boot, and writing down each step with the step that caused it. */
#include "initrc/plan/record.h"
#include "boot/shutdown.h"
#include "core/init.h"
#include "core/property.h"
#include "core/queue.h"
#include "initrc/common/host.h"
#include "initrc/model/effects.h"
#include "initrc/model/machine.h"
#include "initrc/model/simulate.h"
#include "lib/sys/string.h"

#define RUNS_OF_A_LOOP 100

/* What is known of an action that has been queued. */
struct ticket {
    const struct action *action;
    const struct step *cause;
    int runs;
};

const char *dry_run_guess;

static struct step *first, **end = &first;
static const struct step *present;      /* the cause of whatever happens now */
static const struct step *queue_action; /* the step of the action that the queue is in */
static const struct step *side_action;  /* and of an onrestart */
static void *tickets;
static void (*logged_of_later_files)(int level, const struct place *place, const char *message);
int dry_run_loops;

static struct step *add_step(enum step_kind kind, const struct step *cause,
                             const struct place *place, const char *text)
{
    struct step *step = allocate(sizeof(*step));

    step->kind = kind;
    step->cause = cause;
    if (place)
        step->place = *place;
    step->text = text;
    *end = step;
    end = &step->next;
    return step;
}

static void remark(const char *text)
{
    add_step(STEP_REMARK, present, NULL, text);
}

static int compare_tickets(const void *a, const void *b)
{
    return memcmp(a, b, sizeof(void *));
}

static struct ticket *ticket_for(const struct action *action)
{
    struct ticket *ticket = allocate(sizeof(*ticket));

    ticket->action = action;
    return find_or_add(&tickets, ticket, compare_tickets);
}

static void queued(const struct action *action)
{
    ticket_for(action)->cause = present;
}

static void action_begins(const struct action *action)
{
    struct ticket *ticket = ticket_for(action);
    int is_onrestart = !action->builtin && !action->triggers;
    struct step *step = add_step(action->builtin ? STEP_FIRING : STEP_ACTION,
                                 is_onrestart ? present : ticket->cause, &action->place,
                                 action->builtin ? escaped(action->name) : describe_action(action));

    step->action = action;
    present = *(is_onrestart ? &side_action : &queue_action) = step;
    if (++ticket->runs == RUNS_OF_A_LOOP + 1) {
        remark(formatted("this has now run %d times, which looks like a loop: the plan ends here",
                         RUNS_OF_A_LOOP));
        dry_run_loops = 1;
        end = &((struct step *)allocate(sizeof(*step)))->next; /* what follows is not shown */
    }
}

static void command_runs(const struct place *place, char **args)
{
    struct step *step = add_step(
        STEP_COMMAND, running == &queue_runner ? queue_action : side_action, place, joined(args));
    int i;

    step->args = allocate((size_t)(words_count(args) + WORDS_PADDING) * sizeof(*args));
    for (i = 0; args[i]; i++)
        step->args[i] = formatted("%s", args[i]);
    present = step;
}

static void service_starts(const struct service *service)
{
    add_step(STEP_START, present, &service->definition->place, service->name)->service = service;
}

static void signalled(pid_t pid, int signal_number)
{
    struct child *child = child_find(pid);

    (void)signal_number;
    if (child && !shutdown_has_begun())
        remark(formatted("stops service %s", service_of(child, child)->name));
}

static void logged_while_parsing(int level, const struct place *place, const char *message)
{
    if (level <= LOG_ERROR || after_prefix(message, "cannot import") || strstr(message, "'s init"))
        fprintf(stderr, "%s: %s\n",
                place ? escaped(formatted("%s:%d", place->file, place->line)) : "initrc",
                escaped(message));
}

static void logged_while_running(int level, const struct place *place, const char *message)
{
    int is_news = !place || !present || place->line != present->place.line;

    if (logged_of_later_files && place && running && place != &running->place &&
        (after_prefix(message, "cannot import") || place == current_place))
        logged_of_later_files(level, place, message);

    if (level <= LOG_WARNING || after_prefix(message, "shutting down"))
        remark(escaped(formatted(
            "%s%s%s", level <= LOG_ERROR ? "fails: " : "",
            is_news && place ? formatted("%s:%d: ", place->file, place->line) : "", message)));
}

static void let_service_finish(struct service *service)
{
    present = add_step(STEP_CHANGE, NULL, NULL, formatted("service %s finishes", service->name));
    child_ended(service->child.pid, 0);
}

/* The queue waits for a service or for a property: let it have what it wants. */
static int end_wait(void)
{
    char name[PROPERTY_NAME_MAX];
    const char *value;
    struct listnode *node;

    if (!queue_runner.is_waiting)
        return 0;
    list_for_each (node, &service_list) {
        if (service_of(node, slist) == queue_runner.awaited) {
            child_ended(service_of(node, slist)->child.pid, 0);
            return 1;
        }
    }
    value = split_condition(((const struct symbol *)queue_runner.awaited)->name, name);
    remark(escaped(formatted("assuming that something sets %s to %s", name, value)));
    if (property_store(name, value) < 0)
        remark("but that cannot happen, so the queue waits for ever");
    return !queue_runner.is_waiting;
}

static int finish_services(void)
{
    struct listnode *node;
    int any = 0;

    list_for_each (node, &service_list) {
        struct service *service = service_of(node, slist);

        if (service->state == RESTARTING)
            service_start(service);
        else if (service->state == RUNNING && service->is_oneshot)
            let_service_finish(service);
        else
            continue;
        any = 1;
    }
    return any;
}

/* A plan shows the first step of a shutdown, which queues its actions, and none of the others. */
static int begin_shutdown(void)
{
    static int has_begun;

    return !has_begun && shutdown_has_begun() && (has_begun = shutdown_advance());
}

static void run_until_idle(void)
{
    while (!dry_run_loops && (drain_action_queue() | simulate_signals_arrive() || end_wait() ||
                              begin_shutdown() || (!shutdown_has_begun() && finish_services())))
        continue;
}

const struct step *dry_run_boot(void (*logged)(int level, const struct place *place,
                                               const char *message))
{
    logged_of_later_files = logged;
    listener.logged = logged_while_running;
    listener.queued = queued;
    listener.action = action_begins;
    listener.command = command_runs;
    listener.started = service_starts;
    listener.signalled = signalled;
    init_queue_boot();
    run_until_idle();
    return first;
}

const struct step *dry_run(void)
{
    size_t i;

    if (!options.root || options.operands.count)
        die(EXIT_BAD_USAGE, "give an image, or a ramdisk's directory as --root DIR");
    listener.logged = logged_while_parsing;
    dry_run_guess = machine_power_on(NULL);
    init_load_configuration();
    if (list_empty(&action_list) && list_empty(&service_list))
        die(EXIT_PROBLEM, "%s has no actions and no services", root_as_named());
    dry_run_boot(NULL);
    for (i = 0; i < options.changes.count && !dry_run_loops; i++) {
        present = add_step(STEP_CHANGE, NULL, NULL,
                           escaped(formatted("then %s", options.changes.items[i])));
        machine_set_property(options.changes.items[i], property_set);
        run_until_idle();
    }
    return first;
}
