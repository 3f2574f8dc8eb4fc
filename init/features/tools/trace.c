/* androidboot.trace=1: a line in the log for each thing that init decides.
 *
 * Each is "trace <milliseconds since boot> <kind> ...", so that `initrc timeline` can find it among
 * other lines, whatever clock the log has. docs/initctl.md lists the kinds. */
#include "boot/shutdown.h"
#include "core/property.h"
#include "core/queue.h"
#include "core/runner.h"
#include "core/server.h"
#include "core/service.h"

static int is_on;
static const struct service *just_ended;

struct line {
    struct buffer text;
    char space[LOG_LINE_MAX];
};

static void begin_line(struct line *line, const char *kind)
{
    buffer_open_message(&line->text, line->space, sizeof(line->space));
    buffer_format(&line->text, "trace %u %s ", (unsigned)clock_now(), kind);
}

/* The user has asked for these lines, so `loglevel` does not hide them. */
static int end_line(const struct line *line)
{
    log_deliver(LOG_NOTICE, NULL, line->space);
    return 0;
}

static void add_place(struct line *line, const struct place *place)
{
    if (place->file)
        buffer_format(&line->text, "%s:%d ", place->file, place->line);
}

static void add_command(struct line *line, const struct runner *runner)
{
    char words[LOG_STRING_MAX];

    runner_describe(runner, words, sizeof(words));
    add_place(line, &runner->place);
    buffer_format(&line->text, "%s", words);
}

static void add_action(struct line *line, const struct action *action)
{
    const struct trigger *trigger;

    add_place(line, &action->place);
    buffer_format(&line->text, "%s", action->triggers ? "on" : "onrestart");
    for (trigger = action->triggers; trigger; trigger = trigger->next)
        buffer_format(
            &line->text, " %s%s%s", trigger == action->triggers ? "" : "&& ",
            trigger->symbol->kind == SYMBOL_EVENT ? "" : "property:", trigger->symbol->name);
}

/* Init does one thing at a time, so whatever is at hand is the cause. */
static int end_with_cause(struct line *line, const char *otherwise)
{
    buffer_format(&line->text, ", by ");
    if (running && running->action)
        add_command(line, running);
    else if (current_request)
        buffer_format(&line->text, "a client's %s=%s", current_request->name,
                      current_request->value);
    else
        buffer_format(&line->text, "%s", shutdown_has_begun() ? "the shutdown" : otherwise);
    return end_line(line);
}

int trace_start(void)
{
    is_on = property_is("ro.boot.trace", "1");
    return 0;
}

int trace_event(const char *event)
{
    struct line line;

    if (!is_on)
        return 0;
    begin_line(&line, "fire");
    buffer_format(&line.text, "%s", event);
    return end_with_cause(&line, "the boot");
}

int trace_queued(const struct action *action)
{
    struct line line;

    if (!is_on || action->builtin)
        return 0;
    begin_line(&line, "queue");
    add_action(&line, action);
    return end_with_cause(&line, "a property that init has set");
}

/* A firing is shown as a stage. Init's other steps are shown when they end. */
int trace_begun(const struct runner *runner)
{
    const struct action *action = runner->action;
    struct line line;

    if (!is_on || (action->builtin && !action_is_a_firing(action)))
        return 0;
    begin_line(&line, action->builtin ? "stage" : "action");
    if (action->builtin)
        buffer_format(&line.text, "%s", action->name);
    else
        add_action(&line, action);
    return end_line(&line);
}

int trace_command(const struct runner *runner)
{
    struct line line;
    int milliseconds = 0;

    if (!is_on || action_is_a_firing(runner->action))
        return 0;
    if (runner->action->builtin)
        begin_line(&line, "step");
    else
        begin_line(&line, runner->has_waited ? "wait" : "command");
    add_command(&line, runner);
    if (runner->began)
        milliseconds = (int)(clock_now() - runner->began);
    buffer_format(&line.text, ": %d ms", milliseconds);
    return end_line(&line);
}

/* Only noted: the change of state that follows gives it as its cause. */
int trace_exit(struct service *service)
{
    just_ended = service;
    return 0;
}

int trace_state(struct service *service)
{
    const struct service *ended = just_ended;
    struct line line;

    just_ended = NULL;
    if (!is_on)
        return 0;
    begin_line(&line, "service");
    buffer_format(&line.text, "%s %s", service->name, service_state_name(service));
    if (ended != service)
        return end_with_cause(&line, service->state == RUNNING ? "the end of its wait" : "init");
    buffer_format(&line.text, ", as it %s", describe_status(service->last_status));
    return end_line(&line);
}
