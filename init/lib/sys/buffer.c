/* Text that is put together in a fixed space, with a small printf of our own.
 *
 * klibc's would cost kilobytes, and cuts off what does not fit in silence. A buffer remembers
 * that it has overflowed, so that no path is ever used after it was cut short. */
#include "lib/sys/buffer.h"
#include "lib/sys/string.h"

static const char dots[] = "...";

void buffer_open(struct buffer *buffer, char *space, size_t size)
{
    memset(buffer, 0, sizeof(*buffer));
    buffer->text = space;
    buffer->size = size;
    space[0] = '\0';
}

void buffer_open_message(struct buffer *buffer, char *space, size_t size)
{
    buffer_open(buffer, space, size);
    buffer->abridges = 1;
}

/* Every other function adds through this one, so this is the only bound to check. */
void buffer_add(struct buffer *buffer, const char *bytes, size_t count)
{
    size_t room = buffer->size - 1 - buffer->length;

    if (count > room) {
        count = room;
        buffer->overflowed = 1;
    }
    memcpy(buffer->text + buffer->length, bytes, count);
    buffer->length += count;
    buffer->text[buffer->length] = '\0';
    if (buffer->overflowed && buffer->abridges)
        memcpy(buffer->text + buffer->size - sizeof(dots), dots, sizeof(dots));
}

/* A message has its cause at the end. A user's long word must not push that out of the line. */
static void add_string(struct buffer *buffer, const char *string, size_t length)
{
    const size_t half = LOG_STRING_MAX / 2;

    if (buffer->abridges && length > LOG_STRING_MAX) {
        buffer_add(buffer, string, half);
        buffer_add(buffer, dots, sizeof(dots) - 1);
        string += length - half;
        length = half;
    }
    buffer_add(buffer, string, length);
}

/* The digits come out last first, so they are filled in from the right. */
static void add_number(struct buffer *buffer, unsigned number, int conversion, int width)
{
    unsigned base;
    char digits[12];
    size_t start = sizeof(digits);

    if (conversion == 'x')
        base = 16;
    else if (conversion == 'o')
        base = 8;
    else
        base = 10;
    if (conversion == 'd' && (int)number < 0) {
        buffer_add(buffer, "-", 1);
        /* As an unsigned, this is right for the most negative number too. */
        number = 0 - number;
    }
    do {
        digits[--start] = "0123456789abcdef"[number % base];
        number /= base;
    } while (--width > 0 || number);
    buffer_add(buffer, digits + start, sizeof(digits) - start);
}

/* Every format is a literal that the compiler has checked, so nothing here expects a wrong one. */
void buffer_vformat(struct buffer *buffer, const char *format, va_list arguments)
{
    for (; *format; format++) {
        size_t longest = (size_t)-1;
        int width = 0;

        if (*format != '%' || *++format == '%') {
            const char *start = format;

            while (format[1] && format[1] != '%')
                format++;
            buffer_add(buffer, start, (size_t)(format + 1 - start));
            continue;
        }
        while (is_digit(*format))
            width = *format++ - '0';
        if (*format == '.') {
            longest = (size_t)va_arg(arguments, int);
            format += 2;
        }
        if (*format == 's') {
            const char *string = va_arg(arguments, const char *);

            add_string(buffer, string, strnlen(string, longest));
        } else {
            add_number(buffer, va_arg(arguments, unsigned), *format, width);
        }
    }
}

void buffer_format(struct buffer *buffer, const char *format, ...)
{
    va_list arguments;

    va_start(arguments, format);
    buffer_vformat(buffer, format, arguments);
    va_end(arguments);
}

/* With a raw line break in it, a user's text could pass for a line of init's own. */
void buffer_add_escaped(struct buffer *buffer, const char *text)
{
    while (*text) {
        size_t plain = 0;

        while ((unsigned char)text[plain] >= ' ' && text[plain] != 0x7f)
            plain++;
        buffer_add(buffer, text, plain);
        text += plain;
        if (*text)
            buffer_format(buffer, "\\x%02x", (unsigned char)*text++);
    }
}

static int text_vformat(char *text, size_t size, const char *format, va_list arguments)
{
    struct buffer buffer;

    buffer_open(&buffer, text, size);
    buffer_vformat(&buffer, format, arguments);
    if (!buffer.overflowed)
        return (int)buffer.length;
    errno = ENAMETOOLONG;
    return -1;
}

int text_format(char *text, size_t size, const char *format, ...)
{
    va_list arguments;
    int length;

    va_start(arguments, format);
    length = text_vformat(text, size, format, arguments);
    va_end(arguments);
    return length;
}

int path_format(char *path, const char *format, ...)
{
    va_list arguments;
    int length;

    va_start(arguments, format);
    length = text_vformat(path, PATH_BYTES_MAX, format, arguments);
    va_end(arguments);
    return length;
}
