/* Android's boot image, versions 0 to 2: a page of header, and then each part on pages of its own.
 */
#include "features/common/common.h"
#include "initrc/common/host.h"
#include "initrc/image/image.h"
#include "lib/release/release.h"
#include "lib/sys/buffer.h"
#include "lib/sys/fail.h"
#include "lib/sys/file.h"
#include "lib/sys/string.h"

#include <sha1.h>

enum {
    TAGS_ADDRESS_AT = 32,
    PAGE_SIZE_AT = 36,
    VERSION_AT = 40,
    RELEASE_AT = 44,
    MARVELL_PAGE_SIZE_AT = 44,
    CMDLINE_AT = 64,
    ID_AT = 576,
    MORE_CMDLINE_AT = 608,
    DTBO_SIZE_AT = 1632,
    DTBO_OFFSET_AT = 1636,
    DTB_SIZE_AT = 1648
};
enum {
    CMDLINE_BYTES = 512,
    MORE_CMDLINE_BYTES = 1024,
    ID_BYTES = 32,
    PAGE_LEAST = 2048,
    PAGE_MOST = 131072,
    LATEST_VERSION = 4
};

/* In version 0, Qualcomm and Samsung keep the size of a device tree where the version would be. */
static size_t size_field(const struct image *image, int part)
{
    if (part <= SECOND_STAGE)
        return 8 + 8 * (size_t)part;
    if (part == FIFTH_PART)
        return DTB_SIZE_AT;
    if (image->version)
        return DTBO_SIZE_AT;
    return VERSION_AT;
}

static size_t in_pages(const struct image *image, size_t length)
{
    return (length + image->page - 1) & ~(image->page - 1);
}

static void compute_id(const struct bytes *parts, int count, unsigned char *id)
{
    unsigned char size[4];
    SHA1_CTX hash;

    SHA1Init(&hash);
    for (; count--; parts++) {
        little_endian_put(size, (uint32_t)parts->length);
        SHA1Update(&hash, parts->at, parts->length);
        SHA1Update(&hash, size, sizeof(size));
    }
    memset(id, 0, ID_BYTES);
    SHA1Final(id, &hash);
}

static int find_parts(struct image *image)
{
    static const char *const names[] = {"kernel", "ramdisk", "second stage", "device tree",
                                        "device tree"};
    size_t at = image->page;
    int part;

    for (part = 0; part < image->part_count; part++) {
        size_t length = little_endian_at(image->file.at + size_field(image, part));

        if (at > image->file.length)
            at = image->file.length; /* the last part need not fill its page */
        if (length > image->file.length - at)
            return fail("it is cut short: its %s has %u bytes, and %u are there", names[part],
                        (unsigned)length, (unsigned)(image->file.length - at));
        image->parts[part] = bytes_part(image->file, at, length);
        at += in_pages(image, length);
    }
    image->end = at < image->file.length ? at : image->file.length;
    return 0;
}

static int is_page_size(size_t size)
{
    return size >= PAGE_LEAST && size <= PAGE_MOST && !(size & (size - 1));
}

size_t cmdline_word_length(const char *text)
{
    size_t length;
    int is_quoted = 0;

    for (length = 0; text[length] && (is_quoted || text[length] != ' '); length++)
        if (text[length] == '"')
            is_quoted = !is_quoted;
    return length;
}

/* Init takes the first value of an androidboot name, so an appended one would have no effect. */
static int is_overruled(const char *word, const char *appended)
{
    return after_prefix(word, "androidboot.") &&
           strstr(formatted(" %s", appended), formatted(" %.*s=", (int)strcspn(word, "= "), word));
}

static const char *without_overruled_words(const char *cmdline, const char *appended)
{
    const char *kept = "";

    while (*cmdline) {
        size_t blanks = strspn(cmdline, " ");
        size_t length = blanks + cmdline_word_length(cmdline + blanks);

        if (!is_overruled(cmdline + blanks, appended))
            kept = formatted("%s%.*s", kept, (int)length, cmdline);
        cmdline += length;
    }
    return kept;
}

/* An old boot loader reads only the first field, so the second is used only if it was. */
int boot_header_append(struct image *image, const char *words)
{
    const char *kept = without_overruled_words(image->cmdline, words);
    const char *cmdline = formatted("%s%s%s", kept, *kept ? " " : "", words);
    int most = CMDLINE_BYTES - 1;

    if (image->file.at[MORE_CMDLINE_AT] || image->release > 0)
        most += MORE_CMDLINE_BYTES - 1;
    if (strlen(cmdline) > (size_t)most)
        return fail("the command line would have more than the %d bytes that this image takes",
                    most);
    image->cmdline = cmdline;
    return 0;
}

/* Where the boot loader puts a part in memory. The kernel's tags count as a part. */
struct region {
    uint64_t start, end;
};

enum { TAGS = SECOND_STAGE + 1, REGION_COUNT };

static struct region region_of(const unsigned char *header, int part)
{
    struct region region;

    if (part == TAGS) {
        region.start = little_endian_at(header + TAGS_ADDRESS_AT);
        region.end = region.start + 1;
    } else {
        region.start = little_endian_at(header + 12 + 8 * (size_t)part);
        region.end = region.start + little_endian_at(header + 8 + 8 * (size_t)part);
    }
    return region;
}

static int parts_overlap(const unsigned char *header, int first, int second)
{
    struct region one = region_of(header, first);
    struct region other = region_of(header, second);

    if (one.start == one.end || other.start == other.end)
        return 0;
    return one.start < other.end && other.start < one.end;
}

/* Parts that overlapped in the input show that its boot loader ignores those addresses. */
int boot_header_check_addresses(const struct image *image, struct bytes written)
{
    static const char *const names[] = {"kernel", "ramdisk", "second stage", "kernel's tags"};
    int first, second;

    for (first = 0; first < REGION_COUNT; first++)
        for (second = first + 1; second < REGION_COUNT; second++)
            if (parts_overlap(written.at, first, second) &&
                !parts_overlap(image->file.at, first, second))
                return fail("the %s at the address 0x%x would overlap the %s at 0x%x", names[first],
                            (unsigned)region_of(written.at, first).start, names[second],
                            (unsigned)region_of(written.at, second).start);
    return 0;
}

static void write_cmdline(const char *cmdline, unsigned char *header)
{
    size_t first;

    if (strlen(cmdline) < CMDLINE_BYTES)
        first = strlen(cmdline);
    else
        first = CMDLINE_BYTES - 1;
    memset(header + CMDLINE_AT, 0, CMDLINE_BYTES);
    text_format((char *)header + CMDLINE_AT, CMDLINE_BYTES, "%.*s", (int)first, cmdline);
    memcpy(header + MORE_CMDLINE_AT, cmdline + first, strlen(cmdline + first) + 1);
}

int boot_header_read(struct image *image)
{
    const unsigned char *header = image->file.at;
    unsigned char id[ID_BYTES];
    uint32_t version, stated;

    if (image->file.length < PAGE_LEAST)
        return fail("it is cut short, in its header");
    version = little_endian_at(header + VERSION_AT);
    if (version > 2 && version <= LATEST_VERSION)
        return fail(
            "it is a boot image of version %u, for Android 11 and later, which is not supported",
            version);
    image->page = little_endian_at(header + PAGE_SIZE_AT);
    if (!is_page_size(image->page) && is_page_size(little_endian_at(header + MARVELL_PAGE_SIZE_AT)))
        return fail("it has Marvell's PXA header, which is not supported");
    if (memmem(header, PAGE_LEAST, "AMLSECU!", strlen("AMLSECU!")))
        return fail("it is encrypted, as Amlogic's secure images are");
    if (!is_page_size(image->page))
        return fail("its header is damaged: no page has %u bytes", (unsigned)image->page);
    image->version = version <= 2 ? (int)version : 0;
    if (version == 0)
        image->part_count = 3;
    else if (version == 2)
        image->part_count = 5;
    else
        image->part_count = 4;
    image->kind = formatted("a boot image of version %d%s", image->version,
                            version > 2 ? " with a vendor's device tree" : "");
    image->cmdline = formatted("%.*s%.*s", CMDLINE_BYTES, (const char *)header + CMDLINE_AT,
                               MORE_CMDLINE_BYTES, (const char *)header + MORE_CMDLINE_AT);
    stated = little_endian_at(header + RELEASE_AT);
    if (stated >> 25)
        image->release = release_parse(formatted("%u.%u", stated >> 25, stated >> 18 & 0x7f));
    else
        image->release = 0;
    if (find_parts(image) < 0)
        return -1;
    compute_id(image->parts, image->part_count, id);
    image->has_unusual_id = memcmp(id, header + ID_AT, ID_BYTES) != 0;
    return 0;
}

/* An unusual id stays: whatever the boot loader wants there, it is not the usual one. */
void boot_image_write(const struct image *image, struct bytes ramdisk, struct bytes *out)
{
    struct bytes parts[PARTS_MAX];
    size_t rest = (size_t)(image->parts[SECOND_STAGE].at - image->file.at);

    if (options.kernel) {
        bytes_add(out, image->file.at, image->page);
        bytes_add(out, image->parts[KERNEL].at, image->parts[KERNEL].length);
        bytes_fill(out, 0, in_pages(image, out->length) - out->length);
        little_endian_put(out->at + size_field(image, KERNEL),
                          (uint32_t)image->parts[KERNEL].length);
    } else {
        bytes_add(out, image->file.at, (size_t)(image->parts[RAMDISK].at - image->file.at));
    }
    if (options.append)
        write_cmdline(image->cmdline, out->at);
    bytes_add(out, ramdisk.at, ramdisk.length);
    bytes_fill(out, 0, in_pages(image, ramdisk.length) - ramdisk.length);
    if (image->version && little_endian_at(out->at + DTBO_OFFSET_AT))
        little_endian_put(
            out->at + DTBO_OFFSET_AT,
            (uint32_t)(little_endian_at(out->at + DTBO_OFFSET_AT) + out->length - rest));
    bytes_add(out, image->file.at + rest, image->end - rest);
    little_endian_put(out->at + size_field(image, RAMDISK), (uint32_t)ramdisk.length);
    memcpy(parts, image->parts, sizeof(parts));
    parts[RAMDISK] = ramdisk;
    if (!image->has_unusual_id)
        compute_id(parts, image->part_count, out->at + ID_AT);
}
