/* initrc convert: what its readers of inittab and mdev.conf share.
 *
 * It never approximates. A line is carried over exactly, or stays with BusyBox's own program, or is
 * named with its consequence. */
#ifndef INITRC_CONVERT_CONVERT_H
#define INITRC_CONVERT_CONVERT_H

#include "initrc/common/host.h"
#include "initrc/common/spell.h"
#include "list.h"

/* source.c. A line of one of BusyBox's files, as BusyBox takes it: joined with the next after a
 * backslash, without its comment, and trimmed. */
struct source_line {
    const char *file;
    int number;
    const char *written; /* as it stands, for messages */
    char *text;          /* NULL if it is too long to be carried over */
};

enum comment_style { COMMENTS_ANYWHERE, COMMENTS_AT_THE_START };

/* The lines last. Returns false if the root has no such file. */
int source_for_each_line(const char *path, enum comment_style style,
                         void (*visit)(struct source_line *line));

/* Says on standard error what has become of the line. Returns the same as a comment for the file.
 */
const char *source_report(const struct source_line *line, const char *format, ...) FORMATS(2);

/* Cuts the text at its blanks. */
struct strings source_words(const char *text);

/* words.c. Words that init will read as exactly these, each with a blank in front. */
const char *words_spelt(struct strings words, enum word_place place);
struct strings words_for_shell(const char *script, int is_a_login);

/* entries.c. A line of the inittab is "terminal:run levels:action:command". */
struct inittab_entry {
    struct listnode node;
    const struct source_line *line;
    const char *terminal; /* below /dev; empty for init's own console */
    const char *action, *command;
    const char *program; /* its name alone */
    int is_a_login;      /* the command had a '-' in front */
};

#define entry_of(pointer) node_to_item(pointer, struct inittab_entry, node)

/* Lists those that BusyBox's init would obey, in its order. Returns a comment on each other line.
 * Dies if the inittab is another init's. */
const char *entries_read(struct listnode *list);

/* mdev.c. The text of ueventd.rc, or NULL if /dev is left to the kernel and to mdev. */
const char *mdev_convert(void);

/* inittab.c. The text of init.rc, for a root with that ueventd.rc or with NULL. */
const char *inittab_convert(const struct listnode *entries, const char *comments,
                            const char *rules);

/* patterns.c. Shell patterns that together match what the extended regular expression does. */
struct translation {
    struct strings patterns;
    const char *obstacle;   /* why there are none, or NULL */
    const char *difference; /* what else they match, or NULL if they are exact */
};

struct translation patterns_of_expression(const char *expression);

#endif
