/* The file descriptors that the loop waits for, and the one poll(2).
 *
 * The array for poll is made afresh at each turn. There are only a few file descriptors, and so
 * there is no second copy of the list to keep in step. */
#include "core/loop.h"
#include "lib/sys/log.h"

static list_declare(watches);

void watch_start(struct watch *watch, int fd, void (*readable)(struct watch *))
{
    watch->fd = fd;
    watch->events = POLLIN;
    watch->readable = readable;
    list_add_tail(&watches, &watch->node);
}

void watch_close(struct watch *watch)
{
    list_remove(&watch->node);
    close(watch->fd);
    watch->fd = -1;
}

/* poll can fail for lack of memory, or for more file descriptors than RLIMIT_NOFILE. Then this
 * pauses and returns true, and every watch is called: slower, but init neither hangs nor spins. */
static int poll_or_pause(struct pollfd *polled, nfds_t count, int timeout_ms)
{
    static int was_failing;

    if (poll(polled, count, timeout_ms) >= 0 || errno == EINTR) {
        was_failing = 0;
        return 0;
    }
    if (!was_failing)
        log_failure("cannot poll");
    was_failing = 1;
    if (timeout_ms < 0 || timeout_ms > SHORTAGE_RETRY_MS)
        timeout_ms = SHORTAGE_RETRY_MS;
    poll(NULL, 0, timeout_ms);
    return 1;
}

void watch_poll(int timeout_ms)
{
    struct pollfd polled[WATCHES_MAX];
    struct watch *owners[WATCHES_MAX];
    struct listnode *node;
    nfds_t count = 0;
    nfds_t i;
    int ask_everyone;

    list_for_each (node, &watches) {
        owners[count] = node_to_item(node, struct watch, node);
        polled[count].fd = owners[count]->fd;
        polled[count].events = owners[count]->events;
        polled[count].revents = 0;
        count++;
    }
    ask_everyone = poll_or_pause(polled, count, timeout_ms);
    /* An earlier function in this round may have closed a later watch. */
    for (i = 0; i < count; i++)
        if ((ask_everyone || polled[i].revents) && list_is_linked(&owners[i]->node))
            owners[i]->readable(owners[i]);
}
