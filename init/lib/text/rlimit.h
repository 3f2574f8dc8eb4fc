/* The arguments of setrlimit and rlimit. */
#ifndef TEXT_RLIMIT_H
#define TEXT_RLIMIT_H

struct resource_limit {
    int resource;
    unsigned long soft, hard;
};

/* From three words: the resource, the soft limit and the hard one. */
int parse_rlimit(char *const *words, struct resource_limit *limit);

#endif
