/* The regular expressions, globs and JSON, against the C library where it has them. */
#include "features/common/common.h"
#include "features/security/selinux/selinux.h"
#include "features/services/cgroups/cgroups.h"
#include "lib/text/decode.h"
#include "unit/unit.h"

#include <fnmatch.h>
#include <regex.h>

static const char *random_regex(int depth)
{
    const char *pattern = "";
    unsigned pieces = 1 + random_below(3);

    while (pieces--)
        pattern = formatted("%s%s%s", pattern,
                            depth && !random_below(3)
                                ? formatted("(%s)", random_regex(depth - 1))
                                : random_word("a\0b\0/\0.\0\\.\0[ab]\0[^/]\0[a-c.]\0[]a]\0"),
                            random_below(2) ? "" : random_word("*\0+\0?\0{2}\0{0,2}\0{1,}\0"));
    return random_below(5) ? pattern : formatted("%s|%s", pattern, random_regex(0));
}

/* Returns how many matched. */
static int compare_with_posix(const char *pattern, const char *const *texts, int count)
{
    regex_t posix;
    int matches = 0;

    REQUIRE(regcomp(&posix, formatted("^(%s)$", pattern), REG_EXTENDED | REG_NOSUB) == 0);
    while (count--) {
        int expected = regexec(&posix, texts[count], 0, NULL, 0) == 0;

        if (regex_match(pattern, texts[count]) != expected)
            fail_test("/%s/ on '%s' should give %d", pattern, texts[count], expected);
        matches += expected;
    }
    regfree(&posix);
    return matches;
}

static void regexes_agree_with_posix(void)
{
    const char *texts[40];
    int round, matches = 0;

    for (round = 0; round < 40; round++)
        texts[round] = random_text("a\0a\0b\0/\0.\0]\0", 6);
    for (round = 0; round < 1000; round++)
        matches += compare_with_posix(random_regex(2), texts, 40);
    CU_ASSERT(matches > 2000);
}

/* Paths are made from the file's own patterns, with something put where the syntax was. */
static const char *path_like(const char *pattern)
{
    const char *path = "";

    while (*pattern) {
        size_t plain = strcspn(pattern, "([.*?+\\");

        path = formatted("%s%.*s%s", path, (int)plain, pattern,
                         pattern[plain] || !random_below(4) ? random_text("/\0.\0x\0007\0/lib\0", 2)
                                                            : "");
        pattern += plain;
        pattern += *pattern == '('   ? strcspn(pattern, ")")
                   : *pattern == '[' ? strcspn(pattern, "]")
                                     : 0;
        pattern += *pattern != '\0';
    }
    return path;
}

/* FILE_CONTEXTS names a device's own file to try instead. */
static void file_contexts_agree_with_posix(void)
{
    char *rest = read_text(getenv("FILE_CONTEXTS") ? getenv("FILE_CONTEXTS")
                                                   : "test/qemu/selinux/file_contexts"),
         *line;
    struct strings patterns = {NULL, 0}, paths = {NULL, 0};
    int matches = 0;
    size_t i;

    while ((line = text_cut(&rest, '\n')))
        if (*line == '/')
            strings_add(&patterns, formatted("%.*s", (int)strcspn(line, " \t"), line));
    for (i = 0; i < 20 * patterns.count; i++)
        strings_add(&paths, path_like(patterns.items[i % patterns.count]));
    for (i = 0; i < patterns.count; i++)
        matches += compare_with_posix(patterns.items[i], paths.items, (int)paths.count);
    printf("%d patterns, %d paths, %d matches", (int)patterns.count, (int)paths.count, matches);
    CU_ASSERT(matches > (int)patterns.count);
}

static void bad_regexes_and_their_limits(void)
{
    const char *pattern;

    words_for_each (pattern, "(a\0a)\0[a\0*a\0a\\\0a{2,1}\0a{x}\0a{256}\0[[:nosuch:]]\0")
        CU_ASSERT(regex_match(pattern, "") < 0);
    CU_ASSERT(regex_match(formatted("%sa%s", repeated("(", REGEX_DEPTH_MAX),
                                    repeated(")", REGEX_DEPTH_MAX)),
                          "a") == 1);
    CU_ASSERT(regex_match(formatted("(%sa%s)", repeated("(", REGEX_DEPTH_MAX),
                                    repeated(")", REGEX_DEPTH_MAX)),
                          "a") < 0);
    CU_ASSERT(regex_match("(a*)*(a|aa)+b", repeated("a", 200)) == 0);
    CU_ASSERT(regex_match(".*", repeated("a", PATH_BYTES_MAX - 1)) == 1 &&
              regex_match(".*", repeated("a", PATH_BYTES_MAX)) < 0);
    CU_ASSERT(
        regex_match(formatted("a{%d}", REGEX_REPEATS_MAX), repeated("a", REGEX_REPEATS_MAX)) == 1);
    CU_ASSERT(regex_match("(a{99}){99}", "a") == 0);
    CU_ASSERT(regex_match("((a{99}){99}){99}", "a") < 0); /* past REGEX_STEPS_MAX */
    ASSERT_MATCH(fail_reason(), "too complex");
}

static void which_label_wins(void)
{
    put_file("/file_contexts",
             "/a/b\\.c exact\n/a(/.*)? tree\n/a/[^/]* -d directory\n/a/none.* <<none>>\n"
             "/a/( broken\n/a -x broken\n");
    labels_load();
    ASSERT_TEXT(label_for("/a/b.c", S_IFDIR), "exact");
    ASSERT_TEXT(label_for("/a/bxc", S_IFDIR), "directory");
    ASSERT_TEXT(label_for("/a/bxc", S_IFREG), "tree");
    ASSERT_TEXT(label_for("/a/nonesuch", S_IFREG), NULL);
    ASSERT_TEXT(label_for("/ab", S_IFREG), NULL);
    ASSERT_MATCH(take_log(), "^/file_contexts:5: .*never closed\n/file_contexts:6: ");
    put_file("/property_contexts", "net.dns dns\n* default\nnet. net\nro.build. build\n");
    CU_ASSERT(property_contexts_load());
    ASSERT_TEXT(property_context_for("net.dns1"), "dns");
    ASSERT_TEXT(property_context_for("ro.net.x"), "net");
    ASSERT_TEXT(property_context_for("ro.build.id"), "build");
    ASSERT_TEXT(property_context_for("other"), "default");
}

/* The lookup has short cuts in front of the matcher, and must not be told from the matcher alone.
 */
static void lookups_agree_with_the_matcher(void)
{
    int round, i, matches = 0;

    for (round = 0; round < 600; round++) {
        const char *pattern = formatted("%s%s%s", random_text("a\0b\0/\0.*\0^\0", 7),
                                        random_text("a\0b\0", 2), random_regex(1));

        if (regex_match(pattern, "") < 0)
            continue;
        put_file("/file_contexts", formatted("%s label\n", pattern));
        labels_load();
        for (i = 0; i < 60; i++) {
            const char *path = formatted("%.*s%s", (int)strcspn(pattern, "^.([*+?{|\\"), pattern,
                                         random_text("a\0b\0/a\0", 5));
            int expected = regex_match(pattern, path);

            if (strstr(path, "//"))
                continue;
            if ((label_for(path, S_IFREG) != NULL) != expected ||
                (expected && strchr(path, '/') && *last_path_part(path) &&
                 !label_may_be_below(
                     formatted("%.*s", (int)(last_path_part(path) - path - 1), path))))
                fail_test("/%s/ on '%s' should give %d", pattern, path, expected);
            matches += expected;
        }
    }
    CU_ASSERT(matches > 1000);
}

static void globs_agree_with_fnmatch(void)
{
    int round, matches = 0;

    for (round = 0; round < 20000; round++) {
        const char *pattern = random_text("a\0b\0/\0*\0*\0?\0[ab]\0[!a]\0\\*\0", 5),
                   *text = random_text("a\0b\0/\0*\0", 5);
        int by_part = round % 2, expected = fnmatch(pattern, text, by_part ? FNM_PATHNAME : 0) == 0;

        if (glob_match(pattern, text, by_part) != expected)
            fail_test("%s on '%s' should give %d", pattern, text, expected);
        matches += expected;
    }
    CU_ASSERT(matches > 1000);
    CU_ASSERT(!glob_match(formatted("%sb", repeated("*a", 100)), repeated("a", 1000), 0));
}

static void json(void)
{
    char text[PATH_BYTES_MAX];
    const char *top = json_check(
        " {\"ab\": 1, \"a\": [{\"N\": \"x\", \"V\": [1, {}]}, {\"N\": \"y\\\"\\/\"}], \"b\": true} ");
    const char *broken;

    ASSERT_TEXT(json_string(json_member(json_next(json_first(json_member(top, "a"))), "N"), text),
                "y\"/");
    CU_ASSERT(json_member(json_find(json_member(top, "a"), "N", "x"), "V") != NULL);
    CU_ASSERT(*json_member(top, "b") == 't' && !json_member(top, "N") &&
              !json_string(json_member(top, "ab"), text));
    words_for_each (broken, "{\0[1,]\0{\"a\" 1}\0{1:2}\0\"a\0\"a\\\0[] []\0 \0")
        CU_ASSERT(json_check(broken) == NULL);
    CU_ASSERT(!json_check("[\n1\n2]"));
    ASSERT_MATCH(fail_reason(), "^line 3: ");
    CU_ASSERT(json_check(formatted("%s1%s", repeated("[", JSON_DEPTH_MAX),
                                   repeated("]", JSON_DEPTH_MAX))) != NULL);
    CU_ASSERT(json_check(formatted("[%s1%s]", repeated("[", JSON_DEPTH_MAX),
                                   repeated("]", JSON_DEPTH_MAX))) == NULL);
}

void add_pattern_tests(void)
{
    ADD_TEST("patterns", regexes_agree_with_posix);
    ADD_TEST("patterns", file_contexts_agree_with_posix);
    ADD_TEST("patterns", bad_regexes_and_their_limits);
    ADD_TEST("patterns", lookups_agree_with_the_matcher);
    ADD_TEST("patterns", which_label_wins);
    ADD_TEST("patterns", globs_agree_with_fnmatch);
    ADD_TEST("patterns", json);
}
