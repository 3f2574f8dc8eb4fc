/* reservedsize= of Android 8.0 and later: room on an ext4 partition that apps cannot fill, so that
 * the system still boots when the rest is full. The superblock holds it, and tune2fs sets it. */
#include "features/common/common.h"
#include "features/storage/fstab/fstab.h"
#include "lib/release/release.h"
#include "lib/sys/buffer.h"
#include "lib/sys/fail.h"
#include "lib/sys/file.h"
#include "lib/sys/string.h"
#include "lib/text/number.h"

#define RESERVED_DISK_GROUP 1065
#define LARGEST_SHARE 50 /* one block in so many */
#define NUMBER_TEXT_BYTES sizeof("4294967295")

enum { SUPERBLOCK_AT = 1024, SUPERBLOCK_BYTES = 84, EXT_MAGIC = 0xef53 };
enum { BLOCKS_AT = 4, RESERVED_AT = 8, BLOCK_SHIFT_AT = 24, MAGIC_AT = 56, OWNERS_AT = 80 };
enum { KIB_SHIFT = 10, MIB_SHIFT = 20, GIB_SHIFT = 30, BLOCK_SHIFT_MAX = 6 };

/* The parser has seen to it that the text is a size. */
static uint64_t bytes_in(const char *size)
{
    uint64_t count = (uint64_t)scan_digits(&size, 0);

    if (*size == 'K' || *size == 'k')
        return count << KIB_SHIFT;
    if (*size == 'M' || *size == 'm')
        return count << MIB_SHIFT;
    if (*size == 'G' || *size == 'g')
        return count << GIB_SHIFT;
    return count;
}

static int run_tune2fs(const char *device, uint32_t blocks, uint32_t group)
{
    char blocks_text[NUMBER_TEXT_BYTES], group_text[NUMBER_TEXT_BYTES];
    const char *argv[] = {"/system/bin/tune2fs", "-g", NULL, "-r", NULL, NULL, NULL};

    text_format(group_text, sizeof(group_text), "%u", (unsigned)group);
    text_format(blocks_text, sizeof(blocks_text), "%u", (unsigned)blocks);
    argv[2] = group_text;
    argv[4] = blocks_text;
    argv[5] = device;
    if (run_to_its_end(argv) != 0)
        return -1;
    return 0;
}

int reserve_room(const char *device, const char *size)
{
    unsigned char super[SUPERBLOCK_BYTES];
    int fd = file_open(device, O_RDONLY);
    uint32_t block_shift, most, present_group, group;
    uint64_t blocks;

    if (fd < 0 || close_after(fd, read_at(fd, SUPERBLOCK_AT, super, sizeof(super))) < 0)
        return -1;
    block_shift = little_endian_at(super + BLOCK_SHIFT_AT);
    if ((little_endian_at(super + MAGIC_AT) & 0xffff) != EXT_MAGIC || block_shift > BLOCK_SHIFT_MAX)
        return 0; /* it is encrypted or blank, as mounting it will show */
    blocks = bytes_in(size) >> (KIB_SHIFT + block_shift);
    most = little_endian_at(super + BLOCKS_AT) / LARGEST_SHARE;
    if (blocks > most)
        blocks = most;
    present_group = little_endian_at(super + OWNERS_AT) >> 16;
    group = release->reserves_room_for_group ? RESERVED_DISK_GROUP : present_group;
    if (blocks == little_endian_at(super + RESERVED_AT) && group == present_group)
        return 0;
    return run_tune2fs(device, (uint32_t)blocks, group);
}
