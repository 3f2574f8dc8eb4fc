/* A line of words, packed to be kept: a command, an option or a rule. */
#ifndef CORE_STATEMENT_H
#define CORE_STATEMENT_H

#include "lib/sys/system.h"

struct statement {
    struct listnode node;
    int line;
    unsigned char keyword;
    unsigned char count;
    char words[1]; /* laid end to end, each with its NUL */
};

#define statement_of(pointer) node_to_item(pointer, struct statement, node)

/* Packs a NULL-terminated list of words and appends it to the list, if one is given. */
struct statement *statement_keep(struct listnode *list, int line, char *const *words);

/* Fills an array of WORDS_SIZE with pointers into the statement. */
void statement_unpack(struct statement *statement, char **words);

/* One word of it, which must exist. */
const char *statement_word(const struct statement *statement, int index);

/* Joins words with blanks, for a message. */
void words_join(char *const *words, char *text, size_t size);

int words_count(char *const *words);

#endif
