/* Small questions about strings. None allocates, and none depends on a locale. */
#include "lib/sys/string.h"

int same(const char *a, const char *b)
{
    return strcmp(a, b) == 0;
}

const char *after_prefix(const char *text, const char *prefix)
{
    while (*prefix)
        if (*text++ != *prefix++)
            return NULL;
    return text;
}

const char *last_path_part(const char *path)
{
    const char *slash = strrchr(path, '/');

    return slash ? slash + 1 : path;
}

int is_digit(int character)
{
    return character >= '0' && character <= '9';
}

int is_name_character(int character, const char *others)
{
    /* In ASCII the two cases differ in one bit. And strchr would find a NUL in any string. */
    int lower = character | ('a' - 'A');

    return (lower >= 'a' && lower <= 'z') || is_digit(character) ||
           (character && strchr(others, character));
}

int is_name(const char *text, const char *others)
{
    const char *at = text;

    while (is_name_character(*at, others))
        at++;
    return at > text && !*at;
}

const char *next_word(const char *word)
{
    return word + strlen(word) + 1;
}

const char *word_at(const char *first, int index)
{
    while (index--)
        first = next_word(first);
    return first;
}

int is_one_of(const char *word, const char *const *list)
{
    while (*list && !same(*list, word))
        list++;
    return *list != NULL;
}
