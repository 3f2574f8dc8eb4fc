#include "sys/errors.h"
#include "sys/buffer.h"
#include "sys/string.h"

/* The C library's words for what the system calls that init makes can answer. */
#define ERRORS(X) \
    X(EPERM, "Operation not permitted") \
    X(ENOENT, "No such file or directory") \
    X(ESRCH, "No such process") \
    X(EINTR, "Interrupted system call") \
    X(EIO, "Input/output error") \
    X(ENXIO, "No such device or address") \
    X(E2BIG, "Argument list too long") \
    X(ENOEXEC, "Exec format error") \
    X(EBADF, "Bad file descriptor") \
    X(EAGAIN, "Resource temporarily unavailable") \
    X(ENOMEM, "Cannot allocate memory") \
    X(EACCES, "Permission denied") \
    X(ENOTBLK, "Block device required") \
    X(EBUSY, "Device or resource busy") \
    X(EEXIST, "File exists") \
    X(ENODEV, "No such device") \
    X(ENOTDIR, "Not a directory") \
    X(EISDIR, "Is a directory") \
    X(EINVAL, "Invalid argument") \
    X(ENFILE, "Too many open files in system") \
    X(EMFILE, "Too many open files") \
    X(ENOTTY, "Inappropriate ioctl for device") \
    X(ETXTBSY, "Text file busy") \
    X(EFBIG, "File too large") \
    X(ENOSPC, "No space left on device") \
    X(EROFS, "Read-only file system") \
    X(EPIPE, "Broken pipe") \
    X(ERANGE, "Numerical result out of range") \
    X(ENAMETOOLONG, "File name too long") \
    X(ENOSYS, "Function not implemented") \
    X(ENOTEMPTY, "Directory not empty") \
    X(ELOOP, "Too many levels of symbolic links") \
    X(EOPNOTSUPP, "Operation not supported") \
    X(EADDRINUSE, "Address already in use") \
    X(ENOBUFS, "No buffer space available") \
    X(ECONNREFUSED, "Connection refused") \
    X(ECONNRESET, "Connection reset by peer") \
    X(ETIMEDOUT, "Connection timed out") \
    X(EUCLEAN, "Structure needs cleaning") \
    X(ENOMEDIUM, "No medium found")

#define AS_NUMBER(number, text) number,
#define AS_MEMBER(number, text) char text_##number[sizeof(text)];
#define AS_TEXT(number, text) text,

static const unsigned char numbers[] = {ERRORS(AS_NUMBER)};

/* A word list, in pieces because C89 limits the length of one string. */
static const struct {
    ERRORS(AS_MEMBER)
} texts = {ERRORS(AS_TEXT)};

const char *error_text(int number)
{
    static char other[24];
    size_t i;

    for (i = 0; i < COUNT_OF(numbers); i++)
        if (numbers[i] == number)
            return word_at((const char *)&texts, (int)i);
    text_format(other, sizeof(other), "errno %d", number);
    return other;
}
