/* Every row of keywords.h is documented, and is used by a test that boots. */
#include "core/keyword.h"
#include "lib/sys/string.h"
#include "lib/text/decode.h"
#include "unit/unit.h"

static const char *const features[K_COUNT] = {
    "",
#define ROW(id, word, feature, function, fewest, most, first, last, flags) #feature,
#include "keywords.h"
};

static const char *releases_of(const struct keyword_info *info)
{
    if (!info->first_release)
        return info->flags & DIALECT ? "vendors" : info->flags & OURS ? "ours" : "CM";
    return formatted("%d\\.%d to %d\\.%d", info->first_release / 10, info->first_release % 10,
                     info->last_release / 10, info->last_release % 10);
}

/* As a pattern. The -p of `chmod -p` stands before the last word. */
static const char *as_written(int keyword)
{
    const char *name = keyword_name(keyword), *flag = strstr(name, " -p");

    return flag ? formatted("%.*s .* -p", (int)(flag - name), name) : name;
}

static void every_keyword_is_in_the_reference(void)
{
    const char *reference = read_text("docs/keywords.md");
    int keyword;

    REQUIRE(reference != NULL);
    for (keyword = K_UNKNOWN + 1; keyword < K_COUNT; keyword++)
        if (count_matches(reference,
                          formatted("^\\| `%s( [^-]| -[^R]|`).*\\| %s%s \\| .", as_written(keyword),
                                    releases_of(&keyword_info[keyword]),
                                    same(features[keyword], "core")
                                        ? ""
                                        : formatted(", `%s`", features[keyword]))) != 1)
            fail_test("docs/keywords.md lacks '%s', or has other releases for it",
                      keyword_name(keyword));
    CU_ASSERT(count_matches(reference, "^\\| `") == K_COUNT - 1);
}

static void every_keyword_has_a_test(void)
{
    const char *files = shell(
        "cat test/cases/core/* test/cases/later/* test/cases/words/* test/cases/edges/* test/cases/vendors/* test/cases/boards/* test/qemu/*/*.rc");
    int keyword;

    for (keyword = K_UNKNOWN + 1; keyword < K_COUNT; keyword++) {
        if (!count_matches(files,
                           formatted("^%s%s( |$)", keyword_is(keyword, SECTION) ? "" : "    ",
                                     as_written(keyword)))) {
            printf("no test uses '%s'\n", keyword_name(keyword));
            CU_FAIL("a keyword has no test");
        }
        CU_ASSERT((int)lookup_keyword(keyword_name(keyword)) == keyword);
    }
}

/* The constants after that heading set a pace, and have no "too much" to test. */
static void every_limit_is_named_in_a_test(void)
{
    const char *names =
        shell("sed -n '/^.. Paces/q; s/^#define \\([A-Z_]*\\) .*/\\1/p' init/lib/sys/limits.h");
    char *rest = formatted("%s", names);
    const char *name;

    CU_ASSERT(count_matches(names, ".") > 50);
    while ((name = text_cut(&rest, '\n')) && *name)
        if (!*shell("grep -rlw %s test", name))
            fail_test("no test names %s", name);
}

void add_reference_tests(void)
{
    ADD_TEST("reference", every_keyword_is_in_the_reference);
    ADD_TEST("reference", every_keyword_has_a_test);
    ADD_TEST("reference", every_limit_is_named_in_a_test);
}
