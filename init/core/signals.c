/* Signals are blocked and read from a file descriptor, so none can interrupt init in mid-step.
 *
 * A handler could run while a list was half changed. This way a signal is one more thing that poll
 * wakes up for, and no other code has to think of it. */
#include "boot/shutdown.h"
#include "core/loop.h"
#include "core/process.h"
#include "lib/release/release.h"
#include "lib/sys/hook.h"

#define CRASH_STACK_BYTES 32768

static sigset_t awaited; /* every signal but those of a crash */
static struct watch arrivals;
static struct timer instead_of_arrivals;

/* If PID 1 died, the kernel would panic with the disks unsynced. */
static void crashed(int signal_number)
{
    if (getpid() != 1)
        _exit(128 + signal_number);
    log_at(LOG_ERROR, NULL, "fatal signal %d: rebooting to recovery", signal_number);
    sync();
    power_down(LINUX_REBOOT_CMD_RESTART, "recovery");
    for (;;)
        sleep_ms(-1);
}

/* SIGINT is Ctrl-Alt-Del, and the others are what BusyBox's reboot, halt and poweroff send. */
static void take_signals(struct watch *watch)
{
    int number;

    (void)watch;
    while ((number = sys_take_signal(&awaited)) > 0) {
        if (number == SIGCHLD)
            break; /* children may end as fast as this takes their signals */
        if (number == SIGPWR || (number == SIGUSR2 && release->obeys_signals))
            shutdown_begin(LINUX_REBOOT_CMD_POWER_OFF, "");
        if (!release->obeys_signals)
            continue;
        if (number == SIGTERM || (number == SIGINT && !hook_CTRL_ALT_DEL()))
            shutdown_begin(LINUX_REBOOT_CMD_RESTART, "");
        if (number == SIGUSR1)
            shutdown_begin(LINUX_REBOOT_CMD_HALT, "");
    }
    process_reap();
}

/* A kernel may be built without signalfd. Init then looks for signals at intervals. */
static void watch_signals(struct timer *timer)
{
    int fd = sys_signalfd(&awaited);

    if (fd >= 0) {
        watch_start(&arrivals, fd, take_signals);
        return;
    }
    if (!timer)
        log_failure("will poll for signals, without CONFIG_SIGNALFD");
    take_signals(NULL);
    timer_start(&instead_of_arrivals, SHORTAGE_RETRY_MS, watch_signals);
}

/* The signals of a crash stay unblocked: if one of those is blocked, the kernel kills the
 * process. */
void signals_start(void)
{
    static const char fatal[] = {SIGSEGV, SIGBUS, SIGILL, SIGFPE, SIGABRT, SIGTRAP, SIGSYS};
    static char crash_stack[CRASH_STACK_BYTES] SPARSE; /* the usual one may be what ran out */
    int failed = 0;
    int number;

    if (sys_signal_stack(crash_stack, sizeof(crash_stack)) != 0)
        failed = 1;
    sigfillset(&awaited);
    for (number = 1; number < NSIG; number++) {
        if (!memchr(fatal, number, sizeof(fatal))) {
            sys_set_signal_handler(number, SIG_DFL); /* an ignored one would be inherited */
            continue;
        }
        sigdelset(&awaited, number);
        if (sys_set_signal_handler(number, crashed) < 0)
            failed = 1;
    }
    if (sys_block_signals(&awaited) < 0 || failed)
        log_failure("cannot set up signals");
    watch_signals(NULL);
}
