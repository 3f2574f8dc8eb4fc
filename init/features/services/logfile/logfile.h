/* What init shares with the two processes that keep all the services' logs.
 *
 *     service --pipe--\
 *     service --pipe---> drain --socket--> writer --> the files
 *
 * A write to a disk may take any time, and cannot be given up. The writer may therefore stand
 * still. The drain never does for long, and drops what the writer cannot take.
 *
 * The tables are in shared memory, so either process can be replaced and no count of lost lines
 * goes with it. Both exit when no service has its output open. */
#ifndef LOGFILE_LOGFILE_H
#define LOGFILE_LOGFILE_H

#include "lib/sys/system.h"

#define NEW_STREAM_SIGNAL SIGURG /* ignored until the drain has a handler for it */

/* One service's log. */
struct log {
    /* Init writes these */
    char service[LOG_NAME_BYTES], path[PATH_BYTES_MAX];
    int kib; /* the size at which the file is rotated */
    char has_time;

    /* The drain writes these */
    char is_new;            /* the writer has yet to hear of this run */
    unsigned lines_dropped; /* the writer has yet to hear of them */

    /* The writer writes these. Of several logs with one path, the first has the last two */
    char has_complained;
    unsigned lines_in_hand, lines_lost;
    const struct log *mid_line; /* whose line the file ends in the middle of, or NULL */
};

/* One run's pipe. It may outlast the run, since what a oneshot leaves behind can still print. */
struct stream {
    struct log *log; /* NULL if this entry is free */
    int fd;          /* the reading end, which has that number in init and in the drain */
    char has_ended;
};

struct logs {
    char has_new_stream; /* which only a new drain can read */
    size_t count;
    struct stream streams[LOGS_MAX];
    struct log all[LOGS_MAX];
};

/* From the drain to the writer. */
struct record {
    struct log *log;
    unsigned lines_dropped; /* before this text */
    uint32_t time;
    char text[PAGE_BYTES];
};

#define RECORD_HEADER_BYTES offsetof(struct record, text)

/* The number of line ends, but at least one if there is any text. */
unsigned record_count_lines(const char *text, size_t count);

/* In init, just before it forks a drain. */
void logfile_choose_streams(const struct logs *shared);

/* Neither is for PID 1. The drain also exits when there is a new stream. */
NEVER_RETURNS void logfile_drain(struct logs *logs, int to_writer);
NEVER_RETURNS void logfile_write(struct logs *logs, int from_drain);

#endif
