/* initrc convert: what its readers of inittab and mdev.conf share. */
#ifndef INITRC_CONVERT_CONVERT_H
#define INITRC_CONVERT_CONVERT_H

#include "initrc/common/host.h"
#include "initrc/common/spell.h"

/* source.c. A line of one of BusyBox's files, as BusyBox takes it: joined with the next after a
 * backslash, without its comment, and trimmed. */
struct source_line {
    const char *file;
    int number;
    const char *written; /* as it stands, for messages */
    char *text;
};

/* Returns false if the root has no such file. */
int source_for_each_line(const char *path, void (*visit)(struct source_line *line));

/* Says on standard error what has become of the line. Returns the same as a comment for the file.
 */
const char *source_report(const struct source_line *line, const char *format, ...) FORMATS(2);

/* Cuts the text at its blanks. */
struct strings source_words(const char *text);

/* words.c. Words that init will read as exactly these, each with a blank in front. */
const char *words_spelt(struct strings words, enum word_place place);
struct strings words_for_shell(const char *script, int is_a_login);

/* The texts of the two files. */
const char *inittab_convert(void);
const char *mdev_convert(void);

/* patterns.c. Shell patterns that together match what the extended regular expression does. Returns
 * why there are none, or NULL. */
const char *patterns_of_expression(const char *expression, struct strings *patterns);

#endif
