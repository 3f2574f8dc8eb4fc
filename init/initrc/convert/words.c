/* Spelling words so that init's lexer and its expansion of properties give them back unchanged. */
#include "initrc/convert/convert.h"
#include "lib/sys/string.h"

/* A command takes $$ for a dollar. A service has no such escape, so there it is the default value
 * of a property that cannot exist. */
static const char *spell_dollar(int next, enum word_place place)
{
    if (place == IN_A_COMMAND && (next == '$' || next == '{'))
        return "$$";
    return place == IN_A_SERVICE && next == '{' ? "${:-$}" : "$";
}

/* Between quotes a backslash is no escape, so a quote is written outside them. */
static const char *spell(const char *word, enum word_place place)
{
    char *spelt = allocate(strlen(word) * sizeof("\"${:-$}") + sizeof("\"\""));
    char *end = spelt;
    int is_quoted = 0;

    if (is_name(word, "/._-+=,:@%*?[]!^"))
        return word;
    for (; *word; word++) {
        if (is_quoted == (*word == '"')) {
            *end++ = '"';
            is_quoted = !is_quoted;
        }
        if (*word == '"')
            end = stpcpy(end, "\\\"");
        else if (*word == '$')
            end = stpcpy(end, spell_dollar(word[1], place));
        else
            *end++ = *word;
    }
    if (end == spelt)
        return "\"\"";
    return formatted("%s%s", spelt, is_quoted ? "\"" : "");
}

const char *words_spelt(struct strings words, enum word_place place)
{
    const char *text = "";
    size_t i;

    for (i = 0; i < words.count; i++)
        text = formatted("%s %s", text, spell(words.items[i], place));
    return text;
}

struct strings words_for_shell(const char *script, int is_a_login)
{
    struct strings words = source_words(is_a_login ? "/bin/sh -l -c" : "/bin/sh -c");

    strings_add(&words, script);
    return words;
}
