/* POSIX extended regular expressions, anchored at both ends, as file_contexts has them. */
#ifndef SELINUX_REGEX_H
#define SELINUX_REGEX_H

/* True or false; -1 with a reason if the pattern is wrong. An empty text checks all of it. */
int regex_match(const char *pattern, const char *text);

/* True if the pattern stands for just one text. */
int regex_is_literal(const char *pattern);

#endif
