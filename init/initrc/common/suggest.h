/* "Did you mean": the nearest of some candidates, if it is near enough. */
#ifndef INITRC_COMMON_SUGGEST_H
#define INITRC_COMMON_SUGGEST_H

#include "lib/text/choice.h"

struct suggestion {
    const char *written, *best;
    int distance;
};

void suggest_begin(struct suggestion *suggestion, const char *written);
void suggest_consider(struct suggestion *suggestion, const char *candidate);

/* These return "; did you mean 'x'?", or an empty text. */
const char *suggest_end(const struct suggestion *suggestion);
const char *suggest_from_words(const char *written, const char *const *candidates);
const char *suggest_from_choices(const char *written, const struct choice *choices);

#endif
