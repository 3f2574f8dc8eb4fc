/* dm-verity: mounting a partition so that the kernel checks each block against a signed hash tree.
 */
#ifndef FEATURES_VERITY_H
#define FEATURES_VERITY_H

#include "features/common/common.h"
#include "features/storage/fstab/fstab.h"
#include "lib/sys/limits.h"
#include "lib/sys/system.h"

/* metadata.c: what a verified partition says about itself, and the key that must have signed it. */

struct verity_metadata {
    int is_disabled; /* by `adb disable-verity`; then the rest is empty */
    unsigned char signature[RSA_BYTES];
    char table[VERITY_TABLE_BYTES_MAX];
};

/* The words of a table. */
enum {
    TABLE_VERSION,
    TABLE_DATA_DEVICE,
    TABLE_HASH_DEVICE,
    TABLE_BLOCK_SIZE,
    TABLE_HASH_BLOCK_SIZE,
    TABLE_BLOCKS,
    TABLE_FIRST_HASH_BLOCK,
    TABLE_HASH_NAME,
    TABLE_ROOT_HASH,
    TABLE_SALT,
    TABLE_WORDS
};

int verity_read_metadata(const char *device, struct verity_metadata *metadata);
int verity_read_key(const char *path, struct rsa_key *key);

/* Cuts the table into its TABLE_WORDS words, and returns the sectors that it covers. It may be a
 * forgery: nothing else may be in it, or that could tell the kernel to ignore what it finds. */
int64_t verity_split_table(char *table, char **words);

/* mapper.c: the kernel's device mapper. */

/* Returns a file descriptor for the others. */
int mapper_open(void);

/* Makes a read-only device of that name, without a table, and returns its minor number. One that is
 * there and unused will do. */
int mapper_create(int mapper, const char *name);
int mapper_load_verity(int mapper, const char *name, int64_t sectors, const char *table);
int mapper_start(int mapper, const char *name);
int mapper_remove(int mapper, const char *name);

/* Asks about a device by its name, or with "" by its number. Returns 'V', 'C' once a corrupt block
 * has been read, 0 if it is no verity device, or -1. */
int mapper_verity_status(int mapper, const char *name, dev_t device);

/* state.c: what a verity device does about a corrupt block, and how that is remembered from boot to
 * boot. */

enum verity_mode { VERITY_FAILS_READS, VERITY_ONLY_LOGS, VERITY_RESTARTS };

const char *verity_name(const struct fstab_entry *entry);

/* The signature may be NULL. Trouble with the stored state is logged, and gives VERITY_FAILS_READS.
 */
enum verity_mode verity_choose_mode(const struct fstab_entry *entry,
                                    const unsigned char *signature);
int verity_store_mode(const struct fstab_entry *entry, enum verity_mode mode);

#endif
