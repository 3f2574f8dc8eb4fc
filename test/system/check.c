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

void add_check_tests(void)
{
    glob_t found;
    size_t i;

    if (glob("test/check/{*.rc,fstab.*,*/init.rc}", GLOB_BRACE, NULL, &found) != 0)
        die(EXIT_PROBLEM, "no files in test/check");
    for (i = 0; i < found.gl_pathc; i++)
        add_test_with("check", found.gl_pathv[i], findings_are_exactly_these, found.gl_pathv[i]);
}
