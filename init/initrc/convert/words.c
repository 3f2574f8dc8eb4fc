/* The arguments of the lines that a conversion writes. */
#include "initrc/convert/convert.h"
#include "lib/sys/string.h"

const char *words_spelt(struct strings words, enum word_place place)
{
    const char *text = "";
    size_t i;

    for (i = 0; i < words.count; i++)
        text = formatted("%s %s", text, spell_word(words.items[i], place));
    return text;
}

struct strings words_for_shell(const char *script, int is_a_login)
{
    struct strings words = source_words(is_a_login ? "/bin/sh -l -c" : "/bin/sh -c");

    strings_add(&words, script);
    return words;
}
