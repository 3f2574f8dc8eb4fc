/* The ways that a ramdisk is compressed. An old kernel has only the one that it was built with, and
 * is strict about its form. */
#ifndef INITRC_IMAGE_COMPRESSION_H
#define INITRC_IMAGE_COMPRESSION_H

#include "initrc/image/bytes.h"

#define RAMDISK_BYTES_MAX (128UL << 20) /* unpacked */

struct compression {
    const char *name;
    const char *magic;
    size_t magic_length;
    /* Appends to `out`, and returns how much of the input that took, or -1. NULL if it is not
     * offered. */
    long (*expand)(struct bytes in, struct bytes *out);
    void (*compress)(struct bytes in, struct bytes *out);
};

/* By the first bytes; NULL if they are none's. */
const struct compression *compression_of(struct bytes start);
const struct compression *compression_named(const char *name);

/* For the formats' own files: adds what was expanded, unless that passes the limit. */
int add_expanded(struct bytes *out, const void *more, size_t count);
long lzop_expand(struct bytes in, struct bytes *out);
void lzop_compress(struct bytes in, struct bytes *out);

#endif
