/* The hashes, RSA, and the readers of what verified boot and SELinux keep on a disk. */
#include "boot/shutdown.h"
#include "features/common/common.h"
#include "features/security/selinux/selinux.h"
#include "features/storage/verity/verity.h"
#include "features/storage/wipe/wipe.h"
#include "initrc/model/root.h"
#include "lib/sys/fail.h"
#include "lib/sys/file.h"
#include "lib/text/number.h"
#include "unit/unit.h"

static const char *in_hex(const unsigned char *bytes, size_t count)
{
    const char *text = "";

    while (count--)
        text = formatted("%s%02x", text, *bytes++);
    return text;
}

static const char *hashes_of(const char *message, size_t length)
{
    unsigned char shorter[SHA1_BYTES], longer[SHA256_BYTES];

    sha1(message, length, shorter);
    sha256(message, length, longer);
    return formatted("%s %s\n", in_hex(shorter, sizeof(shorter)), in_hex(longer, sizeof(longer)));
}

/* The examples of FIPS 180-2. */
static void hashes_give_the_published_vectors(void)
{
    ASSERT_TEXT(
        hashes_of("abc", 3),
        "a9993e364706816aba3e25717850c26c9cd0d89d ba7816bf8f01cfea414140de5dae2223b00361a396177a9cb410ff61f20015ad\n");
    ASSERT_TEXT(
        hashes_of("abcdbcdecdefdefgefghfghighijhijkijkljklmklmnlmnomnopnopq", 56),
        "84983e441c3bd26ebaae4aa1f95129e5e54670f1 248d6a61d20638b8e5c026930c3e6039a33ce45964ff2167f6ecedd419db06c1\n");
    ASSERT_TEXT(
        hashes_of(repeated("a", 1000000), 1000000),
        "34aa973cd4c4daa4f61eeb2bdbad27316534016f cdc76e5c9914fb9281a1c7e284d73e67f1809a48a497200e046d39ccc7112cd0\n");
}

static void hashes_agree_with_openssl(void)
{
    static const size_t lengths[] = {0, 1, 55, 63, 64, 65, 119, 120, 1000};
    const char *path = formatted("%s/message", scratch_directory());
    char message[1000];
    size_t i;

    seed_random(1);
    for (i = 0; i < sizeof(message); i++)
        message[i] = (char)random_below(256);
    for (i = 0; i < COUNT_OF(lengths); i++) {
        write_bytes(path, message, lengths[i], 0644);
        ASSERT_TEXT(
            hashes_of(message, lengths[i]),
            shell("for h in 1 256; do openssl dgst -sha$h -r <%s | cut -d' ' -f1; done | xargs",
                  path));
    }
}

static void from_hex(const char *text, unsigned char *bytes)
{
    int i;

    REQUIRE(strlen(text) >= 2UL * RSA_BYTES);
    for (i = 0; i < RSA_BYTES; i++)
        bytes[i] = (unsigned char)word_to_number(formatted("%.*s", 2, text + 2L * i), 16);
}

static int holds(const struct rsa_key *key, const char *signing, size_t length)
{
    unsigned char signature[RSA_BYTES], digest[SHA256_BYTES];

    (length == SHA1_BYTES ? sha1 : sha256)("table", 5, digest);
    from_hex(shell("cd %s; %s | od -An -v -tx1 | tr -d ' \n'", scratch_directory(), signing),
             signature);
    return rsa_signature_holds(key, signature, digest, length);
}

static void only_the_right_signature_holds(void)
{
    unsigned char modulus[RSA_BYTES];
    struct rsa_key key = {{0}, 0};
    int i;

    key.exponent = (uint32_t)word_to_number(test_data, 10);
    from_hex(
        shell(
            "cd %s; openssl genpkey -algorithm RSA -pkeyopt rsa_keygen_pubexp:%u -out key 2>/dev/null; "
            "openssl rsa -in key -noout -modulus | cut -d= -f2",
            scratch_directory(), key.exponent),
        modulus);
    for (i = 0; i < RSA_BYTES; i++)
        key.modulus[i / 4] |= (uint32_t)modulus[RSA_BYTES - 1 - i] << 8 * (i % 4);
    CU_ASSERT(holds(&key, "printf table | openssl dgst -sha256 -sign key", SHA256_BYTES));
    CU_ASSERT(holds(&key, "printf table | openssl dgst -sha1 -sign key", SHA1_BYTES));
    CU_ASSERT(!holds(&key, "printf tablE | openssl dgst -sha256 -sign key", SHA256_BYTES));
    CU_ASSERT(!holds(&key, "printf table | openssl dgst -sha1 -sign key", SHA256_BYTES));
    /* The right digest, well padded, but without the name of its hash. */
    CU_ASSERT(!holds(
        &key, "printf table | openssl dgst -sha256 -binary | openssl pkeyutl -sign -inkey key",
        SHA256_BYTES));
    CU_ASSERT(!holds(&key, "head -c 256 /dev/zero | tr '\\0' '\\377'", SHA256_BYTES));
}

static int64_t sectors_of(const char *table)
{
    char *words[TABLE_WORDS];

    return verity_split_table(formatted("%s", table), words);
}

static void a_table_has_exactly_its_words(void)
{
    CU_ASSERT(sectors_of("1 /dev/a /dev/a 4096 4096 256 264 sha256 ab cd") == 2048);
    CU_ASSERT(sectors_of("1 /dev/a /dev/a 4096 4096 256 264 sha256 ab cd 1 ignore_corruption") < 0);
    CU_ASSERT(sectors_of("1 /dev/a /dev/a 4096 4096 256 264 sha256 ab cd\t1\tignore_corruption") <
              0);
    CU_ASSERT(sectors_of("1 /dev/a /dev/a 4096 4096 256 264 sha256 ab") < 0);
    CU_ASSERT(sectors_of("1 /dev/a /dev/a 4096 4096 0 264 sha256 ab cd") < 0);
}

static int read_metadata_at(const char *start, size_t at, uint32_t length, uint32_t corrections_at)
{
    static char image[131072];
    struct verity_metadata metadata;

    memset(image, 0, sizeof(image));
    memcpy(image, start, 4);
    little_endian_put(image + 40, 8192);
    little_endian_put(image + at, 0xb001b001);
    little_endian_put(image + at + 264, length);
    memset(image + at + 268, 't', length);
    little_endian_put(image + sizeof(image) - 4096, corrections_at ? 0xfecfecfe : 0);
    little_endian_put(image + sizeof(image) - 4096 + 20, corrections_at);
    root_set(scratch_directory());
    write_bytes(formatted("%s/disk", scratch_directory()), image, sizeof(image), 0644);
    return verity_read_metadata("/disk", &metadata);
}

static void metadata_is_found_in_each_place(void)
{
    CU_ASSERT(read_metadata_at("hsqs", 12288, VERITY_TABLE_BYTES_MAX - 1, 0) == 0);
    CU_ASSERT(read_metadata_at("hsqs", 12288, VERITY_TABLE_BYTES_MAX, 0) < 0);
    CU_ASSERT(read_metadata_at("hsqs", 8192, 9, 0) < 0);
    CU_ASSERT(read_metadata_at("none", 98304, 9, 0) == 0);
    CU_ASSERT(read_metadata_at("none", 32768, 9, 65536) == 0);
    CU_ASSERT(read_metadata_at("none", 32768, 9, 0x7fffffff) < 0);
}

/* The image is the simulated machine's /dev/zero, because the device's numbers come from the host.
 */
static const char *why_verity_refuses(const char *data_device, const char *hash_device)
{
    static char image[65536];
    const char *table = formatted("1 %s %s 4096 4096 2 10 sha256 ab cd", data_device, hash_device);
    char key[524];
    struct fstab_entry entry;
    struct fstab_mount job;

    memset(key, 0xff, sizeof(key));
    little_endian_put(key, RSA_BYTES / 4);
    little_endian_put(key + 520, 3);
    write_bytes(formatted("%s/verity_key", scratch_directory()), key, sizeof(key), 0644);
    memcpy(image, "hsqs", sizeof("hsqs"));
    little_endian_put(image + 40, 8192);
    little_endian_put(image + 12288, 0xb001b001);
    little_endian_put(image + 12288 + 264, (uint32_t)strlen(table));
    memcpy(image + 12288 + 268, table, strlen(table) + 1);
    write_bytes(formatted("%s/dev/zero", scratch_directory()), image, sizeof(image), 0644);
    memset(&entry, 0, sizeof(entry));
    entry.place.file = "fstab";
    entry.manager_flags = FS_VERIFY;
    entry.mount.target = "/system";
    job.entry = &entry;
    path_format(job.device, "/dev/zero");
    CU_ASSERT(verity_set_up(&job) < 0);
    return fail_reason();
}

static void a_table_must_name_its_own_device(void)
{
    root_set(scratch_directory());
    power_on("");
    ASSERT_TEXT(why_verity_refuses("/dev/other", "/dev/zero"), "the table is for /dev/other");
    ASSERT_TEXT(why_verity_refuses("/dev/zero", "/dev/other"), "the table is for /dev/other");
    ASSERT_MATCH(why_verity_refuses("/dev/zero", "/dev/zero"), "CONFIG_BLK_DEV_DM");
}

static struct text mounts_seen;

static int note_mount(const char *source, const char *directory, const char *type)
{
    text_printf(&mounts_seen, "%s|%s|%s\n", source, directory, type);
    return 1;
}

static void mounts_come_latest_first_and_unescaped(void)
{
    put_file("/proc/mounts", "/dev/a / ext4 rw 0 0\n/dev/b\\134c /my\\040disk\\011 vfat rw 0 0\n");
    CU_ASSERT(mounts_for_each(note_mount) == 2);
    ASSERT_TEXT(mounts_seen.bytes, "/dev/b\\c|/my disk\t|vfat\n/dev/a|/|ext4\n");
}

static void a_compiled_contexts_file_is_read_whole_or_not_at_all(void)
{
    const char *root = scratch_directory();
    struct file_contexts unused;
    struct contents whole;
    size_t length;

    shell(
        "python3 test/qemu/strict/compile.py <test/qemu/strict/file_contexts >%s/file_contexts.bin",
        root);
    root_set(root);
    labels_load();
    ASSERT_TEXT(label_for("/dev/ttyS1", S_IFCHR), "u:object_r:gpu_device:s0");
    ASSERT_TEXT(label_for("/dev/ttyS1", S_IFDIR), "u:object_r:device:s0");
    REQUIRE(file_read("/file_contexts.bin", &whole, NULL) == 0);
    for (length = 4; length < whole.length; length += 7) {
        write_bytes(formatted("%s/cut", root), whole.text, length, 0644);
        CU_ASSERT(contexts_read("/cut", &unused) < 0);
    }
    file_release(&whole);
}

/* The disk is not zero to begin with, except where a blank one is. */
static void assert_formats(off_t bytes, const char *noise)
{
    const char *path = formatted("%s/disk", scratch_directory());
    int fd = (int)must(open(path, O_RDWR | O_CREAT | O_TRUNC, 0600), "%s", path);
    struct stat info;

    REQUIRE(write_at(fd, PAGE_BYTES, noise, strlen(noise)) == 0 && ftruncate(fd, bytes) == 0);
    REQUIRE(ext4_format(fd, bytes, (int)(bytes & 1)) == 0);
    CU_ASSERT(fstat(fd, &info) == 0 && info.st_size == bytes);
    close(fd);
    /* Without -n, since that would overlook what it mends unasked. */
    ASSERT_MATCH(
        shell("PATH=$PATH:/sbin; e2fsck -fy %s 2>&1 | grep -Ev '^(Pass [1-5]:|e2fsck) ' | xargs",
              path),
        "^[^ ]*disk: 11/[0-9]+ files .0.0% non-contiguous., [0-9/]+ blocks$");
    if (bytes > 300L << 20)
        ASSERT_MATCH(shell("PATH=$PATH:/sbin; e2fsck -fn -B 4096 -b 32768 %s", path),
                     ": 11/[0-9]+ files");
}

static void ext4_is_clean_at_every_size(void)
{
    static const long kibibytes[] = {2048,   4096,           8192,     8193,    8194,   9216,
                                     9218,   16383,          16384,    131072,  131076, 135168,
                                     135176, 1048576 + 4100, 16777216, 16908288};
    const char *noise = repeated("noise", 4 << 20);
    size_t i;

    for (i = 0; i < COUNT_OF(kibibytes); i++)
        assert_formats((off_t)kibibytes[i] << 10, noise);
    for (i = 0; i < 5; i++)
        assert_formats((4L << 20) + ((off_t)random_below(1U << 26) << 2 * i) + 513, noise);
    CU_ASSERT(ext4_format(-1, (2L << 20) - 1, 0) < 0 &&
              strstr(fail_reason(), "smaller than 2 MiB"));
    CU_ASSERT(ext4_format(-1, 1L << 44, 0) < 0 && strstr(fail_reason(), "larger than 8 TiB"));
}

void add_storage_tests(void)
{
    ADD_TEST("storage", ext4_is_clean_at_every_size);
    ADD_TEST("storage", hashes_give_the_published_vectors);
    ADD_TEST("storage", hashes_agree_with_openssl);
    add_test_with("storage", "RSA with the exponent 3", only_the_right_signature_holds, "3");
    add_test_with("storage", "RSA with the exponent 65537", only_the_right_signature_holds,
                  "65537");
    ADD_TEST("storage", a_table_has_exactly_its_words);
    ADD_TEST("storage", metadata_is_found_in_each_place);
    ADD_TEST("storage", a_table_must_name_its_own_device);
    ADD_TEST("storage", mounts_come_latest_first_and_unescaped);
    ADD_TEST("storage", a_compiled_contexts_file_is_read_whole_or_not_at_all);
}
