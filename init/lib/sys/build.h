/* What this build has. make writes its choices into a config.h, which it puts before every file;
 * what that leaves open is here, and means "everything".
 *
 * These are tested with a plain `if`, so every line is always compiled, and the compiler drops what
 * a build does not use. */
#ifndef SYS_BUILD_H
#define SYS_BUILD_H

#ifndef DRY_RUN
#define DRY_RUN 0 /* 1 in initrc and the unit tests: init decides everything and does nothing */
#endif

enum feature {
    FEATURE_core,
#define FEATURE(name, needs, about) FEATURE_##name,
#include "features/features.h"
    FEATURE_COUNT
};

#ifndef IS_CHOSEN
#define IS_CHOSEN(feature) 1
#endif
#define HAS_FEATURE(name) (FEATURE_##name == FEATURE_core || IS_CHOSEN(FEATURE_##name))

/* Single keywords may be left out of the core, or of a feature that is there. */
#ifndef IS_DROPPED
#define IS_DROPPED(keyword) 0
#endif

/* The layouts of the property area. */
#ifndef HAS_FLAT
#define HAS_FLAT 1
#define HAS_TRIE 1
#endif

/* The one release that a tailored build follows, in tenths; 0 for a board. */
#define ANY_RELEASE (-1)
#ifndef BUILT_FOR
#define BUILT_FOR (HAS_FEATURE(android) ? ANY_RELEASE : 0)
#endif

/* What --version adds, such as " (small)". */
#ifndef BUILD_NAME
#define BUILD_NAME ""
#endif

/* All that in words, for --help and for initrc, which finds it in the binary: the release, if it is
 * tailored to one, then the layouts and features. A feature that lacks some of its keywords is
 * followed by those that it has, as in "for:2.3 flat core:on,service,start mount". */
#define BUILD_PARTS_TITLE "This build has: "
#ifndef BUILD_PARTS
#define BUILD_PARTS "everything"
#endif
#define BUILD_PARTS_LINE \
    (__extension__ BUILD_PARTS_TITLE BUILD_PARTS) /* it may pass C89's 509 bytes */

#endif
