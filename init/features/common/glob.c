/* Matching a shell pattern in one pass over the text, and a step back for a star. */
#include "features/common/common.h"
#include "lib/sys/system.h"

/* What follows the closing bracket, or NULL if there is none. */
static const char *bracket_end(const char *bracket)
{
    const char *first = bracket + 1;
    const char *close;

    if (*first == '^' || *first == '!')
        first++;
    if (!*first)
        return NULL;
    close = strchr(first + 1, ']'); /* a first ']' is a member */
    if (!close)
        return NULL;
    return close + 1;
}

static int bracket_has(const char *bracket, int character)
{
    const unsigned char *at = (const unsigned char *)bracket + 1;
    const unsigned char *close = (const unsigned char *)bracket_end(bracket) - 1;
    int negated = *at == '^' || *at == '!';

    for (at += negated; at < close; at++) {
        int low = *at;

        if (at[1] == '-' && at + 2 < close)
            at += 2;
        if ((unsigned char)character >= low && (unsigned char)character <= *at)
            return !negated;
    }
    return negated;
}

/* Returns the rest of the pattern if its first element takes the character. */
static const char *match_one(const char *pattern, char character, int wildcards_apply)
{
    if (*pattern == '[' && bracket_end(pattern)) {
        if (!wildcards_apply || !bracket_has(pattern, character))
            return NULL;
        return bracket_end(pattern);
    }
    if (*pattern == '?') {
        if (!wildcards_apply)
            return NULL;
        return pattern + 1;
    }
    if (*pattern == '\\' && pattern[1])
        pattern++;
    if (*pattern != character)
        return NULL;
    return pattern + 1;
}

/* Only the latest star ever needs to take more. */
int glob_match(const char *pattern, const char *text, int slashes_are_special)
{
    const char *after_star = NULL;
    const char *star_end = NULL;

    while (*text || *pattern == '*') {
        if (*pattern == '*') {
            pattern++;
            after_star = pattern;
            star_end = text;
            continue;
        }
        pattern = match_one(pattern, *text, !slashes_are_special || *text != '/');
        if (pattern) {
            text++;
        } else if (after_star && !(slashes_are_special && *star_end == '/')) {
            /* The last star takes one more character. */
            star_end++;
            pattern = after_star;
            text = star_end;
        } else {
            return 0;
        }
    }
    return !*pattern;
}
