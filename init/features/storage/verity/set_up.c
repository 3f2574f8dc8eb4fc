/* Putting a verity device in front of a partition, in mount_all's child.
 *
 * The kernel checks each block against a tree of hashes. Init's part is to check that the tree's
 * root was signed with /verity_key. Whatever else goes wrong, the partition is not mounted bare. */
#include "core/property.h"
#include "features/storage/fstab/fstab.h"
#include "features/storage/verity/verity.h"
#include "lib/release/release.h"
#include "lib/sys/fail.h"
#include "lib/sys/file.h"
#include "lib/sys/string.h"

static int signature_holds(const struct verity_metadata *metadata)
{
    unsigned char digest[SHA256_BYTES];
    struct rsa_key key;
    int holds = 0;

    if (verity_read_key("/verity_key", &key) < 0)
        return -1;
    if (release->verity_takes_sha256) {
        sha256(metadata->table, strlen(metadata->table), digest);
        holds = rsa_signature_holds(&key, metadata->signature, digest, SHA256_BYTES);
    }
    if (!holds && release->verity_takes_sha1) {
        sha1(metadata->table, strlen(metadata->table), digest);
        holds = rsa_signature_holds(&key, metadata->signature, digest, SHA1_BYTES);
    }
    return holds;
}

/* A signed table could be another partition's, copied over with all its data. */
static int check_device(const char *named, const char *device)
{
    char number[24];
    struct stat its, ours;

    if (same(named, device))
        return 0;
    if (stat(device, &ours) < 0)
        return -1;
    text_format(number, sizeof(number), "%u:%u", (unsigned)major(ours.st_rdev),
                (unsigned)minor(ours.st_rdev));
    if (same(named, number) ||
        (stat(named, &its) == 0 && S_ISBLK(its.st_mode) && its.st_rdev == ours.st_rdev))
        return 0;
    return fail("the table is for %s", named);
}

static void spoil(char *digits)
{
    if (!same(digits, "-"))
        memset(digits, '0', strlen(digits));
}

/* Kernels differ in how they are told the mode, so the latest way is tried first. */
static int load_table(int mapper, const struct fstab_mount *job, char **words, int64_t sectors,
                      enum verity_mode mode)
{
    static const char *const endings[][3] = {
        {" 1 ignore_zero_blocks", "", NULL},
        {" 2 ignore_zero_blocks ignore_corruption", " 1", ""},
        {" 2 ignore_zero_blocks restart_on_corruption", " 2", ""}};
    char space[PAGE_BYTES];
    struct buffer table;
    int way, i;

    for (way = !release->verity_has_modes; way < 3 && endings[mode][way]; way++) {
        buffer_open(&table, space, sizeof(space));
        for (i = 0; i < TABLE_WORDS; i++) {
            const char *word = words[i];

            if (i == TABLE_DATA_DEVICE || i == TABLE_HASH_DEVICE)
                word = job->device;
            buffer_format(&table, "%s%s", word, i == TABLE_SALT ? endings[mode][way] : " ");
        }
        if (mapper_load_verity(mapper, verity_name(job->entry), sectors, space) == 0) {
            if (way == 2)
                log_at(LOG_WARNING, &job->entry->place,
                       "this kernel's dm-verity has no modes: a corrupt block fails to read");
            return 0;
        }
        if (errno != EINVAL)
            break;
    }
    return fail_while("the kernel refuses the table (CONFIG_DM_VERITY)");
}

static int start_device(struct fstab_mount *job, char **words, int64_t sectors,
                        enum verity_mode mode)
{
    const char *name = verity_name(job->entry);
    char node[PATH_BYTES_MAX];
    int mapper = mapper_open();
    int number, saved_errno;

    if (mapper < 0)
        return -1;
    number = mapper_create(mapper, name);
    if (number < 0)
        return close_after(mapper, -1);
    path_format(node, "/dev/block/dm-%d", number);
    if (load_table(mapper, job, words, sectors, mode) < 0 || mapper_start(mapper, name) < 0 ||
        wait_for_path(node, WAIT_DEFAULT_MS) < 0) {
        saved_errno = errno;
        mapper_remove(mapper, name); /* the first failure is the one to tell */
        errno = saved_errno;
        return close_after(mapper, -1);
    }
    lock_read_only(job->device);
    path_format(job->device, "%s", node);
    return close_after(mapper, 1);
}

static int mount_bare(const struct fstab_entry *entry, const char *why)
{
    log_at(LOG_ERROR, &entry->place, "%s goes without dm-verity: %s", entry->mount.target, why);
    return HANDLED;
}

/* In mount_all's child: checks the table's signature, and has the kernel map the device by that
 * table. */
int verity_set_up(struct fstab_mount *job)
{
    const struct fstab_entry *entry = job->entry;
    struct verity_metadata metadata;
    enum verity_mode mode = VERITY_FAILS_READS;
    char *words[TABLE_WORDS];
    int64_t sectors;
    int is_signed;

    if (verity_read_metadata(job->device, &metadata) < 0)
        return -1;
    if (metadata.is_disabled) {
        if (!property_is("ro.debuggable", "1"))
            return fail("the metadata turns it off, which counts only if ro.debuggable is 1");
        return mount_bare(entry, "its metadata turns that off");
    }
    is_signed = signature_holds(&metadata);
    if (is_signed < 0)
        return -1;
    if (release->verity_has_modes)
        mode = verity_choose_mode(entry, metadata.signature);
    else if (!is_signed)
        return fail("the signature is wrong");
    if (!is_signed && mode == VERITY_ONLY_LOGS)
        return mount_bare(entry, "the signature is wrong, and the mode is only to log");
    sectors = verity_split_table(metadata.table, words);
    if (sectors < 0)
        return -1;
    if (!(entry->manager_flags & FS_SLOT_SELECT) &&
        (check_device(words[TABLE_DATA_DEVICE], job->device) < 0 ||
         check_device(words[TABLE_HASH_DEVICE], job->device) < 0))
        return -1;
    if (!is_signed) { /* so that the kernel treats it as any corruption, and the next boot knows */
        log_at(LOG_ERROR, &entry->place,
               "dm-verity: the signature is wrong, so no block of %s will pass", job->device);
        spoil(words[TABLE_ROOT_HASH]);
        spoil(words[TABLE_SALT]);
    }
    return start_device(job, words, sectors, mode);
}
