/* pidfile: finding a daemon that forks, so that init supervises it and not the program that started
 * it.
 *
 * The file may be stale, or name anyone. So the starter gets a tag that all its descendants
 * inherit and that init can read in /proc, and only a process with that tag is followed or
 * signalled. A daemon leaves its session, closes its files and may overwrite its environment. What
 * it keeps is its limits, and Linux has ignored the one on file locks since 2.4: that is the tag.
 */
#include "core/launch.h"
#include "features/services/daemons/daemons.h"
#include "lib/sys/directory.h"
#include "lib/sys/fail.h"
#include "lib/sys/file.h"
#include "lib/sys/string.h"
#include "lib/text/decode.h"
#include "lib/text/number.h"

static unsigned long next_tag = 1000000000UL;

unsigned long pidfile_take_tag(void)
{
    return next_tag++;
}

/* In the child, which has a copy of the tag that init is about to take. */
int option_pidfile(char **args)
{
    if (*args[1] != '/')
        return fail("'%s' is no absolute path", args[1]);
    if (only_checking())
        return 0;
    pidfile_remove_if_stale(launch.service);
    return sys_setrlimit(RLIMIT_LOCKS, next_tag, next_tag);
}

/* Reads as much as fits. A file of a process's has all that is wanted in its first page. */
static int read_start(const char *path, char *text, size_t size)
{
    int fd = file_open(path, O_RDONLY);
    int length = -1;

    if (fd >= 0)
        length = close_after(fd, (int)read(fd, text, size - 1));
    text[length < 0 ? 0 : length] = '\0';
    return length;
}

/* The number after a label, in one of a process's files. */
static int64_t figure_of(pid_t pid, const char *file, const char *label)
{
    char path[32], text[PAGE_BYTES];
    char *rest = text;
    char *line;

    text_format(path, sizeof(path), "/proc/%d/%s", pid, file);
    read_start(path, text, sizeof(text));
    while ((line = text_cut(&rest, '\n'))) {
        if (after_prefix(line, label)) {
            line += strlen(label);
            return word_to_number(text_cut_word(&line), 10);
        }
    }
    return -1;
}

static int has_tag(pid_t pid, const struct follower *follower)
{
    return figure_of(pid, "limits", "Max file locks") == (int64_t)follower->tag;
}

static const char *path_of(const struct service *service)
{
    const struct statement *option = definition_option(service->definition, K_pidfile);

    if (!option)
        return "";
    return statement_word(option, 1);
}

/* Returns 0 for a file that is empty. */
static pid_t read_pid(const char *path)
{
    char text[PROPERTY_VALUE_MAX];
    const char *digits;
    int64_t pid;

    if (read_start(path, text, sizeof(text)) < 0)
        return fail_while("%s", path);
    digits = text_trim(text);
    if (*digits)
        pid = scan_digits(&digits, 10);
    else
        pid = 0;
    if (pid < 0 || pid >= PID_PLACEHOLDER)
        return fail("%s holds no pid", path);
    return (pid_t)pid;
}

/* Init hears of a process's end only if it is its parent, which it becomes once the forks between
 * them have ended. */
pid_t pidfile_find_daemon(const struct follower *follower)
{
    const char *path = path_of(follower->service);
    pid_t pid = read_pid(path);

    if (pid < 0)
        return -1;
    if (pid < 2 || !has_tag(pid, follower))
        return fail("%s names no running process that this start made", path);
    if (figure_of(pid, "status", "PPid:") != 1 || child_find(pid))
        return fail("the process in %s still has a parent", path);
    return pid;
}

/* Many a daemon refuses to start while its file is there, and one that is killed leaves it. */
void pidfile_remove_if_stale(const struct service *service)
{
    const char *path = path_of(service);
    pid_t pid = read_pid(path);

    if (pid > 0 && kill(pid, 0) < 0 && errno == ESRCH && unlink(path) < 0)
        log_failure("cannot remove the stale %s", path);
}

struct sweep {
    const struct follower *follower;
    int signal_number, count;
    pid_t spared;
};

/* Once there is a daemon, what has left its group is not the service's any more, such as the
 * sessions of a login daemon. Until then any descendant may be the one. */
static int is_in_run(pid_t group, const struct follower *follower)
{
    return !follower->daemon || group == follower->daemon || group == follower->group ||
           group == follower->starter;
}

static void signal_if_in_run(const char *path, const char *name, void *context)
{
    struct sweep *sweep = context;
    pid_t pid = (pid_t)word_to_number(name, 10);
    pid_t group;

    (void)path;
    if (pid <= 1 || pid == sweep->spared)
        return;
    group = getpgid(pid);
    if (group < 0 || (sweep->spared && group == sweep->spared))
        return;
    if (!is_in_run(group, sweep->follower) || !has_tag(pid, sweep->follower))
        return;
    if (kill(pid, sweep->signal_number) == 0)
        sweep->count++;
}

/* A group's number may be another's by now, so each process is asked for the tag as well. */
int pidfile_signal_run(const struct follower *follower, int signal_number, pid_t spared)
{
    struct sweep sweep = {NULL, 0, 0, 0};

    sweep.follower = follower;
    sweep.signal_number = signal_number;
    sweep.spared = spared;
    if (directory_for_each("/proc", signal_if_in_run, &sweep) < 0)
        log_failure("cannot look for the processes of service '%s'", follower->service->name);
    return sweep.count;
}
