/* service_list, and a service's life: each function here is an arrow in service.h's picture.
 *
 * Nothing here waits. A stop only sends a signal, and the rest happens in service_ended when the
 * process has been reaped, so a service never has two processes. */
#include "core/service.h"
#include "boot/ids.h"
#include "boot/shutdown.h"
#include "core/launch.h"
#include "core/process.h"
#include "core/property.h"
#include "core/queue.h"
#include "lib/release/release.h"
#include "lib/sys/fail.h"
#include "lib/sys/string.h"

list_declare(service_list);

int services_are_going_down;
int usual_restart_period = RESTART_PERIOD_MS;

struct service *service_find_by_name(const char *name)
{
    const struct symbol *symbol = symbol_find(SYMBOL_SERVICE, name);

    if (!symbol || !symbol->object) {
        fail("there is no service '%s'", name);
        return NULL;
    }
    return symbol->object;
}

void service_for_each_class(const char *name, service_operation *operation)
{
    const struct symbol *class = symbol_find(SYMBOL_CLASS, name);
    struct listnode *node;

    if (!class)
        return;
    ids_begin_run();
    list_for_each (node, &class->members) {
        struct service *service = service_at(node);

        if (service)
            operation(service);
    }
    ids_end_run();
}

const char *service_state_name(const struct service *service)
{
    if (service->state == RUNNING)
        return "running";
    if (service->state == STOPPING)
        return "stopping";
    return service->state == RESTARTING ? "restarting" : "stopped";
}

/* Each change is published as init.svc.<name>, which is how an action can wait for a service. */
static void enter_state(struct service *service, enum service_state state)
{
    char name[PROPERTY_NAME_MAX];

    if (service->state == state)
        return;
    service->state = (unsigned char)state;
    if (text_format(name, sizeof(name), "init.svc.%s", service->name) >= 0 &&
        property_check_name(name) == 0)
        property_publish(name, service_state_name(service));
    hook_SERVICE_CHANGED(service);
    if (state == STOPPED)
        service_take_latest(service);
}

static void signal_service(const struct service *service, int signal_number)
{
    if (service->definition->spares_group)
        process_signal_alone(service->child.pid, signal_number);
    else
        process_signal(service->child.pid, signal_number);
}

static void kill_hard(struct timer *timer)
{
    signal_service(service_of(timer, timer), SIGKILL);
}

void service_kill_after_grace(struct service *service)
{
    timer_start(&service->timer, service->definition->grace_ms, kill_hard);
}

/* Asked a second time, it only changes what comes next. The grace is not begun again. */
void service_kill(struct service *service, enum next_step next_step)
{
    service->next_step = (unsigned char)next_step;
    if (service->state == STOPPING)
        return;
    timer_stop(&service->timer);
    if (service->definition->grace_ms) {
        signal_service(service, child_stop_signal(&service->child));
        service_kill_after_grace(service);
    } else {
        signal_service(service, SIGKILL);
    }
    enter_state(service, STOPPING);
}

/* The onrestart commands come first, also those that init leaves to a child. */
static void restart_is_due(struct timer *timer)
{
    struct service *service = service_of(timer, timer);
    const struct onrestart *onrestart = service->definition->onrestart;

    if (!IS_DROPPED(K_onrestart) && onrestart && runner_is_at_work(&onrestart->runner))
        timer_start(timer, WAIT_RETRY_MS, restart_is_due);
    else
        service_start(service);
}

/* If a service that the device cannot do without keeps exiting, a reboot to recovery helps more
 * than further restarts. */
static void count_critical_exit(const struct service *service, struct critical *critical)
{
    msec_t oldest = critical->exits[0];
    msec_t now = clock_now();

    memmove(critical->exits, critical->exits + 1, sizeof(critical->exits) - sizeof(msec_t));
    critical->exits[COUNT_OF(critical->exits) - 1] = now;
    if (oldest && now - oldest <= critical->window) {
        log_at(LOG_ERROR, NULL, "critical service '%s' has exited %d times in a short while: it %s",
               service->name, CRITICAL_EXITS, describe_status(service->last_status));
        shutdown_to_target(critical->target);
    }
}

/* The period counts from the last start. So a service that has run for long comes back at once, and
 * one that crashes as it starts cannot keep the CPU busy. */
static msec_t rest_of_period(const struct service *service)
{
    return service->started_at + service->definition->restart_period - clock_now();
}

static void start_after(struct service *service, msec_t delay)
{
    timer_start(&service->timer, delay, restart_is_due);
    enter_state(service, RESTARTING);
}

static void schedule_restart(struct service *service)
{
    struct onrestart *onrestart = service->definition->onrestart;

    if (service->next_step == START_AT_ONCE)
        start_after(service, 0);
    else
        start_after(service, rest_of_period(service));
    if (release->restart_is_a_fresh_start && service->next_step == START_AT_ONCE)
        return;
    if (!IS_DROPPED(K_onrestart) && onrestart)
        runner_run(&onrestart->runner, &onrestart->action);
}

/* What a daemon has left behind in its process group is killed with it. A oneshot that exits by
 * itself may leave processes running, and at shutdown they get time to exit, like any other. */
static int must_kill_group(const struct service *service)
{
    if (service->definition->spares_group)
        return 0;
    if (service->is_oneshot && service->state != STOPPING)
        return 0;
    return !service->ending_group && !shutdown_ends_everything();
}

/* Called when the process has been reaped, whether it exited by itself or was killed. */
void service_ended(struct service *service, int status)
{
    struct child *child = &service->child;
    int is_finished = service->is_oneshot && service->next_step == AS_DEFINED;

    log_notice("service '%s' (pid %d) %s", service->name, child->pid & ~PID_PLACEHOLDER,
               describe_status(status));
    if (must_kill_group(service))
        process_kill_group(child->pid);
    launch_clean_up(service);
    child_forget(child);
    timer_stop(&service->timer);
    service->last_status = status;
    hook_SERVICE_ENDED(service);
    /* In any state but RUNNING, init itself has asked for the exit. */
    if (!IS_DROPPED(K_critical) && service->definition->critical && service->state == RUNNING &&
        !is_finished && !shutdown_has_begun())
        count_critical_exit(service, service->definition->critical);
    /* Or the next class_start would run it again. */
    if (is_finished)
        service->is_disabled = 1;
    if (is_finished || service->next_step == STAY_DOWN || shutdown_has_begun())
        enter_state(service, STOPPED);
    else
        schedule_restart(service);
}

static void process_exited(struct child *child, int status)
{
    struct service_exit exit;

    exit.service = service_of(child, child);
    exit.status = status;
    if (hook_PROCESS_EXITED(&exit) != HANDLED)
        service_ended(exit.service, status);
}

void service_track_process(struct service *service, pid_t pid)
{
    child_track(&service->child, pid, process_exited);
}

/* Memory, processes or file descriptors have run out. That may pass, so the start is tried again.
 */
static int retry_start_later(struct service *service)
{
    if (!service->lacks_resources)
        log_at(LOG_ERROR, &service->definition->place,
               "cannot start service '%s', will keep trying: %s", service->name, fail_reason());
    child_note_failure(&service->child, fail_reason());
    service->lacks_resources = 1;
    service->is_disabled = 0;
    start_after(service, SHORTAGE_RETRY_MS);
    return 0;
}

/* Any other failure to start needs a person. */
static int give_up_start(struct service *service)
{
    log_at(LOG_ERROR, &service->definition->place, "cannot start service '%s', disabling it: %s",
           service->name, fail_reason());
    child_note_failure(&service->child, fail_reason());
    service->lacks_resources = 0;
    service->is_disabled = 1;
    if (service->state == RESTARTING)
        enter_state(service, STOPPED);
    hook_SERVICE_GIVEN_UP(service);
    return fail("service '%s' cannot start", service->name);
}

/* Two services may name each other in onrestart. Unless what those lines ask for keeps to the
 * period, the two spin as they crash. */
static int onrestart_asks(void)
{
    return !IS_DROPPED(K_onrestart) && running && running != &queue_runner;
}

/* Where a restart runs no onrestart, it cannot lead to another. */
static enum next_step start_again(void)
{
    if (onrestart_asks() && !release->restart_is_a_fresh_start)
        return START_IN_TURN;
    return START_AT_ONCE;
}

/* A oneshot has no period. But one with onrestart lines of its own could be part of a circle. */
static int must_wait_its_turn(const struct service *service)
{
    if (!onrestart_asks())
        return 0;
    if (service->state == RESTARTING)
        return 1;
    if (!service->starts || (service->is_oneshot && !service->definition->onrestart))
        return 0;
    return rest_of_period(service) > 0;
}

/* Nothing holds the service back any more, so it gets its process. */
static int start_process(struct service *service, const char *extra_args)
{
    int broken_line = service->definition->broken_line;
    pid_t pid;

    timer_stop(&service->timer);
    if (broken_line) {
        fail("line %d restricts it, and is wrong", broken_line);
        return give_up_start(service);
    }
    pid = launch_service(service, extra_args);
    if (pid < 0 && fail_is_shortage() && !extra_args)
        return retry_start_later(service);
    if (pid < 0)
        return give_up_start(service);

    service_track_process(service, pid);
    log_notice("started service '%s' (pid %d)", service->name, pid);
    service->started_at = clock_now();
    service->starts++;
    service->next_step = AS_DEFINED;
    service->lacks_resources = 0;
    enter_state(service, RUNNING);
    return 0;
}

/* Starting what runs already is no error, since a class may be started many times. */
int service_start_with(struct service *service, const char *extra_args)
{
    if (services_are_going_down)
        return fail("the machine is shutting down");
    if (extra_args && (!service->is_oneshot || service->child.pid))
        return fail("only a oneshot that is not running takes arguments");
    service->is_disabled = 0;
    service->was_passed_over = 0;
    /* The old process must go first. service_ended will start the new one. */
    if (service->state == STOPPING)
        service->next_step = (unsigned char)start_again();
    if (service->child.pid)
        return 0;
    if (must_wait_its_turn(service) && !extra_args) {
        if (service->state != RESTARTING)
            start_after(service, rest_of_period(service));
        return 0;
    }
    service_take_latest(service);
    service->put_off_by = (unsigned char)hook_SERVICE_STARTING(service);
    if (service->put_off_by && extra_args) {
        service->put_off_by = 0;
        return fail("it would have to wait, and its arguments cannot be kept");
    }
    if (service->put_off_by)
        return 0;
    return start_process(service, extra_args);
}

int service_start(struct service *service)
{
    return service_start_with(service, NULL);
}

/* What class_start does. A later `enable` starts a service that was passed over here. */
int service_start_if_not_disabled(struct service *service)
{
    service->was_passed_over = service->is_disabled;
    if (service->is_disabled)
        return 0;
    return service_start(service);
}

/* A reset and a stop both end the process. After a reset, class_start starts the service again. */
int service_reset(struct service *service)
{
    if (service->stays_disabled)
        service->is_disabled = 1;
    service->was_passed_over = 0;
    service->put_off_by = 0;
    if (service->child.pid) {
        service_kill(service, STAY_DOWN);
    } else {
        timer_stop(&service->timer);
        enter_state(service, STOPPED);
    }
    return 0;
}

/* It stays down until it is started by name. class_start passes it over. */
int service_stop(struct service *service)
{
    service->is_disabled = 1;
    return service_reset(service);
}

/* For a running service this only sends the signal, and says what follows the exit. */
int service_restart(struct service *service)
{
    if (service->child.pid)
        service_kill(service, start_again());
    if (service->state == RESTARTING && !release->restart_is_a_fresh_start)
        return 0;
    return service_start(service);
}
