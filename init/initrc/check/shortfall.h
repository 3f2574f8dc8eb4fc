/* What the root's own init lacks, and what that means for the verdict. */
#ifndef INITRC_CHECK_SHORTFALL_H
#define INITRC_CHECK_SHORTFALL_H

#include "initrc/check/check.h"
#include "initrc/common/options.h"
#include "lib/sys/log.h"

/* Filled in before the check, along with keywords_left_out. */
struct shortfall {
    const char *init;  /* its path in the root */
    const char *fatal; /* why that init cannot boot this root at all, or NULL */
    struct strings warnings;
};

extern struct shortfall shortfall;

void shortfall_log(void);

/* If the message comes of a keyword that the init lacks, returns a warning to report in its place.
 */
const char *shortfall_warning_for(const struct place *place, const char *message);

/* Amends the verdict on a boot in which lines were skipped. */
enum verdict shortfall_judge(enum verdict verdict, const char **reason);

#endif
