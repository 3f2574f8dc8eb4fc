/* Every child of init is made here, and reaped here.
 *
 * A child that has exited is a zombie, and keeps its pid until it is reaped. So a pid that init
 * still tracks never belongs to a stranger, and is always safe to signal. */
#include "core/process.h"
#include "core/children.h"
#include "lib/sys/buffer.h"
#include "lib/sys/confinement.h"
#include "lib/sys/fail.h"
#include "lib/sys/kernel.h"

#define EXIT_NOT_EXECUTED 127 /* as a shell has it */

/* A child that has dropped its privilege may not be able to log, so init does it. The pointer in
 * the place is good on both sides of the fork, and a pipe keeps a write of this size whole. */
struct report {
    pid_t pid;
    struct place place;
    char reason[2 * LOG_STRING_MAX];
};

static int reports[2] = {-1, -1};
static pid_t own_pid; /* as init sees it, even from inside a PID namespace */

void process_init(void)
{
    int fresh[2];

    if (pipe2(fresh, O_CLOEXEC | O_NONBLOCK) < 0) {
        log_failure("cannot make a pipe");
        return;
    }
    close(reports[0]);
    close(reports[1]);
    memcpy(reports, fresh, sizeof(reports));
}

/* With a process group of its own, one signal reaches all that the child starts. The signal mask
 * survives execve, so a program that kept init's would never see a SIGTERM. */
static void detach(int new_session)
{
    sigset_t none;
    int result;

    own_pid = getpid();
    sigemptyset(&none);
    if (new_session)
        result = setsid();
    else
        result = setpgid(0, 0);
    if (result < 0 || sys_block_signals(&none) < 0) {
        fail_while("cannot detach a child");
        process_give_up(NULL);
    }
}

pid_t process_fork(int new_session)
{
    pid_t pid = fork();

    if (pid < 0)
        return fail_while("cannot fork");
    if (pid == 0)
        detach(new_session);
    return pid;
}

static void (*vforked_function)(void *context);

static void run_vforked(void *context)
{
    detach(0);
    vforked_function(context);
}

/* launch.c says which children are safe to wait for. */
pid_t process_vfork(void (*execute)(void *context), void *context)
{
    pid_t pid;

    vforked_function = execute;
    pid = sys_vfork(run_vforked, context);
    if (pid < 0)
        return fail_while("cannot fork");
    return pid;
}

void process_give_up(const struct place *place)
{
    struct report report;

    memset(&report, 0, sizeof(report));
    report.pid = own_pid;
    if (place)
        report.place = *place;
    text_format(report.reason, sizeof(report.reason), "%s", fail_reason());
    if (write(reports[1], &report, sizeof(report)) < 0)
        log_at(LOG_ERROR, place, "%s", report.reason);
    _exit(EXIT_NOT_EXECUTED);
}

static NOT_INLINED void read_reports(void)
{
    struct report report;

    while (read(reports[0], &report, sizeof(report)) == sizeof(report)) {
        struct child *child = child_find(report.pid);

        log_at(LOG_ERROR, &report.place, "%s", report.reason);
        if (child)
            child_note_failure(child, report.reason);
    }
}

/* A child that has only just been forked has no group yet, and one may leave its group. A second
 * SIGKILL does no harm, so that reaches it wherever it is. */
void process_signal(pid_t pid, int signal_number)
{
    if (pid & PID_PLACEHOLDER)
        return;
    if (is_confined(may_only_kill))
        signal_number = SIGKILL;
    if (kill(-pid, signal_number) == 0 && signal_number != SIGKILL)
        return;
    if (kill(pid, signal_number) == 0)
        return;
    log_failure("cannot signal pid %d", pid);
    if (errno == EACCES && signal_number != SIGKILL) /* a policy may allow no other */
        process_signal(pid, SIGKILL);
}

void process_signal_alone(pid_t pid, int signal_number)
{
    if (!(pid & PID_PLACEHOLDER) && kill(pid, signal_number) < 0)
        log_failure("cannot signal pid %d", pid);
}

void process_kill_group(pid_t pid)
{
    kill(-pid, SIGKILL); /* there may well be nobody left */
}

/* Where an SELinux policy forbids signal 0, the group is killed later, along with every other
 * process. */
int process_group_exists(pid_t group)
{
    return !is_confined(may_not_probe) && kill(-group, 0) == 0;
}

/* Several SIGCHLDs merge into one, so this asks until there are no more. */
int process_reap(void)
{
    int status;
    pid_t pid;

    while ((pid = waitpid(-1, &status, WNOHANG)) > 0) {
        if (status)
            read_reports();
        child_ended(pid, status);
    }
    return pid == 0;
}
