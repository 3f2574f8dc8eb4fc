/* Comparing strings, and word lists. */
#ifndef SYS_STRING_H
#define SYS_STRING_H

#include "sys/system.h"

int same(const char *a, const char *b);

/* The rest of the text if it starts with the prefix, else NULL. */
const char *after_prefix(const char *text, const char *prefix);

const char *last_path_part(const char *path);

int is_digit(int character);

/* True for a letter, a digit or one of the others, in any locale. */
int is_name_character(int character, const char *others);

/* True if the text is not empty and has only such characters. */
int is_name(const char *text, const char *others);

/* A word list is strings laid end to end, closed by an empty one: "ro\0" "rw\0". Unlike an array
 * of pointers it costs nothing beyond its letters. */
#define words_for_each(word, list) for ((word) = (list); *(word); (word) = next_word(word))

const char *next_word(const char *word);

/* The word at that position, which must exist. */
const char *word_at(const char *list, int index);

/* The word's position in the list, or -1. */
int word_index(const char *list, const char *word);

#endif
