/* pidfile: following a daemon that forks, so that init supervises it and not the program that
 * started it.
 *
 * The file may be stale, or name anyone. So the starter gets a mark that all its descendants
 * inherit and that init can read in /proc, and only a process with that mark is followed. A daemon
 * leaves its session, closes its files and may overwrite its environment. What it keeps is its
 * limits, and Linux has ignored the one on file locks since 2.4: that is the mark. */
#include "service/launch.h"
#include "service/service.h"
#include "sys/fail.h"
#include "sys/file.h"
#include "sys/memory.h"
#include "sys/process.h"
#include "sys/string.h"
#include "text/decode.h"
#include "text/number.h"

#define MARK_BASE 1000000000UL

static struct follower {
    struct follower *next;
    struct service *service;
    void (*service_ended)(struct child *child, int status);
    struct timer timer;
    msec_t deadline;
    pid_t starter;
    int starters_status;
} * followers;

/* In the child. The mark holds the starter's pid, so each start has its own. */
int option_pidfile(char **args)
{
    unsigned long mark = MARK_BASE + (unsigned long)getpid();

    if (*args[1] != '/')
        return fail("'%s' is no absolute path", args[1]);
    return only_checking() ? 0 : sys_setrlimit(RLIMIT_LOCKS, mark, mark);
}

/* The number after a label, in one of a process's files. */
static int64_t figure_of(pid_t pid, const char *file, const char *label)
{
    char path[32];
    struct contents contents;
    char *rest, *line;
    int64_t figure = -1;

    text_format(path, sizeof(path), "/proc/%d/%s", pid, file);
    if (file_read(path, &contents, NULL) < 0)
        return -1;
    for (rest = contents.text; (line = text_cut(&rest, '\n'));) {
        if (after_prefix(line, label)) {
            line += strlen(label);
            figure = word_to_number(text_cut_word(&line), 10);
        }
    }
    file_release(&contents);
    return figure;
}

/* Init hears of a process's end only if it is its parent, which it becomes once the forks between
 * them have ended. */
static pid_t find_daemon(const struct follower *follower)
{
    const struct statement *option = definition_option(follower->service->definition, K_pidfile);
    const char *path = option ? statement_word(option, 1) : "";
    char text[PROPERTY_VALUE_MAX] = "";
    const char *digits;
    int fd = file_open(path, O_RDONLY);
    int64_t pid;

    if (fd < 0 || close_after(fd, (int)read(fd, text, sizeof(text) - 1)) < 0)
        return fail_while("%s", path);
    digits = text_trim(text);
    pid = scan_digits(&digits, 10);
    if (pid < 2 || pid >= PID_PLACEHOLDER ||
        figure_of((pid_t)pid, "limits", "Max file locks") != (int64_t)MARK_BASE + follower->starter)
        return fail("%s names no running process that this start made", path);
    if (figure_of((pid_t)pid, "status", "PPid:") != 1 || child_find((pid_t)pid))
        return fail("the process in %s still has a parent", path);
    return (pid_t)pid;
}

static void look_for_daemon(struct timer *timer)
{
    struct follower *follower = node_to_item(timer, struct follower, timer);
    struct service *service = follower->service;
    pid_t pid = find_daemon(follower);

    if (pid < 0 && follower->starters_status == 0 && clock_now() < follower->deadline) {
        timer_start(timer, WAIT_RETRY_MS, look_for_daemon);
        return;
    }
    if (pid < 0 && service->state == RUNNING)
        log_at(LOG_ERROR, &service->definition->place, "service '%s' has left no daemon: %s",
               service->name, fail_reason());
    if (pid < 0) {
        follower->service_ended(&service->child, follower->starters_status);
        return;
    }
    child_forget(&service->child);
    child_track(&service->child, pid, follower->service_ended);
    log_notice("service '%s' is now pid %d", service->name, pid);
    if (service->state == STOPPING ||
        services_are_going_down) /* the signal for that reached nobody */
        process_signal(pid, services_are_going_down || timer_is_running(&service->timer) ? SIGTERM
                                                                                         : SIGKILL);
}

static struct follower *follower_of(const struct service *service)
{
    struct follower *follower = followers;

    while (follower && follower->service != service)
        follower = follower->next;
    return follower;
}

static void starter_ended(struct child *child, int status)
{
    struct follower *follower = follower_of(service_of(child, child));

    follower->starter = child->pid;
    follower->starters_status = status;
    follower->deadline = clock_now() + PIDFILE_WAIT_MS;
    if (status == 0) {
        child_forget(child);
        child_track(child, follower->starter | PID_PLACEHOLDER, NULL);
    }
    look_for_daemon(&follower->timer);
}

/* The starter's end is this file's to hear of, and not yet the service's. */
int pidfile_expect_daemon(void *subject)
{
    struct service *service = subject;
    struct follower *follower = follower_of(service);

    if (service->state != RUNNING || !has_option(service->definition, K_pidfile))
        return 0;
    if (!follower && (follower = memory_keep_for_good(sizeof(*follower)))) {
        follower->service = service;
        follower->next = followers;
        followers = follower;
    }
    if (!follower) {
        log_failure("cannot follow the pidfile of service '%s'", service->name);
        return 0;
    }
    follower->service_ended = service->child.ended;
    service->child.ended = starter_ended;
    return 0;
}
