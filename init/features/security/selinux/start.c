/* From the kernel's domain to init's own: loading the policy, and labelling what came before it.
 *
 * The policies of 6.0 and later let the kernel's domain do next to nothing. So there the policy is
 * loaded before init has made any property, and init executes itself at once. That second stage
 * finds the policy loaded, and goes on with the boot. */
#include "boot/cmdline.h"
#include "boot/shutdown.h"
#include "core/property.h"
#include "core/runner.h"
#include "features/security/selinux/selinux.h"
#include "lib/release/release.h"
#include "lib/sys/buffer.h"
#include "lib/sys/confinement.h"
#include "lib/sys/fail.h"
#include "lib/sys/file.h"
#include "lib/sys/hook.h"
#include "lib/sys/kmsg.h"
#include "lib/sys/limits.h"
#include "lib/sys/log.h"
#include "lib/sys/socket.h"
#include "lib/sys/string.h"
#include "lib/sys/system.h"
#include "property/area.h"
#include "property/files.h"

#include <linux/reboot.h>

int selinux_is_in_kernels_domain;

static int has_failed;

/* Before Linux 3.0 /sys has no place for it, and the root may have none either. */
static const char *mount_point(void)
{
    struct contents known;

    if (file_exists("/sys/fs/selinux"))
        return "/sys/fs/selinux";
    if (init_mounted_dev && file_read("/proc/filesystems", &known, NULL) == 0) {
        if (strstr(known.text, "\tselinuxfs\n"))
            mkdir("/selinux", 0755); /* if that fails, there is no place */
        file_release(&known);
    } else if (init_mounted_dev && fail_is_shortage()) {
        log_failure("cannot tell whether the kernel has SELinux");
    }
    if (!file_exists("/selinux"))
        return NULL;
    return "/selinux";
}

static void confine(void)
{
    confinement.needs_own_log = release->policy_is_strict;
    confinement.may_not_stat = confinement.needs_own_log;
    confinement.may_not_share_pipes = release->policy_is_strict;
    confinement.may_not_probe = release->policy_is_strict;
    confinement.may_only_kill = release->policy_allows_only_sigkill;
}

/* Until a policy is loaded, every process is just "kernel". */
int selinux_policy_is_loaded(void)
{
    char own[CONTEXT_BYTES_MAX];
    int length = selinux_get_own("current", own);

    if (length < 0 && fail_is_shortage())
        log_failure("cannot tell whether a policy is in force");
    return length > 0 && strchr(own, ':');
}

static void follow_policy(const char *place)
{
    selinuxfs = place;
    confine();
    labels_load();
}

/* For ueventd, which may not look into selinuxfs at all. */
int selinux_attach(void)
{
    const char *place = mount_point();

    contexts_need_no_digest = !release->has_subcontext || same(kmsg_tag, "ueventd");
    if (place && selinux_policy_is_loaded())
        follow_policy(place);
    return 0;
}

/* ro.boot.selinux, also before there are properties. */
static int is_asked_to_be(const char *mode)
{
    char given[PROPERTY_VALUE_MAX];
    struct stat info;

    if (area.announcer)
        return property_is("ro.boot.selinux", mode);
    return (boot_argument("selinux", given, sizeof(given)) ||
            (stat(DEFAULT_PROP_PATH, &info) == 0 && !others_may_write(&info) &&
             property_file_peek(DEFAULT_PROP_PATH, "ro.boot.selinux", given, sizeof(given)))) &&
           same(given, mode);
}

/* Returns true if there is a policy of at most that version. */
static int find_policy(int version, char *path)
{
    for (; release->policy_has_version_suffix && version > 0; version--)
        if (path_format(path, "/sepolicy.%d", version) >= 0 && file_exists(path))
            return 1;
    return path_format(path, "/sepolicy") >= 0 && file_exists(path);
}

/* This comes before the load, since no policy lets the kernel's domain change the mode. */
static int set_mode(void)
{
    char argument[8];
    int enforces = !is_asked_to_be("permissive");

    if (release->policy_has_version_suffix)
        enforces = cmdline_value("enforcing", argument, sizeof(argument)) && same(argument, "1");
    if (release->keeps_kernels_selinux_mode || selinux_read_number("enforce") == enforces)
        return 0;
    if (selinux_write("enforce", enforces ? "1" : "0") < 0)
        return fail_while("cannot set SELinux's mode");
    return 0;
}

static int go_on_without(const char *reason)
{
    if (release->has_split_policy)
        log_at(LOG_WARNING, NULL, "the SELinux policy is not loaded: %s", reason);
    return 0;
}

static int load_whole_or_split(const char *path)
{
    int answer = hook_POLICY_WANTED();

    if (answer != 0)
        return answer;
    return selinux_load_policy(path);
}

/* On a root that cannot be written to, init's program has its label already. Reading the contexts
 * for it would only take time. */
static int needs_labels(void)
{
    return !release->has_first_stage || access(own_program(), W_OK) == 0 || errno != EROFS;
}

/* Returns true if the policy was loaded just now; it may have been loaded earlier, or be off. */
static int load_policy(void)
{
    const int any_version = 99;
    char path[PATH_BYTES_MAX];
    const char *place;
    int wants_labels;

    if (!find_policy(any_version, path) && !hook_POLICY_SOUGHT())
        return 0;
    if (is_asked_to_be("disabled"))
        return go_on_without("androidboot.selinux is disabled");
    place = mount_point();
    if (!place)
        return go_on_without("the kernel has no SELinux");
    if (is_mount_point(place) && selinux_policy_is_loaded()) {
        follow_policy(place);
        return 0;
    }
    if (!is_mount_point(place) && mount("selinuxfs", place, "selinuxfs", 0, NULL) < 0) {
        if (errno != ENODEV)
            return fail_while("cannot mount %s", place);
        return go_on_without("the kernel has no SELinux");
    }
    selinuxfs = place;
    if (release->policy_has_version_suffix)
        find_policy(selinux_read_number("policyvers"), path);
    wants_labels = needs_labels();
    if (set_mode() < 0 || load_whole_or_split(path) < 0) {
        selinuxfs = NULL;
        return -1;
    }
    contexts_need_no_digest = release->has_second_stage != 0;
    if (wants_labels)
        follow_policy(place);
    return 1;
}

/* Whether there is a transition must not even be asked. What is open now would be denied to the
 * new domain, and all but the standard streams close by themselves. */
static int enter_second_stage(void)
{
    const char *argv[] = {"/init", "--second-stage", NULL};
    int fd;

    argv[0] = own_program();
    if (release->has_stock_first_stage)
        argv[1] = "second_stage";
    if (selinux_write("checkreqprot", "0") < 0)
        return fail_while("cannot clear checkreqprot");
    if (restorecon(argv[0], 0) < 0)
        return fail_while("cannot label %s", argv[0]);
    for (fd = 0; fd <= STDERR_FILENO; fd++)
        close(fd);
    execve(argv[0], (char *const *)(const void *)argv, environ);
    return fail_while("cannot execute %s", argv[0]);
}

/* Nothing is mounted yet, so there is nothing to shut down in order. */
int selinux_first_stage(void)
{
    int loaded = 0;

    if (release->has_second_stage)
        loaded = load_policy();
    if (loaded < 0 || (loaded && enter_second_stage() < 0)) {
        log_failure("rebooting to recovery");
        power_down(LINUX_REBOOT_CMD_RESTART, "recovery");
        has_failed = 1;
    }
    return 0;
}

/* A board's policy may or may not have a domain for /init. */
static int enter_own_domain(char *const *argv)
{
    char own[CONTEXT_BYTES_MAX], domain[CONTEXT_BYTES_MAX];
    const char *label = label_for("/init", S_IFREG);

    if (!label)
        return 0;
    if (selinux_get_own("current", own) < 0)
        return 0;
    if (selinux_context_after_exec(label, domain) < 0)
        return 0;
    if (same(own, domain))
        return 0;
    if (restorecon("/init", 0) == 0)
        execve("/init", argv, environ);
    return fail_while("cannot start /init as %s", domain);
}

static void label_if(int is_wanted, const char *path, int flags)
{
    if (is_wanted && restorecon(path, flags) < 0 && !file_was_missing())
        log_failure("cannot label %s", path);
}

/* A policy that is there and does not load must not turn into a boot without one, except in the
 * releases that shipped permissive. /dev comes last: once it is labelled, init can make no node. */
int selinux_start(char **argv)
{
    int loaded = 0;

    if (!release->has_second_stage)
        loaded = load_policy();
    if (has_failed)
        return fail("the policy is not in force");
    if (loaded < 0 && release->survives_bad_policy)
        log_failure("going on without SELinux");
    else if (loaded < 0 || (loaded && release->labels_all_it_makes && enter_own_domain(argv) < 0))
        return -1;
    if (!selinuxfs)
        return 0;
    selinux_is_in_kernels_domain = loaded && release->policy_is_strict;
    label_if(release->has_area_for_each_context, PROPERTY_CONTEXTS_PATH, 0);
    label_if(release->labels_property_area, AREA_PATH, 0);
    label_if(release->labels_dev_itself, SOCKET_DIRECTORY, 0);
    label_if(release->labels_dev_itself, "/dev", 0);
    label_if(release->labels_all_it_makes, "/dev", area.count > 1 ? 0 : RELABEL_RECURSIVE);
    return 0;
}

static int label_sys(char **args)
{
    (void)args;
    return restorecon("/sys", RELABEL_RECURSIVE);
}

/* A step of its own, so that init answers meanwhile. It comes before any setcon. */
int selinux_label_sys(char **args)
{
    if (!selinuxfs || !release->labels_sys)
        return 0;
    return command_in_child(label_sys, args, NULL);
}
