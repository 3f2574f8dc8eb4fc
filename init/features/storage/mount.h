/* One mount. */
#ifndef FEATURES_MOUNT_H
#define FEATURES_MOUNT_H

#include "builtins/builtins.h"
#include "lib/sys/log.h"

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

/* What the child that mounts tells init. */
enum mount_outcome {
    MOUNTED_ALL,
    MOUNTED_SOME,          /* the rest is for mount_all --late */
    MOUNTED_TMPFS,         /* a tmpfs, in place of an encrypted partition */
    MOUNTED_UNENCRYPTABLE, /* all, and the fstab has nothing about encryption */
    MOUNTED_ENCRYPTED_FILES,
    UNMOUNTED_TO_ENCRYPT,
    RECOVERY_MUST_WIPE,
    CHECKER_WANTS_REBOOT
};

/* For a dialect whose `mount` of /data still tells vold about it. */
extern int mount_is_as_in_4_0;

/* For one that joins several words of options with commas. */
extern int mount_joins_options;

/* Sets ro.crypto.state and fires nonencrypted, unless /data has been called encrypted. */
int report_unencrypted(void);

/* These may take long: not for PID 1. */
int source_await(const char *source, int timeout_ms, char *path);
int mount_perform(const struct mount_request *request);
int wait_for_path(const char *path, int timeout_ms);

/* Why a mount has failed, as far as the start of its source tells. The failure's reason is kept. */
enum source_state {
    SOURCE_UNREAD,       /* missing, or unreadable: it may hold anything */
    SOURCE_NOT_TO_BLAME, /* it is busy or forbidden, or something ran short */
    SOURCE_BLANK,
    SOURCE_WRITTEN /* with no file system that the kernel knows: ciphertext, perhaps */
};
enum source_state source_examine(const char *source);

/* The same for a source that nobody has tried to mount. */
enum source_state source_read_start(const char *source);

/* The number of the MTD partition of that name. */
int mtd_number(const char *name);

#endif
