/* The kernel's device mapper. */
#ifndef VERITY_MAPPER_H
#define VERITY_MAPPER_H

#include "lib/sys/system.h"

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

#endif
