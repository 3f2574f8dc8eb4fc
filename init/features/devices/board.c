/* What an embedded Linux system expects of /dev, beyond what Android does. */
#include "boot/ids.h"
#include "builtins/builtins.h"
#include "core/action.h"
#include "core/launch.h"
#include "core/service.h"
#include "features/devices/ueventd/ueventd.h"
#include "features/services/habits.h"
#include "lib/release/release.h"
#include "lib/sys/buffer.h"
#include "lib/sys/confinement.h"
#include "lib/sys/create.h"
#include "lib/sys/fail.h"
#include "lib/sys/file.h"
#include "lib/sys/string.h"

#include <sys/inotify.h>

/* What ordinary Linux programs expect in /dev, and Android's never did. */

/* Files that make one of these themselves may want it to be something else. */
static int is_left_to_init(const char *path)
{
    struct listnode *node, *command;

    if (!keyword_set_has(commands_in_use, K_symlink))
        return 1;
    list_for_each (node, &action_list)
        list_for_each (command, &node_to_item(node, struct action, alist)->commands)
            if (statement_of(command)->keyword == K_symlink &&
                same(statement_word(statement_of(command), 1), path))
                return 0;
    return 1;
}

/* One that exists already is left as it is. */
int board_link_dev(char **args)
{
    static const struct {
        const char *path, *target; /* without a target, a directory for all */
    } usual[] = {{"/dev/fd", "/proc/self/fd"},
                 {"/dev/stdin", "/proc/self/fd/0"},
                 {"/dev/stdout", "/proc/self/fd/1"},
                 {"/dev/stderr", "/proc/self/fd/2"},
                 {"/dev/shm", NULL}};
    size_t i;

    (void)args;
    if (!release->has_usual_dev_links || follows_inittab() || is_confined_by_treble())
        return 0;
    for (i = 0; i < COUNT_OF(usual); i++) {
        mode_t mode = S_IFDIR | S_ISVTX | 0777;

        if (!is_left_to_init(usual[i].path))
            continue;
        if (usual[i].target)
            mode = S_IFLNK;
        if (create_file(usual[i].path, mode, 0, usual[i].target) < 0 && errno != EEXIST)
            log_failure("cannot make %s", usual[i].path);
    }
    return 0;
}

int board_leave_name_to_files(struct node_plan *plan)
{
    if (*plan->kernels_path && !is_left_to_init(plan->kernels_path))
        *plan->kernels_path = '\0';
    return 0;
}

/* write and wall reach a user's terminal through that group. */
int board_give_terminals_to_tty(char **args)
{
    char options[32];
    gid_t tty;

    (void)args;
    if (!release->has_linux_paths || !init_mounted_terminals || follows_inittab())
        return 0;
    if (decode_gid("tty", &tty) < 0) {
        if (fail_cause())
            return -1;
        return 0;
    }
    text_format(options, sizeof(options), "gid=%u,mode=620", (unsigned)tty);
    return mount(NULL, "/dev/pts", NULL, MS_REMOUNT | MS_NOSUID, options);
}

/* A service whose console does not exist yet, as on a USB gadget, starts when that appears. */

static struct watch arrivals;
static struct timer instead_of_arrivals;

static int lacks_console(const struct service *service, char *path)
{
    const struct statement *option = definition_option(service->definition, K_console);
    const char *name = NULL;

    if (!option)
        return 0;
    if (option->count > 1)
        name = statement_word(option, 1);
    return console_path(name, path) >= 0 && !file_exists(path);
}

/* Each that still has to wait asks for its watch again. */
static void try_again(struct timer *timer)
{
    struct listnode *node;

    (void)timer;
    list_for_each (node, &service_list)
        if (service_of(node, slist)->put_off_by == K_console)
            service_start(service_of(node, slist));
}

static void something_arrived(struct watch *watch)
{
    char names[PATH_BYTES_MAX];

    if (read(watch->fd, names, sizeof(names)) > 0)
        try_again(NULL);
}

/* The directory may be missing too, and then the one above it is watched. */
static int watch_for(char *path)
{
    char *slash;

    if (!list_is_linked(&arrivals.node)) {
        int fd = sys_inotify_init();

        if (fd < 0)
            return -1;
        watch_start(&arrivals, fd, something_arrived);
    }
    while ((slash = strrchr(path, '/'))) {
        const char *directory = slash == path ? "/" : path;

        *slash = '\0';
        if (inotify_add_watch(arrivals.fd, directory, IN_CREATE | IN_MOVED_TO) >= 0)
            return 0;
    }
    return -1;
}

/* Holds the start back while the console is missing. try_again repeats it. */
int board_await_console(struct service *service)
{
    char path[PATH_BYTES_MAX];

    if (!release->awaits_consoles || !lacks_console(service, path))
        return 0;
    if (service->put_off_by != K_console)
        log_at(LOG_WARNING, &service->definition->place, "service '%s' waits for its console, %s",
               service->name, path);
    /* It may have come just before the watch did. A kernel without inotify is asked at intervals.
     */
    if (watch_for(path) < 0 || !lacks_console(service, path))
        timer_start(&instead_of_arrivals, SHORTAGE_RETRY_MS, try_again);
    return K_console;
}
