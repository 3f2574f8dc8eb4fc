/* Keeping facts, and finding those on which two boots differ. */
#include "initrc/compare/facts.h"
#include "initrc/common/host.h"
#include "lib/sys/string.h"

#include <search.h>
#include <stdlib.h>

#define LINKS_MAX 16

static int compare_facts(const void *a, const void *b)
{
    const struct fact *one = a;
    const struct fact *other = b;

    if (one->kind != other->kind)
        return (int)one->kind - (int)other->kind;
    return strcmp(one->subject, other->subject);
}

static struct fact *find(const struct facts *facts, enum fact_kind kind, const char *subject)
{
    struct fact wanted, **found;

    wanted.kind = kind;
    wanted.subject = subject;
    found = tfind(&wanted, &facts->index, compare_facts);
    if (!found)
        return NULL;
    return *found;
}

void fact_note(struct facts *facts, enum fact_kind kind, const char *subject, const char *value)
{
    struct fact *fact = find(facts, kind, subject);

    if (!fact) {
        fact = allocate(sizeof(*fact));
        fact->kind = kind;
        fact->subject = formatted("%s", subject);
        find_or_add(&facts->index, fact, compare_facts);
        if (facts->last)
            facts->last->next = fact;
        else
            facts->first = fact;
        facts->last = fact;
    }
    if (value)
        fact->value = formatted("%s", value);
    else
        fact->value = NULL;
}

const char *fact_value(const struct facts *facts, enum fact_kind kind, const char *subject)
{
    const struct fact *fact = find(facts, kind, subject);

    if (!fact)
        return NULL;
    return fact->value;
}

/* Returns the path with its first link replaced, or NULL if it has none. */
static const char *follow_first_link(const struct facts *facts, const char *path)
{
    const char *end = path;
    const char *link, *value, *target;

    while (*end) {
        end += 1 + strcspn(end + 1, "/");
        link = formatted("%.*s", (int)(end - path), path);
        value = fact_value(facts, FACT_FILE, link);
        target = value ? after_prefix(value, A_LINK) : NULL;
        if (target && *target == '/')
            return formatted("%s%s", target, end);
        if (target)
            return formatted("%.*s%s%s", (int)(last_path_part(link) - link), link, target, end);
    }
    return NULL;
}

const char *facts_resolve(const struct facts *facts, const char *path)
{
    const char *next;
    int links;

    for (links = 0; links < LINKS_MAX && (next = follow_first_link(facts, path)); links++)
        path = next;
    return path;
}

/* Each is a byte for its kind, and two texts that end in NUL. */
void facts_write(const struct facts *facts, struct bytes *out)
{
    const struct fact *fact;

    for (fact = facts->first; fact; fact = fact->next) {
        if (!fact->value)
            continue;
        bytes_fill(out, (int)fact->kind, 1);
        bytes_add(out, fact->subject, strlen(fact->subject) + 1);
        bytes_add(out, fact->value, strlen(fact->value) + 1);
    }
}

void facts_read(struct facts *facts, struct bytes in)
{
    const char *at = (const char *)in.at;
    const char *end = at + in.length;
    const char *value, *last;

    while (end - at > 2 && (value = memchr(at + 1, 0, (size_t)(end - at - 1))) &&
           (last = memchr(value + 1, 0, (size_t)(end - value - 1)))) {
        fact_note(facts, (enum fact_kind)(*at % FACT_KINDS), at + 1, value + 1);
        at = last + 1;
    }
}

struct strings facts_differing(const struct facts *one, const struct facts *other,
                               enum fact_kind kind)
{
    struct strings subjects = {NULL, 0};
    const struct fact *fact;
    const char *value;

    for (fact = one->first; fact; fact = fact->next) {
        if (fact->kind != kind)
            continue;
        value = fact_value(other, kind, fact->subject);
        if (!value || !same(value, fact->value))
            strings_add(&subjects, fact->subject);
    }
    for (fact = other->first; fact; fact = fact->next)
        if (fact->kind == kind && !fact_value(one, kind, fact->subject))
            strings_add(&subjects, fact->subject);
    strings_sort(&subjects);
    return subjects;
}
