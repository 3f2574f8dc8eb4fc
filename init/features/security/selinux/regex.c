/* No backtracking and no compiling. Each piece of the pattern takes the set of places in the text
 * that the match may have reached, and turns it into the set of places it may reach next. */
#include "features/security/selinux/selinux.h"

#include "lib/release/release.h"
#include "lib/sys/fail.h"
#include "lib/sys/string.h"
#include "lib/text/number.h"

#define SPECIAL ".^$?*+|[({"
#define UNBOUNDED INT32_MAX
#define STEPS_OF_AN_ATOM 16 /* what one costs apart from the text */

typedef char place_set[PATH_BYTES_MAX]; /* a flag for each place, from 0 to the text's length */

struct matcher {
    const char *at; /* in the pattern */
    const char *text;
    size_t places;
    int depth;
    long steps;
    int wanted_more; /* a character was asked for at the text's end */
};

static int match_alternatives(struct matcher *matcher, char *set);

/* Returns true if that added a place. */
static int add_places(const struct matcher *matcher, char *set, const char *more)
{
    int grew = 0;
    size_t i;

    for (i = 0; i < matcher->places; i++) {
        if (more[i] && !set[i])
            grew = 1;
        set[i] = (char)(set[i] | more[i]);
    }
    return grew;
}

/* \d, \s and \w, their opposites in capitals, or else the letter itself. */
static int escape_has(int letter, int character)
{
    if (release->has_posix_patterns || !strchr("dswDSW", letter))
        return letter == character;
    if (letter < 'a')
        return !escape_has(letter + 'a' - 'A', character);
    if (letter == 's')
        return character == ' ' || (character >= '\t' && character <= '\r');
    if (letter == 'd')
        return is_digit(character);
    return is_name_character(character, "_");
}

/* Returns the members of a class such as [:digit:], as pairs that each bound a range. */
static const char *named_class(const char *at)
{
    static const struct {
        const char *name, *ranges;
    } classes[] = {{"[:alnum:]", "09AZaz"}, {"[:alpha:]", "AZaz"},    {"[:digit:]", "09"},
                   {"[:lower:]", "az"},     {"[:upper:]", "AZ"},      {"[:xdigit:]", "09AFaf"},
                   {"[:space:]", "\t\r  "}, {"[:blank:]", "\t\t  "},  {"[:graph:]", "!~"},
                   {"[:print:]", " ~"},     {"[:punct:]", "!/:@[`{~"}};
    size_t i;

    for (i = 0; i < COUNT_OF(classes); i++)
        if (after_prefix(at, classes[i].name))
            return classes[i].ranges;
    return NULL;
}

/* Reads one member of a bracket, notes whether it is the character, and returns what follows. */
static const char *read_member(const char *at, int character, int *has)
{
    int low = (unsigned char)*at;
    int high = low;
    const char *ranges;

    if (low == '[' && at[1] == ':') {
        ranges = named_class(at);
        if (!ranges)
            return NULL;
        for (; *ranges; ranges += 2)
            *has |= character >= ranges[0] && character <= ranges[1];
        return strchr(at, ']') + 1;
    }
    if (low == '\\' && at[1] && !release->has_posix_patterns) {
        *has |= escape_has((unsigned char)at[1], character);
        return at + 2;
    }
    if (low && at[1] == '-' && at[2] && at[2] != ']')
        high = (unsigned char)*(at += 2);
    *has |= character >= low && character <= high;
    if (!low)
        return NULL;
    return at + 1;
}

/* The same for an atom that stands for one character. Returns NULL if it is wrong. */
static const char *read_character(const char *atom, int character, int *has)
{
    int is_negated = *atom == '[' && atom[1] == '^';

    if (*atom == '\\') {
        *has = atom[1] && escape_has((unsigned char)atom[1], character);
        if (!atom[1])
            return NULL;
        return atom + 2;
    }
    if (*atom != '[') {
        *has = *atom == '.' || (unsigned char)*atom == character;
        if (*atom == '*' || *atom == '+' || *atom == '?' || *atom == '{')
            return NULL;
        return atom + 1;
    }
    *has = 0;
    atom += 1 + is_negated;
    do /* a first ']' is a member */
        atom = read_member(atom, character, has);
    while (atom && *atom != ']');
    *has ^= is_negated;
    if (!atom)
        return NULL;
    return atom + 1;
}

static int takes(const char *atom, char character)
{
    int has;

    return read_character(atom, (unsigned char)character, &has) && has;
}

/* `.*` is in nearly every pattern, so a repeated character is done in one pass: a place that it has
 * reached is at once a place to go on from. */
static int match_character(struct matcher *matcher, char *set)
{
    int unused;
    const char *atom = matcher->at;
    const char *end = read_character(atom, 0, &unused);
    size_t last = matcher->places - 1;
    size_t i;

    if (!end)
        return fail("'%s' has a stray '%.*s'", atom, 1, atom);
    matcher->steps += (long)matcher->places * (end - atom - 1);
    if (*end == '*') {
        for (i = 0; i < last; i++)
            set[i + 1] = (char)(set[i + 1] || (set[i] && takes(atom, matcher->text[i])));
        matcher->wanted_more |= set[last];
    } else {
        matcher->wanted_more |= set[last];
        for (i = last; i; i--)
            set[i] = (char)(set[i - 1] && takes(atom, matcher->text[i - 1]));
        set[0] = 0;
    }
    matcher->at = end;
    return *end == '*';
}

/* Returns true if it has also done the repeats of a star that follows. */
static int match_atom(struct matcher *matcher, char *set)
{
    char first = *matcher->at;

    matcher->steps += (long)matcher->places + STEPS_OF_AN_ATOM;
    if (matcher->steps > REGEX_STEPS_MAX)
        return fail("the expression is too complex");
    if (first != '(' && first != '^' && first != '$')
        return match_character(matcher, set);
    matcher->at++;
    if (first == '^') { /* only the first place is left */
        memset(set + 1, 0, matcher->places - 1);
        return 0;
    }
    if (first == '$') { /* only the last */
        memset(set, 0, matcher->places - 1);
        return 0;
    }
    if (after_prefix(matcher->at, "?:"))
        matcher->at += 2;
    if (++matcher->depth > REGEX_DEPTH_MAX)
        return fail("groups are more than %d deep", REGEX_DEPTH_MAX);
    if (match_alternatives(matcher, set) < 0)
        return -1;
    matcher->depth--;
    if (*matcher->at++ != ')')
        return fail("a '(' is never closed");
    return 0;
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
    *least = scan_digits(&matcher->at, 10);
    *most = *least;
    if (*matcher->at == ',') {
        if (*++matcher->at == '}')
            *most = UNBOUNDED;
        else
            *most = scan_digits(&matcher->at, 10);
    }
    if (*least < 0 || *least > REGEX_REPEATS_MAX || *most < *least || *matcher->at++ != '}')
        return fail("bad bounds in { }");
    return 0;
}

/* An atom and its repeats. These end early once a further one reaches no new place. */
static int match_piece(struct matcher *matcher, char *set)
{
    place_set reached;
    const char *atom = matcher->at;
    const char *end;
    int64_t least, most, count;
    int has_repeated;

    memcpy(reached, set, matcher->places);
    has_repeated = match_atom(matcher, reached);
    if (has_repeated < 0)
        return -1;
    if (read_bounds(matcher, &least, &most) < 0)
        return -1;
    /* A lazy repeat matches the same whole texts as a greedy one. */
    end = matcher->at;
    if (*end == '?')
        end++;
    if (has_repeated)
        most = 1;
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

/* True for the end of the pattern too. Most characters are small letters, so those come first. */
static int is_special(char character)
{
    if ((character >= 'a' && character <= 'z') || character == '/' || character == '_')
        return 0;
    return strchr(SPECIAL "\\)", character) != NULL;
}

/* The number of plain letters that the pattern begins with, less one that is to be repeated. */
static size_t count_letters(const char *pattern)
{
    size_t length = 0;

    while (!is_special(pattern[length]))
        length++;
    if (length && pattern[length] && strchr("*+?{", pattern[length]))
        return length - 1;
    return length;
}

/* Most of a pattern is plain letters, which are compared all at once. */
static void match_letters(struct matcher *matcher, char *set, size_t count)
{
    size_t place = matcher->places;

    while (place--) {
        size_t rest = matcher->places - 1 - place;

        if (!set[place])
            continue;
        set[place] = 0;
        if (memcmp(matcher->at, matcher->text + place, rest < count ? rest : count) != 0)
            continue;
        if (rest < count)
            matcher->wanted_more = 1;
        else
            set[place + count] = 1;
    }
    matcher->steps += (long)(matcher->places + count);
    matcher->at += count;
}

static int match_alternatives(struct matcher *matcher, char *set)
{
    place_set start, reached;

    memcpy(start, set, matcher->places);
    memset(set, 0, matcher->places);
    for (;; matcher->at++) {
        memcpy(reached, start, matcher->places);
        while (*matcher->at && *matcher->at != '|' && *matcher->at != ')') {
            size_t letters = count_letters(matcher->at);

            if (letters)
                match_letters(matcher, reached, letters);
            else if (match_piece(matcher, reached) < 0)
                return -1;
        }
        add_places(matcher, set, reached);
        if (*matcher->at != '|')
            return 0;
    }
}

static int run_matcher(struct matcher *matcher, const char *pattern, const char *text)
{
    place_set set;

    memset(matcher, 0, sizeof(*matcher));
    matcher->at = pattern;
    matcher->text = text;
    matcher->places = strlen(text) + 1;
    if (matcher->places > sizeof(set))
        return fail("the path is longer than %d bytes", PATH_BYTES_MAX - 1);
    memset(set, 0, matcher->places);
    set[0] = 1;
    if (match_alternatives(matcher, set) < 0)
        return -1;
    if (*matcher->at)
        return fail("a ')' closes nothing");
    return set[matcher->places - 1];
}

int regex_match(const char *pattern, const char *text)
{
    struct matcher matcher;

    return run_matcher(&matcher, pattern, text);
}

int regex_may_match_more(const char *pattern, const char *text)
{
    struct matcher matcher;

    return run_matcher(&matcher, pattern, text) < 0 || matcher.wanted_more;
}

static int has_outer_alternative(const char *at)
{
    int depth = 0;
    int unused;

    while (at && *at && (*at != '|' || depth)) {
        if (*at == '(')
            depth++;
        if (*at == ')')
            depth--;
        if (*at == '[' || *at == '\\')
            at = read_character(at, 0, &unused);
        else
            at++;
    }
    return !at || *at;
}

size_t regex_fixed_length(const char *pattern)
{
    if (strchr(pattern, '|') && has_outer_alternative(pattern))
        return 0;
    return count_letters(pattern);
}

const char *regex_after_choice(const char *pattern)
{
    if (*pattern != '(')
        return NULL;
    do
        pattern += 1 + count_letters(pattern + 1);
    while (*pattern == '|');
    if (*pattern++ != ')' || (*pattern && strchr("*+?{", *pattern)) ||
        has_outer_alternative(pattern))
        return NULL;
    return pattern;
}

int regex_choice_fits(const char *choice, const char *text, size_t length)
{
    do {
        size_t same_so_far = 0;

        choice++;
        while (same_so_far < length && choice[same_so_far] == text[same_so_far])
            same_so_far++;
        if (same_so_far >= length || same_so_far >= count_letters(choice))
            return 1;
        choice += count_letters(choice);
    } while (*choice == '|');
    return 0;
}

/* Only the simplest case is looked for: letters that follow the first `.*`, outside any group. */
const char *regex_needed_text(const char *pattern, size_t *length)
{
    const char *at = pattern;

    while (*at && !strchr("([\\", *at) && !after_prefix(at, ".*"))
        at++;
    if (after_prefix(at, ".*") && !has_outer_alternative(pattern))
        *length = regex_fixed_length(at + 2);
    else
        *length = 0;
    if (!*length)
        return NULL;
    return at + 2;
}

size_t regex_stem_length(const char *pattern)
{
    const char *at = pattern;

    while (!is_special(*at) || !strchr(SPECIAL, *at)) {
        if (*at == '\\' && at[1])
            at++;
        at++;
    }
    return (size_t)(at - pattern);
}

int regex_is_literal(const char *pattern)
{
    return !pattern[regex_stem_length(pattern)];
}
