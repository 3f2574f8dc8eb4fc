/* Logging refused sets, so that a client that repeats itself cannot flood the log. */
#ifndef PROPERTY_REFUSAL_H
#define PROPERTY_REFUSAL_H

#include "lib/sys/system.h"

/* Logs the name, who asked, and fail_reason(). */
void refusal_log(const char *name, uid_t uid);

/* For another message about a set, with the same limit: true if it may be logged. */
int refusal_is_news(const char *name, uid_t uid);

#endif
