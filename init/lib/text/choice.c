/* The tables are short and are asked seldom, so a plain scan does. */
#include "lib/text/choice.h"
#include "lib/sys/buffer.h"
#include "lib/sys/fail.h"
#include "lib/sys/string.h"

int find_choice(const char *word, const struct choice *choices)
{
    for (; choices->word; choices++)
        if (same(choices->word, word))
            return choices->value;
    return -1;
}

int parse_choice(const char *word, const struct choice *choices)
{
    char space[LOG_STRING_MAX];
    struct buffer expected;
    int value = find_choice(word, choices);

    if (value >= 0)
        return value;
    buffer_open_message(&expected, space, sizeof(space));
    for (; choices->word; choices++)
        buffer_format(&expected, " %s", choices->word);
    return fail("'%s' is not one of:%s", word, space);
}

int expect_word(const char *word, const char *expected)
{
    if (!same(word, expected))
        return fail("'%s' is not one of: %s", word, expected);
    return 0;
}
