/* property_contexts: the context of each property, by the start of its name. */
#ifndef SELINUX_PROPERTIES_H
#define SELINUX_PROPERTIES_H

#include "lib/sys/file.h"

#define PROPERTY_CONTEXTS_PATH "/property_contexts"

struct prefix {
    const char *text; /* empty for `*` */
    const char *context;
};

struct prefixes {
    struct prefix *rows; /* NULL until a file has been read */
    size_t count, size;
    struct contents file; /* which the rows point into */
};

extern struct prefixes property_contexts; /* those in force */

/* After a failure there is nothing to release. */
int prefixes_read(const char *path, struct prefixes *prefixes);
void prefixes_release(struct prefixes *prefixes);

/* The row with the longest prefix of the name, or NULL. */
const struct prefix *prefixes_find(const struct prefixes *prefixes, const char *name);

/* Reads the root's file the first time. Returns true if there is one, and -1 if it is unreadable.
 */
int property_contexts_load(void);
const char *property_context_for(const char *name);

/* Asks the policy whether that context may set the name, which is ctl.<service> for a request.
 * Returns true if it may, 0 if there is no policy to ask, and otherwise -1. */
int selinux_may_set(const char *source, const char *name);

#endif
