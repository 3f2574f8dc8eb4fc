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
    const char *underscore = strchr(word, '_');
    const char *name = word;
    int64_t number = argument_to_number(word, 10);
    size_t i;
    int resource;

    if (number >= 0 && number <= RLIMIT_RTTIME)
        return (int)number;
    if (after_prefix(word, "RLIM") && underscore)
        name = underscore + 1;
    for (i = 0; i < sizeof(lower) - 1 && name[i]; i++)
        lower[i] = (char)(name[i] | ('a' - 'A'));
    lower[i] = '\0';
    resource = find_choice(lower, resources);
    if (resource < 0)
        return fail("unknown resource '%s'", word);
    return resource;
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
    if (limit->resource < 0)
        return -1;
    if (parse_amount(words[1], &limit->soft) < 0)
        return -1;
    if (parse_amount(words[2], &limit->hard) < 0)
        return -1;
    if (limit->soft > limit->hard)
        return fail("the soft limit is above the hard one");
    return 0;
}
