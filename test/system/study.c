/* The ways to study init: the timeline, the debugger, and the tour's quotations and solutions. */

#include <glob.h>

#include "initrc/common/host.h"
#include "lib/sys/string.h"
#include "lib/text/decode.h"
#include "support/files.h"
#include "support/harness.h"
#include "system/suites.h"

static const char *timeline_of(const char *log, const char *arguments)
{
    const char *path = formatted("%s/log", scratch_directory());

    write_text(path, log);
    return shell("out/initrc timeline %s %s", path, arguments);
}

/* As a parser of XML sees it. */
static const char *texts_of(const char *picture)
{
    write_text(formatted("%s/a.svg", scratch_directory()), picture);
    return shell(
        "python3 -c \"import sys, xml.etree.ElementTree as t; "
        "[print(e.tag.split('}')[1], e.text or '') for e in t.parse(sys.argv[1]).iter()]\" %s/a.svg",
        scratch_directory());
}

static void a_real_boot_is_drawn(void)
{
    const char *texts;

    write_text(
        formatted("%s/tree/init.rc", scratch_directory()),
        "on boot\n    wait /never 0.3\n    start a\n    exec /sbin/initctl poweroff\nservice a /sbin/watchprops\n");
    texts = texts_of(
        shell("out/initrc boot %s/tree --trace | out/initrc timeline -", scratch_directory()));
    ASSERT_MATCH(texts,
                 "^text The slowest steps\ntext [0-9]{3,} ms\ntext wait /never 0.3  /init.rc:2$");
    ASSERT_MATCH(
        texts,
        "^title boot\n(.*\n)*title on boot  /init.rc:1\n(.*\n)*title a was killed by signal 15$");
}

static void the_trace_is_found_among_other_lines(void)
{
    const char *texts = texts_of(timeline_of(
        "[    0.000000] Linux version 3.4\r\n"
        "<5>[    1.000000] init: trace 1000 stage boot\r\n"
        "<5>[    1.000000] (0)[1:init]init: trace 1000 action /a b.rc:1 on boot\r\n"
        "[    1.1] [0:  init:    1] init: trace 1100 command /a b.rc:2 write /x <script>&\"\xc3\xa9\xff\001: 100 ms\r\n"
        "[    1.2] init: a prints: init: trace 1200 stage forged\r\n"
        "[    1.3] init: trace 13x0 wait damaged\r\n"
        "5,9,1500000,-;init: trace 1500 wait /a b.rc:3 exec /a: 1 ms: 400 ms\r\n"
        "[    1.5] init: trace 1500 service a running, by /a b.rc:4 start a",
        ""));

    ASSERT_MATCH(texts, "^text The boot took 500 ms, from 1000 ms");
    ASSERT_MATCH(
        texts,
        "^text 400 ms\ntext exec /a: 1 ms  /a b.rc:3\ntext 100 ms\ntext write /x <script>&\"\xc3\xa9.xff.x01  /a b.rc:2$");
    ASSERT_MATCH(texts, "^text on boot  /a b.rc:1\nrect \ntext 500 ms$");
    ASSERT_MATCH(texts, "^text a\nrect \ntext runs on$");
    ASSERT_NO_MATCH(texts, "forged|damaged|^script");
}

static void what_is_left_out_is_said(void)
{
    static const char log[] =
        "init: trace 9000 step first: 5 ms\ninit: trace 100 step second: 5 ms\ninit: trace 90000 step third: 5 ms\n";

    ASSERT_MATCH(timeline_of(log, ""),
                 "2 boots, and the last is drawn\n.*1 lines come after a quiet spell");
    ASSERT_NO_MATCH(timeline_of(log, ""), "first|third");
    ASSERT_MATCH(timeline_of(log, "--all"), "third");
    ASSERT_MATCH(timeline_of("init: started service 'a'\n",
                             formatted("-o %s/none.svg", scratch_directory())),
                 "has no trace: boot with androidboot.trace=1");
    CU_ASSERT(shell_status == 1 && !read_text(formatted("%s/none.svg", scratch_directory())));
}

static void gdb_stops_at_the_parser_and_prints_the_lists(void)
{
    const char *session = shell(
        "sh init/make/debug.sh -batch -ex continue -ex actions -ex 'delete 1' -ex 'tbreak do_class_start' "
        "-ex continue -ex queue -ex finish -ex services");

    ASSERT_MATCH(session, "^Breakpoint 1, parse_new_section .* at init/core/parser.c");
    ASSERT_MATCH(
        session,
        "^/init.rc:[0-9]+: on init\n    hostname retroinit\n(    .*\n)*.the end of action_list");
    ASSERT_MATCH(session,
                 "^running: /init.rc:[0-9]+: on boot\ninit's own step: property triggers$");
    ASSERT_MATCH(
        session,
        "^RUNNING, pid [0-9]+: logd /bin/logd\nUNTOUCHED, pid 0: heartbeat /bin/heartbeat$");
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

/* test/cases/course shows that they work. */
static void each_solution_applies_by_itself(void)
{
    glob_t found;
    size_t i;

    REQUIRE(glob("docs/solutions/*.patch", 0, NULL, &found) == 0);
    for (i = 0; i < found.gl_pathc; i++) {
        const char *name = last_path_part(found.gl_pathv[i]);

        ASSERT_TEXT(shell("patch -s -p1 --dry-run --fuzz=0 <%s", found.gl_pathv[i]), "");
        CU_ASSERT(strstr(read_text("docs/tour.md"), name) != NULL);
        CU_ASSERT(read_text(formatted("test/cases/course/%.*s.case", (int)strcspn(name, "."),
                                      name)) != NULL);
    }
}

static void every_file_says_what_it_is_for(void)
{
    ASSERT_TEXT(
        shell(
            "for file in *.h $(find init -name '*.[ch]'); do head -n 1 $file | grep -q '^/[*] ' || echo $file; done"),
        "");
}

void add_study_tests(void)
{
    ADD_TEST("study", a_real_boot_is_drawn);
    ADD_TEST("study", the_trace_is_found_among_other_lines);
    ADD_TEST("study", what_is_left_out_is_said);
    ADD_TEST("study", gdb_stops_at_the_parser_and_prints_the_lists);
    ADD_TEST("study", the_tour_quotes_the_code_as_it_is);
    ADD_TEST("study", each_solution_applies_by_itself);
    ADD_TEST("study", every_file_says_what_it_is_for);
}
