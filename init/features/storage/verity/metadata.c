/* Finding and reading dm-verity's metadata. Until the signature holds, every byte of it is suspect.
 */
#include "features/common/common.h"
#include "features/storage/verity/verity.h"
#include "lib/release/release.h"
#include "lib/sys/fail.h"
#include "lib/sys/file.h"
#include "lib/sys/string.h"
#include "lib/text/decode.h"
#include "lib/text/number.h"

#define METADATA_BYTES 32768
#define METADATA_MAGIC 0xb001b001U
#define DISABLED_MAGIC 0x46464f56U /* "VOFF" */
#define CORRECTION_MAGIC 0xfecfecfeU
#define SECTOR_BYTES 512

enum { VERSION_AT = 4, SIGNATURE_AT = 8, LENGTH_AT = 264, TABLE_AT = 268 };
enum {
    EXT_BLOCKS_AT = 1028,
    EXT_SHIFT_AT = 1048,
    EXT_MAGIC_AT = 1080,
    SQUASHFS_SIZE_AT = 40,
    CORRECTION_END_AT = 20
};
enum { KEY_MODULUS_AT = 8, KEY_EXPONENT_AT = 520, KEY_BYTES = 524 };

/* A size that no disk has comes out as -1. */
static off_t size_at(const unsigned char *bytes)
{
    if (little_endian_at(bytes + 4) >> 24)
        return -1;
    return (off_t)little_endian_at(bytes + 4) << 32 | little_endian_at(bytes);
}

static off_t end_of_file_system(int fd)
{
    unsigned char start[EXT_MAGIC_AT + 2];
    uint32_t shift;

    if (read_at(fd, 0, start, sizeof(start)) < 0)
        return -1;
    shift = little_endian_at(start + EXT_SHIFT_AT);
    if (memcmp(start, "hsqs", 4) == 0 && size_at(start + SQUASHFS_SIZE_AT) > 0)
        return (size_at(start + SQUASHFS_SIZE_AT) | (PAGE_BYTES - 1)) + 1;
    if (start[EXT_MAGIC_AT] == 0x53 && start[EXT_MAGIC_AT + 1] == 0xef && shift <= 6)
        return (off_t)little_endian_at(start + EXT_BLOCKS_AT) << (10 + shift);
    return fail("it holds neither ext4 nor squashfs");
}

/* Data for correcting errors may follow the metadata, and then says where that ends. */
static off_t end_of_metadata(int fd)
{
    unsigned char last[CORRECTION_END_AT + 8];
    off_t size = lseek(fd, 0, SEEK_END);

    if (size < METADATA_BYTES || read_at(fd, size - PAGE_BYTES, last, sizeof(last)) < 0)
        return -1;
    if (little_endian_at(last) == CORRECTION_MAGIC)
        return size_at(last + CORRECTION_END_AT);
    return size;
}

/* Returns true if there is metadata at that place. */
static int read_from(int fd, off_t place, struct verity_metadata *metadata)
{
    unsigned char header[TABLE_AT];
    uint32_t length;

    if (read_at(fd, place, header, sizeof(header)) < 0)
        return -1;
    metadata->is_disabled = little_endian_at(header) == DISABLED_MAGIC;
    if (little_endian_at(header) != METADATA_MAGIC)
        return metadata->is_disabled;
    length = little_endian_at(header + LENGTH_AT);
    if (little_endian_at(header + VERSION_AT) != 0)
        return fail("its version is not 0");
    if (length == 0 || length >= sizeof(metadata->table))
        return fail("its table is said to have %u bytes, and may have 1 to %d", length,
                    VERITY_TABLE_BYTES_MAX - 1);
    memcpy(metadata->signature, header + SIGNATURE_AT, RSA_BYTES);
    if (read_at(fd, place + TABLE_AT, metadata->table, length) < 0)
        return -1;
    if (strlen(metadata->table) < length)
        return fail("its table is shorter than it says");
    return 1;
}

/* Returns true if it is found. It lies at the end of the partition, or after the file system. */
static int find_metadata(int fd, struct verity_metadata *metadata)
{
    off_t place;

    if (release->verity_tree_comes_first) {
        int found = 0;

        place = end_of_metadata(fd);
        if (place >= METADATA_BYTES)
            found = read_from(fd, place - METADATA_BYTES, metadata);
        if (found != 0)
            return found;
    }
    place = end_of_file_system(fd);
    if (place < 0)
        return -1;
    return read_from(fd, place, metadata);
}

/* Later releases put it behind the hash tree, and earlier ones right behind the file system.
 * Nothing in it is trusted yet. */
int verity_read_metadata(const char *device, struct verity_metadata *metadata)
{
    int fd = file_open(device, O_RDONLY);
    int found;

    memset(metadata, 0, sizeof(*metadata));
    if (fd < 0)
        return fail_while("%s", device);
    found = close_after(fd, find_metadata(fd, metadata));
    if (found > 0)
        return 0;
    if (found == 0)
        fail("there is none");
    return fail_while("the metadata of %s", device);
}

/* The file also has two numbers that follow from the modulus. They are worked out, and not trusted.
 */
int verity_read_key(const char *path, struct rsa_key *key)
{
    struct contents file;
    size_t i;
    int is_sound;

    if (config_read_bytes(path, &file) < 0)
        return fail_while("cannot read %s", path);
    is_sound = file.length == KEY_BYTES && little_endian_at(file.text) == COUNT_OF(key->modulus);
    for (i = 0; is_sound && i < COUNT_OF(key->modulus); i++)
        key->modulus[i] = little_endian_at(file.text + KEY_MODULUS_AT + 4 * i);
    key->exponent = 0;
    if (is_sound)
        key->exponent = little_endian_at(file.text + KEY_EXPONENT_AT);
    file_release(&file);
    if ((key->exponent != 3 && key->exponent != 65537) ||
        !(key->modulus[COUNT_OF(key->modulus) - 1] >> 31))
        return fail("%s is no RSA key of 2048 bits with the exponent 3 or 65537", path);
    return 0;
}

int64_t verity_split_table(char *table, char **words)
{
    int64_t blocks, block_size;
    int i;

    table = text_trim(table);
    if (*table && table[strlen(table) - 1] == '\n')
        table[strlen(table) - 1] = '\0';
    for (i = 0; i < TABLE_WORDS; i++) {
        words[i] = text_cut(&table, ' ');
        if (!words[i] || !is_name(words[i], "/.,:_-@+#=") || (table && i == TABLE_SALT))
            return fail("its table is not the %d words of one", TABLE_WORDS);
    }
    blocks = word_to_number(words[TABLE_BLOCKS], 10);
    block_size = word_to_number(words[TABLE_BLOCK_SIZE], 10);
    if (blocks < 1 || blocks > UINT32_MAX || block_size < SECTOR_BYTES || block_size > INT32_MAX)
        return fail("its table has no sound size");
    return blocks * ((int)block_size / SECTOR_BYTES);
}
