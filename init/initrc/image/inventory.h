/* The services, commands and partitions that a root file system's files name. `compare` and `phone`
 * both build their simulated devices from this. */
#ifndef INITRC_IMAGE_INVENTORY_H
#define INITRC_IMAGE_INVENTORY_H

#include "initrc/common/options.h"
#include "initrc/image/cpio.h"

struct listed_service {
    struct listnode node;
    const char *name;
    char **command;
    int is_oneshot, is_critical, is_in_class_main;
};

struct listed_command {
    struct listnode node;
    const char *file;
    char **words;
};

/* A `mount` command, or a line of an fstab. */
struct listed_mount {
    struct listnode node;
    const char *source, *directory, *type, *options;
    unsigned manager_flags; /* as in struct fstab_entry */
};

struct inventory {
    struct listnode services, commands, mounts;
    struct strings events; /* those that some action waits for */
    struct strings fstabs; /* their paths */

    /* Only for one boot */
    int release;
    const char *hardware_guess; /* NULL unless the command line lacks the name */
};

#define listed(type, pointer) node_to_item(pointer, struct listed_##type, node)

/* Of every rc file and fstab among the entries, whether or not a boot would read it. The dry run's
 * root must hold the same fstabs. */
void inventory_of_files(struct inventory *inventory, const struct listnode *members);

/* Of the boot that the options describe: only the commands that run, with their arguments expanded.
 */
void inventory_of_boot(struct inventory *inventory);

int member_is_program(const struct member *member); /* an ELF file, or a script */
int member_is_rc_file(const struct member *member);
int member_is_fstab(const struct member *member);

/* The ways in which files name a partition. Exactly one of the first three is set, or none. */
struct partition_name {
    const char *table; /* "mtd", "emmc" or "mmc", for mtd@system and the like */
    int is_by_name;    /* .../by-name/system */
    const char *node;  /* such as "mmcblk0p3", also for .../by-num/p3 */

    const char *name;       /* in the table, or of the link */
    int number;             /* of the node; 0 if it has none */
    const char *controller; /* the part of a link's path between the bus and by-name; or NULL */
};

/* Returns false if the source is not a partition. */
int partition_name_parse(const char *source, struct partition_name *parsed);

#endif
