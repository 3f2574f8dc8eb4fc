/* Releases by number, and the table that turns a number into quirks. */
#include "lib/release/release.h"
#include "lib/sys/buffer.h"
#include "lib/sys/fail.h"
#include "lib/sys/string.h"

struct release settled_release = {
#define QUIRK(name, first, last, holders) RELEASE_HAS(RELEASE_OF_A_BOARD, first, last, holders),
#include "lib/release/quirks.h"
};

static const struct {
    unsigned char offset, first, last, holders;
} quirks[] = {
#define QUIRK(name, first, last, holders) {offsetof(struct release, name), first, last, holders},
#include "lib/release/quirks.h"
};

/* The releases that differ from the one before, each with its first API level. */
static const struct {
    unsigned char number, sdk;
} known[] = {{16, 4},  {20, 5},  {21, 7},   {22, 8},   {23, 9},   {40, 14},  {41, 16},  {42, 17},
             {43, 18}, {44, 19}, {50, 21},  {51, 22},  {60, 23},  {70, 24},  {71, 25},  {80, 26},
             {81, 27}, {90, 28}, {100, 29}, {110, 30}, {120, 31}, {121, 32}, {130, 33}, {140, 34}};

static int settled = RELEASE_OF_A_BOARD;

int release_number(void)
{
    return BUILT_FOR == ANY_RELEASE ? settled : BUILT_FOR;
}

int release_is_within(int first, int last)
{
    return RELEASE_HAS(release_number(), first, last, NO_BOARD);
}

/* Each quirk is one char of the struct, so one loop over their offsets sets them all. */
void release_become(int number)
{
    size_t i;

    settled = number;
    for (i = 0; BUILT_FOR == ANY_RELEASE && i < COUNT_OF(quirks); i++)
        ((char *)&settled_release)[quirks[i].offset] =
            (char)RELEASE_HAS(number, quirks[i].first, quirks[i].last, quirks[i].holders);
}

const char *release_name(void)
{
    static char name[8];

    if (release_is_a_board())
        return release_number() == RELEASE_OF_LINUX ? "linux" : "board";
    text_format(name, sizeof(name), "%d.%d", release_number() / 10, release_number() % 10);
    return name;
}

/* A number between two releases stands for the one below it, and one below them all for the first.
 */
static int nearest_known(int number, int sdk)
{
    size_t i = COUNT_OF(known) - 1;

    while (i && known[i].number > number && known[i].sdk > sdk)
        i--;
    return known[i].number;
}

/* Stops counting at a thousand, which is more than any release or API level. */
static int read_digits(const char **text)
{
    int number = 0;

    for (; is_digit(**text); ++*text)
        if (number < 1000)
            number = number * 10 + **text - '0';
    return number;
}

int release_parse(const char *text)
{
    const char *at = text;
    int number = 10 * read_digits(&at);

    if (same(text, "linux"))
        return RELEASE_OF_LINUX;
    if (same(text, "12L"))
        return release_of_sdk("32");
    if (at[0] == '.' && is_digit(at[1]))
        number += at[1] - '0';
    while (at[0] == '.' && is_digit(at[1])) {
        at++;
        read_digits(&at);
    }
    if (!is_digit(*text) || *at)
        return fail("'%s' is not an Android release, such as 4.4", text);
    if (number == RELEASE_OF_A_BOARD || number >= RELEASE_LIKE_A_BOARD)
        return number < RELEASE_LATEST ? number : RELEASE_LATEST;
    return nearest_known(number, 0);
}

int release_from_name(const char *name)
{
    int number = release_parse(name);

    if (number < 0)
        return RELEASE_OF_A_BOARD;
    return number;
}

int release_of_sdk(const char *text)
{
    const char *at = text;
    int sdk = read_digits(&at);

    if (at == text || *at)
        return fail("'%s' is not an API level, such as 19", text);
    return nearest_known(0, sdk);
}
