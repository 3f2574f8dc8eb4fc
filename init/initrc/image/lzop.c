/* lzop's file format, around liblzo2's blocks. All its words are big-endian. */
#include "initrc/common/host.h"
#include "initrc/image/compression.h"
#include "lib/sys/fail.h"

#include <lzo/lzo1x.h>

#define MAGIC "\x89LZO\0\r\n\x1a\n"
#define BLOCK_BYTES (256UL * 1024) /* the most that the kernel takes */

enum { FLAGS_AT = 17, NAME_LENGTH_AT = 33, HEADER_BYTES = 38 /* with an empty name */ };
enum {
    ADLER_OF_DATA = 1,
    ADLER_OF_BLOCK = 2,
    EXTRA_FIELD = 0x40,
    CRC_OF_DATA = 0x100,
    CRC_OF_BLOCK = 0x200,
    HAS_FILTER = 0x800
};

static size_t checksum_bytes(uint32_t flags, uint32_t adler, uint32_t crc)
{
    size_t bytes = 0;

    if (flags & adler)
        bytes += 4;
    if (flags & crc)
        bytes += 4;
    return bytes;
}

static int checksum_holds(uint32_t flags, const unsigned char *sum, const unsigned char *data,
                          lzo_uint length)
{
    if (flags & ADLER_OF_DATA)
        return lzo_adler32(1, data, length) == big_endian_at(sum);
    if (flags & CRC_OF_DATA)
        return lzo_crc32(0, data, length) == big_endian_at(sum);
    return 1;
}

/* Returns the bytes that the block takes. Its sizes and checksums are followed by its data, which
 * are stored if they would not shrink. */
static long expand_block(struct bytes in, uint32_t flags, struct bytes *out)
{
    static unsigned char block[BLOCK_BYTES];
    lzo_uint length = big_endian_at(in.at);
    lzo_uint made = sizeof(block);
    size_t size = 0;
    size_t header = 8;
    const unsigned char *data;

    if (in.length >= 8)
        size = big_endian_at(in.at + 4);
    header += checksum_bytes(flags, ADLER_OF_DATA, CRC_OF_DATA);
    if (size < length)
        header += checksum_bytes(flags, ADLER_OF_BLOCK, CRC_OF_BLOCK);
    if (in.length < header + size)
        return fail("it is cut short");
    if (length > BLOCK_BYTES || size > length)
        return fail("it is damaged");
    data = in.at + header;
    if (size < length) { /* otherwise it is stored as it is */
        if (lzo1x_decompress_safe(data, size, block, &made, NULL) != LZO_E_OK || made != length)
            return fail("it is damaged");
        data = block;
    }
    if (!checksum_holds(flags, in.at + 8, data, length))
        return fail("it is damaged");
    if (add_expanded(out, data, length) < 0)
        return -1;
    return (long)(header + size);
}

long lzop_expand(struct bytes in, struct bytes *out)
{
    uint32_t flags;
    size_t at;

    if (in.length < HEADER_BYTES)
        return fail("it is cut short");
    flags = big_endian_at(in.at + FLAGS_AT);
    if (lzo_init() != LZO_E_OK || !bytes_start_with(in, MAGIC) ||
        flags & (EXTRA_FIELD | HAS_FILTER))
        return fail("its header is damaged, or of a kind that no kernel reads");
    for (at = HEADER_BYTES + (size_t)in.at[NAME_LENGTH_AT]; at + 4 <= in.length;) {
        long used;

        if (big_endian_at(in.at + at) == 0)
            return (long)at + 4;
        used = expand_block(bytes_from(in, at), flags, out);
        if (used < 0)
            return -1;
        at += (size_t)used;
    }
    return fail("it is cut short");
}

static void add_word(struct bytes *out, size_t word)
{
    bytes_fill(out, 0, 4);
    big_endian_put(out->at + out->length - 4, (uint32_t)word);
}

void lzop_compress(struct bytes in, struct bytes *out)
{
    /* Three versions, the method LZO1X-999 at level 9, the flags, a mode, no time and no name. */
    static const unsigned char header[] = {
        0x10, 0x30, 0x20, 0x80, 0x09, 0x40, 3, 9, 3, 0, 0, ADLER_OF_DATA, 0, 0,
        0x81, 0xa4, 0,    0,    0,    0,    0, 0, 0, 0, 0};
    static unsigned char block[2 * BLOCK_BYTES];
    void *work = allocate(LZO1X_999_MEM_COMPRESS);
    size_t at;

    bytes_add(out, MAGIC, sizeof(MAGIC) - 1);
    bytes_add(out, header, sizeof(header));
    add_word(out, lzo_adler32(1, header, sizeof(header)));
    for (at = 0; at < in.length; at += BLOCK_BYTES) {
        lzo_uint length = in.length - at < BLOCK_BYTES ? in.length - at : BLOCK_BYTES;
        lzo_uint size;

        if (lzo_init() != LZO_E_OK ||
            lzo1x_999_compress(in.at + at, length, block, &size, work) != LZO_E_OK)
            die(EXIT_PROBLEM, "lzop failed");
        add_word(out, length);
        add_word(out, size < length ? size : length);
        add_word(out, lzo_adler32(1, in.at + at, length));
        if (size < length)
            bytes_add(out, block, size);
        else
            bytes_add(out, in.at + at, length);
    }
    add_word(out, 0);
}
