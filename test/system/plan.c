/* initrc plan and graph. */
#include "lib/text/decode.h"
#include "support/harness.h"
#include "system/bionic.h"
#include "system/machine.h"
#include "system/suites.h"

#define CONFIGURATIONS 40
#define LEVELS 6
#define STAGES "early-init\0init\0early-fs\0fs\0post-fs\0post-fs-data\0early-boot\0boot\0charger\0"

/* An action of one level causes only those of higher ones, so every boot ends. */
static void add_commands(struct text *rc, unsigned level)
{
    static int serial;
    unsigned count = 1 + random_below(4);

    while (count--) {
        unsigned higher = level + 1 + random_below(2), kind = higher > LEVELS ? 9 : random_below(8);

        text_printf(rc, "    write /trace w%d,${t.p%u:-none},\n", ++serial,
                    1 + random_below(LEVELS));
        if (kind < 2)
            text_printf(rc, "    trigger e%u\n", higher);
        else if (kind < 4)
            text_printf(rc, "    setprop t.p%u %u\n", higher, random_below(2));
        else if (kind < 6)
            text_printf(rc, "    %s%u\n", kind == 4 ? "start s" : "class_start c", higher);
        else if (kind == 6)
            text_printf(
                rc, "    %s\n",
                random_word("exec /bin/true\0mount tmpfs t /data\0wait /init\0rm ${unset}\0"));
    }
}

static void add_action(struct text *rc, int is_staged)
{
    unsigned level = random_below(3) ? 1 + random_below(LEVELS) : 0, kind = random_below(4);

    if (!level)
        text_printf(rc, "on %s",
                    random_below(8) ? random_word(STAGES)
                    : is_staged     ? "late-init"
                                    : "nonencrypted");
    else if (kind < 2)
        text_printf(rc, "on e%u", level);
    else if (kind == 2)
        text_printf(rc, "on property:t.p%u=%s", level, random_word("0\0001\0*\0"));
    else
        text_printf(rc, "on property:init.svc.s%u=running", level);
    if (level && !random_below(3))
        text_printf(rc, " && property:t.p%u=%s", 1 + random_below(level),
                    random_word("0\0001\0*\0"));
    text_printf(rc, "\n");
    add_commands(rc, level);
}

static void generate(struct text *files)
{
    int is_staged = (int)random_below(2), i;

    text_printf(&files[0], "import /a.rc\n%s",
                is_staged ? "on late-init\n trigger fs\n trigger boot\n" : "");
    text_printf(&files[1], "import b.rc\n");
    text_printf(&files[2], "import /init.rc\n");
    for (i = 1; i <= LEVELS; i++)
        text_printf(&files[random_below(3)], "service s%d /sbin/watchprops\n class c%d\n%s", i, i,
                    random_below(3) ? "" : " disabled\n");
    for (i = 0; i < 30; i++)
        add_action(&files[random_below(3)], is_staged);
    text_printf(&files[0], "on property:t.end=1\n write /trace end,\n");
}

static const char *writes_in_plan(char *plan)
{
    struct text words = {NULL, 0, 0};
    const char *line;

    while ((line = text_cut(&plan, '\n')))
        if (strstr(line, "  write /trace "))
            text_printf(&words, "%s", strstr(line, "/trace ") + strlen("/trace "));
    return words.bytes;
}

static void plan_agrees_with_a_real_boot(void)
{
    static const char *const names[] = {"/init.rc", "/a.rc", "/b.rc"};
    struct text files[3] = {{NULL, 0, 0}};
    const char *directory = scratch_directory(), *planned;
    int i;

    seed_random(*(const unsigned *)test_data);
    generate(files);
    machine.sandbox.cmdline = random_below(8) ? "" : "androidboot.mode=charger";
    for (i = 0; i < 3; i++)
        write_text(formatted("%s%s", directory, names[i]), files[i].bytes);
    planned = writes_in_plan(formatted(
        "%s",
        shell("out/initrc plan --root %s --cmdline '%s' --then t.p1=1 --then t.end=1; rm -r %s",
              directory, machine.sandbox.cmdline, directory)));
    machine_create("out/init", NULL);
    for (i = 0; i < 3; i++)
        machine_write(names[i], files[i].bytes);
    machine_boot();
    for (i = 0; i < 2; i++) {
        ASSERT_SOON(strstr(machine_run("initctl status", 0), "queue: idle"));
        set_v1(i ? "t.end" : "t.p1", "1", 0);
    }
    ASSERT_SOON(strstr(machine.trace.bytes, "end,"));
    ASSERT_TEXT(machine.trace.bytes, planned);
}

static const char *initrc_on_board(const char *arguments)
{
    write_text(formatted("%s/init.rc", scratch_directory()),
               "on late-init\n trigger boot\n"
               "on boot\n exec_start job\n wait_for_prop t.ready 1\n class_start core\n"
               "on property:t.usb=adb\n start adbd\n"
               "on property:t.spin=1\n setprop t.spin 1\n"
               "service vold /bin/vold\n class core\n"
               "service adbd /bin/adbd\n class core\n disabled\n"
               "service job /bin/job\n oneshot\n"
               "service lonely /bin/lonely\n class <main>\n");
    return shell("out/initrc %s --root %s", arguments, scratch_directory());
}

static void plan_says_where_and_why(void)
{
    const char *plan = initrc_on_board("plan --then t.usb=adb");

    ASSERT_MATCH(plan, "^Assuming that mounts succeed, waits end");
    ASSERT_MATCH(plan, "^/init.rc:3 +on boot +.fired by 'trigger boot' at /init.rc:2");
    ASSERT_MATCH(plan, "assuming that something sets t.ready to 1");
    ASSERT_MATCH(plan, "^/init.rc:6 +class_start core\n +-> starts service vold");
    ASSERT_MATCH(plan,
                 "^== then t.usb=adb\n\n.*\n/init.rc:8 +start adbd\n +-> starts service adbd");
    ASSERT_MATCH(initrc_on_board("plan --then t.spin=1"), "looks like a loop");
    ASSERT_MATCH(initrc_on_board("plan --then sys.powerctl=reboot"), "shutting down to reboot");
}

static void why_gives_the_chain_or_the_reason(void)
{
    ASSERT_MATCH(initrc_on_board("plan --why vold"),
                 "trigger boot\n.*on boot\n.*class_start core\n.*starts service vold");
    ASSERT_MATCH(initrc_on_board("plan --why adbd"),
                 "passes over.*disabled\n.*does not run: t.usb is unset");
    ASSERT_MATCH(initrc_on_board("plan --why lonely"), "No command names it or its class");
    ASSERT_MATCH(initrc_on_board("plan --why vodl"), "did you mean 'vold'");
    CU_ASSERT(shell_status == 1);
}

static void the_tools_see_the_release_and_its_dialect(void)
{
    const char *root = scratch_directory();

    write_text(formatted("%s/init.rc", root), "on fs\n mount ext4 emmc@system /system\n");
    write_text(formatted("%s/meta_init.rc", root), "on boot\n hostname meta\n");
    write_text(formatted("%s/meta_init.project.rc", root),
               "on fs_property:ro.bootmode=unknown\n devwait emmc@a\n class_start main\n");
    write_text(formatted("%s/lpm.rc", root), "");
    write_text(formatted("%s/sys/class/BOOT/BOOT/boot/boot_mode", root), "1\n");
    ASSERT_NO_MATCH(shell("out/initrc plan --root %s", root), "meta");
    ASSERT_MATCH(
        shell("out/initrc plan --root %s --android 4.2", root),
        "release is 4.2: --android says so.\n(.*\n)*.*devwait emmc@a\n(.*\n)*.*hostname meta");
    ASSERT_MATCH(shell("out/initrc graph --root %s --prop ro.boot.release=4.2", root),
                 "fs_property");
    ASSERT_NO_MATCH(shell("out/initrc check --root %s --android 4.2", root),
                    "nothing fires|error:");
    ASSERT_MATCH(shell("out/initrc check --root %s --android 4.2", root), "lpm.rc is for another");
    write_text(formatted("%s/init.rc", root), "on boot\n powerctl shutdown\n");
    ASSERT_MATCH(shell("out/initrc boot %s --android 4.4", root),
                 "release 4.4(.*\n)*.*powered off");
    write_text(formatted("%s/init.rc", root), "on boot\n");
    ASSERT_MATCH(shell("timeout --foreground 2 out/initrc boot %s --android 4.4", root),
                 "powered off");
}

static void graph_is_sound_graphviz(void)
{
    const char *graph = initrc_on_board("graph");

    ASSERT_MATCH(graph, "1\\. <b>late-init.*fires.* boot.*\n.*2\\. <b>boot");
    ASSERT_MATCH(graph, "palegreen\">vold");
    ASSERT_MATCH(graph, "white\">adbd <i>disabled");
    ASSERT_MATCH(graph, "t.usb</b><br/>= adb");
    ASSERT_MATCH(graph, "class &#60;main&#62;");
    CU_ASSERT(count_matches(graph, "color=black];") == 2 && count_matches(graph, "dir=back") == 1);
    write_text(formatted("%s/graph", scratch_directory()), graph);
    ASSERT_TEXT(shell("dot -Tsvg -O %s/graph 2>&1 | grep -v Fontconfig", scratch_directory()), "");
}

void add_plan_tests(void)
{
    static unsigned seeds[CONFIGURATIONS];
    unsigned i;

    for (i = 0; i < CONFIGURATIONS; i++) {
        seeds[i] = i + 1;
        add_test_with("plan", formatted("agrees with a real boot, seed %u", i + 1),
                      plan_agrees_with_a_real_boot, &seeds[i]);
    }
    ADD_TEST("plan", plan_says_where_and_why);
    ADD_TEST("plan", why_gives_the_chain_or_the_reason);
    ADD_TEST("plan", the_tools_see_the_release_and_its_dialect);
    ADD_TEST("plan", graph_is_sound_graphviz);
}
