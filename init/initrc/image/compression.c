/* Compressing and expanding, each by a library.
 *
 * libarchive does not check gzip's CRC, writes xz and lz4 in forms that a kernel refuses, and
 * leaves lzop to another program. For those, the formats' own libraries are called. */
#include "initrc/image/compression.h"
#include "features/common/common.h"
#include "initrc/common/host.h"
#include "lib/sys/fail.h"
#include "lib/sys/file.h"
#include "lib/sys/string.h"

#include <archive.h>
#include <archive_entry.h>
#include <lz4.h>
#include <lz4hc.h>
#include <lzma.h>
#include <zlib.h>

#define BLOCK_BYTES 65536
#define GZIP_WINDOW (16 + MAX_WBITS)
#define LZ4_MAGIC "\x02\x21\x4c\x18"
#define LZ4_BLOCK_BYTES (8 << 20)

int add_expanded(struct bytes *out, const void *more, size_t count)
{
    if (out->length + count > RAMDISK_BYTES_MAX)
        return fail("it unpacks to more than the limit of %u MiB",
                    (unsigned)(RAMDISK_BYTES_MAX >> 20));
    bytes_add(out, more, count);
    return 0;
}

static long gzip_expand(struct bytes in, struct bytes *out)
{
    unsigned char block[BLOCK_BYTES];
    z_stream stream;
    int status;
    int result = 0;

    memset(&stream, 0, sizeof(stream));
    stream.next_in = in.at;
    stream.avail_in = (uInt)in.length;
    for (status = inflateInit2(&stream, GZIP_WINDOW); status == Z_OK && result == 0;) {
        stream.next_out = block;
        stream.avail_out = sizeof(block);
        status = inflate(&stream, Z_NO_FLUSH);
        result = add_expanded(out, block, sizeof(block) - stream.avail_out);
    }
    if (result == 0 && status != Z_STREAM_END) {
        if (status == Z_BUF_ERROR)
            result = fail("it is cut short");
        else if (stream.msg)
            result = fail("it is damaged (%s)", stream.msg);
        else
            result = fail("it is damaged (%s)", zError(status));
    }
    inflateEnd(&stream);
    if (result < 0)
        return -1;
    return (long)stream.total_in;
}

static void gzip_compress(struct bytes in, struct bytes *out)
{
    z_stream stream;
    size_t start = out->length;

    memset(&stream, 0, sizeof(stream));
    if (deflateInit2(&stream, Z_BEST_COMPRESSION, Z_DEFLATED, GZIP_WINDOW, MAX_MEM_LEVEL,
                     Z_DEFAULT_STRATEGY) != Z_OK)
        die(EXIT_PROBLEM, "cannot start gzip");
    bytes_fill(out, 0, stream.avail_out = (uInt)deflateBound(&stream, in.length));
    stream.next_in = in.at;
    stream.avail_in = (uInt)in.length;
    stream.next_out = out->at + start;
    if (deflate(&stream, Z_FINISH) != Z_STREAM_END)
        die(EXIT_PROBLEM, "gzip failed");
    out->length = start + stream.total_out;
    deflateEnd(&stream);
}

/* For xz and lzma. Unlike libarchive's, this stops where the stream does, whatever follows it. */
static long lzma_expand(struct bytes in, struct bytes *out)
{
    unsigned char block[BLOCK_BYTES];
    lzma_stream stream = LZMA_STREAM_INIT;
    lzma_ret status = lzma_auto_decoder(&stream, RAMDISK_BYTES_MAX, 0);
    int result = 0;

    stream.next_in = in.at;
    stream.avail_in = in.length;
    while (status == LZMA_OK && result == 0) {
        stream.next_out = block;
        stream.avail_out = sizeof(block);
        status = lzma_code(&stream, LZMA_FINISH);
        result = add_expanded(out, block, sizeof(block) - stream.avail_out);
    }
    if (result == 0 && status != LZMA_STREAM_END) {
        if (status == LZMA_BUF_ERROR)
            result = fail("it is cut short");
        else if (status == LZMA_MEMLIMIT_ERROR || status == LZMA_MEM_ERROR)
            result = fail("it needs too much memory");
        else
            result = fail("it is damaged");
    }
    in.length -= stream.avail_in;
    lzma_end(&stream);
    if (result < 0)
        return -1;
    return (long)in.length;
}

/* The kernel allocates the whole dictionary, and checks nothing but CRC32. */
static void compress_with_liblzma(struct bytes in, struct bytes *out, int is_xz)
{
    unsigned char block[BLOCK_BYTES];
    lzma_stream stream = LZMA_STREAM_INIT;
    lzma_options_lzma settings;
    lzma_filter filters[] = {{LZMA_FILTER_LZMA2, NULL}, {LZMA_VLI_UNKNOWN, NULL}};
    lzma_ret status;

    lzma_lzma_preset(&settings, LZMA_PRESET_DEFAULT);
    filters[0].options = &settings;
    if (is_xz)
        status = lzma_stream_encoder(&stream, filters, LZMA_CHECK_CRC32);
    else
        status = lzma_alone_encoder(&stream, &settings);
    stream.next_in = in.at;
    stream.avail_in = in.length;
    while (status == LZMA_OK) {
        stream.next_out = block;
        stream.avail_out = sizeof(block);
        status = lzma_code(&stream, LZMA_FINISH);
        bytes_add(out, block, sizeof(block) - stream.avail_out);
    }
    if (status != LZMA_STREAM_END)
        die(EXIT_PROBLEM, "liblzma failed with code %d", (int)status);
    lzma_end(&stream);
}

static void xz_compress(struct bytes in, struct bytes *out)
{
    compress_with_liblzma(in, out, 1);
}

static void lzma_compress(struct bytes in, struct bytes *out)
{
    compress_with_liblzma(in, out, 0);
}

static long bzip2_expand(struct bytes in, struct bytes *out)
{
    char block[BLOCK_BYTES];
    struct archive *reader = archive_read_new();
    struct archive_entry *entry;
    la_ssize_t count = -1;
    long result = 0;

    archive_read_append_filter(reader, ARCHIVE_FILTER_BZIP2);
    archive_read_support_format_raw(reader);
    if (archive_read_open_memory(reader, in.at, in.length) == ARCHIVE_OK &&
        archive_read_next_header(reader, &entry) == ARCHIVE_OK)
        while (result == 0 && (count = archive_read_data(reader, block, sizeof(block))) > 0)
            result = add_expanded(out, block, (size_t)count);
    if (result == 0) {
        if (count < 0)
            result = fail("it is cut short or damaged");
        else
            result = (long)archive_filter_bytes(reader, -1);
    }
    archive_read_free(reader);
    return result;
}

static la_ssize_t collect(struct archive *writer, void *out, const void *more, size_t count)
{
    (void)writer;
    bytes_add(out, more, count);
    return (la_ssize_t)count;
}

static void bzip2_compress(struct bytes in, struct bytes *out)
{
    struct archive *writer = archive_write_new();
    struct archive_entry *entry = archive_entry_new();

    archive_entry_set_filetype(entry, AE_IFREG);
    if (archive_write_add_filter_bzip2(writer) || archive_write_set_format_raw(writer) ||
        archive_write_set_bytes_per_block(writer, 0) ||
        archive_write_open(writer, out, NULL, collect, NULL) ||
        archive_write_header(writer, entry) || archive_write_data(writer, in.at, in.length) < 0 ||
        archive_write_close(writer))
        die(EXIT_PROBLEM, "bzip2 failed: %s", archive_error_string(writer));
    archive_entry_free(entry);
    archive_write_free(writer);
}

/* The legacy format has no end mark: it ends before the first word that is no block's size, or
 * that is the size of all so far. */
static long lz4_expand(struct bytes in, struct bytes *out)
{
    static char block[LZ4_BLOCK_BYTES];
    size_t at = strlen(LZ4_MAGIC);

    while (in.length - at > 4) {
        uint32_t size = little_endian_at(in.at + at);
        int count;

        if (size == 0 || size > LZ4_COMPRESSBOUND(LZ4_BLOCK_BYTES) || size == out->length)
            break;
        if (size > in.length - at - 4)
            return fail("it is cut short");
        count = LZ4_decompress_safe((const char *)in.at + at + 4, block, (int)size, sizeof(block));
        if (count < 0)
            return fail("it is damaged");
        if (add_expanded(out, block, (size_t)count) < 0)
            return -1;
        at += 4 + size;
    }
    return (long)at;
}

static void lz4_compress(struct bytes in, struct bytes *out)
{
    static char block[4 + LZ4_COMPRESSBOUND(LZ4_BLOCK_BYTES)];
    size_t at;

    bytes_add(out, LZ4_MAGIC, strlen(LZ4_MAGIC));
    for (at = 0; at < in.length; at += LZ4_BLOCK_BYTES) {
        size_t length = in.length - at;
        int size;

        if (length > LZ4_BLOCK_BYTES)
            length = LZ4_BLOCK_BYTES;
        size = LZ4_compress_HC((const char *)in.at + at, block + 4, (int)length, sizeof(block) - 4,
                               LZ4HC_CLEVEL_DEFAULT);
        if (size <= 0)
            die(EXIT_PROBLEM, "lz4 failed");
        little_endian_put(block, (uint32_t)size);
        bytes_add(out, block, 4 + (size_t)size);
    }
}

#define MAGIC(literal) literal, sizeof(literal) - 1
static const struct compression compressions[] = {
    {"gzip", MAGIC("\x1f\x8b"), gzip_expand, gzip_compress},
    {"lzma", MAGIC("\x5d\0\0"), lzma_expand, lzma_compress},
    {"xz", MAGIC("\xfd\x37zXZ"), lzma_expand, xz_compress},
    {"lz4", MAGIC(LZ4_MAGIC), lz4_expand, lz4_compress},
    {"bzip2", MAGIC("BZh"), bzip2_expand, bzip2_compress},
    {"lzop", MAGIC("\x89LZO"), lzop_expand, lzop_compress},
    {"lz4's frame format, which no kernel reads", MAGIC("\x04\x22\x4d\x18"), NULL, NULL},
    {"zstd", MAGIC("\x28\xb5\x2f\xfd"), NULL, NULL},
    {NULL, NULL, 0, NULL, NULL},
};

const struct compression *compression_of(struct bytes start)
{
    const struct compression *each = compressions;

    while (each->name && (start.length < each->magic_length ||
                          memcmp(start.at, each->magic, each->magic_length) != 0))
        each++;
    if (!each->name)
        return NULL;
    return each;
}

const struct compression *compression_named(const char *name)
{
    const struct compression *each = compressions;

    while (each->name && !same(each->name, name))
        each++;
    if (!each->name)
        return NULL;
    return each;
}
