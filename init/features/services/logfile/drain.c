/* The process that empties the services' pipes. logfile.h has the picture. */
#include "features/services/logfile/logfile.h"
#include "lib/sys/fail.h"
#include "lib/sys/kernel.h"

#define CROWDED_BYTES 16384 /* a quarter of a pipe */

static struct logs *logs;
static int writer;
static struct record record;
static struct pollfd polled[LOGS_MAX + 1]; /* for each stream, and then the writer */
static size_t stream_count; /* up to the last that is open, since poll refuses a very long list */
static char is_open[LOGS_MAX]; /* init may add a stream at any time, which this process lacks */

unsigned record_count_lines(const char *text, size_t count)
{
    unsigned lines = 0;
    size_t i;

    for (i = 0; i < count; i++)
        if (text[i] == '\n')
            lines++;
    return lines || !count ? lines : 1;
}

static void send_or_count(struct log *log, size_t count)
{
    record.log = log;
    record.lines_dropped = log->lines_dropped;
    record.time = clock_wall_seconds();
    if (write(writer, &record, RECORD_HEADER_BYTES + count) < 0) {
        log->lines_dropped += record_count_lines(record.text, count);
        return;
    }
    log->lines_dropped = 0;
    log->is_new = 0;
}

static int writer_has_room(int timeout_ms)
{
    struct pollfd room = {0, POLLOUT, 0};

    room.fd = writer;
    return poll(&room, 1, timeout_ms) > 0;
}

/* A burst outruns even a good disk for a moment, so the drain has some patience in each window. */
static int await_room(void)
{
    static msec_t window_end;
    static msec_t patience;
    msec_t now = clock_now();
    int has_room = writer_has_room(0);

    if (now >= window_end) {
        window_end = now + OUTPUT_WINDOW_MS;
        patience = LOG_PATIENCE_MS;
    }
    if (has_room || patience <= 0)
        return has_room;
    has_room = writer_has_room((int)patience);
    patience -= clock_now() - now;
    return has_room;
}

static int is_crowded(int fd)
{
    int count;

    return ioctl(fd, FIONREAD, &count) < 0 || count >= CROWDED_BYTES;
}

/* While the writer is behind, a quiet service's lines wait in its pipe. Only one that is about to
 * be held up loses any. Returns false if nothing was taken. */
static int take_from(size_t index)
{
    struct stream *stream = &logs->streams[index];
    int has_room = await_room();
    ssize_t count;

    if (!has_room && !stream->log->lines_dropped && !is_crowded(stream->fd))
        return 0;
    count = read(stream->fd, record.text, sizeof(record.text));
    if (count > 0 && has_room)
        send_or_count(stream->log, (size_t)count);
    else if (count > 0)
        stream->log->lines_dropped += record_count_lines(record.text, (size_t)count);
    if (count != 0)
        return 1;
    close(stream->fd);
    is_open[index] = 0;
    stream->has_ended = 1;
    return 1;
}

/* A file is made, and a gap is marked, even if no more text comes. Returns true if any is left. */
static int send_news(void)
{
    struct log *log;

    for (log = logs->all; log < logs->all + logs->count; log++) {
        if (log->is_new || log->lines_dropped)
            send_or_count(log, 0);
        if (log->is_new || log->lines_dropped)
            return 1;
    }
    return 0;
}

static void make_way(int signal_number)
{
    (void)signal_number;
    _exit(0);
}

/* The signal gets in only here, where no text is in hand. Returns false if nothing more can come.
 */
static int await_output(int has_news)
{
    sigset_t blocked;
    size_t count = 0;
    size_t i;

    for (i = 0; i < stream_count; i++) {
        polled[i].fd = is_open[i] ? logs->streams[i].fd : -1;
        polled[i].events = POLLIN;
        if (is_open[i])
            count++;
    }
    polled[i].fd = has_news ? writer : -1;
    polled[i].events = POLLOUT;
    if (logs->has_new_stream || (!count && !has_news))
        return 0;
    sigemptyset(&blocked);
    sys_block_signals(&blocked);
    poll(polled, (nfds_t)stream_count + 1, -1);
    sigaddset(&blocked, NEW_STREAM_SIGNAL);
    sys_block_signals(&blocked);
    return 1;
}

/* A client of init's would otherwise wait for its socket to close. */
static void keep_only_the_streams(void)
{
    char is_kept[FD_SETSIZE] = {0};
    size_t i;
    int fd;

    for (i = 0; i < stream_count; i++)
        if (is_open[i] && logs->streams[i].fd < FD_SETSIZE)
            is_kept[logs->streams[i].fd] = 1;
    for (fd = STDERR_FILENO + 1; fd < FD_SETSIZE; fd++)
        if (!is_kept[fd] && fd != writer)
            close(fd);
}

void logfile_choose_streams(const struct logs *shared)
{
    size_t i;

    stream_count = LOGS_MAX;
    while (stream_count && !shared->streams[stream_count - 1].log)
        stream_count--;
    for (i = 0; i < stream_count; i++)
        is_open[i] = (char)(shared->streams[i].log != NULL);
}

void logfile_drain(struct logs *shared, int to_writer)
{
    sigset_t blocked;
    int has_taken, is_waiting;
    size_t i;

    logs = shared;
    writer = to_writer;
    keep_only_the_streams();
    sigemptyset(&blocked);
    sigaddset(&blocked, NEW_STREAM_SIGNAL);
    sys_block_signals(&blocked);
    sys_set_signal_handler(NEW_STREAM_SIGNAL, make_way);
    while (await_output(send_news())) {
        has_taken = 0;
        is_waiting = 0;
        for (i = 0; i < stream_count; i++) {
            if (!polled[i].revents)
                continue;
            is_waiting = 1;
            if (take_from(i))
                has_taken = 1;
        }
        if (is_waiting && !has_taken)
            writer_has_room(WAIT_RETRY_MS);
    }
    _exit(0);
}
