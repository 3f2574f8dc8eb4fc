/* A thin layer over the C library's regular expressions. Each pattern is compiled once. */
#include "initrc/phone/pattern.h"
#include "initrc/common/host.h"
#include "initrc/image/bytes.h"
#include "lib/sys/string.h"

#include <regex.h>
#include <search.h>

struct compiled {
    const char *pattern;
    regex_t regex;
};

const char *groups[GROUPS_MAX];

static int compare_patterns(const void *a, const void *b)
{
    return strcmp(((const struct compiled *)a)->pattern, ((const struct compiled *)b)->pattern);
}

static const regex_t *compiled_form(const char *pattern)
{
    static void *known;
    struct compiled wanted;
    struct compiled **found;
    struct compiled *fresh;

    wanted.pattern = pattern;
    found = tfind(&wanted, &known, compare_patterns);
    if (found)
        return &(*found)->regex;
    fresh = allocate(sizeof(*fresh));
    fresh->pattern = pattern;
    if (regcomp(&fresh->regex, pattern, REG_EXTENDED | REG_NEWLINE))
        die(EXIT_PROBLEM, "cannot compile the pattern %s", escaped(pattern));
    find_or_add(&known, fresh, compare_patterns);
    return &fresh->regex;
}

/* Searches from an offset on. Returns the place of the match, whose start is -1 if there is none.
 */
static regmatch_t search(const char *pattern, const char *text, size_t from, size_t length)
{
    regmatch_t places[GROUPS_MAX];
    size_t i;

    places[0].rm_so = (regoff_t)from;
    places[0].rm_eo = (regoff_t)length;
    if (regexec(compiled_form(pattern), text, GROUPS_MAX, places, REG_STARTEND)) {
        places[0].rm_so = -1;
        return places[0];
    }
    for (i = 0; i < GROUPS_MAX; i++) {
        groups[i] = "";
        if (places[i].rm_so >= 0)
            groups[i] =
                formatted("%.*s", places[i].rm_eo - places[i].rm_so, text + places[i].rm_so);
    }
    return places[0];
}

int pattern_find(const char *pattern, const char *text)
{
    return search(pattern, text, 0, strlen(text)).rm_so >= 0;
}

static void add_replacement(struct bytes *result, const char *replacement)
{
    for (; *replacement; replacement++) {
        if (*replacement == '\\' && is_digit(replacement[1]))
            bytes_add_text(result, groups[*++replacement - '0']);
        else
            bytes_add(result, replacement, 1);
    }
}

const char *pattern_replace(const char *pattern, const char *text, const char *replacement)
{
    struct bytes result = {NULL, 0, 0};
    size_t length = strlen(text);
    size_t done = 0;

    for (;;) {
        regmatch_t match = search(pattern, text, done, length);

        if (match.rm_so < 0 || match.rm_eo == match.rm_so)
            break;
        bytes_add(&result, text + done, (size_t)match.rm_so - done);
        add_replacement(&result, replacement);
        done = (size_t)match.rm_eo;
    }
    bytes_add(&result, text + done, length - done + 1);
    return (const char *)result.at;
}

const char *pattern_quote(const char *text)
{
    return pattern_replace("[][\\.^$?*+|(){}]", text, "\\\\0");
}
