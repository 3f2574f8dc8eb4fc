/* The messages of /dev/socket/property_service. */
#ifndef PROPERTY_PROTOCOL_H
#define PROPERTY_PROTOCOL_H

#include "lib/sys/system.h"

#define PROPERTY_SOCKET "property_service"

enum {
    MESSAGE_SET_V1 = 1,       /* then name[32] and value[92]; closing is the only reply */
    MESSAGE_SET_V2 = 0x20001, /* then name and value, each as a length and its bytes */
    MESSAGE_STATUS =
        0x524901,             /* as version 2: a service and "next" or ""; text follows the reply */
    MESSAGE_RELOAD = 0x524902 /* the same, with "force" or "", and "" */
};

/* The text of a status reply is these, each ending in a NUL. The figures are the pid, the seconds
 * since the start and the number of starts. With no name it is one text, about the queue. */
enum { STATUS_NAME, STATUS_STATE, STATUS_FIGURES, STATUS_PLACE, STATUS_HISTORY, STATUS_OUTCOME };

/* The outcome is one of these. A job is a oneshot. */
#define OUTCOME_DAEMON "daemon"
#define OUTCOME_JOB_DONE "done"
#define OUTCOME_JOB_NOT_DONE "not done"

#define MESSAGE_BYTES_MAX (3 * sizeof(uint32_t) + PROPERTY_NAME_MAX + PROPERTY_LONG_VALUE_MAX)

struct request {
    uint32_t message;
    char name[PROPERTY_NAME_MAX];
    char value[PROPERTY_LONG_VALUE_MAX];
};

/* Returns true for a whole request, 0 if more bytes must come, or a reply negated, with a reason.
 */
int request_decode(struct request *request, const char *bytes, size_t count);

/* refusal.c: logging refused sets, so that a client that repeats itself cannot flood the log. */

/* Logs the name, who asked, and fail_reason(). */
void refusal_log(const char *name, uid_t uid);

/* For another message about a set, with the same limit: true if it may be logged. */
int refusal_is_news(const char *name, uid_t uid);

#endif
