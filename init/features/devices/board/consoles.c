/* A service whose console does not exist yet, as on a USB gadget, starts when that appears. */
#include "builtins/builtins.h"
#include "core/launch.h"
#include "core/service.h"
#include "lib/release/release.h"
#include "lib/sys/file.h"

#include <sys/inotify.h>

static struct watch arrivals;
static struct timer instead_of_arrivals;

static int lacks_console(const struct service *service, char *path)
{
    const struct statement *option = definition_option(service->definition, K_console);

    return option &&
           console_path(option->count > 1 ? statement_word(option, 1) : NULL, path) >= 0 &&
           !file_exists(path);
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
    int fd;

    if (!list_is_linked(&arrivals.node) && (fd = sys_inotify_init()) >= 0)
        watch_start(&arrivals, fd, something_arrived);
    while (list_is_linked(&arrivals.node) && (slash = strrchr(path, '/'))) {
        *slash = '\0';
        if (inotify_add_watch(arrivals.fd, *path ? path : "/", IN_CREATE | IN_MOVED_TO) >= 0)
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
