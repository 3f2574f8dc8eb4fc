/* One mount. */
#ifndef FS_MOUNT_H
#define FS_MOUNT_H

#include "sys/log.h"

struct mount_request {
    const char *type, *source, *target;
    const char *options; /* NULL if there are none */
    unsigned long flags;
    int wait_ms; /* for the source */
};

/* Adds the word's flag, and returns true if it is one. */
int mount_parse_flag(const char *word, unsigned long *flags);

/* mount <type> <source> <directory> [<flag>]* [<options>]. Any other word is ignored, as shipped
 * files rely on; with a warning, if a place is given. */
void mount_parse_command(char *const *args, struct mount_request *request,
                         const struct place *place);

/* Turns a source such as mtd@system into its device's path, in PATH_BYTES_MAX. Any other is copied
 * as it is. */
int source_resolve(const char *source, char *path);

/* These may take long: not for PID 1. */
int source_await(const char *source, int timeout_ms, char *path);
int mount_perform(const struct mount_request *request);
int wait_for_path(const char *path, int timeout_ms);

/* After a mount has failed, and keeping its reason: true if the source has something on it that is
 * no file system. */
int source_looks_encrypted(const char *source);

/* The number of the MTD partition of that name. */
int mtd_number(const char *name);

#endif
