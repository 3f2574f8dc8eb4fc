#include "core/service.h"
#include "core/process.h"
#include "core/shutdown.h"
#include "core/spawn.h"
#include "property/property.h"
#include "release/release.h"
#include "sys/fail.h"
#include "sys/string.h"
#include "text/number.h"

int services_are_post_data, services_have_apex, services_are_going_down;

void service_define(struct service *service, const struct definition *definition)
{
    service->definition = definition;
    service->is_disabled = service->stays_disabled = has_option(definition, K_disabled);
    service->is_oneshot = has_option(definition, K_oneshot);
    service->stops_itself = FULL_BUILD && has_option(definition, K_sigstop);
    service->child.is_last_to_go = FULL_BUILD && has_option(definition, K_shutdown);
}

const char *service_state_name(const struct service *service)
{
    return word_at("stopped\0stopped\0running\0stopping\0restarting", service->state);
}

static void enter_state(struct service *service, enum service_state state)
{
    char name[PROPERTY_NAME_MAX];

    if (service->state == state)
        return;
    service->state = (unsigned char)state;
    if (text_format(name, sizeof(name), "init.svc.%s", service->name) >= 0 &&
        property_check_name(name) == 0)
        property_publish(name, service_state_name(service));
    if (FULL_BUILD && state == STOPPED)
        runners_wake(service);
}

/* The value of an option that this build has, or NULL. */
static const char *later_option(const struct service *service, int keyword)
{
    const struct statement *option =
        FULL_BUILD ? definition_option(service->definition, keyword) : NULL;

    return option ? statement_word(option, 1) : NULL;
}

static void heed_failure(const struct service *service)
{
    const char *request = later_option(service, K_reboot_on_failure);

    if (request && !shutdown_has_begun()) {
        log_at(LOG_ERROR, NULL, "service '%s' failed, and has reboot_on_failure", service->name);
        shutdown_request(request);
    }
}

static void kill_hard(struct timer *timer)
{
    process_signal(service_of(timer, timer)->child.pid, SIGKILL);
}

static void end_process(struct service *service, enum next_step next_step)
{
    service->next_step = (unsigned char)next_step;
    if (service->state == STOPPING)
        return;
    timer_stop(&service->timer);
    if (FULL_BUILD && has_option(service->definition, K_gentle_kill)) {
        process_signal(service->child.pid, SIGTERM);
        timer_start(&service->timer, GENTLE_KILL_MS, kill_hard);
    } else if (release->stops_with_sigterm) {
        process_signal(service->child.pid, SIGTERM);
        timer_start(&service->timer, SIGTERM_STOP_MS, kill_hard);
    } else {
        kill_hard(&service->timer);
    }
    enter_state(service, STOPPING);
}

static void time_out(struct timer *timer)
{
    log_notice("service '%s' has reached its timeout_period", service_of(timer, timer)->name);
    end_process(service_of(timer, timer), AS_DEFINED);
}

static void restart_is_due(struct timer *timer)
{
    service_start(service_of(timer, timer));
}

static void count_critical_exit(const struct service *service, struct critical *critical)
{
    msec_t oldest = critical->exits[0], now = clock_now();

    memmove(critical->exits, critical->exits + 1, sizeof(critical->exits) - sizeof(msec_t));
    critical->exits[COUNT_OF(critical->exits) - 1] = now;
    if (oldest && now - oldest <= critical->window) {
        log_at(LOG_ERROR, NULL, "critical service '%s' has exited %d times in a short while",
               service->name, CRITICAL_EXITS);
        shutdown_to_target(critical->target);
    }
}

static void schedule_restart(struct service *service)
{
    const char *period = later_option(service, K_restart_period);
    msec_t due = service->started_at + (period ? parse_seconds(period) : RESTART_PERIOD_MS);
    struct onrestart *onrestart = service->definition->onrestart;

    timer_start(&service->timer, service->next_step == START_AT_ONCE ? 0 : due - clock_now(),
                restart_is_due);
    enter_state(service, RESTARTING);
    if (onrestart && !(release->restart_is_a_fresh_start && service->next_step == START_AT_ONCE))
        runner_run(&onrestart->runner, &onrestart->action);
}

static void service_ended(struct child *child, int status)
{
    struct service *service = service_of(child, child);
    int is_finished = service->is_oneshot && service->next_step == AS_DEFINED;

    log_notice("service '%s' (pid %d) %s", service->name, child->pid, describe_status(status));
    if (!service->is_oneshot || service->state == STOPPING)
        process_kill_group(child->pid);
    spawn_clean_up(service);
    child_forget(child);
    timer_stop(&service->timer);
    service->last_status = status;
    if (status)
        heed_failure(service);
    if (service->definition->critical && service->state == RUNNING && !is_finished &&
        !shutdown_has_begun())
        count_critical_exit(service, service->definition->critical);
    if (is_finished)
        service->is_disabled = 1;
    if (FULL_BUILD)
        runners_wake(service);
    if (is_finished || service->next_step == STAY_DOWN || shutdown_has_begun())
        enter_state(service, STOPPED);
    else
        schedule_restart(service);
}

/* A shortage may pass, so the service is tried again; anything else needs a person. */
static int could_not_start(struct service *service, int may_retry)
{
    int will_retry = may_retry && fail_is_shortage();

    if (!will_retry || !service->lacks_resources)
        log_at(LOG_ERROR, &service->definition->place, "cannot start service '%s', %s: %s",
               service->name, will_retry ? "will keep trying" : "disabling it", fail_reason());
    child_note_failure(&service->child, fail_reason());
    service->lacks_resources = (char)will_retry;
    service->is_disabled = (char)!will_retry;
    if (will_retry) {
        timer_start(&service->timer, SHORTAGE_RETRY_MS, restart_is_due);
        enter_state(service, RESTARTING);
    } else {
        if (service->state == RESTARTING)
            enter_state(service, STOPPED);
        heed_failure(service);
    }
    return will_retry ? 0 : fail("service '%s' cannot start", service->name);
}

static int must_await_apex(const struct service *service)
{
    return FULL_BUILD && has_option(service->definition, K_updatable) && !services_have_apex &&
           (keyword_set_has(commands_in_use, K_parse_apex_configs) ||
            keyword_set_has(commands_in_use, K_perform_apex_config));
}

/* Two services may name each other in onrestart, so such a restart keeps to the period.
 * Where a restart runs no onrestart, that cannot happen. */
static enum next_step start_again(void)
{
    return running && running != &queue_runner && !release->restart_is_a_fresh_start
               ? START_IN_TURN
               : START_AT_ONCE;
}

int service_start_with(struct service *service, const char *extra_args)
{
    const char *timeout = later_option(service, K_timeout_period);
    pid_t pid;

    if (services_are_going_down)
        return fail("the machine is shutting down");
    if (extra_args && (!service->is_oneshot || service->child.pid))
        return fail("only a oneshot that is not running takes arguments");
    service->is_disabled = service->awaits_enable = 0;
    if (service->state == STOPPING)
        service->next_step = (unsigned char)start_again();
    service->awaits_apex = (char)must_await_apex(service);
    if (service->child.pid || service->awaits_apex)
        return 0;
    timer_stop(&service->timer);
    pid = service->definition->broken_line
              ? fail("line %d restricts it, and is wrong", service->definition->broken_line)
              : spawn_service(service, extra_args);
    if (pid < 0)
        return could_not_start(service, !extra_args);
    child_track(&service->child, pid, service_ended);
    log_notice("started service '%s' (pid %d)", service->name, pid);
    service->started_at = clock_now();
    service->starts++;
    service->next_step = AS_DEFINED;
    service->lacks_resources = 0;
    service->started_post_data = (char)services_are_post_data;
    if (timeout)
        timer_start(&service->timer, parse_seconds(timeout), time_out);
    enter_state(service, RUNNING);
    return 0;
}

int service_start(struct service *service)
{
    return service_start_with(service, NULL);
}

int service_start_if_not_disabled(struct service *service)
{
    service->awaits_enable = service->is_disabled;
    return service->is_disabled ? 0 : service_start(service);
}

int service_reset(struct service *service)
{
    if (service->stays_disabled)
        service->is_disabled = 1;
    service->awaits_enable = service->awaits_apex = 0;
    if (service->child.pid) {
        end_process(service, STAY_DOWN);
    } else {
        timer_stop(&service->timer);
        enter_state(service, STOPPED);
    }
    return 0;
}

int service_stop(struct service *service)
{
    service->is_disabled = 1;
    return service_reset(service);
}

/* An onrestart command may not, or two services that name each other would spin as they crash. */
static int may_cut_wait_short(void)
{
    return !running || running == &queue_runner;
}

int service_restart(struct service *service)
{
    if (service->child.pid)
        end_process(service, start_again());
    if (service->state == RESTARTING &&
        !(release->restart_is_a_fresh_start && may_cut_wait_short()))
        return 0;
    return service_start(service);
}

int service_enable(struct service *service)
{
    service->is_disabled = service->stays_disabled = 0;
    return service->awaits_enable ? service_start(service) : 0;
}
