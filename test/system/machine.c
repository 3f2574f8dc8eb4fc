/* Booting the real init in the sandbox, and looking at it from outside. */
#include "system/machine.h"

#include "lib/sys/directory.h"
#include "lib/text/decode.h"
#include "support/harness.h"
#include "system/bionic.h"
#include <linux/netlink.h>
#include <sched.h>

#define APPLETS \
    "sh\0cat\0sleep\0id\0env\0echo\0grep\0cut\0tr\0ls\0mkdir\0touch\0kill\0true\0false\0test\0" \
    "readlink\0hostname\0ionice\0setsid\0wc\0od\0tail\0seq\0sed\0cmp\0"

struct machine machine;

static struct text slurp(const char *path)
{
    struct text text = {NULL, 0, 0};
    int fd = (int)must(open(path, O_RDONLY), "%s", path);

    text_drain(&text, fd);
    close(fd);
    return text;
}

void machine_create(const char *init, const char *emulator)
{
    struct ramdisk ramdisk = {"test/system/root", NULL, "/sbin", "/bin/busybox", NULL, 0, NULL, 0};
    struct text emulator_bytes = {NULL, 0, 0};
    const char *name;

    if (emulator)
        emulator_bytes = slurp(formatted("%.*s", (int)strcspn(emulator, " "), emulator));
    ramdisk.init = init;
    sandbox_enter(&machine.sandbox, &ramdisk);
    words_for_each (name, "out\0data\0system\0")
        must(mkdir(machine_path(formatted("/%s", name)), same(name, "out") ? 0777 : 0755), "%s",
             name);
    words_for_each (name, APPLETS)
        must(symlink("busybox", machine_path(formatted("/bin/%s", name))), "%s", name);
    must(mkfifo(machine_path("/trace"), 0666), "/trace");
    machine.trace_fd =
        (int)must(open(machine_path("/trace"), O_RDWR | O_NONBLOCK | O_CLOEXEC), "/trace");
    if (!emulator)
        return;
    write_bytes(machine_path("/emulator"), emulator_bytes.bytes, emulator_bytes.length, 0755);
    must(rename(machine_path("/init"), machine_path("/foreign-init")), "/init");
    machine_write("/init", formatted("#!/bin/sh\nexec /emulator%s /foreign-init\n",
                                     emulator + strcspn(emulator, " ")));
}

void machine_needs_ids(void)
{
    if (!machine.sandbox.has_many_ids)
        skip_test("it needs root, or subordinate ids");
}

void machine_write(const char *path, const char *text)
{
    write_text(machine_path(path), text);
}

void machine_boot(void)
{
    machine.pid = sandbox_boot(&machine.sandbox);
    machine.has_ended = 0;
    machine_is_alive();
}

void machine_boot_with(const char *rc)
{
    if (!machine.trace_fd)
        machine_create("out/init", NULL);
    machine_write("/init.rc", rc);
    machine_boot();
    set_v1("t.up", "1", 0);
}

void machine_cap_memory(void)
{
    const struct rlimit cap = {32L << 20, 32L << 20};

    must(setrlimit(RLIMIT_AS, &cap), "cannot cap the memory");
}

void machine_set_limit(int resource, rlim_t soft)
{
    struct rlimit limit;

    must(prlimit(machine.pid, resource, NULL, &limit), "cannot read the limit");
    limit.rlim_cur = soft < limit.rlim_max ? soft : limit.rlim_max;
    must(prlimit(machine.pid, resource, &limit, NULL), "cannot set the limit");
}

void machine_cut_power(void)
{
    if (!machine_is_alive())
        return;
    kill(machine.pid, SIGKILL);
    must(waitpid(machine.pid, &machine.status, 0), "cannot wait");
    machine.has_ended = 1;
    machine_is_alive(); /* or its last words would be taken for the next boot's */
}

int machine_is_alive(void)
{
    if (!machine.has_ended)
        machine.has_ended = waitpid(machine.pid, &machine.status, WNOHANG) != 0;
    if (!machine.ignores_log) {
        text_drain(&machine.log, machine.sandbox.log);
        text_drain(&machine.console, machine.sandbox.console);
    }
    text_drain(&machine.trace, machine.trace_fd);
    return !machine.has_ended;
}

int machine_waits_until(msec_t deadline)
{
    if (machine.has_ended || clock_now() >= deadline)
        return 0;
    sleep_ms(2);
    machine_is_alive();
    return 1;
}

const char *machine_path(const char *path)
{
    return machine.pid && !machine.has_ended ? formatted("/proc/%d/root%s", machine.pid, path)
                                             : formatted(SANDBOX_ROOT "%s", path);
}

void machine_fail(const char *file, int line, const char *what)
{
    size_t shown = 6000;

    machine_is_alive();
    fail_test("%s:%d: %s\n%s; the trace is <%.2000s>; the log ends:\n%s", file, line, what,
              machine.has_ended ? formatted("init has ended with 0x%x", (unsigned)machine.status)
                                : "init runs",
              machine.trace.bytes,
              machine.log.bytes ? machine.log.bytes +
                                      (machine.log.length > shown ? machine.log.length - shown : 0)
                                : "");
}

/* On a busy machine any command may be logged as slow, so such lines count only if asked for. */
int logged(const char *pattern)
{
    int slow;

    machine_is_alive();
    slow = strstr(pattern, "took")
               ? 0
               : count_matches(machine.log.bytes, formatted("(%s).*: took [0-9]+ ms$", pattern));
    return count_matches(machine.log.bytes, pattern) - slow;
}

long machine_figure(const char *label)
{
    const char *status = read_text(formatted("/proc/%d/status", machine.pid));
    const char *line = status ? strstr(status, formatted("\n%s:", label)) : NULL;

    return line ? strtol(line + strlen(label) + 2, NULL, 10) : -1;
}

int machine_descriptors(void)
{
    struct directory directory = {0};
    int count = 0;

    directory.fd =
        (int)must(open(formatted("/proc/%d/fd", machine.pid), O_RDONLY), "init's descriptors");
    while (directory_next(&directory))
        count++;
    close(directory.fd);
    return count;
}

int machine_children(void)
{
    const char *pids = read_text(formatted("/proc/%d/task/%d/children", machine.pid, machine.pid));
    int count = 0;

    for (; pids && *pids; pids++)
        count += *pids == ' ';
    return count;
}

const char *machine_run(const char *command, uid_t uid)
{
    static char path[] = "PATH=/sbin:/bin";
    char *environment[] = {path, NULL};
    struct text output = {NULL, 0, 0};
    int ends[2], status;
    pid_t pid;

    must(pipe2(ends, O_CLOEXEC), "no pipe");
    pid = (pid_t)must(fork(), "cannot fork");
    if (pid == 0) {
        if (dup2(ends[1], 1) > 0 && dup2(ends[1], 2) > 0 && chroot(machine_path("/")) == 0 &&
            chdir("/") == 0 && setgid(uid) == 0 && setuid(uid) == 0)
            execle("/bin/sh", "sh", "-c", command, (char *)NULL, environment);
        _exit(126);
    }
    close(ends[1]);
    text_drain(&output, ends[0]);
    close(ends[0]);
    must(waitpid(pid, &status, 0), "cannot wait");
    shell_status = WIFEXITED(status) ? WEXITSTATUS(status) : -1;
    return output.bytes;
}

void machine_announce(const char *action, const char *fields)
{
    static const struct sockaddr_nl kernel = {AF_NETLINK, 0, 0, 0};
    static struct {
        struct nlmsghdr header;
        char text[2 * UEVENT_BYTES_MAX];
    } request;
    static int fd;
    char *rest = request.text;

    if (!fd) {
        must(setns(open(formatted("/proc/%d/ns/net", machine.pid), O_RDONLY), CLONE_NEWNET),
             "setns");
        fd = (int)must(socket(AF_NETLINK, SOCK_DGRAM, NETLINK_KOBJECT_UEVENT), "no socket");
    }
    request.header.nlmsg_len =
        sizeof(request.header) + (size_t)sprintf(rest,
                                                 "%s@/devices/a|ACTION=%s|DEVPATH=/devices/a|%s|",
                                                 action, action, fields);
    request.header.nlmsg_type = NLMSG_MIN_TYPE;
    request.header.nlmsg_flags = NLM_F_REQUEST;
    while (text_cut(&rest, '|'))
        continue;
    must(sendto(fd, &request, request.header.nlmsg_len, 0, (const struct sockaddr *)&kernel,
                sizeof(kernel)),
         "cannot announce");
}
