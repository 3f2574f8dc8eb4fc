/* What a verity device does about a corrupt block, and how that is remembered from boot to boot. */
#ifndef VERITY_STATE_H
#define VERITY_STATE_H

#include "features/storage/fstab/fstab.h"

enum verity_mode { VERITY_FAILS_READS, VERITY_ONLY_LOGS, VERITY_RESTARTS };

const char *verity_name(const struct fstab_entry *entry);

/* The signature may be NULL. Trouble with the stored state is logged, and gives VERITY_FAILS_READS.
 */
enum verity_mode verity_choose_mode(const struct fstab_entry *entry,
                                    const unsigned char *signature);
int verity_store_mode(const struct fstab_entry *entry, enum verity_mode mode);

#endif
