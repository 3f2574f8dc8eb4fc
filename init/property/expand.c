/* Putting the values of properties into words.
 *
 * Others may set a property, and root runs the command. So a value is only ever copied: a blank in
 * it starts no new word, and a ${ in it is not expanded again. */
#include "property/expand.h"
#include "core/property.h"
#include "lib/release/release.h"
#include "lib/sys/fail.h"
#include "lib/sys/log.h"
#include "lib/sys/string.h"

/* An unset property is an error. As an empty text, it would make /data/${name} mean all of
 * /data. */
static int add_value(struct buffer *result, const char *name, int has_default)
{
    const char *value = property_get_or(name, NULL);

    if (!value && release->expands_empty_values && !has_default && property_get(name))
        return 0;
    if (!value)
        return fail("property '%s' is unset or empty", name);
    buffer_format(result, "%s", value);
    return 0;
}

/* These two start after the dollar, and return how much of the word they used. */
static int expand_braces(struct buffer *result, const char *brace)
{
    char name[PROPERTY_NAME_MAX];
    const char *close = strchr(brace, '}');
    const char *name_end = brace + 1;

    if (!close)
        return fail("'${' is never closed");
    while (name_end < close && !after_prefix(name_end, ":-"))
        name_end++;
    if (text_format(name, sizeof(name), "%.*s", (int)(name_end - brace - 1), brace + 1) < 0)
        return -1;
    if (add_value(result, name, name_end < close) < 0) {
        if (name_end == close)
            return -1;
        buffer_add(result, name_end + 2, (size_t)(close - name_end - 2));
    }
    return (int)(close + 1 - brace);
}

static int expand_dollar(struct buffer *result, const char *rest, enum expansion style)
{
    if (*rest == '{') {
        int used = expand_braces(result, rest);

        if (used >= 0 || style != EXPAND_SERVICE)
            return used;
    } else if (style == EXPAND_VALUE && property_name_is_legal(rest)) {
        if (add_value(result, rest, 0) < 0)
            return -1;
        return (int)strlen(rest);
    }
    /* $$ is one dollar, but in a service's arguments it is left for a shell to see. */
    buffer_add(result, "$", 1);
    return *rest == '$' && style != EXPAND_SERVICE;
}

static int expand_into(struct buffer *result, const char *word, enum expansion style)
{
    while (*word) {
        int used = 0;

        if (*word == '$')
            used = expand_dollar(result, word + 1, style);
        else
            buffer_add(result, word, 1);
        if (used < 0)
            return -1;
        word += 1 + used;
    }
    return 0;
}

int expand_word(const char *word, enum expansion style, char *text, size_t size)
{
    struct buffer result;
    int expands =
        style == EXPAND_SERVICE ? release->expands_service_arguments : release->expands_commands;

    buffer_open(&result, text, size);
    if (!expands || expand_into(&result, word, style) < 0) {
        if (expands && style != EXPAND_EXEC)
            return -1;
        if (expands)
            log_at(LOG_NOTICE, current_place, "'%s' is passed as written: %s", word, fail_reason());
        buffer_open(&result, text, size);
        buffer_format(&result, "%s", word);
    }
    if (result.overflowed)
        return fail("too long once it is expanded");
    return (int)result.length;
}

int expand_words(char **words, enum expansion style, int value_index, char *text)
{
    size_t used = 0;
    int i;

    for (i = 0; words[i]; i++) {
        int length;

        if (style == EXPAND_SERVICE && !strchr(words[i], '$')) /* nothing writes to such a word */
            continue;
        if (used == LINE_BYTES_MAX)
            length = fail("too long once it is expanded");
        else
            length = expand_word(words[i], i && i == value_index ? EXPAND_VALUE : style,
                                 text + used, LINE_BYTES_MAX - used);
        if (length < 0)
            return -1;
        words[i] = text + used;
        used += (size_t)length + 1;
    }
    return 0;
}
