/* Putting text together in a fixed space, knowing when it did not fit. */
#ifndef SYS_BUFFER_H
#define SYS_BUFFER_H

#include "lib/sys/system.h"

struct buffer {
    char *text; /* always ends in a NUL */
    size_t size;
    size_t length;
    int overflowed;
    int abridges; /* for messages: long strings lose their middle, and an overflow ends in dots */
};

/* The space is the caller's, and has at least one byte. The second is for text that people read. */
void buffer_open(struct buffer *buffer, char *space, size_t size);
void buffer_open_message(struct buffer *buffer, char *space, size_t size);
void buffer_add(struct buffer *buffer, const char *bytes, size_t count);

/* Spells control characters out, as \x0a. */
void buffer_add_escaped(struct buffer *buffer, const char *text);

/* A small printf: %s, %.*s, and %d, %u, %o, %x with a width of one digit, as in %03d. */
void buffer_format(struct buffer *buffer, const char *format, ...) FORMATS(2);
void buffer_vformat(struct buffer *buffer, const char *format, va_list arguments);

/* Both return the length, or -1 with ENAMETOOLONG. A path has room for PATH_BYTES_MAX. */
int text_format(char *text, size_t size, const char *format, ...) FORMATS(3);
int path_format(char *path, const char *format, ...) FORMATS(2);

#endif
