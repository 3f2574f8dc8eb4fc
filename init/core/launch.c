#include "core/launch.h"
#include "release/release.h"
#include "selinux/selinux.h"
#include "sys/buffer.h"
#include "sys/environment.h"
#include "sys/fail.h"
#include "sys/file.h"
#include "sys/kernel.h"
#include "sys/string.h"

#define CAPABILITIES_MAX 64

struct launch launch;

int launch_hand_over(int fd, const char *kind, const char *name)
{
    struct handed_descriptor *handed = &launch.descriptors[launch.descriptor_count];

    if (fd < 0)
        return -1;
    if (launch.descriptor_count == SERVICE_DESCRIPTORS_MAX)
        return close_after(fd, fail("more than %d sockets and files", SERVICE_DESCRIPTORS_MAX));
    handed->fd = fd;
    handed->kind = kind;
    handed->name = name;
    launch.descriptor_count++;
    return 0;
}

/* libcutils to 7.1 looks for a socket's name as it was typed, and later ones for a plain name. */
int launch_export(const char *name, const char *value)
{
    return (release->repeats_variables ? environment_append : environment_set)(name, value);
}

/* libcutils to 7.1 looks for a socket's name as it was typed, and later ones for a plain name. */
static int export_descriptor(const struct handed_descriptor *handed)
{
    char name[PATH_BYTES_MAX], number[12], *at;
    int as_typed = same(handed->kind, "SOCKET") && !strchr(handed->name, '=');

    text_format(number, sizeof(number), "%d", handed->fd);
    if (path_format(name, "ANDROID_%s_%s", handed->kind, handed->name) < 0 ||
        fcntl(handed->fd, F_SETFD, 0) < 0 || (as_typed && environment_set(name, number) < 0))
        return -1;
    if (as_typed && !release->respells_socket_names)
        return 0;
    for (at = name; *at; at++)
        if (!is_name_character(*at, ""))
            *at = '_';
    return environment_set(name, number);
}

static int export_descriptors(void)
{
    int i;

    for (i = 0; i < launch.descriptor_count; i++)
        if (export_descriptor(&launch.descriptors[i]) < 0)
            return fail_while("cannot hand over %s", launch.descriptors[i].name);
    return 0;
}

static int take_console(void)
{
    int fd;

    ioctl(launch.console, TIOCSCTTY, 0); /* it may be no terminal, or another session's */
    for (fd = 0; fd <= STDERR_FILENO; fd++)
        if (dup2(launch.console, fd) < 0)
            return fail_while("cannot use the console");
    return 0;
}

/* The process that init knows stays outside, so that its pid means the same to everyone, and ends
 * as the program does. Signals for the service go to the group, and so reach the program. */
static int enter_pid_namespace(void)
{
    pid_t inner = sys_fork_with(NEW_PIDS);
    int status, fd;

    if (inner <= 0)
        return inner < 0 ? fail_needing_linux("2.6.24") : 0;
    signal(SIGTERM, SIG_IGN);
    for (fd = 0; fd < launch.descriptor_count; fd++)
        close(launch.descriptors[fd].fd);
    if (waitpid(inner, &status, 0) < 0)
        return -1;
    _exit(WIFEXITED(status) ? WEXITSTATUS(status) : 128 + WTERMSIG(status));
}

static int enter_namespaces(void)
{
    if (launch.namespaces & NEW_PIDS && enter_pid_namespace() < 0)
        return -1;
    if (!(launch.namespaces & NEW_MOUNTS))
        return 0;
    /* EINVAL: the root is no mount point, as after chroot, so there is nothing to propagate. */
    if (sys_unshare(NEW_MOUNTS) < 0 ||
        (mount(NULL, "/", NULL, MS_REC | MS_SLAVE, NULL) < 0 && errno != EINVAL))
        return -1;
    if (!(launch.namespaces & NEW_PIDS))
        return 0;
    if (mount(NULL, "/proc", NULL, MS_REC | MS_SLAVE, NULL) < 0)
        return -1;
    return mount("proc", "/proc", "proc", MS_NOSUID | MS_NODEV | MS_NOEXEC, NULL);
}

static int narrow_bounding_set(void)
{
    int number;

    for (number = 0; number < CAPABILITIES_MAX; number++)
        if (!(launch.capabilities >> number & 1) &&
            prctl(PR_CAPBSET_DROP, (unsigned long)number, 0UL, 0UL, 0UL) < 0 && errno != EINVAL)
            return -1; /* EINVAL is one that this kernel does not have */
    return prctl(PR_SET_KEEPCAPS, 1UL, 0UL, 0UL, 0UL);
}

static int keep_capabilities(void)
{
    unsigned long number;

    if (sys_capset(launch.capabilities) < 0)
        return -1;
    for (number = 0; number < CAPABILITIES_MAX; number++)
        if (launch.capabilities >> number & 1 &&
            prctl(PR_CAP_AMBIENT, (unsigned long)PR_CAP_AMBIENT_RAISE, number, 0UL, 0UL) < 0)
            return fail_needing_linux("4.3");
    return 0;
}

static int drop_privilege(void)
{
    int limited = FULL_BUILD && launch.limits_capabilities;
    size_t extra_groups = launch.group_count ? (size_t)launch.group_count - 1 : 0;

    if (limited && narrow_bounding_set() < 0)
        return fail_while("cannot drop capabilities");
    if ((launch.uid || launch.group_count) &&
        (setgroups(extra_groups, launch.groups + 1) < 0 || setgid(launch.groups[0]) < 0))
        return fail_while("cannot set the groups");
    if (launch.uid && setuid(launch.uid) < 0)
        return fail_while("cannot set the user");
    if (limited && keep_capabilities() < 0)
        return fail_while("cannot set the capabilities");
    return 0;
}

int launch_exec(char *const *argv, int stop_first)
{
    umask(release->service_umask_is_0 ? 0 : 077);
    if (release->has_legacy_memory_layout && sys_use_legacy_memory_layout() < 0)
        return fail_while("cannot set the personality");
    if ((launch.console && take_console() < 0) || export_descriptors() < 0)
        return -1;
    if (FULL_BUILD && enter_namespaces() < 0)
        return fail_while("cannot enter new namespaces");
    if (selinux_is_on() && launch.label && selinux_set_own("exec", launch.label) < 0)
        return -1;
    if (drop_privilege() < 0 || (FULL_BUILD && stop_first && kill(getpid(), SIGSTOP) < 0))
        return -1;
    return environment_exec(argv);
}
