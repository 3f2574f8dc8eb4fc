/* Shutdown is a series of steps. The loop calls shutdown_advance each time round, so init goes on
 * reaping and serving properties until the very end.
 *
 * The services end in turns, which children.h lists. Every turn follows the same rules: its
 * services are asked to end, their process groups are given time, and what is left is killed. */
#include "boot/shutdown.h"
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
    KILLING_SERVICES, /* these two are repeated for each turn */
    SERVICES_ARE_GONE,
    ENDING_THE_REST,
    KILLING_THE_REST,
    UNMOUNTING,
    DOWN
} step;

static int turn;
static struct timer deadline;
static const char *awaited; /* what the step waits for, for the log; NULL once it is over */
static unsigned reboot_command;
static void (*hand_over)(void);
static char reboot_target[PROPERTY_VALUE_MAX];

int shutdown_parse(const char *request, unsigned *command)
{
    const char *target = after_prefix(request, "reboot");
    const char *rest;

    if (target)
        rest = target;
    else
        rest = after_prefix(request, "shutdown");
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

/* From now on a service starts only if it is told to. */
static void cancel_pending_starts(void)
{
    struct listnode *node;

    list_for_each (node, &service_list) {
        struct service *service = service_of(node, slist);
        int is_critical = service->definition->is_last_to_go && !hand_over;

        if (service->put_off_by || (service->state == RESTARTING && !is_critical))
            service_stop(service);
        else if (is_critical)
            service_start(service);
    }
}

static const char *describe_command(unsigned command)
{
    if (command == LINUX_REBOOT_CMD_RESTART)
        return "reboot";
    if (command == LINUX_REBOOT_CMD_HALT)
        return "halt";
    return "power off";
}

/* This only takes the first step. It may be called from anywhere, even from a command, and it takes
 * the place of a hand-over that is under way. */
void shutdown_begin(unsigned command, const char *target)
{
    if (step != UP && !hand_over)
        return;
    hand_over = NULL;
    services_are_going_down = 0;
    reboot_command = command;
    text_format(reboot_target, sizeof(reboot_target), "%s", target);
    log_notice("shutting down to %s%s%s", describe_command(command), *target ? ": " : "", target);
    enter_step(BEGINNING, 0, NULL);
    /* The boot may be stuck in a wait, and that must not hold the shutdown up. */
    action_queue_abandon();
    cancel_pending_starts();
}

void shutdown_to_hand_over(void (*successor)(void))
{
    hand_over = successor;
    reboot_command = LINUX_REBOOT_CMD_RESTART;
    enter_step(RUNNING_ACTIONS, 0, NULL);
    action_queue_abandon();
    cancel_pending_starts();
}

static void assign_turns(void)
{
    struct listnode *node;

    list_for_each (node, &service_list) {
        struct service *service = service_of(node, slist);

        service->child.shutdown_turn =
            service->definition->is_last_to_go ? TURN_CRITICAL : TURN_ORDINARY;
    }
    hook_SERVICES_GOING_DOWN();
    turn = TURN_BEFORE_ALL;
}

static void ask_turn_to_end(void)
{
    struct last_call call;
    struct listnode *node;

    list_for_each (node, &service_list) {
        struct service *service = service_of(node, slist);

        if (!service->child.pid || service->child.shutdown_turn != turn)
            continue;
        service->ending_group = service->child.pid & ~PID_PLACEHOLDER;
        /* An interactive shell ignores SIGTERM, but takes a hang-up as the end. */
        if (!IS_DROPPED(K_console) && definition_has_terminal(service->definition) &&
            !service->definition->is_last_to_go)
            process_signal(service->child.pid, SIGHUP);
    }
    children_signal(turn, SIGTERM);
    call.turn = turn;
    call.time_allowed = SHUTDOWN_TERM_MS;
    hook_SERVICES_ASKED_TO_END(&call);
    enter_step(ENDING_SERVICES, call.time_allowed, "services");
}

/* Helpers need no turn if every process is about to be ended. But they must not live on under
 * another init. */
static void begin_next_turn(void)
{
    int last_turn = hand_over ? TURN_HELPERS : TURN_CRITICAL;

    turn = children_next_turn(turn);
    if (turn <= last_turn)
        ask_turn_to_end();
    else
        enter_step(SERVICES_ARE_GONE, 0, NULL);
}

/* A script exits at SIGTERM while its program is still tidying up, so the whole group counts. */
static int turn_has_ended(void)
{
    struct listnode *node;
    int has_ended = children_signal(turn, 0) == 0;

    list_for_each (node, &service_list) {
        struct service *service = service_of(node, slist);

        if (!service->ending_group || service->child.pid || service->child.shutdown_turn != turn)
            continue;
        if (process_group_exists(service->ending_group))
            has_ended = 0;
        else
            service->ending_group = 0;
    }
    return has_ended;
}

static void kill_turn(void)
{
    struct listnode *node;

    children_signal(turn, SIGKILL);
    list_for_each (node, &service_list) {
        const struct service *service = service_of(node, slist);

        if (service->ending_group && service->child.shutdown_turn == turn)
            process_kill_group(service->ending_group);
    }
    enter_step(KILLING_SERVICES, SHUTDOWN_KILL_MS, "killed services");
}

/* The later steps are over when init has no children left: in the end every process is its
 * child. */
static int step_is_done(void)
{
    if (step == RUNNING_ACTIONS)
        return !queue_runner.action && list_empty(&action_queue);
    if (step == ENDING_SERVICES || step == KILLING_SERVICES)
        return turn_has_ended();
    return !process_reap();
}

/* Any step may be the one that takes /data away, so a feature that has more to write may hold it.
 */
static int may_go_on(void)
{
    int is_last_chance = step == (hand_over ? SERVICES_ARE_GONE : KILLING_THE_REST);

    if (awaited && !step_is_done()) {
        if (timer_is_running(&deadline))
            return 0;
        log_at(LOG_WARNING, NULL, "shutdown goes on without waiting for %s", awaited);
    }
    awaited = NULL;
    return step == UNMOUNTING || !hook_SHUTDOWN_GOING_ON(is_last_chance);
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
        assign_turns();
        begin_next_turn();
    } else if (step == ENDING_SERVICES) {
        kill_turn();
    } else if (step == KILLING_SERVICES) {
        begin_next_turn();
    } else if (step == SERVICES_ARE_GONE) {
        if (hand_over) {
            hook_LEAVING(0);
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
        hook_LEAVING(reboot_command == LINUX_REBOOT_CMD_RESTART);
        power_down(reboot_command, reboot_target);
    }
    return 1;
}
