/* Words that stand for numbers: tables of them, and looking a user's word up. */
#ifndef TEXT_CHOICE_H
#define TEXT_CHOICE_H

#include "lib/sys/system.h"

/* A table ends with a NULL word. No value is negative. */
struct choice {
    const char *word;
    int value;
};

/* The word's value, or -1. The second also gives a reason, which lists what was expected. */
int find_choice(const char *word, const struct choice *choices);
int parse_choice(const char *word, const struct choice *choices);

/* Where there is only one word to choose: 0, or -1 with a reason. */
int expect_word(const char *word, const char *expected);

#endif
