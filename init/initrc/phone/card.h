/* The virtual machine's SD card. */
#ifndef INITRC_PHONE_CARD_H
#define INITRC_PHONE_CARD_H

#include "initrc/image/inventory.h"

#define CARD_CONTROLLER "3f000000.pcie" /* the platform device that QEMU's card is below */
#define CARD_PARTITIONS_MAX 128

struct partition {
    struct listed_mount mount; /* how the phone's files mount it */
    const char *name;
    int number;
    int is_mounted_by_loader; /* no init could mount it on this kernel */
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

#endif
