/* A control group for each service. A process can leave its process group with setsid, but not
 * this.
 *
 * The hierarchy is init's own and has no controllers, so it is in the way of none that the files or
 * a program may set up. It is not even left mounted: init keeps only a file descriptor of its root.
 */
#include "features/services/enclosure.h"
#include "boot/shutdown.h"
#include "core/launch.h"
#include "lib/release/release.h"
#include "lib/sys/buffer.h"
#include "lib/sys/confinement.h"
#include "lib/sys/fail.h"
#include "lib/sys/file.h"
#include "lib/text/decode.h"
#include "lib/text/number.h"

#define MOUNTED_AT "/dev/.cgroup"

enum { NOT_TRIED, UNAVAILABLE = -1 };

static int hierarchy; /* a file descriptor, or one of those two */

/* A kernel may have only the second kind, of which there is a single hierarchy for all. */
static int open_hierarchy(void)
{
    int fd = -1;

    if (mkdir(MOUNTED_AT, 0700) == 0 &&
        (mount("cgroup", MOUNTED_AT, "cgroup", 0, "none,name=retroinit") == 0 ||
         mount("cgroup", MOUNTED_AT, "cgroup2", 0, NULL) == 0)) {
        fd = file_open(MOUNTED_AT, O_RDONLY);
        umount2(MOUNTED_AT, MNT_DETACH); /* if it stays, it is only in sight */
    }
    if (fd < 0)
        log_at(LOG_NOTICE, NULL, "services get no control groups: %s", fail_reason());
    if (fd < 0) {
        if (fail_is_shortage())
            fd = NOT_TRIED;
        else
            fd = UNAVAILABLE;
    }
    rmdir(MOUNTED_AT);
    return fd;
}

/* The suffix keeps a service called "tasks" or ".." apart from what is there. */
static int path_in_group(char *path, const struct service *service, const char *file)
{
    return path_format(path, "/proc/self/fd/%d/%s.service/%s", hierarchy, service->name, file);
}

static int is_enclosed(const struct service *service)
{
    return service && !service->definition->spares_group;
}

int enclosure_build(void)
{
    if (!release->encloses_services || is_confined_by_treble() || !is_enclosed(launch.service))
        return 0;
    if (hierarchy == NOT_TRIED)
        hierarchy = open_hierarchy();
    if (hierarchy > 0)
        launch.may_linger = 1; /* the kernel may take its time over the move */
    return 0;
}

/* In the child. "0" is whoever writes it. Of the two files, `tasks` is the quicker. */
int enclosure_enter(void)
{
    char path[PATH_BYTES_MAX];

    if (hierarchy <= 0 || !is_enclosed(launch.service))
        return 0;
    path_in_group(path, launch.service, "");
    if (mkdir(path, 0755) == 0 || errno == EEXIST) {
        path_in_group(path, launch.service, "tasks");
        if (!file_exists(path))
            path_in_group(path, launch.service, "cgroup.procs");
        if (file_write(path, "0") == 0)
            return 0;
    }
    log_at(LOG_WARNING, &launch.service->definition->place,
           "service '%s' gets no control group: %s", launch.service->name, fail_reason());
    return 0;
}

int enclosure_signal(const struct service *service, int signal_number, pid_t spared)
{
    char path[PATH_BYTES_MAX], *rest;
    struct contents members;
    int count = 0;

    if (hierarchy <= 0 || !is_enclosed(service) || path_in_group(path, service, "cgroup.procs") < 0)
        return 0;
    if (file_read(path, &members, NULL) < 0) {
        if (!file_was_missing())
            log_failure("cannot list the processes of service '%s'", service->name);
        return 0;
    }
    for (rest = members.text; rest;) {
        pid_t pid = (pid_t)word_to_number(text_cut(&rest, '\n'), 10);

        if (pid > 1 && getpgid(pid) != spared && kill(pid, signal_number) == 0)
            count++;
    }
    file_release(&members);
    return count;
}

/* As the core ends the process group. But a user who logs out may leave programs running. */
int enclosure_empty(struct service *service)
{
    int passes = ENCLOSURE_PASSES;

    if (shutdown_ends_everything() ||
        (service->state != STOPPING &&
         (service->is_oneshot || has_option(service->definition, K_console))))
        return 0;
    while (passes-- && enclosure_signal(service, SIGKILL, 0))
        continue;
    return 0;
}
