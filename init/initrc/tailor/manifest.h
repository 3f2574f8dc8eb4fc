/* The line in which a binary says what it has. lib/sys/build.h describes it. */
#ifndef INITRC_TAILOR_MANIFEST_H
#define INITRC_TAILOR_MANIFEST_H

#include "initrc/image/bytes.h"
#include "initrc/tailor/parts.h"

const char *manifest_of_kept_parts(void);

/* The line without its title, or NULL if that program has none. */
const char *manifest_find(struct bytes binary);

/* Says what that build lacks of the parts that are kept with at least that demand, as in "lacks
 * 'mount': /init.rc:3 uses it". Returns NULL if it lacks nothing. */
const char *manifest_shortfall(const char *manifest, enum demand least);

/* The same, but only for what Android cannot boot without. */
const char *manifest_fatal_shortfall(const char *manifest);

int manifest_has(const char *manifest, const struct part *part);

int manifest_is_tailored(const char *manifest);

/* Says so if the build is tailored to another release than the root's, or returns NULL. */
const char *manifest_other_release(const char *manifest);

#endif
