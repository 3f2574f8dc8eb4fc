/* initrc plan must agree with a real boot, for random configurations. */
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

void add_plan_tests(void)
{
    static unsigned seeds[CONFIGURATIONS];
    unsigned i;

    for (i = 0; i < CONFIGURATIONS; i++) {
        seeds[i] = i + 1;
        add_test_with("plan", formatted("agrees with a real boot, seed %u", i + 1),
                      plan_agrees_with_a_real_boot, &seeds[i]);
    }
}
