/* initrc tailor, and the make variables that go through it. */

#include "support/files.h"
#include "support/harness.h"
#include "system/bionic.h"
#include "system/machine.h"
#include "system/suites.h"

static const char *tree_with(const char *path, const char *text)
{
    const char *tree = formatted("%s/a tree", scratch_directory());

    write_text(formatted("%s%s", tree, path), text);
    return tree;
}

static const char *tailor(const char *rc, const char *arguments)
{
    return shell("out/initrc tailor --root '%s' %s", tree_with("/init.rc", rc), arguments);
}

static void it_says_what_it_keeps_and_why(void)
{
    const char *report;

    tree_with("/init.charging.rc", "on charger\n    insmod /a.ko\n");
    report = tailor("on fs\n    mount tmpfs t /t\nservice a /system/bin/setprop a b\n"
                    "    onrestart write /a b\n",
                    "--without tools");
    ASSERT_MATCH(report, "^  mount +/init.rc:2 uses 'mount'");
    ASSERT_MATCH(report, "^  write +/init.rc:4 ");
    ASSERT_MATCH(report, "^  insmod +/init.charging.rc:2 ");
    ASSERT_MATCH(report, "^Features left out:\n.* tools .*\n.* selinux ");
    ASSERT_NO_MATCH(report, "chown|trie|device");
    ASSERT_MATCH(tailor("service a /a\n    user logd\n", ""), "^  names +/init.rc:2 ");
    CU_ASSERT(shell_status == 0);
}

static void a_keyword_of_two_words_counts_as_one(void)
{
    ASSERT_MATCH(
        tailor("on boot\n    chown -R logd /a\n    chmod -R 0644 \"/b*\"\n", "--android 4.4"),
        "^  names +/init.rc:2 ");
    ASSERT_NO_MATCH(
        shell("out/initrc check --android 4.4 '%s/a tree/init.rc'", scratch_directory()), "glob");
}

static void what_cannot_be_seen_keeps_more(void)
{
    ASSERT_MATCH(
        tailor("import /vendor/etc/a.rc\non boot\n", ""),
        "^Also kept ./init.rc:1 reads /vendor/etc/a.rc, which is not in the tree.:\n.*\n.* chown ");
    ASSERT_MATCH(tailor("on fs\n    mount_all /fstab.${ro.hardware}\n", ""),
                 "^  verity +/init.rc:2 reads /fstab.*cannot be seen");
}

static void wrong_wishes_are_errors(void)
{
    static const char rc[] = "on fs\n    mount_all /fstab\nservice u /sbin/ueventd\n";
    static const char *const wishes[][2] = {
        {"--without mount", "cannot leave out 'mount': /init.rc:2 uses 'mount_all'"},
        {"--without ueventd", "cannot leave out 'ueventd': /init.rc:3 runs ueventd"},
        {"--without verity", "/fstab:1 verifies /system"},
        {"--with selinx", "'selinx' is no feature and no keyword; did you mean 'selinux'"},
        {"--with logo --without logo", "it was asked for"},
        {"--without core", "cannot leave out 'core'"}};
    size_t i;

    tree_with("/fstab", "/dev/a /system ext4 ro verify\n");
    for (i = 0; i < COUNT_OF(wishes); i++) {
        ASSERT_MATCH(tailor(rc, wishes[i][0]), wishes[i][1]);
        CU_ASSERT(shell_status != 0);
    }
}

static const char *make_tailored(const char *variables)
{
    const char *work = scratch_directory();
    const char *output =
        shell("make -o out/initrc TAILOR='%s/a tree' OUT=%s/out %s", work, work, variables);

    if (shell_status)
        fail_test("%s", output);
    return output;
}

static void a_change_rebuilds_and_the_result_boots(void)
{
    const char *init = formatted("%s/out/init", scratch_directory());

    tree_with("/init.rc", "on boot\n    class_start default\nservice a /bin/a\n");
    ASSERT_MATCH(make_tailored("WITHOUT='tools ueventd'"), "out/init has [0-9]+ bytes");
    ASSERT_MATCH(shell("%s getprop", init), "not in this build");
    ASSERT_NO_MATCH(make_tailored("WITHOUT='tools ueventd'"), "LINK");
    ASSERT_MATCH(make_tailored("WITHOUT=ueventd WITH=write"), "LINK");
    ASSERT_MATCH(shell("%s getprop --help", init), "name");

    machine_create(init, NULL);
    machine_write("/init.rc",
                  "on boot\n    chmod 0600 /a\n    class_start default\n    write /trace up\n"
                  "service a /bin/sleep 100\n    user system\nservice b /bin/sleep 100\n");
    machine_boot();
    ASSERT_SOON(same(machine.trace.bytes, "up") && property_equals("init.svc.b", "running"));
    CU_ASSERT(logged("init.rc:[26]: '(chmod|user)' is not in this build") == 2);
    CU_ASSERT(logged("cannot start service 'a'") && !get_property("init.svc.a"));
}

static void a_board_that_nobody_talks_to_has_no_socket(void)
{
    const char *init = formatted("%s/out/init", scratch_directory());
    static const char rc[] =
        "on boot\n    setprop a 1\non property:a=1\n    setprop persist.b 2\n    write /trace ${persist.b}\n";

    ASSERT_MATCH(tailor("on boot\n    load_persist_props\n", "--without server"),
                 "cannot leave out 'server': /init.rc:2 ");
    tree_with("/init.rc", rc);
    make_tailored("WITHOUT='server ueventd'");
    machine_create(init, NULL);
    machine_write("/init.rc", rc);
    machine_write("/ids", "a 1\n");
    machine_write("/vendor/etc/init/a.rc", "on boot\n");
    machine_write("/data/property/persist.b", "1");
    machine_boot();
    ASSERT_SOON(same(machine.trace.bytes, "2"));
    CU_ASSERT(access(machine_path("/dev/socket/property_service"), F_OK) < 0);
    CU_ASSERT(logged("/data/property is ignored: 'server' is not") &&
              logged("not saved: 'server' is not"));
    CU_ASSERT(logged("/ids is ignored: 'tables' is not") &&
              logged("/vendor/etc/init: 'directories' is not"));
    ASSERT_TEXT(read_text(machine_path("/data/property/persist.b")), "1");
}

static void an_include_that_points_up_is_found(void)
{
    const char *work = scratch_directory();

    write_text(formatted("%s/init/lib/sys/a.c", work),
               "#include \"list.h\"\n#include \"core/parser.h\"\nint a = HAS_FEATURE(logo);\n");
    ASSERT_TEXT(shell("script=$PWD/init/make/layers.awk; cd %s && "
                      "awk -v features=logo -f $script init/lib/sys/a.c",
                      work),
                "init/lib/sys/a.c:2: the include of core/parser.h points up\n"
                "init/lib/sys/a.c:3: the core names a feature\n");
    CU_ASSERT(shell_status == 1);
}

void add_tailor_tests(void)
{
    ADD_TEST("tailor", a_change_rebuilds_and_the_result_boots);
    ADD_TEST("tailor", a_board_that_nobody_talks_to_has_no_socket);
    ADD_TEST("tailor", it_says_what_it_keeps_and_why);
    ADD_TEST("tailor", what_cannot_be_seen_keeps_more);
    ADD_TEST("tailor", wrong_wishes_are_errors);
    ADD_TEST("tailor", a_keyword_of_two_words_counts_as_one);
    ADD_TEST("tailor", an_include_that_points_up_is_found);
}
