/* Building a tailored init with make, and booting it. */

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

void add_tailor_tests(void)
{
    ADD_TEST("tailor", a_change_rebuilds_and_the_result_boots);
    ADD_TEST("tailor", a_board_that_nobody_talks_to_has_no_socket);
}
