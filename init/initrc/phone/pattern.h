/* POSIX extended regular expressions, in which ^, $ and . go by lines. */
#ifndef INITRC_PHONE_PATTERN_H
#define INITRC_PHONE_PATTERN_H

#define GROUPS_MAX 7

/* The texts of the latest match's groups. The first is the whole match. */
extern const char *groups[GROUPS_MAX];

/* True if the pattern matches somewhere in the text. It fills in `groups`. */
int pattern_find(const char *pattern, const char *text);

/* Replaces every match. In the replacement, \1 and so on stand for the groups. */
const char *pattern_replace(const char *pattern, const char *text, const char *replacement);

/* A pattern that matches just that text. */
const char *pattern_quote(const char *text);

#endif
