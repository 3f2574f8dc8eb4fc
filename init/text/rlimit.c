#include "text/rlimit.h"
#include "sys/fail.h"
#include "sys/string.h"
#include "text/number.h"

static const char names[] =
    "cpu\0fsize\0data\0stack\0core\0rss\0nproc\0nofile\0memlock\0as\0locks\0"
    "sigpending\0msgqueue\0nice\0rtprio\0rttime\0";

/* MIPS has numbers of its own for some. */
static const char numbers[] = {RLIMIT_CPU,      RLIMIT_FSIZE, RLIMIT_DATA,   RLIMIT_STACK,
                               RLIMIT_CORE,     RLIMIT_RSS,   RLIMIT_NPROC,  RLIMIT_NOFILE,
                               RLIMIT_MEMLOCK,  RLIMIT_AS,    RLIMIT_LOCKS,  RLIMIT_SIGPENDING,
                               RLIMIT_MSGQUEUE, RLIMIT_NICE,  RLIMIT_RTPRIO, RLIMIT_RTTIME};

static int parse_resource(const char *word)
{
    char lower[sizeof("sigpending") + 1];
    const char *name = after_prefix(word, "RLIM") ? strchr(word, '_') : NULL;
    int64_t number = argument_to_number(word, 10);
    size_t i;
    int index;

    if (number >= 0 && number < (int)COUNT_OF(numbers))
        return (int)number;
    name = name ? name + 1 : word;
    for (i = 0; i < sizeof(lower) - 1 && name[i]; i++)
        lower[i] = (char)(name[i] | ('a' - 'A'));
    lower[i] = '\0';
    index = word_index(names, lower);
    return index < 0 ? fail("unknown resource '%s'", word) : numbers[index];
}

static int parse_amount(const char *word, unsigned long *amount)
{
    int64_t number = argument_to_number(word, 10);

    *amount = (unsigned long)RLIM_INFINITY;
    if (same(word, "unlimited") || same(word, "-1"))
        return 0;
    if (number < 0 || (uint64_t)number > *amount)
        return fail("'%s' is not a limit", word);
    *amount = (unsigned long)number;
    return 0;
}

int parse_rlimit(char *const *words, struct resource_limit *limit)
{
    limit->resource = parse_resource(words[0]);
    if (limit->resource < 0 || parse_amount(words[1], &limit->soft) < 0 ||
        parse_amount(words[2], &limit->hard) < 0)
        return -1;
    return limit->soft > limit->hard ? fail("the soft limit is above the hard one") : 0;
}
