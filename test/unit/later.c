/* The readers of Android 8.0 and later, on what they are given and on damaged forms of it. */
#include "features/android/propstore/propstore.h"
#include "features/android/treble/treble.h"
#include "features/security/selinux/selinux.h"
#include "lib/release/release.h"
#include "lib/sys/string.h"
#include "unit/unit.h"

/* In memory of just that size, so that the sanitizer sees a read past the end. It lasts until the
 * next. */
static struct span exact_copy(const char *bytes, size_t length)
{
    struct span copy;
    static char *space;

    free(space);
    space = malloc(length ? length : 1);
    REQUIRE(space != NULL);
    copy.at = memcpy(space, bytes, length);
    copy.length = length;
    return copy;
}

static void a_store_that_is_cut_anywhere_keeps_its_whole_records(void)
{
    const char *long_name = formatted("persist.%s", repeated("n", 150));
    char space[1024];
    struct buffer file;
    struct stored_record record;
    size_t first_end, length;

    buffer_open(&file, space, sizeof(space));
    record_add(&file, "persist.a", "blue");
    first_end = file.length;
    CU_ASSERT(memcmp(space, "\012\021\012\011persist.a\022\004blue", first_end) == 0);
    record_add(&file, long_name, "");
    for (length = 0; length <= file.length; length++) {
        struct span rest = exact_copy(space, length);
        int count = 0;

        while (record_take(&rest, &record))
            count++;
        CU_ASSERT_EQUAL(count, (length >= first_end) + (length == file.length));
    }
}

static int parse_manifest(const char *bytes, struct apex_manifest *manifest)
{
    return apex_parse_manifest(exact_copy(bytes, strlen(bytes)), manifest);
}

static void manifests(void)
{
    struct apex_manifest manifest;
    const char *bad;

    CU_ASSERT(parse_manifest("\020\254\002\072\001x\012\003a.b", &manifest) == 0);
    ASSERT_TEXT(manifest.name, "a.b");
    CU_ASSERT(manifest.version == 300);
    words_for_each (
        bad,
        "\012\002..\0\012\003a/b\0\012\002a\"\0\012\004abc\0\020\001\0\012\377\377\377\377\377\377\377\377\377\377\001\0")
        CU_ASSERT(parse_manifest(bad, &manifest) < 0);
}

static void values_and_their_types(void)
{
    static const char *const rows[][3] = {{"bool", "true", "yes"},    {"bool", "0", "2"},
                                          {"int", "-5", "5x"},        {"uint", "5", "-5"},
                                          {"double", "1.5", "1.5.2"}, {"size", "64m", "m"},
                                          {"enum a bc", "bc", "b"}};
    size_t i;

    for (i = 0; i < COUNT_OF(rows); i++) {
        CU_ASSERT(value_has_type(rows[i][1], rows[i][0]));
        CU_ASSERT(!value_has_type(rows[i][2], rows[i][0]));
    }
    CU_ASSERT(value_has_type("any thing", "string"));
}

static const char *context_in(const char *info, const char *name)
{
    const struct info_header *header = (const void *)info;

    return property_info_string(info, header->contexts, property_info_find(info, name).context);
}

/* The simplest reading of the rule: an exact line, or else the longest prefix. */
static const char *expected_context(const struct strings *names, const char *name)
{
    const char *context = "u:object_r:default_prop:s0";
    size_t longest = 0;
    size_t i;

    for (i = 0; i < names->count; i++) {
        int is_exact = (int)(i % 2);

        if (is_exact && same(names->items[i], name))
            return formatted("c%d", (int)i);
        if (!is_exact && after_prefix(name, names->items[i]) && strlen(names->items[i]) > longest) {
            longest = strlen(names->items[i]);
            context = formatted("c%d", (int)i);
        }
    }
    return context;
}

static const char *random_name(void)
{
    return formatted("%s%s", random_word("a\0b\0ab\0"), random_text("a\0b\0.a\0.b\0", 4));
}

static void property_info_agrees_with_the_text(void)
{
    int round, i;

    release_become(90);
    for (round = 0; round < 100; round++) {
        struct strings names = {NULL, 0};
        struct contents info;
        const char *text = "";

        for (i = 0; i < 20; i++) {
            const char *name =
                formatted("%s%s", random_name(), names.count % 2 || random_below(2) ? "" : ".");

            if (strings_have(&names, name))
                continue;
            text = formatted("%s%s c%d %s string\n", text, name, (int)names.count,
                             names.count % 2 ? "exact" : "prefix");
            strings_add(&names, name);
        }
        put_file("/plat_property_contexts", text);
        REQUIRE(property_info_build(&info) >= 0);
        for (i = 0; i < 100; i++) {
            const char *name = random_name();

            if (!same(context_in(info.text, name), expected_context(&names, name)))
                fail_test("%s is not in %s, by\n%s", name, expected_context(&names, name), text);
        }
        file_release(&info);
    }
}

/* Most patterns of these releases begin with a choice of directories, which has an index. */
static void choices_are_looked_up_as_they_match(void)
{
    static const char parts[] = "a\0b\0/\0ab\0aaaaaaaa\0";
    int round, i, matches = 0;

    release_become(90);
    for (round = 0; round < 600; round++) {
        const char *one = random_text(parts, 3), *other = random_text(parts, 3),
                   *end = random_text(parts, 2);
        const char *pattern =
            formatted("/(%s|%s)%s%s%s", one, other, random_below(4) ? "" : random_word("?\0*\0+\0"),
                      end, random_word("(/.*)?\0.*\0b\0|/b\0"));

        put_file("/plat_file_contexts", formatted("%s label\n", pattern));
        labels_load();
        for (i = 0; i < 40; i++) {
            const char *path =
                formatted("/%s%s%s", i % 2 ? one : other, i % 3 ? end : "", random_text(parts, 2));
            const char *name = last_path_part(path);
            int expected = regex_match(pattern, path);

            if (strstr(path, "//"))
                continue;
            if ((label_for(path, S_IFREG) != NULL) != expected ||
                (expected && *name &&
                 !label_may_be_below(formatted("%.*s", (int)(name - path - 1), path))))
                fail_test("/%s/ on '%s' should give %d", pattern, path, expected);
            matches += expected;
        }
    }
    CU_ASSERT(matches > 1000);
}

void add_later_tests(void)
{
    ADD_TEST("later", a_store_that_is_cut_anywhere_keeps_its_whole_records);
    ADD_TEST("later", manifests);
    ADD_TEST("later", values_and_their_types);
    ADD_TEST("later", property_info_agrees_with_the_text);
    ADD_TEST("later", choices_are_looked_up_as_they_match);
}
