/* Writing what a build has, and comparing a build with what a root file system needs. Parts go by
 * their names, so that the line of one version of retroinit means the same to another. */
#include "initrc/tailor/manifest.h"
#include "initrc/common/host.h"
#include "lib/release/release.h"
#include "lib/sys/string.h"

static const char *describe_feature(enum feature feature)
{
    const char *words = "";
    int keyword;
    int is_whole = 1;

    for (keyword = K_UNKNOWN + 1; keyword < K_COUNT; keyword++) {
        const struct part *part = &keyword_parts[keyword];

        if (part->needs != feature)
            continue;
        if (part->demand)
            words = formatted("%s%s%s", words, *words ? "," : "", part->identifier);
        else
            is_whole = 0;
    }
    if (is_whole)
        return feature_parts[feature].name;
    return formatted("%s:%s", feature_parts[feature].name, words);
}

const char *manifest_of_kept_parts(void)
{
    const char *text = "";
    int i;

    if (options.root)
        text = formatted(" for:%s", release_name());
    for (i = 0; i < LAYOUT_COUNT; i++)
        if (layout_parts[i].demand)
            text = formatted("%s %s", text, layout_parts[i].name);
    for (i = 0; i < FEATURE_COUNT; i++)
        if (feature_parts[i].demand)
            text = formatted("%s %s", text, describe_feature((enum feature)i));
    return text + 1;
}

const char *manifest_find(struct bytes binary)
{
    const size_t title_length = strlen(BUILD_PARTS_TITLE);
    const char *title = NULL;

    if (binary.length)
        title = memmem(binary.at, binary.length, BUILD_PARTS_TITLE, title_length);
    if (!title || !memchr(title, '\0', (size_t)((const char *)binary.at + binary.length - title)))
        return NULL;
    return title + title_length;
}

/* What follows "name:", or NULL. */
static const char *list_of(const char *manifest, const char *name)
{
    const char *found = strstr(formatted(" %s", manifest), formatted(" %s:", name));

    if (found)
        found = strchr(found, ':') + 1;
    else
        found = NULL;
    if (!found)
        return NULL;
    return formatted("%.*s", (int)strcspn(found, " "), found);
}

static int has_whole(const char *manifest, const char *name)
{
    return strstr(formatted(" %s ", manifest), formatted(" %s ", name)) != NULL;
}

int manifest_has(const char *manifest, const struct part *part)
{
    const char *owner = part->identifier ? feature_parts[part->needs].name : part->name;
    const char *words = list_of(manifest, owner);

    if (!words)
        return has_whole(manifest, owner) || has_whole(manifest, "everything");
    return !part->identifier ||
           strstr(formatted(",%s,", words), formatted(",%s,", part->identifier));
}

int manifest_is_tailored(const char *manifest)
{
    return list_of(manifest, "for") != NULL;
}

const char *manifest_other_release(const char *manifest)
{
    const char *built_for = list_of(manifest, "for");

    if (!built_for || same(built_for, release_name()))
        return NULL;
    return formatted("is tailored to the release '%s', and the tree's is '%s'", built_for,
                     release_name());
}

/* Android's programs need these, or its partitions do not mount without them. */
static int is_vital_to_android(const struct part *part)
{
    static const char *const vital[] = {"flat",    "trie",    "server",      "areas",
                                        "android", "ueventd", "verity",      "crypto",
                                        "vendor",  "tables",  "directories", NULL};

    return !part->identifier && is_one_of(part->name, vital);
}

static const char *find_shortfall(const char *manifest, enum demand least, int only_vital)
{
    int i;

    if (manifest_other_release(manifest))
        return manifest_other_release(manifest);
    for (i = 0; i < PART_COUNT; i++) {
        const struct part *part = part_at(i);

        if (part->demand >= least && !manifest_has(manifest, part) &&
            (!only_vital || is_vital_to_android(part)))
            return formatted("lacks '%s': %s", part->name, part->why);
    }
    return NULL;
}

const char *manifest_shortfall(const char *manifest, enum demand least)
{
    return find_shortfall(manifest, least, 0);
}

const char *manifest_fatal_shortfall(const char *manifest)
{
    if (release_is_a_board())
        return NULL;
    return find_shortfall(manifest, NEEDED, 1);
}
