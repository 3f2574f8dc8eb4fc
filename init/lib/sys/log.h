/* The log. No function here changes errno, and no text can break a line in two. */
#ifndef SYS_LOG_H
#define SYS_LOG_H

#include "lib/sys/system.h"

/* The kernel's levels. */
enum { LOG_ERROR = 3, LOG_WARNING = 4, LOG_NOTICE = 5, LOG_INFO = 6, LOG_DEBUG = 7 };

/* A line of a file. */
struct place {
    const char *file;
    int line;
};

/* The argument of MESSAGE_LOGGED. */
struct log_message {
    int level;
    const struct place *place; /* or NULL */
    const char *text;
};

/* What is less urgent than this is dropped. The command `loglevel` sets it. */
extern int log_threshold;

/* The line that is being read or run, for a warning from code that goes on and so has no failure
 * to hand back. NULL between lines. */
extern const struct place *current_place;

void log_notice(const char *format, ...) FORMATS(1);

/* Logs the text as an error, followed by ": " and fail_reason(). */
void log_failure(const char *format, ...) FORMATS(1);

/* With "<file>:<line>: " first, unless the place or its file is NULL. */
void log_at(int level, const struct place *place, const char *format, ...) FORMATS(3);

/* Logs fail_reason() as an error at that place. */
void log_failure_at(const struct place *place);

/* Where messages end up: the kernel's log in init (kmsg.c), a report in initrc. */
void log_deliver(int level, const struct place *place, const char *message);

#endif
