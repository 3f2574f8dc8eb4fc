/* initrc tailor: chooses what goes into a build, says why, and writes that as a header. */
#include "initrc/common/host.h"
#include "initrc/model/machine.h"
#include "initrc/tailor/parts.h"
#include "lib/release/release.h"
#include "lib/sys/string.h"

#define NAME_COLUMNS 24
#define LINE_COLUMNS 96

/* A program may use these at any time, and no file would show it. */
static const enum feature kept_by_default[] = {FEATURE_initctl, FEATURE_entropy};

static void choose(void)
{
    size_t i;

    part_keep(&keyword_parts[K_on], NEEDED, "every build has it");
    part_keep(&keyword_parts[K_service], NEEDED, "every build has it");
    if (options.root) {
        parts_keep_for_tree();
        for (i = 0; i < COUNT_OF(kept_by_default); i++)
            part_keep(&feature_parts[kept_by_default[i]], OPTIONAL, "by default");
    } else {
        parts_keep_named(formatted("core flat trie %s", options.from ? options.from : ""), OPTIONAL,
                         "the profile has it");
        for (i = 0; !options.from && i < FEATURE_COUNT; i++)
            parts_keep_named(feature_parts[i].name, OPTIONAL, "by default");
    }
    parts_keep_named(options.with ? options.with : "", NEEDED, "it was asked for");
    parts_drop_named(options.without ? options.without : "");
}

/* The names of the parts that are kept only for that reason, or with NULL of those left out. */
static void print_names(const char *title, const struct part *parts, int count, const char *why)
{
    int column = 0;

    for (; count--; parts++) {
        if (why ? parts->demand != OPTIONAL || !same(parts->why, why) : parts->demand != UNWANTED)
            continue;
        if (!column)
            printf("%s:", escaped(title));
        if (!column || column + (int)strlen(parts->name) > LINE_COLUMNS)
            column = printf("\n ");
        column += printf(" %s", parts->name);
    }
    if (column)
        printf("\n");
}

static void print_reasons(const char *title, const struct part *parts, int count, enum demand least)
{
    printf("%s:\n", title);
    for (; count--; parts++)
        if (parts->demand >= least)
            printf("  %-*s %s\n", NAME_COLUMNS, parts->name, escaped(parts->why));
}

static void print_report(void)
{
    struct strings reasons = {NULL, 0};
    int keyword;

    printf("Tailored to %s: %s.\n", escaped(root_as_named()),
           machine_describe_release() ? escaped(machine_describe_release()) : "a board");
    print_reasons("Features kept", feature_parts, FEATURE_COUNT, OPTIONAL);
    print_reasons("Property layout", layout_parts, LAYOUT_COUNT, OPTIONAL);
    print_reasons("Keywords kept", keyword_parts + 1, K_COUNT - 1, NEEDED);
    for (keyword = K_UNKNOWN + 1; keyword < K_COUNT; keyword++) {
        const char *why = keyword_parts[keyword].why;

        if (keyword_parts[keyword].demand != OPTIONAL || strings_have(&reasons, why))
            continue;
        strings_add(&reasons, why);
        print_names(formatted("Also kept (%s)", why), keyword_parts, K_COUNT, why);
    }
    print_names("Features left out", feature_parts, FEATURE_COUNT, NULL);
}

/* lib/sys/build.h explains these macros. */
static void write_header(FILE *file)
{
    int i;

    fprintf(file, "#define IS_CHOSEN(feature) (0");
    for (i = FEATURE_core + 1; i < FEATURE_COUNT; i++)
        if (feature_parts[i].demand)
            fprintf(file, " || (feature) == FEATURE_%s", feature_parts[i].name);
    fprintf(file, ")\n#define IS_DROPPED(keyword) (0");
    for (i = K_UNKNOWN + 1; i < K_COUNT; i++)
        if (!keyword_parts[i].demand && feature_parts[keyword_parts[i].needs].demand)
            fprintf(file, " || (keyword) == K_%s", keyword_parts[i].identifier);
    fprintf(file, ")\n#define HAS_FLAT %d\n#define HAS_TRIE %d\n",
            layout_parts[LAYOUT_FLAT].demand != UNWANTED,
            layout_parts[LAYOUT_TRIE].demand != UNWANTED);
    if (options.root)
        fprintf(file, "#define BUILT_FOR %d\n", release_number());
}

int tailor_main(void)
{
    FILE *file;

    if (options.operands.count || (options.root && options.from))
        die(EXIT_BAD_USAGE, "give a ramdisk as --root DIR, or features as --from NAMES");
    if (!options.root && !options.output)
        die(EXIT_BAD_USAGE, "tailor needs --root DIR, or -o FILE");
    choose();
    if (options.root)
        print_report();
    if (!options.output)
        return 0;
    file = fopen(options.output, "w");
    must(file ? 0 : -1, "%s", options.output);
    write_header(file);
    must(fclose(file) ? -1 : 0, "%s", options.output);
    return 0;
}
