/* initrc check. In the files under test/check, a line that must draw a finding ends in a comment,
 * "#! pattern"; any other finding is a false one. The first line gives the arguments. */
#include "support/files.h"
#include "support/harness.h"
#include "system/suites.h"
#include "text/decode.h"

#include <glob.h>

static void findings_are_exactly_these(void)
{
    const char *path = test_data, *line;
    char *rest = read_text(path);
    const char *output = shell("out/initrc check %s", text_cut(&rest, '\n') + strlen("# "));
    int number, expected = 0, status = shell_status;

    for (number = 2; (line = text_cut(&rest, '\n')); number++) {
        const char *pattern = strstr(line, "#! ");

        if (pattern)
            ASSERT_MATCH(output, formatted("^%s:%d: %s", path, number, pattern + strlen("#! ")));
        expected += pattern != NULL;
    }
    if (count_matches(output, "^[^ ]*: (error|warning): ") != expected)
        fail_test("not just %d findings:\n%s", expected, output);
    CU_ASSERT(status == (count_matches(output, "^[^ ]*: error: ") > 0));
}

static void statuses_and_form(void)
{
    const char *file = formatted("%s/a.rc", scratch_directory()), *arguments;

    write_bytes(file, "on boot\n\twrite /a b c\n", 22, 0666);
    ASSERT_MATCH(shell("out/initrc check %s", file), "a.rc:2: warning: .*\n    write /a b c$");
    CU_ASSERT(shell_status == 0);
    ASSERT_NO_MATCH(shell("out/initrc check --strict %s", file), "\033");
    CU_ASSERT(shell_status == 1);
    ASSERT_MATCH(
        shell("NO_COLOR= TERM=xterm script -qec 'env -u NO_COLOR out/initrc check %s' /dev/null",
              file),
        "\033.1;35mwarning");
    words_for_each (
        arguments,
        "check\0check /no/such\0check test\0check --root /no/such\0check --stric x\0"
        "check --android new README\0check --prop x README\0plan\0chekc\0boot\0pack test\0") {
        ASSERT_MATCH(shell("out/initrc %s", arguments), "^initrc: ");
        CU_ASSERT(shell_status == 2);
    }
    words_for_each (arguments, "check\0plan\0graph\0boot\0pack\0") {
        ASSERT_MATCH(shell("out/initrc %s --help", arguments),
                     formatted("^usage: initrc %s .*\n\n.+", arguments));
        CU_ASSERT(shell_status == 0);
    }
}

static void links_stay_inside_the_root(void)
{
    const char *root = scratch_directory();

    write_text(formatted("%s/init.rc", root), "import /etc/a.rc\nimport /../../../../etc/passwd\n");
    write_text(formatted("%s/system/etc/a.rc", root), "on boot\n inside\n");
    CU_ASSERT(symlink("/system/etc", formatted("%s/etc", root)) == 0);
    ASSERT_MATCH(shell("out/initrc check --root %s", root),
                 "etc/a.rc:2: error: unknown keyword 'inside'");
    ASSERT_NO_MATCH(shell("out/initrc check --root %s", root), "root:");
}

static void the_shipped_files_are_clean(void)
{
    ASSERT_TEXT(shell("out/initrc check --strict init.rc ueventd.rc init/example/default.prop"),
                "");
}

void add_check_tests(void)
{
    glob_t found;
    size_t i;

    if (glob("test/check/{*.rc,fstab.*,*/init.rc}", GLOB_BRACE, NULL, &found) != 0)
        die(EXIT_PROBLEM, "no files in test/check");
    for (i = 0; i < found.gl_pathc; i++)
        add_test_with("check", found.gl_pathv[i], findings_are_exactly_these, found.gl_pathv[i]);
    ADD_TEST("check", statuses_and_form);
    ADD_TEST("check", links_stay_inside_the_root);
    ADD_TEST("check", the_shipped_files_are_clean);
}
