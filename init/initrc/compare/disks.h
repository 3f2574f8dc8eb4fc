/* The disks of the simulated phone. */
#ifndef INITRC_COMPARE_DISKS_H
#define INITRC_COMPARE_DISKS_H

#include "initrc/compare/phone.h"
#include "initrc/image/inventory.h"

/* Gives the phone every partition that the ramdisk's files name, with the tables in /proc and the
 * boot loader's words that go with them. `ruled` has those that only a device rule names. */
void disks_add(struct phone *phone, const struct listnode *members, struct bytes init,
               const struct inventory *inventory, const struct strings *ruled);

/* True for a partition's node or link, and false for the directories that hold those. */
int is_partition_path(const char *path);

/* phone.c, for the above. */
void phone_add_file(struct phone *phone, const char *path, const char *text);
void phone_add_link(struct phone *phone, const char *path, const char *target);
void phone_add_device(struct phone *phone, const char *subsystem, const char *path,
                      const char *variables);

/* The user's own copy of that file is preferred to the invented one, and is returned. */
const char *phone_add_proc_file(struct phone *phone, const char *name, const char *invented);

/* The value of "name=" on the phone's command line, or NULL. */
const char *phone_argument(const struct phone *phone, const char *name);

/* Adds a word of the boot loader's. Returns false if the command line has it already. */
int phone_add_argument(struct phone *phone, const char *name, const char *value);

#endif
