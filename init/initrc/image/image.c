/* Taking an image apart and putting it together. Only what was asked for changes, with the sizes
 * and checksums that cover it: every other byte is copied, understood or not. */
#include "initrc/image/image.h"
#include "features/common/common.h"
#include "initrc/common/host.h"
#include "lib/sys/fail.h"
#include "lib/sys/file.h"
#include "lib/text/number.h"

#include <stdio.h>
#include <zlib.h>

#define BOOT_MAGIC "ANDROID!"
#define CPIO_MAGIC "07070"
#define UBOOT_MAGIC "\x27\x05\x19\x56"
#define SAMSUNG_MARK "SEANDROIDENFORCE"
#define SEARCHED_BYTES 8192

enum { AVB_FOOTER_BYTES = 64, UNKNOWN_TRAILER_BYTES_MAX = 65536, GAP_BYTES = 2048 };
enum { AVB_IMAGE_SIZE_AT = 16, AVB_BLOCK_AT = 24, AVB_BLOCK_SIZE_AT = 32 }; /* their low words */
enum { SAMSUNG_SIGNER_BYTES = 512, LG_MARK_BYTES = 16 };
enum {
    UBOOT_BYTES = 64,
    UBOOT_HEADER_CRC_AT = 4,
    UBOOT_SIZE_AT = 12,
    UBOOT_DATA_CRC_AT = 24,
    UBOOT_TYPE_AT = 30,
    UBOOT_RAMDISK = 3
};

static const char *unsupported_container(struct bytes file)
{
    const unsigned char *inner = NULL;

    if (file.length)
        inner = memmem(file.at, file.length < SEARCHED_BYTES ? file.length : SEARCHED_BYTES,
                       BOOT_MAGIC, strlen(BOOT_MAGIC));
    if (bytes_start_with(file, "\177ELF"))
        return "an ELF file, as Sony's boot images are";
    if (bytes_start_with(file, "VNDRBOOT"))
        return "a vendor_boot image, of version 3 or later";
    if (bytes_start_with(file, "\xd0\x0d\xfe\xed"))
        return "a FIT image or a device tree";
    if (bytes_start_with(file, "KRNL"))
        return "in Rockchip's KRNL container";
    if (bytes_start_with(file, "PK\3\4"))
        return "a zip file";
    if (inner && inner != file.at && memchr(file.at, 0, (size_t)(inner - file.at)) &&
        !compression_of(file) && !bytes_start_with(file, CPIO_MAGIC))
        return formatted("a boot image behind a vendor's header of %d bytes",
                         (int)(inner - file.at));
    return NULL;
}

static int is_ramdisk(struct bytes start)
{
    return compression_of(start) || bytes_start_with(start, CPIO_MAGIC) ||
           bytes_start_with(start, MEDIATEK_MAGIC) || bytes_start_with(start, UBOOT_MAGIC);
}

int looks_like_an_image(const char *path)
{
    unsigned char space[SEARCHED_BYTES];
    struct bytes start = {NULL, 0, 0};
    int fd = open(path, O_RDONLY | O_NONBLOCK | O_CLOEXEC);
    ssize_t length = -1;

    if (fd >= 0)
        length = close_after(fd, (int)pread(fd, space, sizeof(space), 0));
    start.at = space;
    start.length = length < 0 ? 0 : (size_t)length;
    return bytes_start_with(start, BOOT_MAGIC) || is_ramdisk(start) ||
           (unsupported_container(start) && glob_match("*.img", path, 0));
}

static uint32_t checksum(struct bytes bytes)
{
    return (uint32_t)crc32_z(0, bytes.at, bytes.length);
}

/* The header's own checksum is taken with that word 0. */
static void seal_uboot_header(unsigned char *header, struct bytes data)
{
    big_endian_put(header + UBOOT_SIZE_AT, (uint32_t)data.length);
    big_endian_put(header + UBOOT_DATA_CRC_AT, checksum(data));
    big_endian_put(header + UBOOT_HEADER_CRC_AT, 0);
    big_endian_put(header + UBOOT_HEADER_CRC_AT, (uint32_t)crc32_z(0, header, UBOOT_BYTES));
}

static int unwrap(struct image *image, struct bytes part)
{
    unsigned char sealed[UBOOT_BYTES];
    int is_uboot = bytes_start_with(part, UBOOT_MAGIC);
    size_t header;
    size_t length = part.length;

    if (is_uboot)
        header = UBOOT_BYTES;
    else if (bytes_start_with(part, MEDIATEK_MAGIC))
        header = MEDIATEK_BYTES;
    else
        header = 0;
    if (header && part.length >= header) {
        if (is_uboot)
            length = big_endian_at(part.at + UBOOT_SIZE_AT);
        else
            length = little_endian_at(part.at + MEDIATEK_SIZE_AT);
    }
    if (part.length < header || length > part.length - header)
        return fail("it is cut short, by its %s header", is_uboot ? "U-Boot" : "MediaTek");
    image->wrapper = bytes_part(part, 0, header);
    image->packed = bytes_part(part, header, length);
    image->after_packed = bytes_from(part, header + length);
    if (header)
        image->kind =
            formatted("%s, with %s header", image->kind, is_uboot ? "U-Boot's" : "MediaTek's");
    if (!is_uboot)
        return 0;
    if (part.at[UBOOT_TYPE_AT] != UBOOT_RAMDISK)
        return fail("it is a U-Boot image of type %d, and only a ramdisk (type 3) is supported",
                    part.at[UBOOT_TYPE_AT]);
    seal_uboot_header(memcpy(sealed, part.at, UBOOT_BYTES), image->packed);
    if (memcmp(sealed, part.at, UBOOT_BYTES) != 0)
        return fail("it is damaged: U-Boot's checksums are wrong");
    return 0;
}

static size_t skip_zeros(struct bytes bytes, size_t at)
{
    while (at < bytes.length && !bytes.at[at])
        at++;
    return at;
}

/* As the kernel does: archives follow each other, compressed or not, with zeros between them.
 * Returns the bytes that they take. */
static long expand(struct image *image)
{
    struct listnode unused;
    size_t end = 0;
    size_t at;

    list_init(&unused);
    while ((at = skip_zeros(image->packed, end)) < image->packed.length) {
        struct bytes rest = bytes_from(image->packed, at);
        const struct compression *compression = compression_of(rest);
        long used;

        if (!compression && !bytes_start_with(rest, CPIO_MAGIC))
            break;
        if (compression && !compression->expand)
            return fail("it is compressed with %s, which is not supported", compression->name);
        if (compression)
            used = compression->expand(rest, &image->unpacked);
        else
            used = cpio_read(&unused, rest);
        if (used < 0 || (!compression && add_expanded(&image->unpacked, rest.at, (size_t)used) < 0))
            return -1;
        if (!image->compression)
            image->compression = compression;
        end = at + (size_t)used;
    }
    if (!end)
        return fail("it is no cpio archive, and in no compression that is known");
    return (long)end;
}

static int read_entries(struct image *image)
{
    long used = expand(image);
    size_t at = 0;

    if (used < 0)
        return -1;
    image->ends_with_its_size = image->compression == compression_named("lz4") &&
                                image->packed.length - (size_t)used >= 4 &&
                                little_endian_at(image->packed.at + used) == image->unpacked.length;
    used += 4L * image->ends_with_its_size;
    image->after_packed =
        bytes_part(image->packed, (size_t)used,
                   image->packed.length - (size_t)used + image->after_packed.length);
    image->packed.length = (size_t)used;
    do {
        struct bytes rest = bytes_from(image->unpacked, at);

        if (!bytes_start_with(rest, "070701") && !bytes_start_with(rest, "070702"))
            return fail("it is no cpio archive in the newc format, at byte %u", (unsigned)at);
        used = cpio_read(&image->members, rest);
        if (used < 0)
            return -1;
        at += (size_t)used;
    } while (at < image->unpacked.length);
    return 0;
}

static int is_filler(struct bytes bytes)
{
    return bytes.length && (*bytes.at == 0 || *bytes.at == 0xff) &&
           !memcmp(bytes.at, bytes.at + 1, bytes.length - 1);
}

static unsigned char *avb_footer(struct bytes file)
{
    unsigned char *footer = NULL;

    if (file.length >= AVB_FOOTER_BYTES)
        footer = file.at + file.length - AVB_FOOTER_BYTES;
    if (!footer || memcmp(footer, "AVBf", 4) != 0)
        return NULL;
    return footer;
}

/* The length of the mark or the signature that the bytes start with, or 0. */
static size_t trailer_length(struct bytes rest)
{
    size_t length = 0;

    if (bytes_start_with(rest, SAMSUNG_MARK))
        length = strlen(SAMSUNG_MARK);
    else if (bytes_start_with(rest, "SignerVer0"))
        length = rest.length < SAMSUNG_SIGNER_BYTES ? rest.length : SAMSUNG_SIGNER_BYTES;
    else if (bytes_start_with(rest, "\x41\xa9\xe4\x67"))
        length = LG_MARK_BYTES;
    else if (rest.length >= 4 && bytes_start_with(rest, "\x30\x82"))
        length = 4UL + (size_t)(rest.at[2] << 8 | rest.at[3]);
    return length <= rest.length ? length : 0;
}

/* A trailer of an unknown kind has no length of its own. It is taken to end where filler begins. */
static size_t unknown_trailer_length(struct bytes rest)
{
    size_t length;

    for (length = 0; length < UNKNOWN_TRAILER_BYTES_MAX; length++)
        if (rest.length - length < GAP_BYTES || is_filler(bytes_part(rest, length, GAP_BYTES)))
            break;
    return length;
}

/* A short tail is a mark or a signature, and moves with the end. So does the start of a long tail.
 * What is left of that, or plain filler, is the rest of a partition. */
static void read_tail(struct image *image)
{
    const unsigned char *footer = avb_footer(bytes_from(image->file, image->end));
    struct bytes tail = bytes_from(image->file, image->end);
    struct bytes rest;
    size_t marks = 0;
    size_t length;
    size_t block_end = 0;

    for (; (length = trailer_length(bytes_from(tail, marks))); marks += length)
        if (!bytes_start_with(bytes_from(tail, marks), SAMSUNG_MARK))
            image->is_signed = 1;
    if (footer)
        block_end = (size_t)big_endian_at(footer + AVB_BLOCK_AT) +
                    big_endian_at(footer + AVB_BLOCK_SIZE_AT);
    if (block_end > image->end + marks && block_end <= image->file.length - AVB_FOOTER_BYTES)
        marks = block_end - image->end;
    rest = bytes_from(tail, marks);
    image->is_a_dump = rest.length >= PAGE_BYTES || (image->page && !marks && is_filler(rest));
    if (image->is_a_dump && !footer)
        marks += unknown_trailer_length(rest);
    image->marks = bytes_part(tail, 0, image->is_a_dump ? marks : tail.length);
    if (footer || (image->page && !image->is_a_dump && rest.length && !is_filler(rest)))
        image->is_signed = 1;
}

int image_read(struct image *image, struct bytes file)
{
    memset(image, 0, sizeof(*image));
    list_init(&image->members);
    image->file = file;
    image->kind = "a ramdisk";
    image->cmdline = "";
    if (bytes_start_with(file, BOOT_MAGIC)) {
        if (boot_header_read(image) < 0)
            return -1;
        if (!is_ramdisk(image->parts[RAMDISK]) &&
            (!image->parts[RAMDISK].length || image->parts[RAMDISK].length < MEDIATEK_BYTES))
            return fail(
                "its ramdisk is empty or a stub. One that is linked into the kernel is not supported");
    } else if (unsupported_container(file)) {
        return fail("it is %s, which is not supported", unsupported_container(file));
    } else if (!is_ramdisk(file)) {
        return fail("it is no boot image and no ramdisk");
    }
    if (image->page) {
        if (unwrap(image, image->parts[RAMDISK]) < 0 || read_entries(image) < 0)
            return fail_while("its ramdisk");
    } else {
        if (unwrap(image, file) < 0 || read_entries(image) < 0)
            return -1;
        image->end = file.length - image->after_packed.length;
        image->after_packed.length = 0;
    }
    read_tail(image);
    return 0;
}

void image_load(struct image *image, const char *path)
{
    must(image_read(image, bytes_load(path, IMAGE_BYTES_MAX)), "%s", path);
}

static void wrap(const struct image *image, struct bytes unpacked, struct bytes *out)
{
    struct bytes data;

    bytes_add(out, image->wrapper.at, image->wrapper.length);
    if (image->compression)
        image->compression->compress(unpacked, out);
    else
        bytes_add(out, unpacked.at, unpacked.length);
    if (image->ends_with_its_size) {
        bytes_fill(out, 0, 4);
        little_endian_put(out->at + out->length - 4, (uint32_t)unpacked.length);
    }
    data = bytes_from(*out, image->wrapper.length);
    if (image->wrapper.length == UBOOT_BYTES)
        seal_uboot_header(out->at, data);
    else if (image->wrapper.length)
        little_endian_put(out->at + MEDIATEK_SIZE_AT, (uint32_t)data.length);
    bytes_add(out, image->after_packed.at, image->after_packed.length);
}

/* A dump keeps its length, and what it held beyond the image stays in its place. */
static int add_tail(const struct image *image, struct bytes *out)
{
    size_t old_end = image->end + image->marks.length;
    size_t room = image->file.length;

    bytes_add(out, image->marks.at, image->marks.length);
    if (!image->is_a_dump)
        return 0;
    if (avb_footer(image->file))
        room -= AVB_FOOTER_BYTES;
    if (out->length > room)
        return fail(
            "it would have %u bytes, and the partition that the input was dumped from has %u",
            (unsigned)out->length, (unsigned)image->file.length);
    if (out->length < old_end)
        bytes_fill(out, image->file.at[old_end] == 0xff ? 0xff : 0, old_end - out->length);
    bytes_add(out, image->file.at + out->length, image->file.length - out->length);
    return 0;
}

static void follow_avb_block(struct bytes *out, uint32_t moved)
{
    unsigned char *footer = avb_footer(*out);

    if (footer) {
        big_endian_put(footer + AVB_IMAGE_SIZE_AT,
                       big_endian_at(footer + AVB_IMAGE_SIZE_AT) + moved);
        big_endian_put(footer + AVB_BLOCK_AT, big_endian_at(footer + AVB_BLOCK_AT) + moved);
    }
}

void image_change_as_asked(struct image *image)
{
    image->has_new_parts = options.append || options.kernel;
    if (options.max_size && word_to_number(options.max_size, 0) <= 0)
        die(EXIT_BAD_USAGE, "'%s' is no number of bytes", escaped(options.max_size));
    if (image->has_new_parts && !image->page)
        die(EXIT_BAD_USAGE, "%s needs a boot image, and this is %s",
            options.append ? "--append" : "--kernel", image->kind);
    if (options.append)
        must(boot_header_append(image, options.append), "--append");
    if (options.kernel)
        image_change_kernel(image, bytes_load(options.kernel, IMAGE_BYTES_MAX));
}

int image_write(const struct image *image, struct bytes *out)
{
    struct bytes unpacked = {NULL, 0, 0};
    struct bytes ramdisk = {NULL, 0, 0};
    int result = 0;
    size_t moved;

    cpio_write(&image->members, &unpacked);
    if (bytes_equal(unpacked, image->unpacked) && !image->has_new_parts) {
        bytes_add(out, image->file.at, image->file.length);
    } else {
        wrap(image, unpacked, image->page ? &ramdisk : out);
        if (image->page)
            boot_image_write(image, ramdisk, out);
        moved = out->length - image->end;
        result = add_tail(image, out);
        if (result == 0)
            follow_avb_block(out, (uint32_t)moved);
    }
    if (result == 0 && image->page)
        result = boot_header_check_addresses(image, *out);
    if (result == 0 && options.max_size &&
        (int64_t)out->length > word_to_number(options.max_size, 0))
        result = fail("it would have %u bytes, and --max-size is %s", (unsigned)out->length,
                      options.max_size);
    bytes_free(&unpacked);
    bytes_free(&ramdisk);
    return result;
}

void image_warn(const struct image *image)
{
    if (image->is_signed)
        fprintf(
            stderr,
            "initrc: warning: the image's signature is now void, so it needs an unlocked boot loader\n");
    if (image->has_unusual_id)
        fprintf(
            stderr,
            "initrc: warning: the image's id was not the usual SHA-1, and is left as it was. A boot loader that checks it may refuse the image\n");
}
