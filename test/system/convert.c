/* initrc convert. test/system/kernel.c boots its result beside BusyBox's init. */
#include "support/files.h"
#include "support/harness.h"
#include "system/machine.h"
#include "system/suites.h"

static const char *in_root(const char *path)
{
    return formatted("%s/root/%s", scratch_directory(), path);
}

static const char *convert(const char *arguments)
{
    write_bytes(in_root("bin/sh"), "\177ELF", 4, 0755);
    return shell("initrc=$PWD/out/initrc; cd %s && $initrc convert root %s", scratch_directory(),
                 arguments);
}

static void each_line_that_is_left_out_is_named(void)
{
    const char *report;

    write_text(
        in_root("etc/inittab"),
        "\357\273\277::restart:/sbin/init\r\nid:3:initdefault:\r\n::ctrlaltdel:/bin/sh\r\n"
        "::boot:/bin/sh\r\n$x::respawn:/bin/sh\r\n  tty2::askfirst:-sh \\\r\n -i # comment\r\n::respawn:-/bin/sh\r\n::once:/bin/sh x");
    write_text(
        in_root("etc/mdev.conf"),
        "a( 0:0 660\nb 0:0 999\nc\n@8,1 0:0 600\nd{2} 0:0 600\ne 0:0 640 >x/\nf 0:0 600 oops\n");
    report = convert("");
    CU_ASSERT(shell_status == 0);
    CU_ASSERT(count_matches(report, "^root/etc/inittab:[1-5]: left out: .") == 5);
    CU_ASSERT(count_matches(report, "^root/etc/mdev.conf:[1-57]: left out: .") == 6);
    ASSERT_MATCH(report,
                 "inittab:6: changed: (.*\n)*.*mdev.conf:6: changed: '>x/'(.*\n)*will boot: .*\n$");
    ASSERT_MATCH(
        read_text(in_root("init.rc")),
        "^service sh-tty2 /bin/sh -l -i\n    console tty2\n\nservice sh /bin/sh -l\n    console\n\n"
        "service sh-2 /bin/sh x\n    oneshot\n    log /dev/console$");
    ASSERT_MATCH(read_text(in_root("ueventd.rc")), "^/dev/e +0640 0 0$");
}

static void nothing_is_overwritten_unasked(void)
{
    write_text(formatted("%s/outside", scratch_directory()), "the host's");
    write_text(in_root("etc/inittab"), "::respawn:/bin/sh\n");
    REQUIRE(symlink("../outside", in_root("default.prop")) == 0);
    ASSERT_MATCH(convert(""), "default.prop exists, so nothing is written");
    CU_ASSERT(shell_status == 1 && access(in_root("init.rc"), F_OK) < 0);
    ASSERT_MATCH(convert("--force"), "^will boot");
    ASSERT_MATCH(read_text(in_root("default.prop")), "^ro.boot.release=linux$");
    ASSERT_TEXT(read_text(formatted("%s/outside", scratch_directory())), "the host's");
}

static void a_wrong_line_of_the_fstab_is_found(void)
{
    write_text(in_root("etc/inittab"), "::sysinit:mount -a\n::respawn:/bin/sh\n");
    write_text(in_root("etc/fstab"), "proc /proc proc defaults 0 0\ntmpfs /tmp\n");
    ASSERT_MATCH(convert(""), "^root/etc/fstab:2: error: expected <source>");
    CU_ASSERT(shell_status == 1);
}

static void the_first_match_still_wins(void)
{
    write_text(
        in_root("etc/mdev.conf"),
        "-.* 1:1 644\nsda 0:0 600\nsd[a-z][0-9]* 0:6 640 $gone\nevent[0-9]+ 0:7 660 =input/\n");
    convert("");
    ASSERT_MATCH(
        read_text(in_root("ueventd.rc")),
        "^/dev/[*] +0660 root root\n/dev/[*] +0644 1 1\n/dev/input/event.0-9.[*] +0660 0 7\n/dev/sd.a-z..0-9.[*] +0640 0 6\n"
        "/dev/sd.a-z. +0640 0 6\n/dev/sda +0600 0 0\n(.*\n)*run /dev/sd.a-z. /bin/sh -c .*= remove .*in sda.* exit 0; esac; .*gone\"$");
}

static int has_text(const char *path, const char *text)
{
    return access(path, R_OK) == 0 && same(read_text(path), text);
}

/* Each command prints a random text that stands between single quotes. */
static void text_stays_text(void)
{
    static const char *const pieces[] = {"$",  "${",       "}",  "$$",          "\"",
                                         "\\", " ",        ":-", "ro.hardware", "--",
                                         "n",  "\303\266", "\t", "`",           "${a:-b}"};
    const char *inittab = "", *rc, *texts[40];
    size_t i, length;

    for (i = 0; i < COUNT_OF(texts); i++) {
        for (texts[i] = "x", length = random_below(9); length--;)
            texts[i] = formatted("%s%s", texts[i], pieces[random_below(COUNT_OF(pieces))]);
        inittab = formatted("%s::%s:/bin/busybox printf %%s. '%s' >/out/%d\n", inittab,
                            i % 2 ? "once" : "sysinit", texts[i], (int)i);
    }
    write_text(in_root("etc/inittab"), inittab);
    convert("");
    rc = read_text(in_root("init.rc"));
    machine_create("out/init", NULL);
    machine_write("/init.rc", rc);
    machine_write("/default.prop", "ro.boot.release=linux\nro.hardware=set\n");
    machine_boot();
    for (i = 0; i < COUNT_OF(texts); i++)
        ASSERT_SOON(
            has_text(machine_path(formatted("/out/%d", (int)i)), formatted("%s.", texts[i])));
}

static void a_circle_of_conditions_is_an_error(void)
{
    write_text(
        in_root("init.rc"),
        "on boot\n class_start default\nservice a /a\n condition init.svc.b=running\n"
        "service b /b\n condition init.svc.a=running\n condition init.svc.typo=running\nservice c /c\n condition init.svc.a=running\n");
    ASSERT_MATCH(
        shell("out/initrc check --root %s", in_root("")),
        "init.rc:3: error: a circle .*: a -> b -> a$(.*\n)*.*init.rc:7: warning: service 'typo' is not defined(.*\n)*2 errors");
}

void add_convert_tests(void)
{
    ADD_TEST("convert", each_line_that_is_left_out_is_named);
    ADD_TEST("convert", nothing_is_overwritten_unasked);
    ADD_TEST("convert", a_wrong_line_of_the_fstab_is_found);
    ADD_TEST("convert", the_first_match_still_wins);
    ADD_TEST("convert", text_stays_text);
    ADD_TEST("convert", a_circle_of_conditions_is_an_error);
}
