/* Shutdown is a row of steps. The loop calls shutdown_advance at every turn, so init goes on
 * reaping and serving properties until the very end. */
#include "boot/shutdown.h"
#include "boot/power.h"
#include "core/process.h"
#include "core/queue.h"
#include "core/service.h"
#include "lib/release/release.h"
#include "lib/sys/fail.h"
#include "lib/sys/string.h"

static enum step {
    UP,
    BEGINNING,
    RUNNING_ACTIONS,
    ENDING_SERVICES,
    ENDING_LAST_SERVICES,
    ENDING_THE_REST,
    KILLING_THE_REST,
    UNMOUNTING,
    DOWN
} step;

static struct timer deadline;
static const char *awaited; /* what the step waits for, for the log; NULL once it is over */
static unsigned reboot_command;
static void (*hand_over)(void);
static char reboot_target[PROPERTY_VALUE_MAX];

int shutdown_parse(const char *request, unsigned *command)
{
    const char *target = after_prefix(request, "reboot");
    const char *rest = target ? target : after_prefix(request, "shutdown");

    if (!rest || (*rest && *rest != ',') || strlen(request) >= PROPERTY_VALUE_MAX)
        return fail("'%s' is not shutdown[,reason] or reboot[,target]", request);
    *command = target ? LINUX_REBOOT_CMD_RESTART : LINUX_REBOOT_CMD_POWER_OFF;
    return 0;
}

int shutdown_request(const char *request)
{
    const char *comma = strchr(request, ',');
    unsigned command = 0;

    if (shutdown_parse(request, &command) < 0)
        return -1;
    shutdown_begin(command, comma ? comma + 1 : "");
    return 0;
}

void shutdown_to_target(const char *target)
{
    shutdown_begin(LINUX_REBOOT_CMD_RESTART, target);
}

int shutdown_has_begun(void)
{
    return step != UP;
}

/* The deadline has no function. It only wakes the loop, which calls shutdown_advance. */
static void enter_step(enum step next, msec_t time_allowed, const char *waits_for)
{
    step = next;
    awaited = waits_for;
    timer_start(&deadline, time_allowed, NULL);
}

int shutdown_ends_everything(void)
{
    return services_are_going_down && !hand_over;
}

/* This only takes the first step. It may be called from anywhere, even from a command, and it takes
 * the place of a hand-over that is under way. */
void shutdown_begin(unsigned command, const char *target)
{
    struct listnode *node;

    if (step != UP && !hand_over)
        return;
    hand_over = NULL;
    services_are_going_down = 0;
    reboot_command = command;
    text_format(reboot_target, sizeof(reboot_target), "%s", target);
    log_notice("shutting down to %s%s%s",
               command == LINUX_REBOOT_CMD_RESTART ? "reboot"
               : command == LINUX_REBOOT_CMD_HALT  ? "halt"
                                                   : "power off",
               *target ? ": " : "", target);
    enter_step(BEGINNING, 0, NULL);
    /* The boot may be stuck in a wait, and that must not hold the shutdown up. */
    action_queue_abandon();
    list_for_each (node, &service_list) {
        struct service *service = service_of(node, slist);

        if (service->child.is_last_to_go)
            service_start(service);
        else if (service->state == RESTARTING)
            service_stop(service);
    }
}

void shutdown_to_hand_over(void (*successor)(void))
{
    hand_over = successor;
    reboot_command = LINUX_REBOOT_CMD_RESTART;
    enter_step(RUNNING_ACTIONS, 0, NULL);
    action_queue_abandon();
}

static void ask_services_to_end(enum step next)
{
    struct last_call call;

    call.is_for_the_last = next == ENDING_LAST_SERVICES;
    call.time_allowed = SHUTDOWN_TERM_MS;
    children_signal(call.is_for_the_last, SIGTERM);
    announce_SERVICES_ASKED_TO_END(&call);
    enter_step(next, call.time_allowed, "services");
}

/* An interactive shell ignores SIGTERM, but takes a hang-up as the end. */
static void hang_up_consoles(void)
{
    struct listnode *node;

    list_for_each (node, &service_list) {
        const struct service *service = service_of(node, slist);

        if (service->child.pid && !service->child.is_last_to_go &&
            has_option(service->definition, K_console))
            process_signal(service->child.pid, SIGHUP);
    }
}

/* The later steps are over when init has no children left: in the end every process is its
 * child. */
static int step_is_done(void)
{
    if (step == RUNNING_ACTIONS)
        return !queue_runner.action && list_empty(&action_queue);
    if (step <= ENDING_LAST_SERVICES)
        return children_signal(step == ENDING_LAST_SERVICES, 0) == 0;
    return !process_reap();
}

/* Any step may be the one that takes /data away, so a feature that has more to write may hold it.
 */
static int may_go_on(void)
{
    int is_last_chance = step == (hand_over ? ENDING_LAST_SERVICES : KILLING_THE_REST);

    if (awaited && !step_is_done()) {
        if (timer_is_running(&deadline))
            return 0;
        log_at(LOG_WARNING, NULL, "shutdown goes on without waiting for %s", awaited);
    }
    awaited = NULL;
    return step == UNMOUNTING || !announce_SHUTDOWN_GOING_ON(is_last_chance);
}

/* Each branch ends the step that it names, and begins the next. */
int shutdown_advance(void)
{
    if (step == UP || step == DOWN || !may_go_on())
        return 0;
    if (step == BEGINNING) {
        if (queue_event("shutdown") < 0)
            log_failure("cannot run the shutdown actions");
        enter_step(RUNNING_ACTIONS,
                   release->has_linux_habits ? SHUTDOWN_SCRIPTS_MS : SHUTDOWN_ACTIONS_MS,
                   "its actions");
    } else if (step == RUNNING_ACTIONS) {
        action_queue_abandon();
        services_are_going_down = 1;
        if (announce_SERVICES_GOING_DOWN())
            return 0;
        if (!IS_DROPPED(K_console))
            hang_up_consoles();
        ask_services_to_end(ENDING_SERVICES);
    } else if (step == ENDING_SERVICES) {
        children_signal(0, SIGKILL);
        ask_services_to_end(ENDING_LAST_SERVICES);
    } else if (step == ENDING_LAST_SERVICES) {
        children_signal(1, SIGKILL);
        if (hand_over) {
            announce_LEAVING(0);
            hand_over();
            hand_over = NULL;
        }
        power_signal_everything(SIGTERM); /* such as a daemon that a oneshot left behind */
        enter_step(ENDING_THE_REST, SHUTDOWN_TERM_MS, "processes");
    } else if (step == ENDING_THE_REST) {
        power_signal_everything(SIGKILL);
        enter_step(KILLING_THE_REST, SHUTDOWN_KILL_MS, "killed processes");
    } else if (step == KILLING_THE_REST) {
        power_release_file_systems();
        enter_step(UNMOUNTING, SHUTDOWN_UNMOUNT_MS, "the unmounting");
    } else {
        step = DOWN;
        announce_LEAVING(reboot_command == LINUX_REBOOT_CMD_RESTART);
        power_down(reboot_command, reboot_target);
    }
    return 1;
}
