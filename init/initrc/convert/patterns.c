/* From mdev's regular expressions to ueventd's shell patterns.
 *
 * An alternative or an optional part makes several patterns. A shell pattern cannot repeat a class,
 * so "[0-9]+" becomes "[0-9]*": a digit, and then anything. That is not exact, and the caller is
 * told. */
#include "initrc/convert/convert.h"
#include "lib/sys/string.h"

#define PATTERNS_MAX 32
#define DEPTH_MAX 8

static const char *start, *at, *obstacle, *difference;

static struct strings just(const char *pattern)
{
    struct strings patterns = {NULL, 0};

    strings_add(&patterns, pattern);
    return patterns;
}

static void add(struct strings *patterns, const char *pattern)
{
    if (patterns->count == PATTERNS_MAX)
        obstacle = "it would take too many patterns";
    else if (!strings_have(patterns, pattern))
        strings_add(patterns, pattern);
}

/* After a star, what may be left out adds nothing. */
static struct strings followed_by(struct strings heads, struct strings tails)
{
    struct strings patterns = {NULL, 0};
    size_t i, j;

    for (i = 0; i < heads.count; i++) {
        const char *head = heads.items[i];

        if (*head && head[strlen(head) - 1] == '*' && strings_have(&tails, ""))
            add(&patterns, head);
        else
            for (j = 0; j < tails.count; j++)
                add(&patterns, formatted("%s%s", head, tails.items[j]));
    }
    return patterns;
}

static struct strings read_class(void)
{
    const char *opening = at;
    const char *first = at + 1;
    const char *end = NULL;

    if (*first == '^')
        first++;
    if (*first)
        end = strchr(first + 1, ']');
    if (after_prefix(at, "[[:digit:]]")) {
        at += strlen("[[:digit:]]");
        return just("[0-9]");
    }
    if (!end || memmem(first, (size_t)(end - first), "[:", 2) || *first == '!')
        obstacle = end ? "such a class is not supported" : "a '[' is never closed";
    if (end)
        at = end + 1;
    else
        at = at + strlen(at);
    return just(formatted("%.*s", (int)(at - opening), opening));
}

static struct strings read_alternatives(int depth);

static struct strings read_atom(int depth)
{
    struct strings group;

    if (*at == '[')
        return read_class();
    if (*at == '(' && depth < DEPTH_MAX) {
        at++;
        group = read_alternatives(depth + 1);
        if (*at != ')')
            obstacle = "a '(' is never closed";
        if (*at)
            at++;
        return group;
    }
    if ((*at == '^' && at != start) || (*at == '$' && at[1]))
        obstacle = "'^' and '$' are supported only at its ends";
    if (*at == '.' || *at == '^' || *at == '$')
        return just(*at++ == '.' ? "?" : "");
    if (*at == '\\' && at[1] && strchr(".+-:", at[1]))
        at++;
    if (!is_name_character(*at, "/_-.+:,"))
        obstacle = formatted("its '%.*s' is not supported there", 1, at);
    return just(formatted("%.*s", 1, at++));
}

static struct strings read_piece(int depth)
{
    struct strings atom = read_atom(depth);
    const int is_anything = atom.count == 1 && same(atom.items[0], "?");
    char repeat = 0;

    if (*at && strchr("*+?", *at))
        repeat = *at++;
    if ((repeat == '*' || repeat == '+') && (!is_anything || (*at && *at != '$')))
        difference = "a shell pattern cannot repeat a part, so it matches other names too";
    if (repeat == '*' && is_anything)
        return just("*");
    if (repeat == '*' || repeat == '+')
        atom = followed_by(atom, just("*"));
    if (repeat == '*' || repeat == '?')
        add(&atom, "");
    return atom;
}

static struct strings read_alternatives(int depth)
{
    struct strings all = {NULL, 0};
    struct strings sequence;
    size_t i;

    for (;; at++) {
        for (sequence = just(""); *at && *at != '|' && *at != ')' && !obstacle;)
            sequence = followed_by(sequence, read_piece(depth));
        for (i = 0; i < sequence.count; i++)
            add(&all, sequence.items[i]);
        if (*at != '|')
            return all;
    }
}

struct translation patterns_of_expression(const char *expression)
{
    struct translation translation;

    start = expression;
    at = expression;
    obstacle = NULL;
    difference = NULL;
    translation.patterns = read_alternatives(0);
    if (!obstacle && *at)
        obstacle = "a ')' has no '('";
    translation.obstacle = obstacle;
    translation.difference = difference;
    return translation;
}
