/* Keywords of later releases for files, the environment and the queue. */
#include "builtins/builtins.h"
#include "core/keyword.h"
#include "core/launch.h"
#include "core/lexer.h"
#include "core/property.h"
#include "core/queue.h"
#include "core/runner.h"
#include "lib/release/release.h"
#include "lib/sys/create.h"
#include "lib/sys/fail.h"
#include "lib/sys/file.h"
#include "lib/sys/kmsg.h"
#include "lib/sys/log.h"
#include "lib/sys/memory.h"
#include "lib/sys/string.h"
#include "lib/text/choice.h"
#include "lib/text/number.h"

/* Commands for files that later releases and CyanogenMod added. */

/* A line that is refused, as the pid of a task that has ended is, does not stop the rest. */
static int stream_lines(int from, int to)
{
    char block[LINE_BYTES_MAX];
    size_t filled = 0;
    ssize_t count;
    int refusal = 0;

    do {
        const char *line = block;
        const char *end;

        count = read(from, block + filled, sizeof(block) - filled);
        if (count < 0)
            return -1;
        filled += (size_t)count;
        if (count == 0)
            block[filled++] = '\n';
        for (; (end = memchr(line, '\n', filled - (size_t)(line - block))); line = end + 1)
            if (end > line && write_once(to, line, (size_t)(end - line)) < 0)
                refusal = errno;
        filled -= (size_t)(line - block);
        memmove(block, line, filled);
        if (filled == sizeof(block))
            return fail("a line is longer than %d bytes", LINE_BYTES_MAX - 1);
    } while (count > 0);
    errno = refusal;
    if (refusal)
        return -1;
    return 0;
}

/* For the kernel's files that take one value at each write. */
int do_copy_per_line(char **args)
{
    return copy_with(args, stream_lines);
}

/* mknod path type [mode] major minor. Only the phone makers' dialect has the mode. */
int do_mknod(char **args)
{
    static const struct choice types[] = {{"c", S_IFCHR}, {"b", S_IFBLK}, {NULL, 0}};
    int type = parse_choice(args[2], types);
    char **numbers = args + 3;
    int mode = 0600;
    int major_number, minor_number;

    if (args[5] && release->has_dialects) {
        mode = parse_mode(args[3]);
        numbers++;
    } else if (args[5]) {
        log_at(LOG_WARNING, current_place, "'mknod' ignores its last argument");
    }
    if (type < 0 || mode < 0)
        return -1;
    if (parse_int(numbers[0], 0, MAJOR_MAX, &major_number) < 0)
        return -1;
    if (parse_int(numbers[1], 0, MINOR_MAX, &minor_number) < 0)
        return -1;
    if (DRY_RUN)
        return 0;
    return create_file(args[1], (mode_t)(type | mode), device_number(major_number, minor_number),
                       NULL);
}

/* Later ways to give programs something: a file of environment variables, an open file, the
 * kernel's log. */

static int parse_export(struct lexer *line)
{
    if (line->count != 3 || !same(line->words[0], "export"))
        return fail("expected export <name> <value>");
    return do_export(line->words);
}

/* The file has lines of the form: export name value */
int do_load_exports(char **args)
{
    if (!lexer_read_file(args[1], parse_export))
        return -1;
    return 0;
}

/* file path r|w|rw: the service gets it open, and needs no right of its own to it. */
int option_file(char **args)
{
    static const struct choice modes[] = {
        {"r", O_RDONLY}, {"w", O_WRONLY}, {"rw", O_RDWR}, {NULL, 0}};
    int choice = parse_choice(args[2], modes);

    if (choice < 0)
        return -1;
    if (only_checking())
        return 0;
    if (launch_hand_over(file_open_blocking(args[1], choice), "FILE", args[1]) < 0)
        return fail_while("%s", args[1]);
    return 0;
}

/* The feature `output` does this better, where the build has it. */
int option_stdio_to_kmsg(char **args)
{
    int fd;

    (void)args;
    if (only_checking() || HAS_FEATURE(output))
        return 0;
    log_at(LOG_WARNING, current_place,
           "the kernel may drop lines in silence: 'output' is not in this build");
    fd = open_memory_device("/dev/kmsg", KMSG_MINOR, O_WRONLY | O_APPEND);
    if (fd < 0)
        return -1;
    return close_after(fd, file_become_stdio(fd, STDOUT_FILENO));
}

/* Later commands that wait for a property, or run a program without waiting. */

/* The queue stands still until extras_end_waits sees that very value. */
int do_wait_for_prop(char **args)
{
    const struct symbol *condition;

    if (property_check_name(args[1]) < 0)
        return -1;
    if (property_is(args[1], args[2]))
        return 0;
    condition = condition_symbol(args[1], args[2], 1);
    if (!condition)
        return -1;
    return command_await(condition);
}

/* Called for every property that is set. */
int extras_end_waits(const struct assignment *change)
{
    runners_wake(condition_symbol(change->name, change->value, 0));
    return 0;
}

struct background {
    struct background *next_unused;
    struct child child;
    struct place place;
};

static struct background *unused;

static void background_ended(struct child *child, int status)
{
    struct background *job = node_to_item(child, struct background, child);

    if (status)
        log_at(LOG_ERROR, &job->place, "exec_background: the program %s", describe_status(status));
    child_forget(child);
    job->next_unused = unused;
    unused = job;
}

/* As exec, but the queue goes on at once. The record of a job that has ended is used again. */
int do_exec_background(char **args)
{
    struct background *job;
    pid_t pid;

    if (DRY_RUN)
        return exec_check(args);
    if (!unused)
        unused = memory_keep(sizeof(*unused));
    if (!unused)
        return command_await_program(-1);
    pid = exec_launch(args);
    if (pid < 0)
        return command_await_program(pid);
    job = unused;
    unused = job->next_unused;
    job->place = running->place;
    child_track(&job->child, pid, background_ended);
    return 0;
}
