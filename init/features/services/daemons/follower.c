/* Following a run past the end of its first process.
 *
 * With pidfile that process only starts the daemon. With stop_timeout it may be a script, which
 * ends at SIGTERM while its program is still tidying up. So this file handles the exit in the
 * core's place, and passes it on only when nothing of the run is left. Meanwhile the service has a
 * placeholder for a pid, and so cannot start a second time. */
#include "boot/shutdown.h"
#include "core/process.h"
#include "features/services/daemons/daemons.h"
#include "features/services/enclosure.h"
#include "lib/sys/fail.h"
#include "lib/sys/memory.h"

static struct follower *followers;

static int has_grace_period(const struct definition *definition)
{
    return has_option(definition, K_stop_timeout) || has_option(definition, K_stop_signal);
}

static int needs_follower(const struct definition *definition)
{
    return has_option(definition, K_pidfile) || has_grace_period(definition);
}

/* The memory is taken now, so that a start needs none. */
int follower_appoint(const struct definition *definition)
{
    struct service *service = definition->service;

    if (service->daemons.follower || !needs_follower(definition))
        return 0;
    service->daemons.follower = memory_keep_for_good(sizeof(*service->daemons.follower));
    if (!service->daemons.follower)
        return -1;
    service->daemons.follower->service = service;
    service->daemons.follower->next = followers;
    followers = service->daemons.follower;
    return 0;
}

/* Returns true if any process is left. Signal 0 only looks. */
static int signal_the_rest(const struct follower *follower, int signal_number)
{
    int count;

    if (follower->tag)
        return pidfile_signal_run(follower, signal_number, 0);
    count = kill(-follower->starter, signal_number) == 0;
    if (HAS_FEATURE(enclosure) && follower->is_asked_to_end)
        count += enclosure_signal(follower->service, signal_number, 0);
    return count;
}

/* The service's timer runs from SIGTERM to SIGKILL. */
static int has_grace(const struct follower *follower)
{
    return follower->is_asked_to_end && timer_is_running(&follower->service->timer) &&
           has_grace_period(follower->service->definition);
}

/* As the core has it, a oneshot may leave processes behind, and a shutdown ends them itself. */
static int rest_may_stay(const struct follower *follower)
{
    int has_lost_its_daemon = follower->tag && !follower->daemon;

    if (follower->service->definition->spares_group && !has_lost_its_daemon)
        return 1;
    if (follower->is_asked_to_end)
        return shutdown_ends_everything() && !has_grace_period(follower->service->definition);
    return follower->service->is_oneshot && !has_lost_its_daemon;
}

static void end_the_rest(struct timer *timer)
{
    struct follower *follower = node_to_item(timer, struct follower, timer);
    struct service *service = follower->service;
    int is_patient = has_grace(follower);
    int signal_number = is_patient ? 0 : SIGKILL;

    if (is_patient)
        follower->deadline = clock_now() + SHUTDOWN_KILL_MS;
    if (!rest_may_stay(follower) && signal_the_rest(follower, signal_number) &&
        clock_now() < follower->deadline) {
        timer_start(timer, WAIT_RETRY_MS, end_the_rest);
        return;
    }
    pidfile_remove_if_stale(service);
    service_ended(service, follower->status);
}

static void begin_ending(struct follower *follower)
{
    follower->deadline = clock_now() + SHUTDOWN_KILL_MS;
    end_the_rest(&follower->timer);
}

static void look_for_daemon(struct timer *timer)
{
    struct follower *follower = node_to_item(timer, struct follower, timer);
    struct service *service = follower->service;
    pid_t pid = -1;

    if (!follower->is_asked_to_end)
        pid = pidfile_find_daemon(follower);
    if (pid > 0) {
        follower->daemon = pid;
        follower->group = getpgid(pid);
        child_forget(&service->child);
        service_track_process(service, pid);
        log_notice("service '%s' is now pid %d", service->name, pid);
    } else if (follower->is_asked_to_end) {
        begin_ending(follower);
    } else if (clock_now() < follower->deadline) {
        timer_start(timer, WAIT_RETRY_MS, look_for_daemon);
    } else {
        log_at(LOG_ERROR, &service->definition->place, "service '%s' has left no daemon: %s",
               service->name, fail_reason());
        begin_ending(follower);
    }
}

int follower_process_exited(const struct service_exit *exit)
{
    struct follower *follower = exit->service->daemons.follower;
    struct child *child = &exit->service->child;
    pid_t pid = child->pid;

    if (!follower || !follower->is_following || child_has_failed(child))
        return 0;
    follower->status = exit->status;
    child_forget(child);
    child_track(child, pid | PID_PLACEHOLDER, NULL);
    if (follower->tag && !follower->daemon && exit->status == 0) {
        follower->deadline = clock_now() + PIDFILE_WAIT_MS;
        look_for_daemon(&follower->timer);
    } else {
        begin_ending(follower);
    }
    return HANDLED;
}

/* The core has signalled the process that it knows of, or its group if it leads one. */
static void ask_to_end(struct follower *follower, int signal_number)
{
    follower->is_asked_to_end = 1;
    if (follower->service->definition->spares_group)
        return;
    if (follower->tag)
        pidfile_signal_run(follower, signal_number, follower->service->child.pid);
    else if (HAS_FEATURE(enclosure))
        enclosure_signal(follower->service, signal_number, follower->starter);
}

int follower_state_changed(struct service *service)
{
    struct follower *follower = service->daemons.follower;

    if (!follower)
        return 0;
    follower->is_following = (char)needs_follower(service->definition);
    if (!follower->is_following)
        return 0;
    if (service->state == STOPPING && service->definition->grace_ms)
        ask_to_end(follower, child_stop_signal(&service->child));
    else if (service->state == STOPPING)
        ask_to_end(follower, SIGKILL);
    if (service->state != RUNNING)
        return 0;
    if (has_option(service->definition, K_pidfile))
        follower->tag = pidfile_take_tag();
    else
        follower->tag = 0;
    follower->starter = service->child.pid;
    follower->daemon = 0;
    follower->group = 0;
    follower->is_asked_to_end = 0;
    return 0;
}

/* The shutdown waits for the slowest, and each is killed at its own time. */
int followers_shut_down(struct last_call *call)
{
    struct follower *follower;

    for (follower = followers; follower; follower = follower->next) {
        struct service *service = follower->service;
        msec_t enough;

        if (!service->child.pid || service->child.shutdown_turn != call->turn ||
            !needs_follower(service->definition))
            continue;
        if (has_grace_period(service->definition)) {
            enough = (msec_t)service->definition->grace_ms + SHORTAGE_RETRY_MS;
            call->time_allowed = enough > call->time_allowed ? enough : call->time_allowed;
            if (!follower->is_asked_to_end)
                service_kill_after_grace(service);
        }
        if (!follower->is_asked_to_end)
            ask_to_end(follower, child_stop_signal(&service->child));
    }
    return 0;
}
