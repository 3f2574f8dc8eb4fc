/* The parts that a build can have or leave out: features, keywords and the property layouts. */
#ifndef INITRC_TAILOR_PARTS_H
#define INITRC_TAILOR_PARTS_H

#include "core/keyword.h"

enum demand {
    UNWANTED,
    OPTIONAL, /* kept by default, or in case; --without drops it */
    NEEDED    /* dropping it is an error */
};

struct part {
    const char *name;
    const char *identifier; /* a keyword's name as C has it, such as chown_R */
    enum feature needs;
    enum demand demand;
    const char *why; /* "/init.rc:3 uses it" */
};

enum { LAYOUT_FLAT, LAYOUT_TRIE, LAYOUT_COUNT };

extern struct part feature_parts[FEATURE_COUNT], keyword_parts[K_COUNT], layout_parts[LAYOUT_COUNT];

/* All three tables as one. */
#define PART_COUNT (FEATURE_COUNT + K_COUNT + LAYOUT_COUNT)
struct part *part_at(int index);

/* Keeps the part and what it needs. The first of the strongest reasons stands. */
void part_keep(struct part *part, enum demand demand, const char *why);

/* These take a user's names, with blanks or commas between them, and die of a wrong one. Keeping a
 * feature by name keeps all its keywords; dropping one drops all that depends on it. */
void parts_keep_named(const char *names, enum demand demand, const char *why);
void parts_drop_named(const char *names);

/* Keeps what the options ask for: --root or --from, then --with and --without. */
void parts_choose(void);

/* needs.c: keeps what the root under --root can use, in any boot mode. */
void parts_keep_for_root(void);
extern int root_is_idle; /* its boot has no actions and no services */

#endif
