/* Enough of JSON for cgroups.json and task_profiles.json. */
#include "features/services/cgroups/cgroups.h"
#include "lib/sys/fail.h"
#include "lib/sys/string.h"
#include "lib/text/decode.h"

static const char *skip_space(const char *at)
{
    while (*at && strchr(" \t\r\n", *at))
        at++;
    return at;
}

/* These move past a value and the space after it, or stop at the mistake and return false. */
static int skip_string(const char **at)
{
    if (**at != '"')
        return 0;
    for (++*at; **at != '"'; ++*at) {
        *at += **at == '\\';
        if ((unsigned char)**at < ' ')
            return 0;
    }
    *at = skip_space(*at + 1);
    return 1;
}

static int skip_mark(const char **at, char mark)
{
    if (**at != mark)
        return 0;
    *at = skip_space(*at + 1);
    return 1;
}

static int skip_value(const char **at, int depth)
{
    const char *start = *at;
    int is_object = skip_mark(at, '{');
    char closing = is_object ? '}' : ']';

    if (is_object || skip_mark(at, '[')) {
        if (skip_mark(at, closing))
            return 1;
        do {
            if (depth == JSON_DEPTH_MAX)
                return 0;
            if (is_object && !(skip_string(at) && skip_mark(at, ':')))
                return 0;
            if (!skip_value(at, depth + 1))
                return 0;
        } while (skip_mark(at, ','));
        return skip_mark(at, closing);
    }
    if (**at == '"')
        return skip_string(at);
    while (is_name_character(**at, "+-.")) /* numbers, true, false and null */
        ++*at;
    *at = skip_space(*at);
    return *at > start;
}

const char *json_check(const char *text)
{
    const char *at = skip_space(text);
    int line = 1;

    if (skip_value(&at, 0) && !*at)
        return skip_space(text);
    for (; text < at; text++)
        if (*text == '\n')
            line++;
    fail("line %d: not JSON, or more than %d levels deep", line, JSON_DEPTH_MAX);
    return NULL;
}

const char *json_read(const char *path, struct contents *contents)
{
    const char *top = NULL;

    if (config_read(path, contents) >= 0)
        top = json_check(contents->text);
    if (!top)
        fail_while("%s", path);
    return top;
}

/* The element after this one. A NULL is passed on, so that calls can be chained unchecked. */
const char *json_next(const char *element)
{
    if (!element || !skip_value(&element, 0) || !skip_mark(&element, ','))
        return NULL;
    return element;
}

const char *json_first(const char *array)
{
    if (!array || !skip_mark(&array, '[') || *array == ']')
        return NULL;
    return array;
}

const char *json_member(const char *object, const char *name)
{
    const char *at = NULL;

    if (object && skip_mark(&object, '{') && *object == '"')
        at = object;
    for (; at; at = json_next(at)) {
        const char *rest = after_prefix(at + 1, name);

        skip_string(&at);
        skip_mark(&at, ':');
        if (rest && *rest == '"')
            return at;
    }
    return NULL;
}

/* Paths and names have no use for \u, so a string with one counts as none. */
char *json_string(const char *value, char *text)
{
    static const char escapes[] = "\"\\/bfnrt";
    static const char meanings[] = "\"\\/\b\f\n\r\t";
    size_t length = 0;

    if (!value || *value != '"')
        return NULL;
    for (value++; *value != '"'; value++) {
        char character = *value;

        if (character == '\\') {
            const char *escape = strchr(escapes, value[1]);

            if (!escape)
                return NULL;
            character = meanings[escape - escapes];
            value++;
        }
        if (length == PATH_BYTES_MAX - 1)
            return NULL;
        text[length] = character;
        length++;
    }
    text[length] = '\0';
    return text;
}

const char *json_find(const char *array, const char *name, const char *wanted)
{
    char text[PATH_BYTES_MAX];
    const char *element;

    json_for_each (element, array)
        if (json_string(json_member(element, name), text) && same(text, wanted))
            break;
    return element;
}
