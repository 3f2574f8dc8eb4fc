/* Numbers in users' text. A word is a number only if all of it is. */
#ifndef TEXT_NUMBER_H
#define TEXT_NUMBER_H

#include "lib/sys/kernel.h"

/* Reads the digits at *text and moves past them. Base 0 is C notation. Returns -1 if there are
 * none, or too many. */
int64_t scan_digits(const char **text, int base);

/* -1 if the word is no number without a sign. Sets no reason. */
int64_t word_to_number(const char *word, int base);

/* The same for a word of a command. Android's init stops at the first byte that is no digit, and
 * shipped files have a ';' there, so in a release the digits count and the rest is logged. */
int64_t argument_to_number(const char *word, int base);

/* These fail with a reason that names the word. */
int parse_int(const char *word, int least, int most, int *value);
int parse_mode(const char *word);
msec_t parse_seconds(const char *word);

/* rlimit.c: the arguments of setrlimit and rlimit. */

struct resource_limit {
    int resource;
    unsigned long soft, hard;
};

/* From three words: the resource, the soft limit and the hard one. */
int parse_rlimit(char *const *words, struct resource_limit *limit);

#endif
