/* An empty ext4 file system, since from Android 6.0 init may run no formatter.
 *
 * The disk is cut into groups of blocks, and each group begins in the same way:
 *
 *     [superblock, group file descriptors]  block bitmap, inode bitmap, inode table
 *
 * Only some have the copies in brackets. The first goes on with the root directory, lost+found and
 * the journal. The inode tables are not written: each group's file descriptor says that its table
 * is unused. The disk's first page comes last, so after a power cut it still counts as blank. */
#include "features/common/common.h"
#include "features/storage/wipe/wipe.h"
#include "lib/sys/fail.h"
#include "lib/sys/file.h"

#define LEAST_BYTES (2L << 20)
#define SMALL_BYTES (16L << 20) /* below this, 1,024 large blocks would be too much journal */
#define JOURNAL_BLOCKS_LEAST 1024
#define JOURNAL_BLOCKS_MOST 8192
#define TABLE_BLOCKS 512
#define GROUP_BLOCKS_LEAST \
    1024 /* besides the file descriptors; a shorter last group is left out \
          */
#define SUPERBLOCK_AT 1024
#define DESCRIPTOR_BYTES 32
#define INODE_BYTES 256
#define UUID_BYTES 16

enum { ROOT = 2, JOURNAL = 8, LOST_AND_FOUND = 11, LAST_INODE_USED = LOST_AND_FOUND };

enum { HAS_JOURNAL = 0x4, HAS_ATTRIBUTES = 0x8, HAS_INDEXED_DIRECTORIES = 0x20 };
enum { HAS_FILE_TYPES = 0x2, HAS_EXTENTS = 0x40, HAS_ENCRYPTION = 0x10000 };
enum { HAS_FEW_COPIES = 0x1, HAS_LARGE_FILES = 0x2, HAS_UNUSED_TABLES = 0x10 };

/* Where the fields are, under the kernel's names for them. */
enum {
    S_INODES_COUNT = 0,
    S_BLOCKS_COUNT = 4,
    S_FREE_BLOCKS_COUNT = 12,
    S_FREE_INODES_COUNT = 16,
    S_FIRST_DATA_BLOCK = 20,
    S_LOG_BLOCK_SIZE = 24,
    S_LOG_CLUSTER_SIZE = 28,
    S_BLOCKS_PER_GROUP = 32,
    S_CLUSTERS_PER_GROUP = 36,
    S_INODES_PER_GROUP = 40,
    S_MAX_MNT_COUNT = 54,
    S_MAGIC = 56,
    S_STATE = 58,
    S_ERRORS = 60,
    S_REV_LEVEL = 76,
    S_FIRST_INO = 84,
    S_INODE_SIZE = 88,
    S_BLOCK_GROUP_NR = 90,
    S_FEATURE_COMPAT = 92,
    S_FEATURE_INCOMPAT = 96,
    S_FEATURE_RO_COMPAT = 100,
    S_UUID = 104,
    S_JOURNAL_INUM = 224,
    S_HASH_SEED = 236,
    S_DEF_HASH_VERSION = 252,
    S_JNL_BACKUP_TYPE = 253,
    S_JNL_BLOCKS = 268,
    S_JNL_SIZE = 332,
    S_FLAGS = 352
};
enum {
    BG_BLOCK_BITMAP = 0,
    BG_INODE_BITMAP = 4,
    BG_INODE_TABLE = 8,
    BG_FREE_BLOCKS_COUNT = 12,
    BG_FREE_INODES_COUNT = 14,
    BG_USED_DIRS_COUNT = 16,
    BG_FLAGS = 18,
    BG_ITABLE_UNUSED = 28,
    BG_CHECKSUM = 30
};
enum { I_MODE = 0, I_SIZE = 4, I_LINKS_COUNT = 26, I_BLOCKS = 28, I_FLAGS = 32, I_BLOCK = 40 };
enum { EH_MAGIC = 0, EH_ENTRIES = 2, EH_MAX = 4, EE_LEN = 16, EE_START = 20 };

static struct {
    int fd, may_encrypt;
    int block_shift;
    uint32_t block_bytes, blocks,
        first_block; /* the first group begins at the superblock's block */
    uint32_t groups, group_blocks, group_inodes;
    uint32_t descriptor_blocks, journal_blocks;
    unsigned char uuid[UUID_BYTES];
    unsigned char first_page[PAGE_BYTES];
} disk SPARSE;

static unsigned char block[PAGE_BYTES] SPARSE; /* the one that is being put together */

static void put16(unsigned char *at, uint32_t number)
{
    at[0] = (unsigned char)number;
    at[1] = (unsigned char)(number >> 8);
}

#define put32 little_endian_put

/* Writes the block, and clears it for the next. */
static int write_block(uint32_t number)
{
    off_t offset = (off_t)number << disk.block_shift;
    int result = 0;

    if (offset < PAGE_BYTES)
        memcpy(disk.first_page + offset, block, disk.block_bytes);
    else
        result = write_at(disk.fd, offset, block, disk.block_bytes);
    memset(block, 0, sizeof(block));
    return result;
}

/* Groups 0 and 1 have the copies, and those whose number is a power of 3, 5 or 7. */
static int has_copies(uint32_t group)
{
    uint32_t base, power;

    for (base = 3; base <= 7; base += 2)
        for (power = 1; power <= group; power *= base)
            if (power == group)
                return 1;
    return group == 0;
}

static uint32_t start_of(uint32_t group)
{
    return disk.first_block + group * disk.group_blocks;
}

static uint32_t length_of(uint32_t group)
{
    if (group + 1 < disk.groups)
        return disk.group_blocks;
    return disk.blocks - start_of(group);
}

static uint32_t block_bitmap_of(uint32_t group)
{
    return start_of(group) + (has_copies(group) ? 1 + disk.descriptor_blocks : 0);
}

#define inode_bitmap_of(group) (block_bitmap_of(group) + 1)
#define table_of(group) (block_bitmap_of(group) + 2)
#define ROOT_BLOCK (table_of(0) + TABLE_BLOCKS)
#define LOST_AND_FOUND_BLOCK (ROOT_BLOCK + 1)
#define JOURNAL_BLOCK (ROOT_BLOCK + 2)

static uint32_t blocks_used_in(uint32_t group)
{
    if (group == 0)
        return JOURNAL_BLOCK + disk.journal_blocks - start_of(group);
    return table_of(group) + TABLE_BLOCKS - start_of(group);
}

static int lay_out(off_t bytes)
{
    int group_shift;

    disk.block_shift = bytes < SMALL_BYTES ? 10 : 12;
    if (bytes < LEAST_BYTES || bytes >> disk.block_shift > INT32_MAX)
        return fail("it is smaller than 2 MiB, or larger than 8 TiB");
    disk.block_bytes = 1U << disk.block_shift;
    disk.blocks = (uint32_t)(bytes >> disk.block_shift);
    disk.first_block = SUPERBLOCK_AT >> disk.block_shift;
    group_shift = disk.block_shift + 3; /* as many blocks as a bitmap has bits */
    disk.group_blocks = 1U << group_shift;
    disk.group_inodes = TABLE_BLOCKS * (disk.block_bytes / INODE_BYTES);
    disk.groups = ((disk.blocks - disk.first_block - 1) >> group_shift) + 1;
    disk.descriptor_blocks = ((disk.groups * DESCRIPTOR_BYTES - 1) >> disk.block_shift) + 1;
    if (length_of(disk.groups - 1) < disk.descriptor_blocks + GROUP_BLOCKS_LEAST) {
        disk.blocks = start_of(--disk.groups);
        disk.descriptor_blocks = ((disk.groups * DESCRIPTOR_BYTES - 1) >> disk.block_shift) + 1;
    }
    if (disk.blocks / 64 < JOURNAL_BLOCKS_LEAST)
        disk.journal_blocks = JOURNAL_BLOCKS_LEAST;
    else if (disk.blocks / 64 > JOURNAL_BLOCKS_MOST)
        disk.journal_blocks = JOURNAL_BLOCKS_MOST;
    else
        disk.journal_blocks = disk.blocks / 64;
    return 0;
}

static uint32_t crc16(uint32_t sum, const unsigned char *bytes, size_t count)
{
    int bit;

    while (count--)
        for (sum ^= *bytes++, bit = 0; bit < 8; bit++)
            sum = sum >> 1 ^ (sum & 1 ? 0xa001 : 0);
    return sum;
}

static void describe_group(unsigned char *descriptor, uint32_t group)
{
    const uint32_t has_no_inodes_yet = 1;
    uint32_t free_inodes = disk.group_inodes - (group ? 0 : LAST_INODE_USED);
    unsigned char number[4];

    put32(descriptor + BG_BLOCK_BITMAP, block_bitmap_of(group));
    put32(descriptor + BG_INODE_BITMAP, inode_bitmap_of(group));
    put32(descriptor + BG_INODE_TABLE, table_of(group));
    put16(descriptor + BG_FREE_BLOCKS_COUNT, length_of(group) - blocks_used_in(group));
    put16(descriptor + BG_FREE_INODES_COUNT, free_inodes);
    put16(descriptor + BG_USED_DIRS_COUNT, group ? 0 : 2);
    put16(descriptor + BG_FLAGS, group ? has_no_inodes_yet : 0);
    put16(descriptor + BG_ITABLE_UNUSED, free_inodes);
    put32(number, group);
    put16(descriptor + BG_CHECKSUM,
          crc16(crc16(crc16(0xffff, disk.uuid, UUID_BYTES), number, sizeof(number)), descriptor,
                BG_CHECKSUM));
}

/* Each of the three files is one run of blocks. */
static void put_extent(unsigned char *tree, uint32_t start, uint32_t count)
{
    put16(tree + EH_MAGIC, 0xf30a);
    put16(tree + EH_ENTRIES, 1);
    put16(tree + EH_MAX, 4);
    put16(tree + EE_LEN, count);
    put32(tree + EE_START, start);
}

static void put_sizes(unsigned char *super)
{
    uint32_t group;
    uint32_t free_blocks = 0;

    for (group = 0; group < disk.groups; group++)
        free_blocks += length_of(group) - blocks_used_in(group);
    put32(super + S_INODES_COUNT, disk.groups * disk.group_inodes);
    put32(super + S_BLOCKS_COUNT, disk.blocks);
    put32(super + S_FREE_BLOCKS_COUNT, free_blocks);
    put32(super + S_FREE_INODES_COUNT, disk.groups * disk.group_inodes - LAST_INODE_USED);
    put32(super + S_FIRST_DATA_BLOCK, disk.first_block);
    put32(super + S_LOG_BLOCK_SIZE, (uint32_t)disk.block_shift - 10);
    put32(super + S_LOG_CLUSTER_SIZE, (uint32_t)disk.block_shift - 10);
    put32(super + S_BLOCKS_PER_GROUP, disk.group_blocks);
    put32(super + S_CLUSTERS_PER_GROUP, disk.group_blocks);
    put32(super + S_INODES_PER_GROUP, disk.group_inodes);
    put32(super + S_FIRST_INO, LOST_AND_FOUND);
    put16(super + S_INODE_SIZE, INODE_BYTES);
}

static int write_superblock(uint32_t group)
{
    enum { NEVER = 0xffff, IS_CLEAN = 1, REMOUNT_READ_ONLY = 2, HALF_MD4 = 1, UNSIGNED_HASHES = 2 };
    unsigned char *super = block + (start_of(group) ? 0 : SUPERBLOCK_AT);

    put_sizes(super);
    put16(super + S_MAX_MNT_COUNT, NEVER);
    put16(super + S_MAGIC, 0xef53);
    put16(super + S_STATE, IS_CLEAN);
    put16(super + S_ERRORS, REMOUNT_READ_ONLY);
    put32(super + S_REV_LEVEL, 1);
    put16(super + S_BLOCK_GROUP_NR, group);
    put32(super + S_FEATURE_COMPAT, HAS_JOURNAL | HAS_ATTRIBUTES | HAS_INDEXED_DIRECTORIES);
    put32(super + S_FEATURE_INCOMPAT,
          HAS_FILE_TYPES | HAS_EXTENTS | (disk.may_encrypt ? HAS_ENCRYPTION : 0));
    put32(super + S_FEATURE_RO_COMPAT, HAS_FEW_COPIES | HAS_LARGE_FILES | HAS_UNUSED_TABLES);
    memcpy(super + S_UUID, disk.uuid, UUID_BYTES);
    memcpy(super + S_HASH_SEED, disk.uuid, UUID_BYTES);
    super[S_DEF_HASH_VERSION] = HALF_MD4;
    put32(super + S_FLAGS, UNSIGNED_HASHES);
    put32(super + S_JOURNAL_INUM, JOURNAL);
    /* e2fsck wants a second record of where the journal is. */
    super[S_JNL_BACKUP_TYPE] = 1;
    put_extent(super + S_JNL_BLOCKS, JOURNAL_BLOCK, disk.journal_blocks);
    put32(super + S_JNL_SIZE, disk.journal_blocks * disk.block_bytes);
    return write_block(start_of(group));
}

static int write_descriptors(uint32_t number)
{
    uint32_t group;
    uint32_t at = 0;

    for (group = 0; group < disk.groups; group++) {
        describe_group(block + at, group);
        at = (at + DESCRIPTOR_BYTES) & (disk.block_bytes - 1);
        if ((at == 0 || group + 1 == disk.groups) && write_block(number++) < 0)
            return -1;
    }
    return 0;
}

/* The first so many are in use, and so are those past the end, which do not exist. */
static int write_bitmap(uint32_t number, uint32_t used, uint32_t end)
{
    uint32_t bit;

    for (bit = 0; bit < disk.group_blocks; bit++) {
        if (bit == used)
            bit = end;
        if (bit < disk.group_blocks)
            block[bit / 8] |= (unsigned char)(1 << bit % 8);
    }
    return write_block(number);
}

static int write_group(uint32_t group)
{
    if (has_copies(group) &&
        (write_superblock(group) < 0 || write_descriptors(start_of(group) + 1) < 0))
        return -1;
    return write_bitmap(block_bitmap_of(group), blocks_used_in(group), length_of(group));
}

static void put_inode(unsigned char *inode, uint32_t mode, uint32_t links, uint32_t start,
                      uint32_t count)
{
    const uint32_t has_extents = 0x80000;
    const uint32_t sector_bytes = 512;

    put16(inode + I_MODE, mode);
    put32(inode + I_SIZE, count * disk.block_bytes);
    put16(inode + I_LINKS_COUNT, links);
    put32(inode + I_BLOCKS, count * (disk.block_bytes / sector_bytes));
    put32(inode + I_FLAGS, has_extents);
    put_extent(inode + I_BLOCK, start, count);
}

/* All that are in use lie in the table's first page. */
static int write_inodes(void)
{
    uint32_t number;
    uint32_t at = 0;
    uint32_t next_block = table_of(0);

    for (number = 1; number <= PAGE_BYTES / INODE_BYTES; number++) {
        if (number == ROOT)
            put_inode(block + at, S_IFDIR | 0755, 3, ROOT_BLOCK, 1);
        if (number == JOURNAL)
            put_inode(block + at, S_IFREG | 0600, 1, JOURNAL_BLOCK, disk.journal_blocks);
        if (number == LOST_AND_FOUND)
            put_inode(block + at, S_IFDIR | 0700, 2, LOST_AND_FOUND_BLOCK, 1);
        at = (at + INODE_BYTES) & (disk.block_bytes - 1);
        if (at == 0 && write_block(next_block++) < 0)
            return -1;
    }
    return write_bitmap(inode_bitmap_of(0), LAST_INODE_USED, disk.group_inodes);
}

/* An entry is its inode, its length, its name's length and its type, and then the name. The last
 * one takes the rest of the block. */
static int write_directory(uint32_t number, uint32_t own_inode, int count)
{
    static const char *const names[] = {".", "..", "lost+found"};
    const uint32_t short_entry = 12;
    const uint32_t is_directory = 2;
    uint32_t inodes[] = {0, ROOT, LOST_AND_FOUND};
    uint32_t at = 0;
    int i;

    inodes[0] = own_inode;
    for (i = 0; i < count && i < (int)COUNT_OF(names); i++, at += short_entry) {
        put32(block + at, inodes[i]);
        put16(block + at + 4, i + 1 < count ? short_entry : disk.block_bytes - at);
        put16(block + at + 6, (uint32_t)strlen(names[i]) | is_directory << 8);
        memcpy(block + at + 8, names[i], strlen(names[i]));
    }
    return write_block(number);
}

/* The journal's own superblock is big-endian. The rest is zeroed, or after a crash an older file
 * system's records could be replayed. */
static int write_journal(void)
{
    enum { MAGIC, KIND, BLOCK_BYTES = 3, LENGTH, FIRST, SEQUENCE, USERS = 16, WORDS };
    const uint32_t superblock_of_version_2 = 4;
    uint32_t words[WORDS] = {0};
    uint32_t i;

    words[MAGIC] = 0xc03b3998;
    words[KIND] = superblock_of_version_2;
    words[BLOCK_BYTES] = disk.block_bytes;
    words[LENGTH] = disk.journal_blocks;
    words[FIRST] = 1;
    words[SEQUENCE] = 1;
    words[USERS] = 1;
    for (i = 0; i < sizeof(words); i++)
        block[i] = (unsigned char)(words[i / 4] >> 8 * (3 - i % 4));
    for (i = 0; i < disk.journal_blocks; i++)
        if (write_block(JOURNAL_BLOCK + i) < 0)
            return -1;
    return 0;
}

static int draw_uuid(void)
{
    int fd = open("/dev/urandom", O_RDONLY, 0);

    if (fd < 0 || close_after(fd, (int)read(fd, disk.uuid, UUID_BYTES)) != UUID_BYTES)
        return fail_while("/dev/urandom");
    return 0;
}

int ext4_format(int fd, off_t bytes, int may_encrypt)
{
    uint32_t group;

    memset(&disk, 0, sizeof(disk));
    disk.fd = fd;
    disk.may_encrypt = may_encrypt;
    if (lay_out(bytes) < 0 || draw_uuid() < 0)
        return -1;
    for (group = 0; group < disk.groups; group++)
        if (write_group(group) < 0)
            return -1;
    if (write_inodes() < 0)
        return -1;
    if (write_directory(ROOT_BLOCK, ROOT, 3) < 0)
        return -1;
    if (write_directory(LOST_AND_FOUND_BLOCK, LOST_AND_FOUND, 2) < 0)
        return -1;
    if (write_journal() < 0)
        return -1;
    if (fsync(fd) < 0)
        return -1;
    if (write_at(fd, 0, disk.first_page, PAGE_BYTES) < 0)
        return -1;
    return fsync(fd);
}
