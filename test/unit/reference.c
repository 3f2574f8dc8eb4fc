/* The manual against the code: every keyword is documented and tested, and quotations are exact. */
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
    const char *files = shell("cat test/cases/*/*.case test/qemu/*/*.rc");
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

/* A block of C in the tour starts with its file's name in a comment. A line of dots skips some. */
static void the_tour_quotes_the_code_as_it_is(void)
{
    char *block = read_text("docs/tour.md");
    int count = 0;

    while ((block = strstr(block, "\n```c\n"))) {
        char *heading = block + strlen("\n```c\n"), *rest = heading,
             *end = strstr(heading, "\n```\n"), *piece;
        const char *path = formatted("%.*s", (int)strcspn(heading + 3, " "), heading + 3);
        const char *code = read_text(path);

        REQUIRE(end && code);
        block = end + 1;
        *end = '\0';
        for (text_cut(&rest, '\n'); (piece = rest);) {
            if ((rest = strstr(piece, "\n...\n"))) {
                *rest = '\0';
                rest += strlen("\n...\n");
            }
            if (!(code = strstr(code, piece)))
                fail_test("%s does not have:\n%s", path, piece);
        }
        count++;
    }
    CU_ASSERT(count >= 7);
}

void add_reference_tests(void)
{
    ADD_TEST("reference", the_tour_quotes_the_code_as_it_is);
    ADD_TEST("reference", every_keyword_is_in_the_reference);
    ADD_TEST("reference", every_keyword_has_a_test);
}
