/* Making the namespaces, and the little machine in them that init finds. */
#include "initrc/sandbox/sandbox.h"
#include "initrc/common/host.h"
#include "initrc/sandbox/idmap.h"
#include "initrc/sandbox/refusal.h"
#include "lib/sys/file.h"
#include "lib/sys/kernel.h"
#include "lib/sys/string.h"

#include <sched.h>
#include <sys/syscall.h>

#define LOG_PIPE_BYTES (1 << 20)

/* Stays outside, where it can write the id maps and read the directory with the user's own rights.
 */
static NEVER_RETURNS void serve_from_outside(const struct sandbox *sandbox, int channel,
                                             pid_t parent, const struct ramdisk *ramdisk)
{
    struct bytes archive = {NULL, 0, 0};
    struct listnode members;
    char byte;

    if (read(channel, &byte, 1) != 1)
        _exit(EXIT_PROBLEM);
    byte = (char)idmap_write(parent, !sandbox->is_debugged);
    must(write_all(channel, &byte, 1), "cannot answer");
    list_init(&members);
    if (!ramdisk->members)
        folder_read(ramdisk, &members);
    cpio_write(ramdisk->members ? ramdisk->members : &members, &archive);
    must(write_all(channel, archive.at, archive.length), "cannot hand the ramdisk over");
    _exit(0);
}

static void become_root_inside(struct sandbox *sandbox, int channel)
{
    char has_many_ids = 0;

    must_be_allowed(unshare(CLONE_NEWUSER | CLONE_NEWNS), "cannot make a user namespace");
    if (write_all(channel, "", 1) < 0 || read(channel, &has_many_ids, 1) != 1)
        exit(EXIT_PROBLEM); /* the helper has said why */
    sandbox->has_many_ids = has_many_ids != 0;
    if (has_many_ids)
        must_be_allowed(setgroups(0, NULL), "cannot drop the groups");
    must_be_allowed(setresgid(0, 0, 0), "cannot take the machine's root group");
    must_be_allowed(setresuid(0, 0, 0), "cannot become the machine's root");
    must_be_allowed(mount(NULL, "/", NULL, MS_REC | MS_PRIVATE, NULL),
                    "cannot make the mounts private");
}

/* The terminal's own end stays open, so that the far end sees no hang-up between two shells. */
static void make_log_and_console(struct sandbox *sandbox)
{
    const int flags = O_RDWR | O_NONBLOCK | O_NOCTTY | O_CLOEXEC;

    must(mkfifo("/tmp/kmsg", 0600), "cannot make the log");
    sandbox->log = (int)must(open("/tmp/kmsg", flags), "cannot open the log");
    fcntl(sandbox->log, F_SETPIPE_SZ, LOG_PIPE_BYTES); /* the usual size does for most boots */
    must(mkdir("/tmp/pts", 0755), "cannot mount devpts");
    must(mount("devpts", "/tmp/pts", "devpts", 0, "newinstance,ptmxmode=600"),
         "cannot mount devpts");
    sandbox->console = (int)must(open("/tmp/pts/ptmx", flags), "cannot make the console");
    must(unlockpt(sandbox->console), "cannot open the console");
    must(open("/tmp/pts/0", flags), "cannot open the console");
}

/* Devices cannot be made in a user namespace, and init's /dev would hide them anyway. */
static void receive_ramdisk(int channel)
{
    struct bytes archive = {NULL, 0, 0};
    struct listnode members;
    size_t at;

    list_init(&members);
    must(bytes_read(channel, (size_t)-1, &archive), "cannot receive the ramdisk");
    if (!archive.length)
        exit(EXIT_PROBLEM);            /* the helper has said why */
    for (at = 0; at < archive.length;) /* an image's may be several archives */
        at += (size_t)must(cpio_read(&members, bytes_from(archive, at)),
                           "cannot receive the ramdisk");
    folder_write(&members, SANDBOX_ROOT, 0);
    bytes_free(&archive);
}

void sandbox_enter(struct sandbox *sandbox, const struct ramdisk *ramdisk)
{
    pid_t parent = getpid();
    pid_t helper;
    int ends[2];

    must(socketpair(AF_UNIX, SOCK_STREAM | SOCK_CLOEXEC, 0, ends), "cannot make a socket pair");
    fflush(NULL);
    helper = (pid_t)must(fork(), "cannot fork");
    close(ends[helper != 0]);
    if (helper == 0)
        serve_from_outside(sandbox, ends[1], parent, ramdisk);
    become_root_inside(sandbox, ends[0]);
    must_be_allowed(mount("tmpfs", "/tmp", "tmpfs", 0, "mode=0755"),
                    "cannot mount a tmpfs on /tmp");
    umask(0);
    must(mkdir(SANDBOX_ROOT, 0755), SANDBOX_ROOT);
    receive_ramdisk(ends[0]);
    close(ends[0]);
    must(waitpid(helper, NULL, 0), "cannot wait");
    make_log_and_console(sandbox);
}

static void mount_new(const char *type, const char *path, const char *data)
{
    if (mkdir(path, 0755) < 0 && errno != EEXIST)
        must(-1, "cannot make /%s", path);
    must(mount(type, path, type, MS_NOSUID, data), "cannot mount /%s", path);
}

static void create(const char *path, const char *text)
{
    int fd = (int)must(open(path, O_WRONLY | O_CREAT | O_TRUNC, 0644), "%s", path);

    must(close_after(fd, write_all(fd, text, strlen(text))), "%s", path);
}

static void bind_file(const char *source, const char *path)
{
    if (access(path, F_OK) < 0)
        create(path, "");
    must(mount(source, path, NULL, MS_BIND, NULL), "cannot bind %s", source);
}

void sandbox_pivot(void)
{
    must(syscall(SYS_pivot_root, ".", "."), "cannot change the root");
    must(umount2(".", MNT_DETACH), "cannot change the root");
    must(chdir("/"), "cannot change the root");
}

/* No device can be made here, so /dev comes filled, and /sys is empty. */
static void lay_out(const struct sandbox *sandbox)
{
    static const char *const devices[] = {"dev/null",   "dev/zero",    "dev/full",
                                          "dev/random", "dev/urandom", "dev/tty"};
    size_t i;

    must(mount(SANDBOX_ROOT, SANDBOX_ROOT, NULL, MS_BIND | MS_REC, NULL), SANDBOX_ROOT);
    must(chdir(SANDBOX_ROOT), SANDBOX_ROOT);
    mount_new("tmpfs", "dev", "mode=0755");
    mount_new("tmpfs", "sys", "mode=0755");
    mount_new("proc", "proc", NULL);
    for (i = 0; i < COUNT_OF(devices); i++)
        bind_file(formatted("/%s", devices[i]), devices[i]);
    bind_file("/tmp/kmsg", "dev/kmsg");
    bind_file("/tmp/pts/0", "dev/console");
    create("dev/.coldboot_done", "");
    create("/tmp/cmdline", formatted("%s\n", sandbox->cmdline ? sandbox->cmdline : ""));
    bind_file("/tmp/cmdline", "proc/cmdline");
    sandbox_pivot();
}

/* The kernel starts init with no signal blocked or ignored. The C library would refuse to reset
 * the two that it keeps for its threads, which make leaves ignored. */
static void reset_signals(void)
{
    static const long default_action[8];
    sigset_t none;
    int number;

    for (number = 1; number < NSIG; number++)
        if (number != SIGKILL && number != SIGSTOP)
            must(syscall(SYS_rt_sigaction, number, default_action, NULL, NSIG / 8),
                 "cannot reset the signals");
    sigemptyset(&none);
    must(sigprocmask(SIG_SETMASK, &none, NULL), "cannot unblock signals");
}

/* Init gets nothing of the caller's: no terminal, no file descriptor, no environment. */
static NEVER_RETURNS void become_init(const struct sandbox *sandbox)
{
    static char name[] = "/init";
    static char home[] = "HOME=/";
    static char terminal[] = "TERM=linux";
    char *argv[] = {name, NULL};
    char *environment[] = {home, terminal, NULL};
    int complaints = fcntl(STDERR_FILENO, F_DUPFD_CLOEXEC, 3);
    int null, fd;

    must(prctl(PR_SET_PDEATHSIG, SIGKILL), "cannot detach");
    must(setsid(), "cannot detach");
    lay_out(sandbox);
    reset_signals();
    null = (int)must(open("/dev/null", O_RDWR), "/dev/null");
    if (close_range(3, ~0U, CLOSE_RANGE_CLOEXEC) < 0)
        for (fd = 3; fd < FD_SETSIZE; fd++)
            fcntl(fd, F_SETFD, FD_CLOEXEC);
    if (sandbox->before_exec)
        sandbox->before_exec();
    for (fd = 0; fd <= STDERR_FILENO; fd++)
        must(dup2(null, fd), "cannot redirect");
    execve(name, argv, environment);
    dprintf(complaints, "initrc: cannot execute /init: %s; --add-init boots retroinit instead\n",
            strerror(errno));
    _exit(127);
}

pid_t sandbox_boot(const struct sandbox *sandbox)
{
    int executed[2];
    char nothing;
    pid_t pid;

    must(pipe2(executed, O_CLOEXEC), "cannot make a pipe");
    fflush(NULL);
    pid = (pid_t)must(
        sys_fork_with(CLONE_NEWPID | CLONE_NEWNS | CLONE_NEWNET | CLONE_NEWUTS | CLONE_NEWIPC),
        "cannot make the namespaces");
    if (pid == 0)
        become_init(sandbox);
    close(executed[1]);
    must(close_after(executed[0], (int)read(executed[0], &nothing, 1)), "cannot wait for init");
    return pid;
}
