/* Writing what a build has, and holding a build against what a tree needs. Parts go by their names,
 * so that the line of one version of retroinit means the same to another. */
#include "initrc/tailor/manifest.h"
#include "initrc/common/host.h"
#include "initrc/image/image.h"
#include "initrc/model/root.h"
#include "lib/release/release.h"
#include "lib/sys/file.h"
#include "lib/sys/string.h"

static const char *describe_feature(enum feature feature)
{
    const char *words = "";
    int keyword, is_whole = 1;

    for (keyword = K_UNKNOWN + 1; keyword < K_COUNT; keyword++) {
        const struct part *part = &keyword_parts[keyword];

        if (part->needs == feature && part->demand)
            words = formatted("%s%s%s", words, *words ? "," : "", part->identifier);
        is_whole &= part->needs != feature || part->demand;
    }
    return is_whole ? feature_parts[feature].name
                    : formatted("%s:%s", feature_parts[feature].name, words);
}

const char *manifest_of_kept_parts(void)
{
    const char *text = options.root ? formatted(" for:%s", release_name()) : "";
    int i;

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
    const char *title =
        binary.length ? memmem(binary.at, binary.length, BUILD_PARTS_TITLE, title_length) : NULL;

    return title && memchr(title, '\0', (size_t)((const char *)binary.at + binary.length - title))
               ? title + title_length
               : NULL;
}

/* What follows "name:", or NULL. */
static const char *list_of(const char *manifest, const char *name)
{
    const char *found = strstr(formatted(" %s", manifest), formatted(" %s:", name));

    found = found ? strchr(found, ':') + 1 : NULL;
    return found ? formatted("%.*s", (int)strcspn(found, " "), found) : NULL;
}

static int has_whole(const char *manifest, const char *name)
{
    return strstr(formatted(" %s ", manifest), formatted(" %s ", name)) != NULL;
}

static int has(const char *manifest, const struct part *part)
{
    const char *owner = part->identifier ? feature_parts[part->needs].name : part->name;
    const char *words = list_of(manifest, owner);

    if (!words)
        return has_whole(manifest, owner) || has_whole(manifest, "everything");
    return !part->identifier ||
           strstr(formatted(",%s,", words), formatted(",%s,", part->identifier));
}

const char *manifest_shortfall(const char *manifest, enum demand least)
{
    const char *built_for = list_of(manifest, "for");
    int i;

    if (built_for && !same(built_for, release_name()))
        return formatted("is tailored to the release '%s', and the tree's is '%s'", built_for,
                         release_name());
    for (i = 0; i < PART_COUNT; i++)
        if (part_at(i)->demand >= least && !has(manifest, part_at(i)))
            return formatted("lacks '%s': %s", part_at(i)->name, part_at(i)->why);
    return NULL;
}

static void judge_own_init(int fd)
{
    const char *manifest, *shortfall;
    struct stat info;

    root_set(options.root);
    if (stat(path_on_host("/init"), &info) < 0 || !S_ISREG(info.st_mode) ||
        access(path_on_host("/init"), R_OK) < 0 ||
        !(manifest = manifest_find(bytes_load(path_on_host("/init"), IMAGE_BYTES_MAX))) ||
        same(manifest, "everything"))
        return;
    parts_choose();
    if ((shortfall = manifest_shortfall(manifest, NEEDED)))
        must(write_all(fd, shortfall, strlen(shortfall)), "no memory");
}

const char *manifest_shortfall_of_root(void)
{
    size_t length;
    const char *answer = answer_of_child(judge_own_init, &length);

    return length ? answer : NULL;
}
