/* No backtracking and no compiling. Each piece of the pattern takes the set of places in the text
 * that the match may have reached, and turns it into the set of places it may reach next. */
#include "selinux/regex.h"
#include "sys/fail.h"
#include "text/glob.h"
#include "text/number.h"

#define SPECIAL ".^$?*+|[({"
#define UNBOUNDED INT32_MAX

typedef char place_set[PATH_BYTES_MAX]; /* a flag for each place, from 0 to the text's length */

struct matcher {
    const char *at; /* in the pattern */
    const char *text;
    size_t places;
    int depth;
    long steps;
};

static int match_alternatives(struct matcher *matcher, char *set);

/* Returns true if that added a place. */
static int add_places(const struct matcher *matcher, char *set, const char *more)
{
    int grew = 0;
    size_t i;

    for (i = 0; i < matcher->places; i++) {
        grew |= more[i] && !set[i];
        set[i] = (char)(set[i] | more[i]);
    }
    return grew;
}

static int match_character(struct matcher *matcher, char *set)
{
    const char *atom = matcher->at;
    const char *end = *atom == '[' ? bracket_end(atom) : atom + 1 + (*atom == '\\');
    size_t i = matcher->places;

    if (!end || !end[-1] || strchr("*+?{", *atom))
        return fail("'%s' has a stray '%.*s'", atom, 1, atom);
    if (*atom == '[' && memchr(atom + 1, '[', (size_t)(end - atom - 1)) && end[-2] == ':')
        return fail("named classes such as [:digit:] are not offered");
    while (--i) {
        char character = matcher->text[i - 1];

        /* NOLINTNEXTLINE(clang-analyzer-core.uninitialized.Branch): it loses count of the places */
        set[i] = (char)(set[i - 1] && (*atom == '[' ? bracket_has(atom, character, "^")
                                                    : *atom == '.' || end[-1] == character));
    }
    set[0] = 0;
    matcher->at = end;
    return 0;
}

static int match_atom(struct matcher *matcher, char *set)
{
    char first = *matcher->at;

    if (++matcher->steps > REGEX_STEPS_MAX)
        return fail("the expression is too complex");
    if (first != '(' && first != '^' && first != '$')
        return match_character(matcher, set);
    matcher->at++;
    if (first != '(') {
        memset(set + (first == '^'), 0, matcher->places - 1);
        return 0;
    }
    if (++matcher->depth > REGEX_DEPTH_MAX)
        return fail("groups are more than %d deep", REGEX_DEPTH_MAX);
    if (match_alternatives(matcher, set) < 0)
        return -1;
    matcher->depth--;
    return *matcher->at++ == ')' ? 0 : fail("a '(' is never closed");
}

static int read_bounds(struct matcher *matcher, int64_t *least, int64_t *most)
{
    char mark = *matcher->at;

    *least = mark != '*' && mark != '?';
    *most = mark == '*' || mark == '+' ? UNBOUNDED : 1;
    if (!mark || !strchr("*+?{", mark))
        return 0;
    matcher->at++;
    if (mark != '{')
        return 0;
    *most = *least = scan_digits(&matcher->at, 10);
    if (*matcher->at == ',')
        *most = *++matcher->at == '}' ? UNBOUNDED : scan_digits(&matcher->at, 10);
    if (*least < 0 || *least > REGEX_REPEATS_MAX || *most < *least || *matcher->at++ != '}')
        return fail("bad bounds in { }");
    return 0;
}

/* An atom and its repeats. These end early once a further one reaches no new place. */
static int match_piece(struct matcher *matcher, char *set)
{
    place_set reached;
    const char *atom = matcher->at, *end;
    int64_t least, most, count;

    memcpy(reached, set, matcher->places);
    if (match_atom(matcher, reached) < 0 || read_bounds(matcher, &least, &most) < 0)
        return -1;
    end = matcher->at;
    if (least > 0)
        memset(set, 0, matcher->places);
    for (count = 1; count <= most; count++) {
        if ((count >= least && !add_places(matcher, set, reached)) || count == most)
            break;
        matcher->at = atom;
        if (match_atom(matcher, reached) < 0)
            return -1;
    }
    matcher->at = end;
    return 0;
}

static int match_alternatives(struct matcher *matcher, char *set)
{
    place_set start, reached;

    memcpy(start, set, matcher->places);
    memset(set, 0, matcher->places);
    for (;; matcher->at++) {
        memcpy(reached, start, matcher->places);
        while (*matcher->at && *matcher->at != '|' && *matcher->at != ')')
            if (match_piece(matcher, reached) < 0)
                return -1;
        add_places(matcher, set, reached);
        if (*matcher->at != '|')
            return 0;
    }
}

/* Most entries differ from a path in their first few letters. */
static int differs_early(const char *pattern, const char *text)
{
    const char *at = pattern;

    if (!*text || strchr(pattern, '|'))
        return 0;
    for (; *at && !strchr(SPECIAL "\\", *at) && !strchr("*?{", at[1]); at++)
        if (*at != *text++)
            return 1;
    return 0;
}

int regex_match(const char *pattern, const char *text)
{
    struct matcher matcher;
    place_set set;

    if (differs_early(pattern, text))
        return 0;
    memset(&matcher, 0, sizeof(matcher));
    matcher.at = pattern;
    matcher.text = text;
    matcher.places = strlen(text) + 1;
    if (matcher.places > sizeof(set))
        return fail("the path is longer than %d bytes", PATH_BYTES_MAX - 1);
    memset(set, 0, matcher.places);
    set[0] = 1;
    if (match_alternatives(&matcher, set) < 0)
        return -1;
    return *matcher.at ? fail("a ')' closes nothing") : set[matcher.places - 1];
}

int regex_is_literal(const char *pattern)
{
    for (; *pattern; pattern++) {
        if (strchr(SPECIAL, *pattern))
            return 0;
        pattern += *pattern == '\\' && pattern[1];
    }
    return 1;
}
