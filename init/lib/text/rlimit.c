/* The words of a resource limit, which the command `setrlimit` and the option `rlimit` share. */
#include "lib/sys/fail.h"
#include "lib/sys/string.h"
#include "lib/text/choice.h"
#include "lib/text/number.h"

/* MIPS has numbers of its own for some. */
static const struct choice resources[] = {{"cpu", RLIMIT_CPU},
                                          {"fsize", RLIMIT_FSIZE},
                                          {"data", RLIMIT_DATA},
                                          {"stack", RLIMIT_STACK},
                                          {"core", RLIMIT_CORE},
                                          {"rss", RLIMIT_RSS},
                                          {"nproc", RLIMIT_NPROC},
                                          {"nofile", RLIMIT_NOFILE},
                                          {"memlock", RLIMIT_MEMLOCK},
                                          {"as", RLIMIT_AS},
                                          {"locks", RLIMIT_LOCKS},
                                          {"sigpending", RLIMIT_SIGPENDING},
                                          {"msgqueue", RLIMIT_MSGQUEUE},
                                          {"nice", RLIMIT_NICE},
                                          {"rtprio", RLIMIT_RTPRIO},
                                          {"rttime", RLIMIT_RTTIME},
                                          {NULL, 0}};

/* Files write a resource as 7, as nofile, as RLIM_NOFILE or as RLIMIT_NOFILE. */
static int parse_resource(const char *word)
{
    char lower[sizeof("sigpending") + 1];
    const char *name = after_prefix(word, "RLIM") ? strchr(word, '_') : NULL;
    int64_t number = argument_to_number(word, 10);
    size_t i;
    int resource;

    if (number >= 0 && number <= RLIMIT_RTTIME)
        return (int)number;
    name = name ? name + 1 : word;
    for (i = 0; i < sizeof(lower) - 1 && name[i]; i++)
        lower[i] = (char)(name[i] | ('a' - 'A'));
    lower[i] = '\0';
    resource = find_choice(lower, resources);
    return resource < 0 ? fail("unknown resource '%s'", word) : resource;
}

static int parse_amount(const char *word, unsigned long *amount)
{
    int64_t number = argument_to_number(word, 10);

    *amount = NO_LIMIT;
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
