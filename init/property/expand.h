/* Putting the values of properties into words. A value is never split or expanded again. */
#ifndef PROPERTY_EXPAND_H
#define PROPERTY_EXPAND_H

#include "lib/sys/system.h"

enum expansion {
    EXPAND_COMMAND, /* ${name}, ${name:-default} and $$; what cannot be expanded is an error */
    EXPAND_VALUE,   /* the same, and $name for the rest of the word */
    EXPAND_EXEC,    /* as a command, but a word that cannot be expanded stays as it is written */
    EXPAND_SERVICE  /* only ${...}, and what cannot be expanded stays, for a shell to see */
};

/* Returns the length of the result. */
int expand_word(const char *word, enum expansion style, char *text, size_t size);

/* Expands a list of words into LINE_BYTES_MAX of text, and points the list at the results. The
 * word at value_index, if that is positive, is expanded as a value. */
int expand_words(char **words, enum expansion style, int value_index, char *text);

#endif
