/* Capabilities and namespaces. The options run in the child and only take notes, since the order
 * matters: namespaces are entered as root, and capabilities are kept across the change of user. */
#include "core/keyword.h"
#include "core/launch.h"
#include "lib/sys/fail.h"
#include "lib/sys/file.h"
#include "lib/sys/kernel.h"
#include "lib/sys/string.h"
#include "lib/text/choice.h"

#define CAPABILITIES_MAX 64

static const struct choice capability_numbers[] = {
    {"CHOWN", 0},
    {"DAC_OVERRIDE", 1},
    {"DAC_READ_SEARCH", 2},
    {"FOWNER", 3},
    {"FSETID", 4},
    {"KILL", 5},
    {"SETGID", 6},
    {"SETUID", 7},
    {"SETPCAP", 8},
    {"LINUX_IMMUTABLE", 9},
    {"NET_BIND_SERVICE", 10},
    {"NET_BROADCAST", 11},
    {"NET_ADMIN", 12},
    {"NET_RAW", 13},
    {"IPC_LOCK", 14},
    {"IPC_OWNER", 15},
    {"SYS_MODULE", 16},
    {"SYS_RAWIO", 17},
    {"SYS_CHROOT", 18},
    {"SYS_PTRACE", 19},
    {"SYS_PACCT", 20},
    {"SYS_ADMIN", 21},
    {"SYS_BOOT", 22},
    {"SYS_NICE", 23},
    {"SYS_RESOURCE", 24},
    {"SYS_TIME", 25},
    {"SYS_TTY_CONFIG", 26},
    {"MKNOD", 27},
    {"LEASE", 28},
    {"AUDIT_WRITE", 29},
    {"AUDIT_CONTROL", 30},
    {"SETFCAP", 31},
    {"MAC_OVERRIDE", 32},
    {"MAC_ADMIN", 33},
    {"SYSLOG", 34},
    {"WAKE_ALARM", 35},
    {"BLOCK_SUSPEND", 36},
    {"AUDIT_READ", 37},
    {"PERFMON", 38},
    {"BPF", 39},
    {"CHECKPOINT_RESTORE", 40},
    {NULL, 0},
};

static int namespaces, limits_capabilities;
static uint64_t capabilities;

/* The service keeps these and no others. With none named, it has none, even as root. */
int option_capabilities(char **args)
{
    uint64_t named = 0;

    while (*++args) {
        const char *bare = after_prefix(*args, "CAP_");
        int number = find_choice(bare ? bare : *args, capability_numbers);

        if (number < 0)
            return fail("unknown capability '%s'", *args);
        named |= (uint64_t)1 << number;
    }
    if (!only_checking()) {
        limits_capabilities = 1;
        capabilities = named;
    }
    return 0;
}

/* Only notes the wish. isolation_enter carries it out. */
int option_namespace(char **args)
{
    static const struct choice kinds[] = {{"pid", NEW_PIDS}, {"mnt", NEW_MOUNTS}, {NULL, 0}};

    while (*++args) {
        int kind = parse_choice(*args, kinds);

        if (kind < 0)
            return -1;
        if (!only_checking())
            namespaces |= kind;
    }
    return 0;
}

/* enter_namespace net path */
int option_enter_namespace(char **args)
{
    int fd;

    if (expect_word(args[1], "net") < 0)
        return -1;
    if (only_checking())
        return 0;
    fd = file_open(args[2], O_RDONLY);
    if (fd >= 0 && close_after(fd, sys_setns(fd, NEW_NETWORK)) == 0)
        return 0;
    if (errno == ENOSYS)
        return fail_needing_linux("3.0");
    return fail_while("%s", args[2]);
}

/* The process that init knows stays outside, so that its pid means the same to everyone, and ends
 * as the program does. Signals for the service go to the group, and so reach the program. */
static int enter_pid_namespace(void)
{
    pid_t inner = sys_fork_with(NEW_PIDS);
    int status, fd;

    if (inner < 0)
        return fail_needing_linux("2.6.24");
    if (inner == 0)
        return 0;
    sys_set_signal_handler(SIGTERM, SIG_IGN);
    for (fd = 0; fd < launch.descriptor_count; fd++)
        close(launch.descriptors[fd].fd);
    if (waitpid(inner, &status, 0) < 0)
        return -1;
    _exit(WIFEXITED(status) ? WEXITSTATUS(status) : 128 + WTERMSIG(status));
}

static int enter_namespaces(void)
{
    if (namespaces & NEW_PIDS && enter_pid_namespace() < 0)
        return -1;
    if (!(namespaces & NEW_MOUNTS))
        return 0;
    /* EINVAL: the root is no mount point, as after chroot, so there is nothing to propagate. */
    if (sys_unshare(NEW_MOUNTS) < 0)
        return -1;
    if (mount(NULL, "/", NULL, MS_REC | MS_SLAVE, NULL) < 0 && errno != EINVAL)
        return -1;
    if (!(namespaces & NEW_PIDS))
        return 0;
    if (mount(NULL, "/proc", NULL, MS_REC | MS_SLAVE, NULL) < 0)
        return -1;
    return mount("proc", "/proc", "proc", MS_NOSUID | MS_NODEV | MS_NOEXEC, NULL);
}

static int narrow_bounding_set(void)
{
    int number;

    for (number = 0; number < CAPABILITIES_MAX; number++)
        if (!(capabilities >> number & 1) &&
            prctl(PR_CAPBSET_DROP, (unsigned long)number, 0UL, 0UL, 0UL) < 0 && errno != EINVAL)
            return -1; /* EINVAL is one that this kernel does not have */
    return prctl(PR_SET_KEEPCAPS, 1UL, 0UL, 0UL, 0UL);
}

static int keep_capabilities(void)
{
    unsigned long number;

    if (sys_capset(capabilities) < 0)
        return -1;
    for (number = 0; number < CAPABILITIES_MAX; number++)
        if (capabilities >> number & 1 &&
            prctl(PR_CAP_AMBIENT, (unsigned long)PR_CAP_AMBIENT_RAISE, number, 0UL, 0UL) < 0)
            return fail_needing_linux("4.3");
    return 0;
}

/* In the child, while it is still root: both steps need that. */
int isolation_enter(void)
{
    if (enter_namespaces() < 0)
        return fail_while("cannot enter new namespaces");
    if (limits_capabilities && narrow_bounding_set() < 0)
        return fail_while("cannot drop capabilities");
    return 0;
}

/* In the child, after it has changed its user. */
int isolation_keep_capabilities(void)
{
    if (limits_capabilities && keep_capabilities() < 0)
        return fail_while("cannot set the capabilities");
    return 0;
}
