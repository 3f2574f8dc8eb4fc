/* The reason for a failure: errno, and perhaps a sentence that goes with it. */
#include "lib/sys/fail.h"
#include "lib/sys/buffer.h"

/* Added to errno while the sentence below is the reason, so that a later system call that fails
 * retires the sentence by itself. */
#define EXPLAINED 0x10000

static char sentence[2 * LOG_STRING_MAX];

/* Read it before any further call that may fail, since that changes errno. */
const char *fail_reason(void)
{
    if (errno & EXPLAINED)
        return sentence;
    return error_text(errno);
}

int fail_cause(void)
{
    return errno & ~EXPLAINED;
}

static void explain(const char *format, va_list arguments)
{
    char space[sizeof(sentence)]; /* the arguments may point into the sentence */
    struct buffer text;

    buffer_open_message(&text, space, sizeof(space));
    buffer_vformat(&text, format, arguments);
    /* fail() has cleared errno, and fail_while() has not: that is all the difference. */
    if (errno)
        buffer_format(&text, ": %s", fail_reason());
    memcpy(sentence, space, text.length + 1);
    errno |= EXPLAINED;
}

int fail(const char *format, ...)
{
    va_list arguments;

    errno = 0;
    va_start(arguments, format);
    explain(format, arguments);
    va_end(arguments);
    return -1;
}

int fail_while(const char *format, ...)
{
    va_list arguments;

    va_start(arguments, format);
    explain(format, arguments);
    va_end(arguments);
    return -1;
}

int fail_needing_linux(const char *version)
{
    if (errno == ENOSYS || errno == EINVAL)
        fail_while("this needs Linux %s or later, built with support for it", version);
    return -1;
}

int fail_needing_option(const char *option)
{
    if (errno == ENOSYS || errno == ENODEV || errno == EAFNOSUPPORT || errno == EPROTONOSUPPORT)
        fail_while("the kernel needs CONFIG_%s", option);
    return -1;
}

int fail_is_shortage(void)
{
    static const unsigned char shortages[] = {EAGAIN, EINTR,  EIO,     EMFILE,
                                              ENFILE, ENOMEM, ENOBUFS, ENOSPC};

    return memchr(shortages, fail_cause(), sizeof(shortages)) != NULL;
}
