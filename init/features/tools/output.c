/* androidboot.stdio=kmsg, and the option stdio_to_kmsg: what a program prints goes to the log,
 * under its name.
 *
 * Each gets a pipe, which the loop reads. A program that prints too much loses lines, and is never
 * made to wait.
 *
 * Android's policies let a program use no pipe of init's, but any may write to the master of a
 * pseudo-terminal. When a master is closed, what the slave has not read yet is lost, and that would
 * be a program's last output. So init keeps the master open too, until the program has ended. */
#include "core/launch.h"
#include "core/loop.h"
#include "core/property.h"
#include "features/common/common.h"
#include "lib/sys/buffer.h"
#include "lib/sys/confinement.h"
#include "lib/sys/fail.h"
#include "lib/sys/file.h"
#include "lib/sys/hook.h"
#include "lib/sys/log.h"
#include "lib/sys/string.h"

static struct stream {
    struct watch watch; /* linked while the slot is in use */
    struct timer window;
    int logged, withheld; /* lines, in this window */
    int master;           /* init's copy, or 0 for a pipe */
    pid_t pid;
    size_t length;
    char line[OUTPUT_LINE_MAX + 1], name[SERVICE_NAME_MAX];
} streams[OUTPUT_STREAMS_MAX] SPARSE;

/* During a launch; otherwise 0. */
static struct stream *newest;
static int writing_end;

/* The user has asked for these lines, so `loglevel` does not hide them. */
static void say(const struct stream *stream, const char *verb, const char *text)
{
    char message[LOG_LINE_MAX];

    text_format(message, sizeof(message), "%s %s: %s", stream->name, verb, text);
    log_deliver(LOG_NOTICE, NULL, message);
}

static void end_window(struct timer *timer)
{
    struct stream *stream = node_to_item(timer, struct stream, window);
    char text[48];

    if (stream->withheld &&
        text_format(text, sizeof(text), "%d lines are left out", stream->withheld) >= 0)
        say(stream, "prints too fast", text);
    stream->logged = 0;
    stream->withheld = 0;
}

static void end_line(struct stream *stream)
{
    stream->line[stream->length] = '\0';
    if (stream->length == 0)
        return;
    if (!timer_is_running(&stream->window))
        timer_start(&stream->window, OUTPUT_WINDOW_MS, end_window);
    if (stream->logged < OUTPUT_LINES_PER_WINDOW) {
        say(stream, "prints", stream->line);
        stream->logged++;
    } else {
        stream->withheld++;
    }
    stream->length = 0;
}

/* Returns what read does. */
static ssize_t take_output(struct stream *stream)
{
    char bytes[PAGE_BYTES];
    ssize_t count = read(stream->watch.fd, bytes, sizeof(bytes));
    ssize_t i;

    for (i = 0; i < count; i++) {
        if (bytes[i] == '\n' || stream->length == OUTPUT_LINE_MAX)
            end_line(stream);
        if (bytes[i] != '\n')
            stream->line[stream->length++] = (char)(bytes[i] ? bytes[i] : ' ');
    }
    return count;
}

static void close_stream(struct stream *stream)
{
    end_line(stream);
    timer_stop(&stream->window);
    end_window(&stream->window);
    watch_close(&stream->watch);
    if (stream->master)
        close(stream->master);
    stream->master = 0;
}

static void stream_readable(struct watch *watch)
{
    struct stream *stream = node_to_item(watch, struct stream, watch);
    ssize_t count = take_output(stream);

    if (count == 0 || (count < 0 && errno != EAGAIN))
        close_stream(stream);
}

/* One that still has something to say is left for the next time. */
static void close_finished_terminals(void)
{
    struct stream *stream;

    for (stream = streams; stream < streams + OUTPUT_STREAMS_MAX; stream++)
        if (stream->master && !child_find(stream->pid) && take_output(stream) <= 0)
            close_stream(stream);
}

/* Opening /dev/stderr opens the pipe anew, as whichever user the program has become. Only those who
 * may look into the program's /proc can get that far. */
static int open_pipe(int ends[2])
{
    if (pipe2(ends, O_CLOEXEC) < 0)
        return -1;
    if (fchmod(ends[1], 0666) >= 0)
        return 0;
    return close_after(ends[0], close_after(ends[1], -1));
}

static int open_stream(const char *name)
{
    struct stream *stream = streams;
    int ends[2];
    int result;

    if (is_confined(may_not_share_pipes))
        close_finished_terminals();
    while (list_is_linked(&stream->watch.node)) {
        stream++;
        if (stream == streams + OUTPUT_STREAMS_MAX)
            return fail("that of %d programs is being logged already", OUTPUT_STREAMS_MAX);
    }
    if (is_confined(may_not_share_pipes))
        result = terminal_open(ends);
    else
        result = open_pipe(ends);
    if (result < 0)
        return -1;
    if (fcntl(ends[0], F_SETFL, O_NONBLOCK) < 0)
        return close_after(ends[0], close_after(ends[1], -1));
    text_format(stream->name, sizeof(stream->name), "%s", name);
    watch_start(&stream->watch, ends[0], stream_readable);
    newest = stream;
    writing_end = ends[1];
    return 0;
}

/* In init, before the fork: makes the pipe. A program with a console prints there instead. There is
 * no /dev/ptmx yet when ueventd starts, which is no mistake of anyone's. */
int output_open(void)
{
    const char *name = last_path_part(launch.program);
    int is_wanted = property_is("ro.boot.stdio", "kmsg");

    if (launch.service) {
        name = launch.service->name;
        if (has_option(launch.service->definition, K_stdio_to_kmsg))
            is_wanted = 1;
    }
    if (is_wanted && !launch.console && open_stream(name) < 0)
        log_at(fail_cause() == ENOENT ? LOG_NOTICE : LOG_ERROR, NULL,
               "the output of %s is lost: %s", name, fail_reason());
    return 0;
}

/* In the child: the pipe becomes its output. */
int output_redirect(void)
{
    if (writing_end && file_become_stdio(writing_end, STDOUT_FILENO) < 0)
        return fail_while("cannot redirect its output");
    return 0;
}

/* In init again. While init held a pipe's writing end, it would never see the pipe end. */
int output_let_go(pid_t pid)
{
    if (writing_end && is_confined(may_not_share_pipes)) {
        newest->master = writing_end;
        newest->pid = pid;
    } else if (writing_end) {
        close_after(writing_end, 0);
    }
    writing_end = 0;
    return 0;
}
