/* Writing a word into an rc file. */
#ifndef INITRC_COMMON_SPELL_H
#define INITRC_COMMON_SPELL_H

enum word_place { IN_A_RULE, IN_A_COMMAND, IN_A_SERVICE };

/* The word with the quotes that it needs there. It must not hold a newline. */
const char *spell_word(const char *word, enum word_place place);

#endif
