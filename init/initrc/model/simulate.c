/* Stubs for processes, power and the log in a dry run. */
#include "initrc/model/simulate.h"
#include "boot/shutdown.h"
#include "core/launch.h"
#include "core/process.h"
#include "initrc/common/host.h"

struct sent_signal {
    struct listnode node;
    pid_t pid;
    int number;
};

static list_declare(sent_signals);

/* Whoever wants a message has had it already, through MESSAGE_LOGGED. */
void log_deliver(int level, const struct place *place, const char *message)
{
    (void)level;
    (void)place;
    (void)message;
}

pid_t simulate_launch(const struct service *service)
{
    static pid_t last_pid = 1;

    hook_SIMULATED_START(service);
    return ++last_pid;
}

void process_signal(pid_t pid, int signal_number)
{
    struct sent_signal *sent = allocate(sizeof(*sent));

    sent->pid = pid;
    sent->number = signal_number;
    list_add_tail(&sent_signals, &sent->node);
    hook_SIMULATED_SIGNAL(pid);
}

int simulate_signals_arrive(void)
{
    int any = !list_empty(&sent_signals);

    while (!list_empty(&sent_signals)) {
        struct sent_signal *sent = node_to_item(list_head(&sent_signals), struct sent_signal, node);

        list_remove(&sent->node);
        child_ended(sent->pid, sent->number);
    }
    return any;
}

void process_signal_alone(pid_t pid, int signal_number)
{
    process_signal(pid, signal_number);
}

void process_kill_group(pid_t pid)
{
    (void)pid;
}

int process_group_exists(pid_t group)
{
    (void)group;
    return 0;
}

int process_reap(void)
{
    return 0;
}

void power_signal_everything(int signal_number)
{
    (void)signal_number;
    simulate_signals_arrive();
}

void power_release_file_systems(void)
{
    /* A dry run has mounted none. */
}

void power_down(unsigned command, const char *target)
{
    (void)command;
    hook_SIMULATED_POWER_DOWN(target);
}
