/* What a verified partition says about itself, and the key that must have signed it. */
#ifndef VERITY_METADATA_H
#define VERITY_METADATA_H

#include "features/common/digest.h"
#include "lib/sys/limits.h"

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

#endif
