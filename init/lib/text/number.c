/* Numbers in users' text.
 *
 * strtol turns a word that is no number into 0, and passes over what follows the digits. A mode or
 * an id of 0 by mistake is dangerous, so these fail instead. */
#include "lib/text/number.h"
#include "lib/release/release.h"
#include "lib/sys/fail.h"
#include "lib/sys/log.h"
#include "lib/sys/string.h"

/* What is no digit gets a value that is too large for any base. */
static int digit_value(int character)
{
    if (is_digit(character))
        return character - '0';
    if (!is_name_character(character, ""))
        return INT32_MAX;
    return (character | ('a' - 'A')) - 'a' + 10;
}

int64_t scan_digits(const char **text, int base)
{
    const char *at = *text;
    int64_t value = 0;

    if (base == 0) {
        if (at[0] != '0')
            base = 10;
        else if (at[1] == 'x' || at[1] == 'X')
            base = 16;
        else
            base = 8;
        if (base == 16)
            at += 2;
    }
    if (digit_value(*at) >= base)
        return -1;
    for (; digit_value(*at) < base; at++) {
        /* 16 is the largest base. Dividing by a constant needs no help from a library. */
        if (value > INT64_MAX / 16)
            return -1;
        value = value * base + digit_value(*at);
    }
    *text = at;
    return value;
}

int64_t word_to_number(const char *word, int base)
{
    int64_t value = scan_digits(&word, base);

    if (*word)
        return -1;
    return value;
}

/* Returns true if the rest may stand after a number. */
static int may_follow(const char *word, const char *rest)
{
    if (*rest && release->numbers_may_trail && current_place)
        log_at(LOG_WARNING, current_place, "'%s' is read as a number, without its '%s'", word,
               rest);
    return !*rest || release->numbers_may_trail;
}

int64_t argument_to_number(const char *word, int base)
{
    const char *rest = word;
    int64_t value = scan_digits(&rest, base);

    if (value < 0 || !may_follow(word, rest))
        return -1;
    return value;
}

int parse_int(const char *word, int least, int most, int *value)
{
    const char *digits = word;
    int64_t magnitude, number;

    if (*word == '-' || *word == '+')
        digits++;
    magnitude = argument_to_number(digits, 10);
    number = *word == '-' ? -magnitude : magnitude;
    if (magnitude < 0 || number < least || number > most) {
        fail("'%s' is not a number from %d to %d", word, least, most);
        return -1;
    }
    *value = (int)number;
    return 0;
}

int parse_mode(const char *word)
{
    int64_t mode = argument_to_number(word, 8);

    if (mode < 0 || mode > 07777)
        return fail("'%s' is not an octal mode", word);
    return (int)mode;
}

/* Such as 5 or 0.25, to the millisecond, without floating point. */
msec_t parse_seconds(const char *word)
{
    const char *at = word;
    int64_t seconds = 0;
    int milliseconds = 0;
    int weight = 1000;

    if (at[0] != '.' || !is_digit(at[1]))
        seconds = scan_digits(&at, 10);
    if (*at == '.')
        while (is_digit(*++at))
            milliseconds += (*at - '0') * (weight /= 10);
    if (seconds < 0 || seconds > INT32_MAX || !may_follow(word, at))
        return fail("'%s' is not a number of seconds", word);
    return seconds * 1000 + milliseconds;
}
