/* Labels for what is being made: files, sockets and processes. The kernel is told of each just
 * before, so that nothing ever exists under a wrong one. */
#include "core/launch.h"
#include "features/devices/ueventd/ueventd.h"
#include "features/security/selinux/selinux.h"
#include "lib/release/release.h"
#include "lib/sys/buffer.h"
#include "lib/sys/confinement.h"
#include "lib/sys/create.h"
#include "lib/sys/fail.h"
#include "lib/sys/file.h"
#include "lib/sys/limits.h"
#include "lib/sys/log.h"
#include "lib/sys/string.h"

/* A socket has a label apart from its file's: its own, or else its service's. */
static int label_next_socket(const char *label)
{
    char computed[CONTEXT_BYTES_MAX];

    if (!label)
        label = launch.label;
    if (!label && selinux_context_for_program(launch.program, computed) < 0)
        return -1;
    return selinux_set_own("sockcreate", label ? label : computed);
}

static int is_a_services_socket(const struct creation *creation)
{
    return S_ISSOCK(creation->type) && launch.program;
}

/* Android's policies expect plain files and links to take the label of their directory, except for
 * those that the later releases' commands make. */
static int is_looked_up(const struct creation *creation)
{
    if (!selinux_is_on() || selinux_is_in_kernels_domain)
        return 0;
    if (release->labels_all_it_makes)
        return 1;
    if (S_ISREG(creation->type))
        return release->labels_written_files;
    if (S_ISLNK(creation->type))
        return release->labels_commands_links && running;
    return 1;
}

/* Tells the kernel the label before the file is made, so that it never has a wrong one. */
int selinux_label_next(const struct creation *creation)
{
    int link_count = release->labels_nodes_by_links ? creation->link_count : 0;
    char(*links)[PATH_BYTES_MAX] = link_count ? creation->links : NULL;
    const char *label;

    if (!is_looked_up(creation))
        return 0;
    if (label_find(creation->path, creation->type, links, link_count, &label) < 0 ||
        (label && selinux_set_own("fscreate", label) < 0)) {
        if (fail_is_shortage()) /* on a disk, the wrong label would stay */
            return -1;
        log_failure("%s", creation->path);
    }
    if (!is_a_services_socket(creation))
        return 0;
    return label_next_socket(creation->label);
}

/* A label that stayed in force would go to whatever is made next, so this is worth a second try. */
static void clear_own(const char *attribute)
{
    int tries = 2;

    while (tries-- && selinux_set_own(attribute, "") < 0)
        log_failure("SELinux");
}

/* Without this, whatever init made next would get the same label. */
int selinux_label_no_more(const struct creation *creation)
{
    if (is_looked_up(creation))
        clear_own("fscreate");
    if (is_looked_up(creation) && is_a_services_socket(creation))
        clear_own("sockcreate");
    return 0;
}

int selinux_relabel_device(const char *path)
{
    if (!selinux_is_on() || !release->labels_all_it_makes)
        return 0;
    return restorecon(path, 0);
}

static int is_coldbooting;

/* Labelling each device's tree as it is announced would walk most files many times over. */
int selinux_put_off_devices(void)
{
    is_coldbooting = 1;
    return 0;
}

/* A device may have come since init labelled /sys, and before ueventd listened. */
int selinux_label_devices(void)
{
    const char *tree = release->ueventd_labels_sys ? "/sys" : "/sys/devices";

    is_coldbooting = 0;
    if (selinux_is_on() && release->labels_each_devices_attributes &&
        restorecon(tree, RELABEL_RECURSIVE) < 0)
        log_failure("cannot label %s", tree);
    return 0;
}

/* A device's files in /sys come with the kernel's default label. */
int selinux_label_attributes(const struct uevent *event)
{
    static const char *const actions[] = {"add", "change", "online", NULL};
    char path[PATH_BYTES_MAX];

    if (!selinux_is_on() || !release->labels_each_devices_attributes)
        return 0;
    selinux_follow_reload();
    if (!is_one_of(event->action, actions))
        return 0;
    if (is_coldbooting && (release->ueventd_labels_sys || after_prefix(event->path, "/devices/")))
        return 0;
    if (path_format(path, "/sys%s", event->path) >= 0 && restorecon(path, RELABEL_RECURSIVE) >= 0)
        return 0;
    if (!file_was_missing())
        log_failure("cannot label %s", path);
    return 0;
}

/* In init's domain a program would have init's powers. */
int selinux_check_domain(void)
{
    char own[CONTEXT_BYTES_MAX], domain[CONTEXT_BYTES_MAX];

    if (!selinux_is_on() || !release->warns_of_inits_domain || launch.label)
        return 0;
    if (selinux_get_own("current", own) < 0)
        return -1;
    if (selinux_context_for_program(launch.program, domain) < 0)
        return -1;
    if (!same(own, domain))
        return 0;
    fail("the policy has no domain for %s, and it has no seclabel", launch.program);
    if (release->refuses_inits_domain ||
        (is_confined_by_treble() && selinux_read_number("enforce") != 0))
        return -1;
    log_at(LOG_WARNING, launch.service ? &launch.service->definition->place : current_place,
           "%s: it runs as %s", fail_reason(), own);
    return 0;
}

/* Init's own null device is older than the labels, so a service may not use it. selinuxfs has one
 * for the time before ueventd has made /dev/null. */
int selinux_open_null_afresh(void)
{
    int null;

    if (!selinux_is_on())
        return 0;
    null = open("/dev/null", O_RDWR, 0);
    if (null < 0 && errno == ENOENT)
        null = selinux_open("null", O_RDWR);
    if (null < 0 || close_after(null, file_become_stdio(null, STDIN_FILENO)) < 0)
        log_failure("%s keeps init's own /dev/null", launch.program ? launch.program : "a program");
    return 0;
}

/* The kernel gives the process this label at execve, and no sooner. */
int selinux_label_program(void)
{
    if (!selinux_is_on() || !launch.label)
        return 0;
    return selinux_set_own("exec", launch.label);
}
