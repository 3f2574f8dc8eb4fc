/* The two processes that keep a service's log.
 *
 *     service --pipe--> drain --pipe--> writer --> PATH
 *
 * A write to a disk may take any time, and cannot be given up. The writer may therefore stand
 * still. The drain never does for long, and drops what the writer cannot take. The writer is the
 * drain's child. Both exit when the last of the service's processes has closed its output. */
#include "core/children.h"
#include "features/common/common.h"
#include "features/services/logfile/logfile.h"
#include "lib/sys/buffer.h"
#include "lib/sys/fail.h"
#include "lib/sys/file.h"
#include "lib/sys/kernel.h"
#include "lib/sys/log.h"

/* Where one of the two processes sends the text. */
struct sink {
    int fd; /* negative while there is none */
    unsigned lines_lost;
    int is_mid_line; /* what was sent last did not end a line */
};

static int mark_gap(struct sink *sink)
{
    char note[64];

    text_format(note, sizeof(note), "%s[init: %u lines are lost here]\n",
                sink->is_mid_line ? "\n" : "", sink->lines_lost);
    if (write_once(sink->fd, note, strlen(note)) < 0)
        return -1;
    sink->lines_lost = 0;
    sink->is_mid_line = 0;
    return 0;
}

static int try_sending(struct sink *sink, const char *bytes, size_t count)
{
    if (sink->fd < 0)
        return -1;
    if (sink->lines_lost && mark_gap(sink) < 0)
        return -1;
    if (count == 0)
        return 0;
    if (write_once(sink->fd, bytes, count) < 0)
        return -1;
    sink->is_mid_line = bytes[count - 1] != '\n';
    return 0;
}

/* Sends all of the bytes, or counts them as lost. A gap is marked once there is room again. */
static int send_or_count(struct sink *sink, const char *bytes, size_t count)
{
    size_t i;

    if (try_sending(sink, bytes, count) == 0)
        return 0;
    for (i = 0; i < count; i++)
        if (bytes[i] == '\n')
            sink->lines_lost++;
    if (sink->lines_lost == 0)
        sink->lines_lost = 1;
    return -1;
}

/* Root writes here, and the directory may be the service's. So no link is followed. */
static int open_log(const struct log_file *log, off_t *size)
{
    const int flags = O_WRONLY | O_CREAT | O_APPEND | O_NOFOLLOW | O_NONBLOCK | O_NOCTTY;
    struct stat info;
    int fd = open(log->path, flags, 0640);

    *size = 0;
    if (fd < 0)
        return -1;
    if (fstat(fd, &info) < 0)
        return close_after(fd, -1);
    if (info.st_nlink > 1)
        return close_after(fd, fail("it has another name too"));
    *size = info.st_size;
    return fd;
}

static int rotate(const struct log_file *log)
{
    char older[PATH_BYTES_MAX];

    if (path_format(older, "%s.1", log->path) < 0)
        return -1;
    return rename(log->path, older);
}

/* The file is opened each time, so it may be moved or mounted at any moment. It is rotated at the
 * end of a line, unless that line has no end. Returns how many of the bytes are dealt with. */
static size_t append(const struct log_file *log, const char *bytes, size_t count)
{
    static struct sink file;
    static int has_complained;
    const off_t limit = (off_t)log->kib * 1024;
    size_t taken = 0;
    off_t size;

    file.fd = open_log(log, &size);
    /* A line that has begun is finished first, unless it is endless. */
    if (size >= 2 * limit || (size >= limit && !file.is_mid_line)) {
        close(file.fd);
        file.fd = -1;
        if (rotate(log) == 0)
            file.fd = open_log(log, &size);
    }
    while (taken < count) {
        taken++;
        if (bytes[taken - 1] == '\n' && size + (off_t)taken >= limit)
            break;
    }
    if (send_or_count(&file, bytes, taken) < 0 && !has_complained) {
        log_failure("service '%s' loses lines: %s", log->service, log->path);
        has_complained = 1;
    }
    close(file.fd);
    return taken;
}

static NEVER_RETURNS void write_until_end(const struct log_file *log, int from)
{
    char bytes[PAGE_BYTES];
    ssize_t count;

    append(log, "", 0);
    while ((count = read(from, bytes, sizeof(bytes))) > 0) {
        size_t done = 0;

        while (done < (size_t)count)
            done += append(log, bytes + done, (size_t)count - done);
    }
    _exit(0);
}

/* Returns the pipe to a new writer. */
static int start_writer(const struct log_file *log, int from)
{
    int ends[2];
    pid_t pid = -1;

    if (pipe(ends) < 0)
        return -1;
    if (fcntl(ends[1], F_SETFL, O_NONBLOCK) == 0)
        pid = fork();
    if (pid == 0) {
        close(ends[1]);
        close(from);
        write_until_end(log, ends[0]);
    }
    if (close_after(ends[0], pid) < 0)
        return close_after(ends[1], -1);
    return ends[1];
}

/* Closes the writer's pipe, which has it exit if it has not already. */
static void await_writer(const struct log_file *log, struct sink *writer)
{
    int status;

    close(writer->fd);
    writer->fd = -1;
    if (waitpid(-1, &status, 0) > 0 && status != 0)
        log_at(LOG_ERROR, NULL, "service '%s' may have lost lines: the writer of %s %s",
               log->service, log->path, describe_status(status));
}

/* Waits until the service has printed something. Meanwhile it replaces a writer that has died. */
static void await_output(const struct log_file *log, int from, struct sink *writer)
{
    static int is_failing;
    struct pollfd polled[2] = {{0, POLLIN, 0}, {0, 0, 0}};

    for (;;) {
        if (writer->fd < 0)
            writer->fd = start_writer(log, from);
        if (writer->fd < 0 && !is_failing)
            log_failure("service '%s' loses lines: cannot start a writer", log->service);
        is_failing = writer->fd < 0;

        polled[0].fd = from;
        polled[1].fd = writer->fd; /* a pipe without a reader polls as an error */
        if (poll(polled, COUNT_OF(polled), -1) < 0 || !polled[1].revents)
            return;
        await_writer(log, writer);
        sleep_ms(SHORTAGE_RETRY_MS);
    }
}

/* A burst outruns even a good disk for a moment, so the drain has some patience in each window. */
static void await_room(const struct sink *writer)
{
    static msec_t window_end;
    static msec_t patience;
    struct pollfd polled = {0, POLLOUT, 0};
    msec_t now = clock_now();

    if (now >= window_end) {
        window_end = now + OUTPUT_WINDOW_MS;
        patience = LOG_PATIENCE_MS;
    }
    polled.fd = writer->fd;
    if (patience <= 0 || poll(&polled, 1, 0) != 0)
        return;
    poll(&polled, 1, (int)patience);
    patience -= clock_now() - now;
}

/* Both processes ignore SIGTERM, so that they get the service's last output at a shutdown. */
void logfile_drain(const struct log_file *log, int from)
{
    char bytes[PAGE_BYTES]; /* a pipe takes this much whole, or not at all */
    struct sink writer = {-1, 0, 0};
    ssize_t count;

    helper_close_inherited(from);
    sys_set_signal_handler(SIGTERM, SIG_IGN);
    sys_set_signal_handler(SIGPIPE, SIG_IGN);
    sys_set_signal_handler(SIGXFSZ, SIG_IGN);
    prctl(PR_SET_NAME, "init: log", 0, 0, 0); /* only for ps */
    for (;;) {
        await_output(log, from, &writer);
        count = read(from, bytes, sizeof(bytes));
        if (count <= 0)
            break;
        await_room(&writer);
        send_or_count(&writer, bytes, (size_t)count);
    }
    if (writer.lines_lost && fcntl(writer.fd, F_SETFL, 0) == 0)
        mark_gap(&writer);
    await_writer(log, &writer);
    _exit(0);
}
