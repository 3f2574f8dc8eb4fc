/* One boot of a stranger's program, in namespaces of its own. It has no network, sees none of the
 * host's files, and is ended when it passes a limit of time or memory. */
#include "initrc/compare/trial.h"
#include "initrc/common/host.h"
#include "initrc/compare/kernel.h"
#include "initrc/sandbox/sandbox.h"
#include "lib/sys/fail.h"
#include "lib/sys/file.h"
#include "lib/sys/kernel.h"
#include "lib/sys/string.h"

#include <poll.h>
#include <sched.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/mman.h>
#include <sys/resource.h>
#include <sys/syscall.h>

#define TRIAL_SECONDS 12
#define SHORT_TRIAL_SECONDS 3
#define MEMORY_MAX (2000L << 20) /* for each process, and for all of them together */
#define DISK_MAX "size=384m,nr_inodes=65536"
#define PROCESSES_MAX 1024
#define LOOK_MS 10
#define BUSY_LOOK_MS 100 /* while calls keep coming, a look only checks the limits */
#define SILENCE_MS 500   /* a timer that is longer only restarts a service that has been seen */
#define CALM_LOOKS 3
#define TRIALS_MAX 4

static char last_words[LOG_STRING_MAX];

static void bind_device(const char *device, const char *path)
{
    phone_put(path, "", 0666);
    must(mount(device, path, NULL, MS_BIND, NULL), "cannot bind %s", device);
}

/* The log is a pipe. A node for it or for the null device is a further name of a link. */
static void add_tools(struct bytes emulator)
{
    int fd;

    must(mount(NULL, "/tmp", NULL, MS_REMOUNT, DISK_MAX), SANDBOX_ROOT);
    must(chdir(SANDBOX_ROOT), SANDBOX_ROOT);
    must(mkdir("." TOOLS, 0755), "the ramdisk has a " TOOLS);
    must(mkdir("." TOOLS "/proc", 0755), TOOLS);
    fd = (int)must(open("." TOOLS "/qemu", O_WRONLY | O_CREAT | O_CLOEXEC, 0755), "the emulator");
    must(close_after(fd, write_all(fd, emulator.at, emulator.length)), "the emulator");
    bind_device("/dev/null", "." TOOLS "/dev/null");
    bind_device("/tmp/kmsg", "." TOOLS "/dev/kmsg");
    must(symlink(TOOLS "/dev/null", "." TOOLS "/null"), TOOLS);
    must(symlink(TOOLS "/dev/kmsg", "." TOOLS "/kmsg"), TOOLS);
}

static void set_limit(int resource, rlim_t most)
{
    struct rlimit limit;

    must(getrlimit((__rlimit_resource_t)resource, &limit), "cannot read a limit");
    if (most < limit.rlim_max)
        limit.rlim_max = most;
    limit.rlim_cur = limit.rlim_max;
    must(setrlimit((__rlimit_resource_t)resource, &limit), "cannot set a limit");
}

/* It says the listener's number, and waits until that has been taken and the phone is laid out. */
static NEVER_RETURNS void become_init(int channel)
{
    static char name[] = "/init";
    static char home[] = "HOME=/";
    static char terminal[] = "TERM=linux";
    char *argv[] = {name, NULL};
    char *environment[] = {home, terminal, NULL};
    int listener, fd, log;

    must(prctl(PR_SET_PDEATHSIG, SIGKILL), "cannot detach");
    must(setsid(), "cannot detach");
    must(prctl(PR_SET_DUMPABLE, 1), "cannot let initrc look at init");
    must(mount("proc", "." TOOLS "/proc", "proc", MS_RDONLY | MS_NOSUID | MS_NODEV | MS_NOEXEC,
               NULL),
         "cannot mount /proc");
    must(mount(SANDBOX_ROOT, SANDBOX_ROOT, NULL, MS_BIND | MS_REC, NULL), SANDBOX_ROOT);
    must(chdir(SANDBOX_ROOT), SANDBOX_ROOT);
    sandbox_pivot();
    set_limit(RLIMIT_NPROC, 2UL * PROCESSES_MAX);
    set_limit(RLIMIT_CORE, 0);
    log = (int)must(open(TOOLS "/dev/kmsg", O_RDWR), "the log");
    listener = (int)must(kernel_stop_calls(), "seccomp cannot hand calls over here");
    must(write_all(channel, &listener, sizeof(listener)), "cannot wait");
    must(read(channel, &fd, 1), "cannot wait");
    for (fd = 0; fd <= STDERR_FILENO; fd++)
        must(dup2(log, fd), "cannot redirect");
    must(close_range(3, ~0U, 0), "cannot close the host's files");
    umask(022);
    execve(name, argv, environment);
    _exit(127);
}

static void start_init(void)
{
    int ends[2], number, process;

    must(socketpair(AF_UNIX, SOCK_STREAM | SOCK_CLOEXEC, 0, ends), "cannot make a socket pair");
    kernel.init =
        (pid_t)must(sys_fork_with(CLONE_NEWPID | CLONE_NEWNS | CLONE_NEWUTS | CLONE_NEWIPC),
                    "cannot make the namespaces");
    if (kernel.init == 0)
        become_init(ends[1]);
    close(ends[1]);
    if (read(ends[0], &number, sizeof(number)) != sizeof(number))
        exit(EXIT_PROBLEM); /* it has said why */
    process = (int)must(syscall(SYS_pidfd_open, kernel.init, 0), "this needs Linux 5.9");
    kernel.listener =
        (int)must(syscall(SYS_pidfd_getfd, process, number, 0), "this needs Linux 5.9");
    must(chroot("."), "cannot change the root");
    phone_lay_out(kernel.phone);
    unlink("/init"); /* a wrapper is passed over */
    phone_put("/init", INIT_SCRIPT, 0750);
    link(TOOLS "/null", "/dev/null");
    link(TOOLS "/kmsg", "/dev/kmsg");
    remains_look_before();
    must(write_all(ends[0], "", 1), "cannot start init");
}

/* From what /proc says of the call that it is in. The emulator waits in one of the first two, and
 * `may_have_a_timer` says whether their timeout matters. One that waits for a child rests if the
 * child does: MediaTek's init leaves the boot to one. */
static int is_waiting(const char *call, int may_have_a_timer)
{
    char *rest;
    long number = strtol(call, &rest, 10);
    unsigned long args[4];
    size_t i;

    for (i = 0; i < COUNT_OF(args); i++)
        args[i] = strtoul(rest, &rest, 16);
    if (number == SYS_ppoll)
        return may_have_a_timer || !args[2];
    if (number == SYS_epoll_pwait)
        return may_have_a_timer || (int)args[3] == -1;
    return number == SYS_wait4 || number == SYS_rt_sigsuspend;
}

/* Returns true if init and all below it wait for something that will not come. */
static int is_at_rest(long *memory, int may_have_a_timer)
{
    static pid_t pids[PROCESSES_MAX];
    size_t count = 1;
    size_t i;
    int rests = 1;

    for (pids[0] = kernel.init, i = 0; i < count; i++) {
        char *rest, name[32];
        long resident;

        snprintf(name, sizeof(name), "task/%d/children", (int)pids[i]);
        rest = (char *)(uintptr_t)process_file(pids[i], name);
        while (count < PROCESSES_MAX && (pids[count] = (pid_t)strtol(rest, &rest, 10)))
            count++;
        strtol(process_file(pids[i], "statm"), &rest, 10);
        resident = strtol(rest, NULL, 10);
        *memory += resident * PAGE_BYTES;
        if (resident && !kernel_holds(pids[i]) &&
            !is_waiting(process_file(pids[i], "syscall"), may_have_a_timer))
            rests = 0;
    }
    return rests;
}

static void keep_last_words(int log)
{
    char text[PAGE_BYTES], *end, *start;
    ssize_t length;

    while ((length = read(log, text, sizeof(text) - 1)) > 0) {
        for (end = text + length; end > text && end[-1] == '\n';)
            end--;
        *end = '\0';
        start = strrchr(text, '\n');
        snprintf(last_words, sizeof(last_words), ". Its last words: %.200s",
                 start ? start + 1 : text);
    }
}

/* The emulator cannot end PID 1 by a signal, so after a crash it waits for one. A program's own
 * `pause` is the same call, but does not have nearly all signals blocked. */
static int has_crashed(void)
{
    if (strtol(process_file(kernel.init, "syscall"), NULL, 10) != SYS_rt_sigsuspend)
        return 0;
    return strstr(process_file(kernel.init, "status"), "SigBlk:\tfffffff") != NULL;
}

/* Returns why it did not come to rest, or NULL. */
static const char *serve_until_rest(int log)
{
    const int seconds = kernel.phone->may_never_rest ? SHORT_TRIAL_SECONDS : TRIAL_SECONDS;
    msec_t began = clock_now();
    msec_t looked = began;
    struct pollfd calls = {0, POLLIN, 0};
    msec_t served = began;
    int calm = 0;
    int status;

    for (calls.fd = kernel.listener; calm < CALM_LOOKS;) {
        long memory = 0;

        if (poll(&calls, 1, LOOK_MS) > 0 && calls.revents & POLLIN) {
            kernel_serve();
            served = clock_now();
            calm = 0;
        }
        if (kernel.phone->stops_after_rc_files &&
            (kernel.has_started_a_program || kernel.awaits_coldboot))
            return NULL;
        if (clock_now() - looked < (clock_now() - served < LOOK_MS ? BUSY_LOOK_MS : LOOK_MS))
            continue;
        looked = clock_now();
        keep_last_words(log);
        if (waitpid(kernel.init, &status, WNOHANG) > 0)
            return WIFEXITED(status) ? "it exited" : "it rebooted or was killed";
        if (has_crashed())
            return "it crashed";
        if (is_at_rest(&memory, looked - served > SILENCE_MS))
            calm++;
        else
            calm = 0;
        if (memory > MEMORY_MAX)
            return formatted("it took more than %d MiB", (int)(MEMORY_MAX >> 20));
        if (looked - began > seconds * 1000L)
            return formatted("it had not come to rest after %d s", seconds);
    }
    return NULL;
}

static NEVER_RETURNS void run_inside(const struct listnode *members, struct bytes binary, int out)
{
    struct bytes emulator = bytes_load(emulator_for(binary), UINT32_MAX);
    struct bytes written = {NULL, 0, 0};
    struct sandbox sandbox;
    struct ramdisk ramdisk;
    const char *failure;

    memset(&sandbox, 0, sizeof(sandbox));
    memset(&ramdisk, 0, sizeof(ramdisk));
    ramdisk.members = members;
    sandbox_enter(&sandbox, &ramdisk);
    must(prctl(PR_SET_PDEATHSIG, SIGKILL), "cannot follow initrc");
    alarm(TRIAL_SECONDS + 2);
    set_limit(RLIMIT_DATA, MEMORY_MAX); /* this process too, which keeps what it is told */
    must(unshare(CLONE_NEWNET), "cannot leave the network");
    binary = emulator_adapt(binary);
    kernel.area = -1;
    kernel.proc = (int)must(open("/proc", O_PATH | O_CLOEXEC), "/proc");
    kernel.binary = (int)must(open("/tmp/init", O_RDWR | O_CREAT | O_CLOEXEC, 0755), "init");
    must(write_all(kernel.binary, binary.at, binary.length), "init");
    add_tools(emulator);
    start_init();
    failure = serve_until_rest(sandbox.log);
    if (failure)
        fact_note(&kernel.facts, FACT_FAILURE, "", formatted("%s%s", failure, last_words));
    kill(kernel.init, SIGKILL);
    waitpid(kernel.init, NULL, 0);
    remains_note(&kernel.facts);
    stages_note_end();
    facts_write(&kernel.facts, &written);
    _exit(write_all(out, written.at, written.length) < 0);
}

/* The sandboxes that are running, oldest first. */
static struct trial {
    pid_t pid;
    int answer; /* a file in memory: the facts, or why the sandbox has failed */
    struct facts *facts;
} trials[TRIALS_MAX];
static size_t trials_running;

static void finish_oldest(void)
{
    const struct trial trial = trials[0];
    struct bytes written = {NULL, 0, 0};
    const char *why = "it was killed";
    int status;

    trials_running--;
    memmove(trials, trials + 1, trials_running * sizeof(*trials));
    must(waitpid(trial.pid, &status, 0), "cannot wait");
    must(lseek(trial.answer, 0, SEEK_SET), "cannot hear the sandbox");
    must(close_after(trial.answer, bytes_read(trial.answer, UINT32_MAX, &written)),
         "cannot hear the sandbox");
    if (!status)
        facts_read(trial.facts, written);
    bytes_fill(&written, 0, 1);
    if (WIFEXITED(status))
        why = (const char *)written.at;
    if (status)
        fact_note(trial.facts, FACT_FAILURE, "",
                  formatted("the sandbox failed: %.*s", (int)strcspn(why, "\n"), why));
    bytes_free(&written);
}

void trial_start(const struct phone *phone, const struct listnode *members, struct bytes binary,
                 const char *whose, struct facts *facts)
{
    struct trial *trial;

    memset(facts, 0, sizeof(*facts));
    if (!emulator_for(binary)) {
        fact_note(facts, FACT_FAILURE, "", fail_reason());
        return;
    }
    if (trials_running == TRIALS_MAX || (long)trials_running >= sysconf(_SC_NPROCESSORS_ONLN))
        finish_oldest();
    if (isatty(STDERR_FILENO))
        fprintf(stderr, "\033[KBooting %s...\r", whose);
    require(fflush(NULL) == 0, "cannot write");
    trial = &trials[trials_running++];
    trial->facts = facts;
    trial->answer = (int)must(memfd_create("facts", MFD_CLOEXEC), "cannot make a file in memory");
    trial->pid = (pid_t)must(fork(), "cannot fork");
    if (trial->pid != 0)
        return;
    kernel.phone = phone;
    must(dup2(trial->answer, STDERR_FILENO), "cannot redirect");
    run_inside(members, binary, trial->answer);
}

void trials_finish(void)
{
    while (trials_running)
        finish_oldest();
    if (isatty(STDERR_FILENO))
        fprintf(stderr, "\033[K");
}

void trial_run(const struct phone *phone, const struct listnode *members, struct bytes binary,
               const char *whose, struct facts *facts)
{
    trial_start(phone, members, binary, whose, facts);
    trials_finish();
}
