/* file_contexts: which label belongs to which path. */
#ifndef SELINUX_CONTEXTS_H
#define SELINUX_CONTEXTS_H

#include "features/common/digest.h"

struct file_contexts {
    struct context_entry *entries; /* in the file's order, in pages of their own with their texts */
    size_t count, size;
    char *unused;                     /* where the next text goes */
    unsigned char digest[SHA1_BYTES]; /* of the file, as it is stored */
    struct context_entry *candidates; /* for the paths that have this start */
    char start[5];
};

extern struct file_contexts file_contexts; /* those in force */

/* Hashing the file takes longer than reading it, and only serves a process that labels disks. */
extern int contexts_need_no_digest;

/* Reads the text or the compiled form, whichever the file has. A bad entry is logged and left out.
 * After a failure there is nothing to release. */
int contexts_read(const char *path, struct file_contexts *contexts);
void contexts_release(struct file_contexts *contexts);

/* Writes the name of the directory's contexts file into PATH_BYTES_MAX. The root is "". */
const char *contexts_path(const char *directory, char *path);

/* Puts that file's contexts in force. After a failure, which is logged, the old ones stay. */
int labels_parse_file(const char *path);

/* The same for the root's, which need not exist. */
void labels_load(void);

/* Finds the label, which is NULL if the path is to have none. A device's links count as other names
 * for it. Fails if a pattern cannot be tried: a later one would give the wrong label. */
int label_find(const char *path, mode_t type, char (*links)[PATH_BYTES_MAX], int link_count,
               const char **label);

/* For one name. A failure is logged, and gives NULL. */
const char *label_for(const char *path, mode_t type);

/* False if nothing below the directory can have a label. */
int label_may_be_below(const char *directory);

#endif
