/* initrc tailor: chooses what goes into a build, says why, and writes a header or the build. */
#include "initrc/common/host.h"
#include "initrc/image/output.h"
#include "initrc/model/machine.h"
#include "initrc/tailor/compile.h"
#include "initrc/tailor/parts.h"
#include "lib/sys/string.h"

#define NAME_COLUMNS 24
#define LINE_COLUMNS 96

/* The names of the parts that are kept only for that reason, or with NULL of those left out. */
static void print_names(const char *title, const struct part *parts, int count, const char *why)
{
    int column = 0;

    for (; count--; parts++) {
        if (why && (parts->demand != OPTIONAL || !same(parts->why, why)))
            continue;
        if (!why && parts->demand != UNWANTED)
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
    const char *system = machine_describe_release();
    int keyword;

    if (!system)
        system = "a board";
    printf("Tailored to %s: %s.\n", escaped(root_as_named()), escaped(system));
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

/* Returns its size. */
static size_t add_init(void)
{
    struct bytes init;
    const char *obstacle = compile_init(options.arch, &init);

    if (obstacle)
        die(EXIT_PROBLEM, "cannot build init: %s", escaped(obstacle));
    output_add(options.build, init, OUTPUT_PROGRAM);
    return init.length;
}

int tailor_main(void)
{
    size_t size = 0;

    if (options.operands.count || (options.root && options.from))
        die(EXIT_BAD_USAGE, "give a ramdisk as --root DIR, or features as --from NAMES");
    if (!options.root && !options.output && !options.build)
        die(EXIT_BAD_USAGE, "tailor needs --root DIR, -o FILE or --build FILE");
    if (options.arch && !options.build)
        die(EXIT_BAD_USAGE, "--arch needs --build FILE");
    parts_choose();
    if (root_is_idle)
        die(EXIT_PROBLEM, "%s has no actions and no services", root_as_named());
    if (options.root)
        print_report();
    if (options.build)
        size = add_init();
    if (options.output)
        output_add(options.output, compile_header(), OUTPUT_DATA);
    output_commit();
    if (options.build)
        printf("%s has %lu bytes.\n", escaped(options.build), (unsigned long)size);
    return 0;
}
