/* initrc boot: joins the sandbox's console and log to the user's terminal. */
#include "core/children.h"
#include "initrc/common/host.h"
#include "initrc/image/ramdisk.h"
#include "initrc/sandbox/sandbox.h"
#include "lib/sys/buffer.h"
#include "lib/sys/file.h"
#include "lib/sys/kernel.h"
#include "lib/sys/socket.h"
#include "lib/sys/string.h"
#include "property/protocol.h"

#include <sys/ptrace.h>
#include <termios.h>

#define POWER_KEY '\035' /* Ctrl-] */
#define INTERRUPT_KEY '\003'

static struct sandbox sandbox;
static struct termios usual_settings;
static int is_raw, input_has_ended;
static pid_t init_pid, own_pid;

static void restore_terminal(void)
{
    if (is_raw && getpid() == own_pid)
        tcsetattr(STDIN_FILENO, TCSADRAIN, &usual_settings);
    is_raw = 0;
}

/* Keys go to the machine as they are, and its own terminal gives them their meaning. */
static void take_over_terminal(void)
{
    struct termios settings;

    if (tcgetattr(STDIN_FILENO, &usual_settings) < 0 || tcgetpgrp(STDIN_FILENO) != getpgrp()) {
        input_has_ended = isatty(STDIN_FILENO); /* in the background, reading it would stop us */
        return;
    }
    settings = usual_settings;
    cfmakeraw(&settings);
    settings.c_oflag = usual_settings.c_oflag;
    own_pid = getpid();
    is_raw = atexit(restore_terminal) == 0 && tcsetattr(STDIN_FILENO, TCSADRAIN, &settings) == 0;
}

/* The user's terminal, if there is one, adds the carriage returns. */
static void set_up_console(void)
{
    struct termios settings;
    struct winsize size;

    if (tcgetattr(sandbox.console, &settings) == 0) {
        settings.c_oflag &= ~(tcflag_t)ONLCR;
        tcsetattr(sandbox.console, TCSANOW, &settings);
    }
    if (ioctl(STDOUT_FILENO, TIOCGWINSZ, &size) == 0)
        ioctl(sandbox.console, TIOCSWINSZ, &size);
}

/* Android's init ignores signals, and takes this request instead. Returns true if it was sent. */
static int ask_to_power_off(void)
{
    static const struct {
        uint32_t message;
        char name[PROPERTY_FLAT_NAME_MAX], value[PROPERTY_VALUE_MAX];
    } request = {MESSAGE_SET_V1, "sys.powerctl", "shutdown"};
    struct sockaddr_un address = {AF_UNIX, ""};
    int fd = socket(AF_UNIX, SOCK_STREAM | SOCK_NONBLOCK | SOCK_CLOEXEC, 0);

    text_format(address.sun_path, sizeof(address.sun_path),
                "/proc/%d/root" SOCKET_DIRECTORY PROPERTY_SOCKET, init_pid);
    return fd >= 0 &&
           close_after(fd, connect(fd, (const struct sockaddr *)&address, sizeof(address)) == 0 &&
                               write_all(fd, &request, sizeof(request)) == 0);
}

static void press_power_button(void)
{
    static int presses;

    if (presses++)
        kill(init_pid, SIGKILL);
    else if (!ask_to_power_off())
        kill(init_pid, SIGUSR2);
}

/* These return true if there was something to pass on. */
static int relay_console(void)
{
    char bytes[PAGE_BYTES];
    ssize_t count = read(sandbox.console, bytes, sizeof(bytes));

    if (count > 0)
        must(write_all(STDOUT_FILENO, bytes, (size_t)count), "cannot write");
    return count > 0;
}

static int relay_log(void)
{
    static int column;
    char bytes[PAGE_BYTES];
    ssize_t count = read(sandbox.log, bytes, sizeof(bytes));
    ssize_t i;

    for (i = 0; i < count; i++) {
        if (column == 0 && i + 2 < count && bytes[i] == '<' && is_digit(bytes[i + 1]) &&
            bytes[i + 2] == '>')
            i += 2; /* the level */
        else
            putchar(bytes[i]);
        column = bytes[i] == '\n' ? 0 : column + 1;
    }
    require(fflush(stdout) == 0, "cannot write");
    return count > 0;
}

/* With no shell on the console to take Ctrl-C, it means what the user expects: stop. */
static void relay_input(void)
{
    char bytes[256];
    ssize_t count = read(STDIN_FILENO, bytes, sizeof(bytes));
    size_t length = count > 0 ? (size_t)count : 0;

    input_has_ended = count <= 0;
    if (is_raw && (memchr(bytes, POWER_KEY, length) ||
                   (memchr(bytes, INTERRUPT_KEY, length) && tcgetsid(sandbox.console) < 0)))
        press_power_button();
    else if (write_all(sandbox.console, bytes, length) < 0)
        fprintf(stderr, "initrc: the console is not being read, and input was lost\n");
}

static void take_signals(const sigset_t *signals)
{
    int number;

    while ((number = sys_take_signal(signals)) > 0) {
        if (number == SIGWINCH)
            set_up_console();
        else if (number != SIGCHLD)
            press_power_button();
    }
}

/* Returns how init ended. */
static int attend(int signal_fd, const sigset_t *signals)
{
    struct pollfd polled[4] = {{0, POLLIN, 0}, {0, POLLIN, 0}, {0, POLLIN, 0}, {0, POLLIN, 0}};
    int status;

    polled[1].fd = sandbox.log;
    polled[2].fd = sandbox.console;
    polled[3].fd = signal_fd;
    while (must(waitpid(init_pid, &status, WNOHANG), "cannot wait for init") == 0) {
        polled[0].fd = input_has_ended ? -1 : STDIN_FILENO;
        if (poll(polled, COUNT_OF(polled), -1) > 0 && polled[0].revents)
            relay_input();
        relay_log();
        relay_console();
        take_signals(signals);
    }
    while (relay_console() || relay_log())
        continue;
    return status;
}

static int watch_signals(sigset_t *signals)
{
    static const int wanted[] = {SIGCHLD, SIGWINCH, SIGINT, SIGTERM, SIGHUP, SIGQUIT};
    size_t i;

    sigemptyset(signals);
    for (i = 0; i < COUNT_OF(wanted); i++)
        sigaddset(signals, wanted[i]);
    signal(SIGPIPE, SIG_IGN); /* so that a closed output still ends with the terminal restored */
    must(sigprocmask(SIG_BLOCK, signals, NULL), "cannot watch signals");
    return (int)must(sys_signalfd(signals), "cannot watch signals");
}

/* A traced process halts at the end of its exec. */
static void halt_at_exec(void)
{
    must(ptrace(PTRACE_TRACEME, 0, NULL, NULL), "cannot stop init");
}

/* It is let go with a SIGSTOP pending, so that a debugger can have it from the start. */
static void leave_stopped(void)
{
    int status;

    must(waitpid(init_pid, &status, 0), "cannot wait for init");
    if (!WIFSTOPPED(status))
        die(EXIT_PROBLEM, "init %s", describe_status(status));
    must(kill(init_pid, SIGSTOP), "cannot stop init");
    must(ptrace(PTRACE_DETACH, init_pid, NULL, NULL), "cannot stop init");
    fprintf(stderr, "initrc: init is stopped, as pid %d\n", init_pid);
}

int boot_main(void)
{
    struct ramdisk ramdisk;
    sigset_t signals;
    int signal_fd, status;

    ramdisk_describe(&ramdisk, FOR_THE_SANDBOX);
    if (options.release)
        sandbox.cmdline = formatted("androidboot.release=%d.%d %s", options.release / 10,
                                    options.release % 10, options.cmdline ? options.cmdline : "");
    else
        sandbox.cmdline = options.cmdline;
    if (options.trace)
        sandbox.cmdline =
            formatted("androidboot.trace=1 %s", sandbox.cmdline ? sandbox.cmdline : "");
    sandbox.before_exec = options.stopped ? halt_at_exec : NULL;
    sandbox.is_debugged = options.stopped;
    sandbox_enter(&sandbox, &ramdisk);
    if (!sandbox.has_many_ids && sandbox.is_debugged)
        fprintf(stderr,
                "initrc: under a debugger root is the only id: user, group and chown fail\n");
    else if (!sandbox.has_many_ids)
        fprintf(
            stderr,
            "initrc: you have no subordinate ids, so the machine has a single id, root's: user,\n"
            "group and chown will fail. For more, see subuid(5) and the package uidmap.\n");
    signal_fd = watch_signals(&signals);
    take_over_terminal();
    if (is_raw)
        fprintf(stderr, "initrc: Ctrl-] powers off\n");
    do {
        set_up_console();
        init_pid = sandbox_boot(&sandbox);
        if (options.stopped)
            leave_stopped();
        status = attend(signal_fd, &signals);
        if (status == SANDBOX_REBOOTED || status == SANDBOX_POWERED_OFF)
            printf("initrc: the machine %s\n",
                   status == SANDBOX_REBOOTED ? "rebooted" : "powered off");
    } while (status == SANDBOX_REBOOTED && options.reboot);
    restore_terminal();
    if (status && status != SANDBOX_REBOOTED && status != SANDBOX_POWERED_OFF)
        die(EXIT_PROBLEM, "init %s", describe_status(status));
    return 0;
}
