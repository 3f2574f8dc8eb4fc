/* Putting a message together. Where it goes is kmsg.c's business.
 *
 * Logging needs no memory but the stack, so it still works when the message is that memory has run
 * out. */
#include "lib/sys/log.h"
#include "lib/sys/buffer.h"
#include "lib/sys/fail.h"
#include "lib/sys/hook.h"

int log_threshold = LOG_NOTICE;
const struct place *current_place;

static void log_message(int level, const struct place *place, const char *reason,
                        const char *format, va_list arguments)
{
    char space[LOG_LINE_MAX];
    struct buffer message;
    struct log_message whole;
    /* The caller may log a failure and then return it. */
    int saved_errno = errno;

    if (level > log_threshold)
        return;
    buffer_open_message(&message, space, sizeof(space));
    buffer_vformat(&message, format, arguments);
    if (reason)
        buffer_format(&message, ": %s", reason);
    whole.place = place && place->file ? place : NULL;
    whole.level = level;
    whole.text = space;
    if (!hook_MESSAGE_LOGGED(&whole))
        log_deliver(level, whole.place, space);
    errno = saved_errno;
}

void log_notice(const char *format, ...)
{
    va_list arguments;

    va_start(arguments, format);
    log_message(LOG_NOTICE, NULL, NULL, format, arguments);
    va_end(arguments);
}

void log_failure(const char *format, ...)
{
    va_list arguments;

    va_start(arguments, format);
    log_message(LOG_ERROR, NULL, fail_reason(), format, arguments);
    va_end(arguments);
}

void log_at(int level, const struct place *place, const char *format, ...)
{
    va_list arguments;

    va_start(arguments, format);
    log_message(level, place, NULL, format, arguments);
    va_end(arguments);
}

void log_failure_at(const struct place *place)
{
    log_at(LOG_ERROR, place, "%s", fail_reason());
}
