/* The parts of init as a table, made from features.h and keywords.h, and choosing among them. */
#include "initrc/tailor/parts.h"
#include "features/services/habits.h"
#include "initrc/common/host.h"
#include "initrc/common/suggest.h"
#include "lib/sys/string.h"

struct part feature_parts[FEATURE_COUNT] = {
    {"core", NULL, FEATURE_core, NEEDED, "it is init itself"},
#define FEATURE(name, needs, about) {#name, NULL, FEATURE_##needs, UNWANTED, NULL},
#include "features/features.h"
};

struct part keyword_parts[K_COUNT] = {
    {"", NULL, FEATURE_core, UNWANTED, NULL},
#define ROW(id, word, feature, function, fewest, most, first, last, flags) \
    {word, #id, FEATURE_##feature, UNWANTED, NULL},
#include "keywords.h"
};

struct part layout_parts[LAYOUT_COUNT] = {
    {"flat", NULL, FEATURE_core, UNWANTED, NULL},
    {"trie", NULL, FEATURE_core, UNWANTED, NULL},
};

static const struct {
    enum feature feature;
    enum keyword keyword;
} needed_keywords[] = {
#define NEEDS(feature, keyword) {FEATURE_##feature, K_##keyword},
#include "features/features.h"
};

/* True if the first part cannot work without the second. */
static int depends_on(const struct part *part, const struct part *other)
{
    size_t i;

    for (i = 0; i < COUNT_OF(needed_keywords); i++)
        if (part == &feature_parts[needed_keywords[i].feature] &&
            other == &keyword_parts[needed_keywords[i].keyword])
            return 1;
    return part != other && other == &feature_parts[part->needs];
}

struct part *part_at(int index)
{
    if (index < FEATURE_COUNT)
        return &feature_parts[index];
    index -= FEATURE_COUNT;
    if (index < K_COUNT)
        return &keyword_parts[index];
    return &layout_parts[index - K_COUNT];
}

void part_keep(struct part *part, enum demand demand, const char *why)
{
    int keyword;

    if (demand <= part->demand)
        return;
    part->demand = demand;
    part->why = why;
    part_keep(&feature_parts[part->needs], demand, why);
    for (keyword = K_UNKNOWN + 1; keyword < K_COUNT; keyword++)
        if (depends_on(part, &keyword_parts[keyword]))
            part_keep(&keyword_parts[keyword], demand,
                      formatted("the feature '%s' uses it", part->name));
}

/* A feature and its main keyword may share a name, which then means both. */
static void for_each_named(const char *names, void (*visit)(struct part *, const void *context),
                           const void *context)
{
    char *rest = formatted("%s", names);
    char *name;

    while ((name = strtok_r(rest, " ,\t", &rest))) {
        struct suggestion suggestion;
        int found = 0;
        int i;

        suggest_begin(&suggestion, name);
        for (i = 0; i < PART_COUNT; i++) {
            struct part *part = part_at(i);

            suggest_consider(&suggestion, part->name);
            if (same(part->name, name) || (part->identifier && same(part->identifier, name))) {
                visit(part, context);
                found = 1;
            }
        }
        if (!found)
            die(EXIT_BAD_USAGE, "'%s' is no feature and no keyword%s", escaped(name),
                suggest_end(&suggestion));
    }
}

static void keep_whole(struct part *part, const void *context)
{
    const struct part *wish = context;
    int keyword;

    part_keep(part, wish->demand, wish->why);
    if (part == &feature_parts[FEATURE_vendor]) { /* that name stands for all the dialects */
        part_keep(&feature_parts[FEATURE_guesses], OPTIONAL, wish->why);
        part_keep(&feature_parts[FEATURE_mediatek], OPTIONAL, wish->why);
    }
    for (keyword = K_UNKNOWN + 1; keyword < K_COUNT; keyword++)
        if (&feature_parts[keyword_parts[keyword].needs] == part)
            part_keep(&keyword_parts[keyword], OPTIONAL, wish->why);
}

void parts_keep_named(const char *names, enum demand demand, const char *why)
{
    struct part wish = {NULL, NULL, FEATURE_core, UNWANTED, NULL};

    wish.demand = demand;
    wish.why = why;
    for_each_named(names, keep_whole, &wish);
}

static void drop(struct part *part, const void *context)
{
    int i;

    if (part->demand == NEEDED)
        die(EXIT_PROBLEM, "cannot leave out '%s': %s", part->name, escaped(part->why));
    part->demand = UNWANTED;
    for (i = 0; i < PART_COUNT; i++)
        if (depends_on(part_at(i), part))
            drop(part_at(i), context);
}

void parts_drop_named(const char *names)
{
    for_each_named(names, drop, NULL);
    if (!layout_parts[LAYOUT_FLAT].demand && !layout_parts[LAYOUT_TRIE].demand)
        die(EXIT_PROBLEM, "cannot leave out both layouts: properties need one");
}

/* A program may use these at any time, and no file would show it. The last needs ueventd, which a
 * converted root may have left to mdev. */
static void keep_defaults(void)
{
    part_keep(&feature_parts[FEATURE_server], OPTIONAL, "by default");
    part_keep(&feature_parts[FEATURE_initctl], OPTIONAL, "by default");
    if (!follows_inittab())
        part_keep(&feature_parts[FEATURE_entropy], OPTIONAL, "by default");
}

void parts_choose(void)
{
    size_t i;

    part_keep(&keyword_parts[K_on], NEEDED, "every build has it");
    part_keep(&keyword_parts[K_service], NEEDED, "every build has it");
    if (options.root) {
        parts_keep_for_root();
        keep_defaults();
    } else {
        parts_keep_named(formatted("core server directories tables flat trie %s",
                                   options.from ? options.from : ""),
                         OPTIONAL, "the profile has it");
        for (i = 0; !options.from && i < FEATURE_COUNT; i++)
            parts_keep_named(feature_parts[i].name, OPTIONAL, "by default");
    }
    parts_keep_named(options.with ? options.with : "", NEEDED, "it was asked for");
    parts_drop_named(options.without ? options.without : "");
}
