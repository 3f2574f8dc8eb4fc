/* Whole files in memory. */
#ifndef INITRC_IMAGE_BYTES_H
#define INITRC_IMAGE_BYTES_H

#include "lib/sys/system.h"

struct bytes {
    unsigned char *at;
    size_t length;
    size_t size; /* 0 if the memory is someone else's */
};

/* These die if there is no memory. */
void bytes_add(struct bytes *bytes, const void *more, size_t count);
void bytes_add_text(struct bytes *bytes, const char *text);
void bytes_fill(struct bytes *bytes, int filler, size_t count);
void bytes_free(struct bytes *bytes);

/* A view of some of it, or of a text. */
struct bytes bytes_part(struct bytes whole, size_t offset, size_t length);
struct bytes bytes_of_text(const char *text);
#define bytes_from(whole, offset) bytes_part(whole, offset, (whole).length - (offset))
#define bytes_start_with(bytes, literal) \
    ((bytes).length >= sizeof(literal) - 1 && !memcmp((bytes).at, literal, sizeof(literal) - 1))
int bytes_equal(struct bytes one, struct bytes other);

/* True if the text occurs in it. For the second, a NUL must follow, as in a program's strings. */
int bytes_hold_text(struct bytes bytes, const char *text);
int bytes_hold_string(struct bytes bytes, const char *text);

uint32_t big_endian_at(const unsigned char *at);
void big_endian_put(unsigned char *at, uint32_t word);

/* Reads to the end, and fails if that is more than `most`. */
int bytes_read(int fd, size_t most, struct bytes *bytes);
struct bytes bytes_load(const char *path, size_t most);

#endif
