/* The process that writes the services' log files. logfile.h has the picture. */
#include "features/common/common.h"
#include "features/services/logfile/logfile.h"
#include "lib/sys/buffer.h"
#include "lib/sys/fail.h"
#include "lib/sys/file.h"
#include "lib/sys/log.h"
#include "lib/sys/string.h"

#define SECONDS_PER_DAY 86400

static struct logs *logs;
static struct record record;

/* The log that keeps the state of that log's file. */
static struct log *file_of(const struct log *log)
{
    struct log *first = logs->all;

    while (first < log && !same(first->path, log->path))
        first++;
    return first;
}

static unsigned days_in(unsigned month, unsigned year)
{
    static const unsigned char days[] = {31, 28, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31};

    if (month == 1 && year % 4 == 0 && year != 2100)
        return 29;
    return days[month];
}

/* In UTC. klibc has no gmtime. */
static void add_time(struct buffer *text, uint32_t seconds)
{
    unsigned day = seconds / SECONDS_PER_DAY;
    unsigned month = 0;
    unsigned year = 1970;

    while (day >= days_in(month, year)) {
        day -= days_in(month, year);
        month = (month + 1) % 12;
        if (month == 0)
            year++;
    }
    buffer_format(text, "%u-%02u-%02uT%02u:%02u:%02uZ ", year, month + 1, day + 1,
                  (unsigned)(seconds / 3600 % 24), (unsigned)(seconds / 60 % 60),
                  (unsigned)(seconds % 60));
}

/* What must come before the text: the end of another's line, the mark of a gap, the time. */
static int write_preamble(int fd, struct log *file, int has_text)
{
    char space[96];
    struct buffer text;
    int interrupts = file->lines_lost || (has_text && file->mid_line != record.log);

    buffer_open(&text, space, sizeof(space));
    if (file->mid_line && interrupts)
        buffer_format(&text, "\n");
    if (file->lines_lost)
        buffer_format(&text, "[init: %u lines are lost here]\n", file->lines_lost);
    if (has_text && record.log->has_time && (interrupts || !file->mid_line))
        add_time(&text, record.time);
    if (text.length && write_once(fd, text.text, text.length) < 0)
        return -1;
    file->lines_lost = 0;
    if (interrupts)
        file->mid_line = NULL;
    return 0;
}

static int write_text(int fd, struct log *file, const char *text, size_t count)
{
    if (fd < 0 || write_preamble(fd, file, count > 0) < 0)
        return -1;
    if (count == 0)
        return 0;
    if (write_once(fd, text, count) < 0)
        return -1;
    file->mid_line = text[count - 1] == '\n' ? NULL : record.log;
    return 0;
}

/* Root writes here, and the directory may be the service's. So no link is followed. */
static int open_log(const struct log *log, off_t *size)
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

static int rotate(const struct log *log)
{
    char older[PATH_BYTES_MAX];

    if (path_format(older, "%s.1", log->path) < 0)
        return -1;
    return rename(log->path, older);
}

/* The file is opened each time, so it may be moved or mounted at any moment. It is rotated at the
 * end of a line, unless that line has no end. Returns how many of the bytes are dealt with. */
static size_t append(struct log *file, const char *text, size_t count)
{
    struct log *log = record.log;
    const off_t limit = (off_t)log->kib * 1024;
    size_t taken = 0;
    off_t size;
    int fd = open_log(log, &size);

    if (size >= 2 * limit || (size >= limit && !file->mid_line)) {
        close(fd);
        fd = -1;
        if (rotate(log) == 0)
            fd = open_log(log, &size);
    }
    while (taken < count) {
        taken++;
        if (text[taken - 1] == '\n' && (log->has_time || size + (off_t)taken >= limit))
            break;
    }
    if (write_text(fd, file, text, taken) < 0) {
        file->lines_lost += record_count_lines(text, taken);
        if (!log->has_complained)
            log_failure("service '%s' loses lines: %s", log->service, log->path);
        log->has_complained = 1;
    }
    close(fd);
    return taken;
}

static void write_record(size_t count)
{
    struct log *file = file_of(record.log);
    size_t done = 0;

    file->lines_lost += record.lines_dropped;
    do {
        record.log->lines_in_hand = record_count_lines(record.text + done, count - done);
        done += append(file, record.text + done, count - done);
    } while (done < count);
    record.log->lines_in_hand = 0;
}

void logfile_write(struct logs *shared, int from_drain)
{
    struct log *log;
    ssize_t count;

    logs = shared;
    helper_close_inherited(from_drain);
    for (log = logs->all; log < logs->all + logs->count;
         log++) { /* if the last writer was killed */
        file_of(log)->lines_lost += log->lines_in_hand;
        log->lines_in_hand = 0;
    }
    while ((count = read(from_drain, &record, sizeof(record))) >= (ssize_t)RECORD_HEADER_BYTES)
        write_record((size_t)count - RECORD_HEADER_BYTES);
    _exit(0);
}
