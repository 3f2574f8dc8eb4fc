/* The virtual machine's SD card. */
#ifndef INITRC_PHONE_CARD_H
#define INITRC_PHONE_CARD_H

#include "initrc/image/inventory.h"

#define CARD_CONTROLLER "3f000000.pcie" /* the platform device that QEMU's card is below */
#define CARD_PARTITIONS_MAX 128

/* The loader mounts what no init could mount on this kernel, and what a phone's kernel would. */
enum mounter { BY_RC_FILES, BY_FIRST_STAGE, BY_LOADER };

struct partition {
    struct listed_mount mount; /* how the phone's files mount it */
    const char *name;
    int number;
    enum mounter mounter;
    off_t start; /* once it is written */
};

struct card {
    struct partition partitions[CARD_PARTITIONS_MAX];
    int count;
};

extern struct card card;

/* partitions.c. Lists the partitions, from the inventory. */
void card_plan(void);

/* The partition for that directory, or NULL. */
const struct partition *card_find(const char *directory);

/* Makes the key with which partitions are signed, if the ramdisk has one for dm-verity. */
void card_replace_verity_key(void);

/* Writes the disk image. */
void card_write(const char *name);

/* Writes a file of the partitions again, as it is now, to a copy of that image. */
void card_update_file(const char *name, const struct member *file);

#endif
