/* Running the dry boot, and writing down each step with the step that caused it. */
#include "initrc/plan/record.h"
#include "boot/shutdown.h"
#include "core/init.h"
#include "core/lexer.h"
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
static enum { NOT_RECORDING, PARSING, BOOTING } phase;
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

int record_queued(const struct action *action)
{
    if (phase == BOOTING)
        ticket_for(action)->cause = present;
    return 0;
}

static void note_loop(void)
{
    struct step *hidden = allocate(sizeof(*hidden));

    remark(formatted("this has now run %d times, which looks like a loop: the plan ends here",
                     RUNS_OF_A_LOOP));
    dry_run_loops = 1;
    end = &hidden->next; /* what follows is not shown */
}

int record_action(const struct runner *runner)
{
    const struct action *action = runner->action;
    int is_onrestart = !action->builtin && !action->triggers;
    const struct step *cause;
    struct ticket *ticket;
    struct step *step;

    if (phase != BOOTING)
        return 0;
    ticket = ticket_for(action);
    cause = is_onrestart ? present : ticket->cause;
    if (action->builtin)
        step = add_step(STEP_FIRING, cause, &action->place, escaped(action->name));
    else
        step = add_step(STEP_ACTION, cause, &action->place, describe_action(action));
    step->action = action;
    present = step;
    if (is_onrestart)
        side_action = step;
    else
        queue_action = step;

    ticket->runs++;
    if (ticket->runs == RUNS_OF_A_LOOP + 1)
        note_loop();
    return 0;
}

int record_command(char **args)
{
    const struct step *cause = running == &queue_runner ? queue_action : side_action;
    struct step *step;
    int i;

    if (phase != BOOTING)
        return 0;
    step = add_step(STEP_COMMAND, cause, &running->place, joined(args));
    step->args = allocate((size_t)(words_count(args) + WORDS_PADDING) * sizeof(*args));
    for (i = 0; args[i]; i++)
        step->args[i] = formatted("%s", args[i]);
    present = step;
    return 0;
}

int record_start(const struct service *service)
{
    struct step *step;

    if (phase != BOOTING)
        return 0;
    step = add_step(STEP_START, present, &service->definition->place, service->name);
    step->service = service;
    return 0;
}

int record_signal(pid_t pid)
{
    struct child *child = child_find(pid);

    if (phase == BOOTING && child && !shutdown_has_begun())
        remark(formatted("stops service %s", service_of(child, child)->name));
    return 0;
}

static const char *name_of(const struct place *place)
{
    return formatted("%s:%d", place->file, place->line);
}

static void print_parsing_message(const struct log_message *message)
{
    const char *where = "initrc";

    if (message->level > LOG_ERROR && !after_prefix(message->text, "cannot import") &&
        !strstr(message->text, "'s init"))
        return;
    if (message->place)
        where = escaped(name_of(message->place));
    fprintf(stderr, "%s: %s\n", where, escaped(message->text));
}

static void remark_on_message(const struct log_message *message)
{
    const struct place *place = message->place;
    const char *where = "";

    if (message->level > LOG_WARNING && !after_prefix(message->text, "shutting down"))
        return;
    if (place && (!present || place->line != present->place.line))
        where = formatted("%s: ", name_of(place));
    remark(escaped(
        formatted("%s%s%s", message->level <= LOG_ERROR ? "fails: " : "", where, message->text)));
}

/* True for a mistake in a file that a command has had read. */
static int is_about_a_later_file(const struct log_message *message)
{
    if (!message->place || !running || message->place == &running->place)
        return 0;
    return after_prefix(message->text, "cannot import") || message->place == current_place;
}

/* Of what the boot logs, a check gets only the mistakes in files. */
int record_message(const struct log_message *message)
{
    if (phase == PARSING)
        print_parsing_message(message);
    if (phase != BOOTING)
        return 0;
    remark_on_message(message);
    if (is_about_a_later_file(message))
        return 0;
    return HANDLED;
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

    if (has_begun || !shutdown_has_begun())
        return 0;
    has_begun = shutdown_advance();
    return has_begun;
}

/* Returns false if nothing more can happen. */
static int take_one_turn(void)
{
    int has_commands = drain_action_queue();
    int has_exits = simulate_signals_arrive();

    if (has_commands || has_exits || end_wait() || begin_shutdown())
        return 1;
    return !shutdown_has_begun() && finish_services();
}

static void run_until_idle(void)
{
    while (!dry_run_loops && take_one_turn())
        continue;
}

const struct step *dry_run_boot(void)
{
    phase = BOOTING;
    init_queue_boot();
    run_until_idle();
    phase = NOT_RECORDING;
    return first;
}

const struct step *dry_run(void)
{
    size_t i;

    if (!options.root || options.operands.count)
        die(EXIT_BAD_USAGE, "give an image, or a ramdisk's directory as --root DIR");
    phase = PARSING;
    dry_run_guess = machine_power_on(NULL);
    init_load_configuration();
    if (list_empty(&action_list) && list_empty(&service_list))
        die(EXIT_PROBLEM, "%s has no actions and no services", root_as_named());
    dry_run_boot();
    phase = BOOTING;
    for (i = 0; i < options.changes.count && !dry_run_loops; i++) {
        present = add_step(STEP_CHANGE, NULL, NULL,
                           escaped(formatted("then %s", options.changes.items[i])));
        machine_set_property(options.changes.items[i], property_set);
        run_until_idle();
    }
    return first;
}
