/* Reading superblocks and partition tables for their UUIDs and labels. */
#include "features/common/common.h"
#include "features/storage/fstab/fstab.h"
#include "lib/sys/buffer.h"
#include "lib/sys/string.h"
#include "lib/text/number.h"

#include <linux/fs.h>

enum { SECTOR_BYTES = 512, BOOT_MARK_AT = 510, MBR_ID_AT = 440 };
enum { MBR_ENTRIES_AT = 446, MBR_ENTRY_BYTES = 16, MBR_TYPE_AT = 4, MBR_TYPE_GPT = 0xee };
enum { SWAP_AT = 1024, SWAP_UUID_AT = 12, SWAP_LABEL_AT = 28 };
enum { EXT_AT = 1024, EXT_MAGIC_AT = 56, EXT_UUID_AT = 104, EXT_LABEL_AT = 120 };
enum {
    GPT_TABLE_AT = 72,
    GPT_COUNT_AT = 80,
    GPT_ENTRY_BYTES_AT = 84,
    GPT_ENTRY_BYTES = 128,
    GPT_UUID_AT = 16
};

/* After its parameters, a FAT's first sector has a serial number, a label and its kind. */
enum { FAT16_AT = 39, FAT32_AT = 67, FAT_LABEL_AT = 4, FAT_LABEL_BYTES = 11, FAT_KIND_AT = 15 };
enum {
    FAT_ENTRY_BYTES = 32,
    FAT_ENTRY_KIND_AT = 11,
    FAT_IS_LABEL = 8,
    FAT_IS_LONG_NAME = 15,
    FAT_DELETED = 0xe5
};

/* The order gives the place of each byte as a hexadecimal digit, with the dashes where they go. */
static void spell_uuid(char *text, const unsigned char *bytes, const char *order)
{
    struct buffer uuid;

    for (buffer_open(&uuid, text, UUID_TEXT_BYTES); *order; order++)
        if (*order == '-')
            buffer_add(&uuid, order, 1);
        else
            buffer_format(&uuid, "%02x",
                          bytes[is_digit(*order) ? *order - '0' : *order - 'a' + 10]);
}

static unsigned short_at(const unsigned char *bytes)
{
    return (unsigned)(bytes[0] | bytes[1] << 8);
}

static int read_boot_sector(int fd, unsigned char *sector)
{
    return read_at(fd, 0, sector, SECTOR_BYTES) == 0 && short_at(sector + BOOT_MARK_AT) == 0xaa55;
}

/* Windows keeps the label only in the root directory, of which this looks at the start. */
static const unsigned char *find_fat_label(int fd, const unsigned char *boot, int is_fat32,
                                           unsigned char *root)
{
    uint32_t sectors_per_table = short_at(boot + 22);
    const unsigned char *entry;
    uint64_t sector;

    if (is_fat32)
        sectors_per_table = little_endian_at(boot + 36);
    sector = short_at(boot + 14) + (uint64_t)boot[16] * sectors_per_table;
    if (is_fat32)
        sector += (uint64_t)(little_endian_at(boot + 44) - 2) * boot[13];
    if (read_at(fd, (off_t)sector * (off_t)short_at(boot + 11), root, SECTOR_BYTES) < 0)
        return NULL;
    for (entry = root; entry < root + SECTOR_BYTES && *entry; entry += FAT_ENTRY_BYTES)
        if (*entry != FAT_DELETED && (entry[FAT_ENTRY_KIND_AT] & FAT_IS_LONG_NAME) == FAT_IS_LABEL)
            return entry;
    return NULL;
}

static int read_fat(int fd, struct identity *identity)
{
    unsigned char boot[SECTOR_BYTES], root[SECTOR_BYTES];
    const unsigned char *fields, *label;
    size_t length = FAT_LABEL_BYTES;

    if (!read_boot_sector(fd, boot))
        return 0;
    fields = boot + (short_at(boot + 22) ? FAT16_AT : FAT32_AT);
    if (memcmp(fields + FAT_KIND_AT, "FAT", 3) != 0)
        return 0;
    label = find_fat_label(fd, boot, fields == boot + FAT32_AT, root);
    if (!label)
        label = fields + FAT_LABEL_AT;
    while (length && label[length - 1] == ' ')
        length--;
    memcpy(identity->label, label, length);
    spell_uuid(identity->uuid, fields, "32-10");
    identity->type = "vfat";
    return 1;
}

/* The mark is at the end of the first page. */
static int read_swap(int fd, struct identity *identity)
{
    static const char mark[] = "SWAPSPACE2";
    unsigned char header[SWAP_LABEL_AT + DISK_LABEL_BYTES];
    const size_t length = sizeof(mark) - 1;

    if (read_at(fd, (off_t)getpagesize() - (off_t)length, header, length) < 0 ||
        memcmp(header, mark, length) != 0 || read_at(fd, SWAP_AT, header, sizeof(header)) < 0)
        return 0;
    memcpy(identity->label, header + SWAP_LABEL_AT, DISK_LABEL_BYTES);
    spell_uuid(identity->uuid, header + SWAP_UUID_AT, "0123-45-67-89-abcdef");
    identity->type = "swap";
    return 1;
}

/* The driver of ext4 takes ext2 and ext3 as well. */
int identity_read(int fd, struct identity *identity)
{
    unsigned char super[SECTOR_BYTES];

    memset(identity, 0, sizeof(*identity));
    if (read_at(fd, EXT_AT, super, EXT_LABEL_AT + DISK_LABEL_BYTES) < 0 ||
        short_at(super + EXT_MAGIC_AT) != 0xef53)
        return read_fat(fd, identity) || read_swap(fd, identity);
    memcpy(identity->label, super + EXT_LABEL_AT, DISK_LABEL_BYTES);
    spell_uuid(identity->uuid, super + EXT_UUID_AT, "0123-45-67-89-abcdef");
    identity->type = "ext4";
    return 1;
}

/* A tool that writes an MBR may leave an old GPT behind it. The kernel ignores that one. */
static int has_protective_entry(const unsigned char *mbr)
{
    int at;

    for (at = MBR_ENTRIES_AT; at < BOOT_MARK_AT; at += MBR_ENTRY_BYTES)
        if (mbr[at + MBR_TYPE_AT] == MBR_TYPE_GPT)
            return 1;
    return 0;
}

static void search_gpt(int fd, const char *wanted, void (*visit)(int number))
{
    unsigned char header[SECTOR_BYTES], entry[GPT_ENTRY_BYTES];
    char uuid[UUID_TEXT_BYTES];
    int sector_bytes, i;
    off_t table;

    if (ioctl(fd, BLKSSZGET, &sector_bytes) < 0)
        sector_bytes = SECTOR_BYTES;
    if (read_at(fd, sector_bytes, header, sizeof(header)) < 0)
        return;
    if (memcmp(header, "EFI PART", 8) != 0)
        return;
    if (little_endian_at(header + GPT_ENTRY_BYTES_AT) != GPT_ENTRY_BYTES)
        return;
    table = (off_t)little_endian_at(header + GPT_TABLE_AT) * sector_bytes;
    for (i = 0; i < GPT_ENTRIES_MAX && (uint32_t)i < little_endian_at(header + GPT_COUNT_AT) &&
                read_at(fd, table + (off_t)i * GPT_ENTRY_BYTES, entry, sizeof(entry)) == 0;
         i++) {
        spell_uuid(uuid, entry + GPT_UUID_AT, "3210-54-76-89-abcdef");
        if (same(uuid, wanted))
            visit(i + 1);
    }
}

/* In an MBR it is the disk's id, a dash and the partition's number. */
void identity_find_partition(int fd, const char *uuid, void (*visit)(int number))
{
    unsigned char sector[SECTOR_BYTES];
    char id[UUID_TEXT_BYTES];
    const char *number;

    if (!read_boot_sector(fd, sector))
        return;
    if (has_protective_entry(sector)) {
        search_gpt(fd, uuid, visit);
        return;
    }
    spell_uuid(id, sector + MBR_ID_AT, "3210-");
    number = after_prefix(uuid, id);
    if (number && strlen(number) == 2 && word_to_number(number, 16) > 0)
        visit((int)word_to_number(number, 16));
}
