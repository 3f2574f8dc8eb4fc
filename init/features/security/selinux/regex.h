/* The regular expressions of file_contexts, anchored at both ends: POSIX's extended ones, with
 * \d, \s, \w and (?: ) from PCRE. */
#ifndef SELINUX_REGEX_H
#define SELINUX_REGEX_H

#include "lib/sys/system.h"

/* True or false; -1 with a reason if the pattern is wrong. An empty text checks all of it. */
int regex_match(const char *pattern, const char *text);

/* True if the pattern has no syntax but backslashes. */
int regex_is_literal(const char *pattern);

/* True if it could match some text that begins with this one and goes on. */
int regex_may_match_more(const char *pattern, const char *text);

/* How many of the pattern's first bytes every match begins with. */
size_t regex_fixed_length(const char *pattern);

/* Some letters of the pattern that every matching text has too. Their number may be 0. */
const char *regex_needed_text(const char *pattern, size_t *length);

/* The length of the pattern's text before any syntax, by which the best of several is chosen. */
size_t regex_stem_length(const char *pattern);

#endif
