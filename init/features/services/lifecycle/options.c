/* Later options that say when a service starts and stops, and what they do then. */
#include "boot/shutdown.h"
#include "core/launch.h"
#include "core/parser.h"
#include "features/services/lifecycle/lifecycle.h"
#include "lib/sys/fail.h"
#include "lib/text/choice.h"
#include "lib/text/number.h"

int data_is_marked;

/* This definition takes the place of an earlier one of the same name, which is otherwise an
 * error. */
int option_override(char **args)
{
    (void)args;
    draft->replaces = 1;
    return 0;
}

/* The least time from one start to the next. */
int option_restart_period(char **args)
{
    msec_t period = parse_seconds(args[1]);

    if (period >= 0)
        draft->restart_period = period;
    if (period < 0)
        return -1;
    return 0;
}

/* Only checked here. lifecycle_follow_state reads it again at each start. */
int option_timeout_period(char **args)
{
    msec_t period = parse_seconds(args[1]);

    if (period == 0)
        return fail("a timeout_period of 0 leaves no time to run");
    if (period < 0)
        return -1;
    return 0;
}

/* SIGTERM comes a moment before SIGKILL. */
int option_gentle_kill(char **args)
{
    (void)args;
    draft->grace_ms = GENTLE_KILL_MS;
    return 0;
}

/* At shutdown the service is started if need be, and outlives the others. */
int option_shutdown(char **args)
{
    if (expect_word(args[1], "critical") < 0)
        return -1;
    draft->is_last_to_go = 1;
    return 0;
}

/* Checked now, since a mistake found at the failure would come too late. */
int option_reboot_on_failure(char **args)
{
    unsigned command;

    return shutdown_parse(args[1], &command);
}

int lifecycle_follow_definition(struct service *service)
{
    service_follow_option(service, K_sigstop, &service->lifecycle.stops_itself);
    return 0;
}

int lifecycle_expect_stop(void)
{
    if (launch.service && launch.service->lifecycle.stops_itself)
        launch.may_linger = 1;
    return 0;
}

/* For `sigstop`: the child stops itself just before execve, so that a debugger can attach. */
int lifecycle_stop_for_debugger(void)
{
    if (!launch.service || !launch.service->lifecycle.stops_itself)
        return 0;
    return kill(getpid(), SIGSTOP);
}

static const char *option_value(const struct service *service, int keyword)
{
    const struct statement *option = definition_option(service->definition, keyword);

    if (!option)
        return NULL;
    return statement_word(option, 1);
}

static void time_out(struct timer *timer)
{
    log_notice("service '%s' has reached its timeout_period", service_of(timer, timer)->name);
    service_kill(service_of(timer, timer), AS_DEFINED);
}

/* A start begins the time of `timeout_period`. */
int lifecycle_follow_state(struct service *service)
{
    const char *timeout = option_value(service, K_timeout_period);

    if (service->state == STOPPED)
        runners_wake(service); /* an exec_start whose service never got a process */
    if (service->state != RUNNING)
        return 0;
    service->lifecycle.started_post_data = (char)data_is_marked;
    if (!IS_DROPPED(K_timeout_period) && timeout)
        timer_start(&service->timer, parse_seconds(timeout), time_out);
    return 0;
}

/* For `reboot_on_failure`: the service has ended badly, or could not start. */
int lifecycle_start_failed(struct service *service)
{
    const char *request = option_value(service, K_reboot_on_failure);

    if (!IS_DROPPED(K_reboot_on_failure) && request && !shutdown_has_begun()) {
        log_at(LOG_ERROR, NULL, "service '%s' failed, and has reboot_on_failure", service->name);
        shutdown_request(request);
    }
    return 0;
}

/* Also lets an exec_start go on. */
int lifecycle_follow_exit(struct service *service)
{
    if (service->last_status)
        lifecycle_start_failed(service);
    runners_wake(service);
    return 0;
}
