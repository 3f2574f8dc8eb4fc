/* A hash table from a pid to whoever waits for it. The entries live inside their owners.
 *
 * waitpid gives only a number. As tracking needs no memory, it cannot fail after the fork, when it
 * would be too late. */
#include "core/children.h"
#include "core/keyword.h"
#include "core/process.h"
#include "lib/sys/buffer.h"
#include "lib/sys/hook.h"
#include "lib/sys/memory.h"

#define BUCKETS 256 /* pids come in sequence, so they spread evenly */

static struct child *buckets[BUCKETS];

/* Returns the pointer that leads to that pid's entry, or the NULL that ends its bucket. Writing
 * through it adds or removes, with no special case for the first. */
static struct child **link_to(pid_t pid)
{
    struct child **link = &buckets[(unsigned)pid % BUCKETS];

    while (*link && (*link)->pid != pid)
        link = &(*link)->next_in_bucket;
    return link;
}

void child_track(struct child *child, pid_t pid, void (*ended)(struct child *, int status))
{
    child->pid = pid;
    child->ended = ended;
    if (child->failure)
        child->failure[0] = '\0';
    child->next_in_bucket = NULL;
    *link_to(pid) = child;
}

void child_forget(struct child *child)
{
    if (child->pid)
        *link_to(child->pid) = child->next_in_bucket;
    child->pid = 0;
}

struct child *child_find(pid_t pid)
{
    return *link_to(pid);
}

/* A process whose parent has died becomes PID 1's child. Being reaped is all that it needs. */
void child_ended(pid_t pid, int status)
{
    struct child *child = child_find(pid);

    if (child)
        child->ended(child, status);
}

void child_note_failure(struct child *child, const char *reason)
{
    struct buffer text;

    if (!HAS_FEATURE(initctl)) /* nobody could ask for it */
        return;
    if (!child->failure)
        child->failure = memory_keep(FAILURE_BYTES_MAX); /* without it, the log still has it */
    if (child->failure) {
        buffer_open_message(&text, child->failure, FAILURE_BYTES_MAX);
        buffer_format(&text, "%s", reason);
    }
}

int child_stop_signal(const struct child *child)
{
    if (any_keyword_is(NAMES_SIGNAL) && child->stop_signal)
        return child->stop_signal;
    return SIGTERM;
}

int children_signal(int turn, int signal_number)
{
    const struct child *child;
    int count = 0;
    int bucket;

    for (bucket = 0; bucket < BUCKETS; bucket++) {
        for (child = buckets[bucket]; child; child = child->next_in_bucket) {
            if (child->shutdown_turn != turn)
                continue;
            count++;
            if (signal_number == SIGTERM)
                process_signal(child->pid, child_stop_signal(child));
            else if (signal_number != 0)
                process_signal(child->pid, signal_number);
        }
    }
    return count;
}

int children_next_turn(int turn)
{
    const struct child *child;
    int next = TURN_NEVER;
    int bucket;

    for (bucket = 0; bucket < BUCKETS; bucket++)
        for (child = buckets[bucket]; child; child = child->next_in_bucket)
            if (child->shutdown_turn > turn && child->shutdown_turn < next)
                next = child->shutdown_turn;
    return next;
}

const char *describe_status(int status)
{
    static char text[32];

    if (WIFEXITED(status))
        text_format(text, sizeof(text), "exited with status %d", WEXITSTATUS(status));
    else
        text_format(text, sizeof(text), "was killed by signal %d", WTERMSIG(status));
    return text;
}
