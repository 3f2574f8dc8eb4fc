/* Comparing strings, and finding their parts. */
#ifndef SYS_STRING_H
#define SYS_STRING_H

#include "lib/sys/system.h"

int same(const char *a, const char *b);

/* The rest of the text if it starts with the prefix, else NULL. */
const char *after_prefix(const char *text, const char *prefix);

const char *last_path_part(const char *path);

int is_digit(int character);

/* True for a letter, a digit or one of the others, in any locale. */
int is_name_character(int character, const char *others);

/* True if the text is not empty and has only such characters. */
int is_name(const char *text, const char *others);

/* True if the word is in the list, which ends with NULL. */
int is_one_of(const char *word, const char *const *list);

/* For strings that lie end to end, as in a uevent or a kept statement: the one after this, and the
 * one at a position, which must exist. */
const char *next_word(const char *word);
const char *word_at(const char *first, int index);

#endif
