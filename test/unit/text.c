/* The lexer, numbers, ids, and files as people save them. */
#include "boot/ids.h"
#include "boot/imports.h"
#include "core/lexer.h"
#include "core/property.h"
#include "features/android/vendor/vendor.h"
#include "features/common/common.h"
#include "features/devices/ueventd/ueventd.h"
#include "features/storage/fstab/fstab.h"
#include "initrc/model/root.h"
#include "lib/sys/environment.h"
#include "lib/sys/fail.h"
#include "lib/sys/symbol.h"
#include "lib/text/number.h"
#include "property/files.h"
#include "property/origin.h"
#include "property/permission.h"
#include "unit/unit.h"

static struct text lexed;

static int note_line(struct lexer *line)
{
    int i;

    text_printf(&lexed, "%d", line->place.line);
    for (i = 0; i < line->count; i++)
        text_printf(&lexed, "[%s]", line->words[i]);
    return 0;
}

static const char *lex_file(void)
{
    lexed.length = 0;
    text_add(&lexed, "", 0);
    lexer_read_file("/f", note_line);
    return formatted("%s", lexed.bytes);
}

static const char *lex(const char *text)
{
    put_file("/f", text);
    return lex_file();
}

static void words_and_lines(void)
{
    ASSERT_TEXT(lex("a  b\n\n\tc # d \\\ne#f"), "1[a][b]3[c]4[e#f]");
    ASSERT_TEXT(lex("a\"b c\"d \"\" \"\\n\" \\n\\t\\\\\\q\\ "), "1[ab cd][][\\n][\n\t\\q ]");
    ASSERT_TEXT(lex("a \\\n   b\\\n   c\nd\\"), "1[a][bc]4[d]");
    ASSERT_TEXT(lex("a\xc2\xa0"
                    "b\xe3\x80\x80"
                    "c \"\xc2\xa0\" \xe9"),
                "1[a][b][c][\xc2\xa0][\xe9]");
    ASSERT_TEXT(take_log(), "");
}

static void an_unclosed_quote_costs_its_line(void)
{
    ASSERT_TEXT(lex("a\nb \"c\nd\n"), "1[a]3[d]");
    ASSERT_TEXT(take_log(), "/f:2: the quote is never closed\n");
    ASSERT_TEXT(lex("a \"b\nc \"d e\"\nf\n"), "2[c][d e]3[f]");
    ASSERT_MATCH(take_log(), "^/f:1: the quote");
}

static const char *quoted_or_escaped(const char *word)
{
    const char *result = *word ? "" : "\"\"";

    for (; *word; word++)
        result = *word == '\n' ? formatted("%s\\n", result)
                 : *word == '"' || (!is_name_character(*word, "") && random_below(2))
                     ? formatted("%s\\%.*s", result, 1, word)
                     : formatted("%s\"%.*s\"", result, 1, word);
    return result;
}

static void any_word_can_be_written(void)
{
    int round;

    for (round = 0; round < 300; round++) {
        const char *word = random_text("a\0n\0 \0\t\0\n\0\"\0\\\0#\0$\0\xe9\0", 8);

        ASSERT_TEXT(lex(formatted("x %s y", quoted_or_escaped(word))),
                    formatted("1[x][%s][y]", word));
    }
}

static void limits_of_a_line(void)
{
    CU_ASSERT(strlen(lex(repeated("a", LINE_BYTES_MAX - 1))) == LINE_BYTES_MAX + 2);
    CU_ASSERT(strlen(lex(repeated("a ", LINE_WORDS_MAX))) == 3 * LINE_WORDS_MAX + 1);
    ASSERT_TEXT(take_log(), "");
    ASSERT_TEXT(lex(formatted("%s\nnext", repeated("a", LINE_BYTES_MAX))), "2[next]");
    ASSERT_TEXT(lex(formatted("%s\nnext", repeated("a ", LINE_WORDS_MAX + 1))), "2[next]");
    ASSERT_TEXT(take_log(),
                "/f:1: the line is longer than 8191 bytes\n/f:1: more than 255 words\n");
}

static void limit_of_a_file(void)
{
    put_file("/f", repeated("#", FILE_BYTES_MAX));
    CU_ASSERT(lexer_read_file("/f", note_line));
    put_file("/f", repeated("#", FILE_BYTES_MAX + 1));
    CU_ASSERT(!lexer_read_file("/f", note_line));
    ASSERT_TEXT(take_log(), "cannot read /f: larger than 16777216 bytes\n");
}

static void limits_of_the_environment(void)
{
    int i;

    for (i = 0; i < ENVIRONMENT_VARIABLES_MAX; i++)
        CU_ASSERT(environment_set(formatted("V%03d", i), "") == 0);
    CU_ASSERT(environment_set("MORE", "") < 0);
    CU_ASSERT(environment_set("V000", repeated("x", ENVIRONMENT_BYTES_MAX - 1 -
                                                        6 * ENVIRONMENT_VARIABLES_MAX)) == 0);
    CU_ASSERT(environment_set("V001", "x") < 0);
    ASSERT_MATCH(fail_reason(), "at most 512 variables and 32767 bytes");
    CU_ASSERT(environment_set("A=B", "") < 0 && environment_set("", "") < 0);
}

static int count_entry(const char *path, mode_t type, void *count)
{
    (void)path;
    (void)type;
    ++*(int *)count;
    return 0;
}

static void limits_of_paths(void)
{
    char path[PATH_BYTES_MAX];
    int count = 0;

    CU_ASSERT(path_format(path, "%s", repeated("a", PATH_BYTES_MAX - 1)) == PATH_BYTES_MAX - 1);
    CU_ASSERT(path_format(path, "%s", repeated("a", PATH_BYTES_MAX)) < 0 && errno == ENAMETOOLONG);
    put_file(formatted("/t%s/f", repeated("/d", TREE_DEPTH_MAX - 1)), "");
    put_file(formatted("/u%s/f", repeated("/d", TREE_DEPTH_MAX)), "");
    root_set("/");
    CU_ASSERT(tree_for_each(formatted("%s/t", scratch_directory()), ANY_FILE_SYSTEM, count_entry,
                            &count) == 0);
    CU_ASSERT(count == TREE_DEPTH_MAX + 1);
    CU_ASSERT(tree_for_each(formatted("%s/u", scratch_directory()), ANY_FILE_SYSTEM, count_entry,
                            &count) < 0);
    ASSERT_MATCH(take_log(), "more than 64 levels deep");
}

static void a_long_message_keeps_its_cause(void)
{
    errno = ENOENT;
    fail_while("%s", repeated("a", 5000));
    log_failure("%s", repeated("b", 5000));
    ASSERT_MATCH(take_log(), "^b+\\.\\.\\.b+: a+\\.\\.\\.a+: No such file or directory$");
}

static void error_texts_are_the_c_librarys(void)
{
    int number;

    for (number = 1; number < 130; number++)
        if (!after_prefix(error_text(number), "errno "))
            ASSERT_TEXT(error_text(number), strerror(number));
    ASSERT_TEXT(error_text(EDOM), "errno 33");
}

enum saving { CLEAN, CRLF, CR, BOM, UTF16_LITTLE, UTF16_BIG, NO_LAST_NEWLINE, PASTED, SAVINGS };

static void save_as(const char *path, const char *text, enum saving saving)
{
    struct text saved = {NULL, 0, 0};

    text_printf(&saved, "%s",
                saving == BOM            ? "\xef\xbb\xbf"
                : saving == UTF16_LITTLE ? "\xff\xfe"
                : saving == UTF16_BIG    ? "\xfe\xff"
                                         : "");
    for (; *text; text++) {
        text_add(&saved, "", saving == UTF16_BIG);
        if (*text == '\n' && (saving == CRLF || saving == CR))
            text_printf(&saved, saving == CR ? "\r" : "\r\n");
        else if (*text == ' ' && saving == PASTED)
            text_printf(&saved, random_below(2) ? "\xc2\xa0" : "\xe3\x80\x80");
        else
            text_add(&saved, text, text[1] || saving != NO_LAST_NEWLINE);
        text_add(&saved, "", saving == UTF16_LITTLE);
    }
    root_set(scratch_directory());
    write_bytes(formatted("%s%s", scratch_directory(), path), saved.bytes, saved.length, 0644);
}

/* Each file has a mistake on its third line, and something to find on its last. */
static void every_kind_of_file_reads_the_same(void)
{
    enum saving saving = *(const enum saving *)test_data;
    static const struct ucred acme = {2, 9123, 9123};
    char device[PATH_BYTES_MAX];
    struct access access;

    power_on("");
    save_as("/a.rc", "# c\non boot\n  wrong\nservice \\\n  a /bin/a\n", saving);
    save_as("/ueventd.rc", "# c\n\n/dev/wrong\n/dev/a 0640 root shell\n", saving);
    save_as("/fstab", "# c\n\nwrong\n/dev/a /a ext4 ro wait\n", saving);
    save_as("/a.prop", "# c\n\nwrong\nt.a = one\n", saving);
    save_as("/ids", "# c\n\nwrong\nacme 9123\n", saving);
    save_as("/property_perms", "# c\n\nwrong\nacme. acme\n", saving);
    save_as("/proc/emmc", "dev: size\n\nwrong\nmmcblk0p2: 1 2 \"system\"\n", saving);
    save_as("/proc/partitions", "major minor\n\nwrong\n 179 3 1 mmcblk1p3 system\n", saving);
    CU_ASSERT(import_now("/a.rc") == 0 && symbol_find(SYMBOL_SERVICE, "a"));
    REQUIRE(rules_read_file("/ueventd.rc") && fstab_read("/fstab") == 0);
    CU_ASSERT(rule_access(statement_of(rules.prev), &access) == 0 && access.gid == AID_SHELL);
    CU_ASSERT(fstab_entry_of(fstab.prev)->manager_flags == FS_WAIT);
    property_load_file("/a.prop", NULL);
    ASSERT_TEXT(property_get("t.a"), "one");
    ASSERT_MATCH(take_log(), "^/a.rc:3: .*\n/ueventd.rc:3: .*\n/fstab:3: .*\n/a.prop:3: .*\n$");
    ids_load();
    permission_load();
    CU_ASSERT(permission_check(-1, &acme, "acme.x", "") == 0);
    CU_ASSERT(proc_emmc_device("system", device) == 0 && same(device, "mmcblk0p2"));
    CU_ASSERT(proc_partitions_device("system", device) == 0 && same(device, "mmcblk1p3"));
    ASSERT_MATCH(take_log(),
                 "^/ids:3: .*\n/property_perms:3: .*\n/proc/emmc:3: .*\n/proc/partitions:3: .*\n$");
}

static void utf16_beyond_ascii(void)
{
    put_file("/f", "");
    write_bytes(formatted("%s/f", scratch_directory()), "\xff\xfe\xe9\0\xac\x20\x3d\xd8\0\xde", 10,
                0644);
    ASSERT_TEXT(lex_file(), "1[\xc3\xa9\xe2\x82\xac\xf0\x9f\x98\x80]");
    write_bytes(formatted("%s/f", scratch_directory()), "o\0n\0\n\0", 6, 0644);
    ASSERT_TEXT(lex_file(), "");
    ASSERT_MATCH(take_log(), "/f:1: a NUL byte; is this UTF-16");
}

static void numbers(void)
{
    static char resource[] = "RLIMIT_NOFILE", soft[] = "10", hard[] = "unlimited";
    char *words[] = {resource, soft, hard};
    struct resource_limit limit;
    int value;

    CU_ASSERT(parse_mode("02771") == 02771 && parse_mode("660") == 0660);
    CU_ASSERT(parse_mode("") < 0 && parse_mode("8") < 0 && parse_mode("10000") < 0 &&
              parse_mode("-1") < 0);
    CU_ASSERT(parse_seconds("1.5") == 1500 && parse_seconds(".25") == 250 &&
              parse_seconds("1s") < 0);
    CU_ASSERT(parse_int("-20", -20, 19, &value) == 0 && value == -20 &&
              parse_int("20", -20, 19, &value) < 0);
    CU_ASSERT(word_to_number("0x8b", 0) == 0x8b && word_to_number("017", 0) == 15);
    CU_ASSERT(word_to_number("99999999999999999999", 10) < 0);
    CU_ASSERT(parse_rlimit(words, &limit) == 0 && limit.resource == RLIMIT_NOFILE &&
              limit.hard == RLIM_INFINITY);
    words[1] = hard;
    words[2] = soft;
    CU_ASSERT(parse_rlimit(words, &limit) < 0);
}

static void ids_come_in_their_order(void)
{
    uid_t id;

    CU_ASSERT(decode_uid("radio", &id) == 0 && id == 1001);
    CU_ASSERT(decode_uid("nobody", &id) == 0 && id == 9999);
    CU_ASSERT(decode_gid("oem_2901", &id) == 0 && id == 2901);
    CU_ASSERT(decode_uid("010", &id) == 0 && id == 10);
    CU_ASSERT(decode_uid("4294967295", &id) < 0 && decode_uid("4294967296", &id) < 0 &&
              decode_uid("", &id) < 0);
    put_file("/vendor/etc/passwd", "broken\nradio::7:7\n");
    CU_ASSERT(decode_uid("radio", &id) == 0 && id == 7);
    CU_ASSERT(decode_gid("radio", &id) == 0 && id == 1001);
}

void add_text_tests(void)
{
    static enum saving savings[SAVINGS];
    int i;

    ADD_TEST("text", words_and_lines);
    ADD_TEST("text", an_unclosed_quote_costs_its_line);
    ADD_TEST("text", any_word_can_be_written);
    ADD_TEST("text", limits_of_a_line);
    ADD_TEST("text", limit_of_a_file);
    ADD_TEST("text", limits_of_the_environment);
    ADD_TEST("text", limits_of_paths);
    ADD_TEST("text", a_long_message_keeps_its_cause);
    ADD_TEST("text", error_texts_are_the_c_librarys);
    ADD_TEST("text", utf16_beyond_ascii);
    ADD_TEST("text", numbers);
    ADD_TEST("text", ids_come_in_their_order);
    for (i = 0; i < SAVINGS; i++) {
        savings[i] = (enum saving)i;
        add_test_with("text", formatted("saved in way %d", i), every_kind_of_file_reads_the_same,
                      &savings[i]);
    }
}
