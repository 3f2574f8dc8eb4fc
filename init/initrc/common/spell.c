/* Spelling words so that init's lexer and its expansion of properties give them back unchanged. */
#include "initrc/common/spell.h"
#include "initrc/common/host.h"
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
const char *spell_word(const char *word, enum word_place place)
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
