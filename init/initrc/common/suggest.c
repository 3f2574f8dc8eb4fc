/* Finding the word that was probably meant. A wrong guess is worse than none, so short words must
 * be very near. */
#include "initrc/common/suggest.h"
#include "initrc/common/host.h"
#include "lib/sys/string.h"

#include <ctype.h>

#define LONGEST 63

static int least(int a, int b)
{
    return a < b ? a : b;
}

/* Insertions, deletions, changes, and swaps of neighbours. Case costs nothing. */
static int edit_distance(const char *a, int a_length, const char *b, int b_length)
{
    int cost[LONGEST + 1][LONGEST + 1], i, j;

    for (i = 0; i <= a_length; i++) {
        for (j = 0; j <= b_length; j++) {
            if (!i || !j) {
                cost[i][j] = i + j;
                continue;
            }
            cost[i][j] = least(least(cost[i - 1][j], cost[i][j - 1]) + 1,
                               cost[i - 1][j - 1] + (tolower(a[i - 1]) != tolower(b[j - 1])));
            if (i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1])
                cost[i][j] = least(cost[i][j], cost[i - 2][j - 2] + 1);
        }
    }
    return cost[a_length][b_length];
}

/* A longer word may be further from what was meant. */
void suggest_begin(struct suggestion *suggestion, const char *written)
{
    suggestion->written = written;
    suggestion->best = NULL;
    if (strlen(written) < 8)
        suggestion->distance = 2;
    else
        suggestion->distance = 3; /* the first that is too far */
}

/* With one letter changed, a short word is simply another word: ntp is no mistake for mtp. */
static int is_another_short_word(const char *written, const char *candidate)
{
    int changed = 0;
    int i;

    for (i = 0; written[i] && candidate[i]; i++)
        if (tolower(written[i]) != tolower(candidate[i]))
            changed++;
    return strlen(written) < 5 && (tolower(*written) != tolower(*candidate) ||
                                   (strlen(written) == strlen(candidate) && changed == 1));
}

/* Keeps the candidate if it is the nearest so far, and near enough to be a slip. */
void suggest_consider(struct suggestion *suggestion, const char *candidate)
{
    int written_length = (int)strlen(suggestion->written);
    int length = (int)strlen(candidate);
    int distance;

    if (written_length > LONGEST || length > LONGEST || written_length < 3)
        return;
    if (abs(length - written_length) >= suggestion->distance)
        return;
    if (same(candidate, suggestion->written) ||
        is_another_short_word(suggestion->written, candidate))
        return;
    distance = edit_distance(suggestion->written, written_length, candidate, length);
    if (distance < suggestion->distance) {
        suggestion->distance = distance;
        suggestion->best = candidate;
    }
}

const char *suggest_end(const struct suggestion *suggestion)
{
    if (!suggestion->best)
        return "";
    return formatted("; did you mean '%s'?", suggestion->best);
}

const char *suggest_from_words(const char *written, const char *const *candidates)
{
    struct suggestion suggestion;

    suggest_begin(&suggestion, written);
    for (; *candidates; candidates++)
        suggest_consider(&suggestion, *candidates);
    return suggest_end(&suggestion);
}

const char *suggest_from_choices(const char *written, const struct choice *choices)
{
    struct suggestion suggestion;

    suggest_begin(&suggestion, written);
    for (; choices->word; choices++)
        suggest_consider(&suggestion, choices->word);
    return suggest_end(&suggestion);
}
