/* initrc check. In the files under test/check, a line that must draw a finding ends in a comment,
 * "#! pattern"; any other finding is a false one. The first line gives the arguments. */
#include "lib/text/decode.h"
#include "support/files.h"
#include "support/harness.h"
#include "system/suites.h"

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

#define PHONE \
    "on early-init\n export BOOTCLASSPATH /a.jar\nservice zygote /system/bin/z\n class main\n"
#define MOUNT "on fs\n mount ext4 /dev/a /system\n"

static void the_last_line_is_the_verdict(void)
{
    static const char *const cases[][2] = {
        {PHONE MOUNT "on boot\n class_start main\n", "will boot: if its partitions"},
        {PHONE "on fs\n mount_all /fstab\non boot\n class_start main\n",
         "will not boot: .*/fstab is missing"},
        {PHONE MOUNT "on nonencrypted\n class_start main\n",
         "will not boot: .*'nonencrypted', which never fires"},
        {PHONE MOUNT "on init\n class_start main\n",
         "will not boot: .*started before its program is there"},
        {PHONE MOUNT "on property:a=1\n class_start main\n", "cannot tell: .*only on property:a=1"},
        {PHONE "on emmc-fs\n mount ext4 /dev/a /system\n",
         "cannot tell: /system is mounted only on emmc-fs"},
        {"on boot\n start a\nservice a /script\n", "will not boot: .*/bin/bash"},
        {"import /vendor/etc/a.rc\n", "cannot tell: /vendor/etc/a.rc is not in the tree"}};
    const char *root = scratch_directory();
    size_t i;

    write_bytes(formatted("%s/script", root), "#!/bin/bash\n", 12, 0755);
    for (i = 0; i < COUNT_OF(cases); i++) {
        write_text(formatted("%s/init.rc", root), cases[i][0]);
        ASSERT_MATCH(shell("out/initrc check --root %s --android 4.1 2>&1 | tail -n 1", root),
                     formatted("^%s", cases[i][1]));
    }
}

static void each_possible_hardware_is_checked(void)
{
    const char *root = scratch_directory(), *output;

    write_text(formatted("%s/init.rc", root), PHONE "on boot\n class_start main\n shared\n");
    write_text(formatted("%s/init.one.rc", root), MOUNT " first\n");
    write_text(formatted("%s/init.two.rc", root), "on fs\n second\n");
    write_text(formatted("%s/init.goldfish.rc", root), "on fs\n emulator\n");
    output = shell("out/initrc check --root %s --android 2.3", root);
    CU_ASSERT(count_matches(output, "keyword '(shared|first|second|emulator)'") == 3);
    ASSERT_MATCH(output, "^cannot tell: it depends on ro.hardware.*as two, nothing mounts /system");
}

static void a_binary_file_is_one_error(void)
{
    ASSERT_MATCH(shell("cp /bin/busybox %s/a.rc; out/initrc check %s/a.rc", scratch_directory(),
                       scratch_directory()),
                 "a.rc:1: error: this is a binary file.*\n1 error, 0 warnings");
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
    ADD_TEST("check", the_last_line_is_the_verdict);
    ADD_TEST("check", each_possible_hardware_is_checked);
    ADD_TEST("check", a_binary_file_is_one_error);
    ADD_TEST("check", links_stay_inside_the_root);
    ADD_TEST("check", the_shipped_files_are_clean);
}
