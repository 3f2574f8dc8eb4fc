/* Fails each allocation and each fallible system call in turn, over one boot that uses every part
 * of init that a sandbox allows. */
#include "support/harness.h"
#include "system/bionic.h"
#include "system/machine.h"
#include "system/suites.h"

#include <ftw.h>

#define SHARES 8
#define SETTLE_MS 1500

static const char *const files[][2] = {
    {"/init.rc",
     "import /etc/init\n"
     "on early-init\n rm /dev/.coldboot_done\n mkdir /sys/devices\n mkdir /sys/devices/a\n"
     " write /sys/devices/a/uevent x\n copy /init /dev/hw_random\n"
     "on init\n mkdir /out/d 0750 root root\n symlink /out/d /out/l\n chmod 0751 /out/d\n"
     " export A b\n exec /bin/true\n exec_background /bin/true\n ifup lo\n setrlimit core 0 0\n"
     "on fs\n mount_all /fstab\n mount tmpfs t /out/d\n wait /out/d 1\n"
     "on boot\n setprop persist.new 1\n class_start default\n exec_start once\n"
     "on property:t.default=1 && property:persist.old=1\n setprop t.triggered 1\n"},
    {"/etc/init/a.rc",
     "service daemon /sbin/watchprops\n socket s stream+listen 0600\n setenv B c\n"
     " onrestart setprop t.restarted 1\n restart_period 0.1\n critical\n keycodes 1\n"
     "service plain /sbin/watchprops\n"
     "service once /bin/sh -c \"echo $A > /out/once\"\n oneshot\n disabled\n console\n"
     " priority 1\n writepid /out/pid\n file /fstab r\n task_profiles P\n"},
    {"/etc/task_profiles.json", "{\"Profiles\": [{\"Name\": \"P\", \"Actions\": []}]}"},
    {"/etc/cgroups.json", "{}"},
    {"/etc/passwd", "root:x:0:0\n"},
    {"/fstab", "t /system tmpfs mode=0711 wait\n"},
    {"/ueventd.rc", "/dev/null 0666 root root\n"},
    {"/property_perms", "t. root\n"},
    {"/default.prop", "t.default=1\n"},
};

static void lay_out(void)
{
    size_t i;

    machine_create("out/test/faulty-init", NULL);
    machine.sandbox.cmdline = "androidboot.hardware=board";
    for (i = 0; i < COUNT_OF(files); i++)
        machine_write(files[i][0], files[i][1]);
    write_bytes(machine_path("/data/property/persist.old"), "1", 1, 0600);
}

static int remove_entry(const char *path, const struct stat *info, int kind, struct FTW *where)
{
    (void)info;
    (void)kind;
    return where->level ? remove(path) : 0;
}

static void boot_with_fault(int number)
{
    machine_cut_power();
    nftw(machine_path("/out"), remove_entry, 8, FTW_DEPTH | FTW_PHYS);
    unlink(machine_path("/data/property/persist.new"));
    machine_write("/fault", formatted("%d", number));
    machine.log.length = machine.trace.length = 0;
    machine_boot();
}

static int complaints(void)
{
    return logged("^<[34]>");
}

static int has_fault(void)
{
    machine_is_alive(); /* it may have struck since the trace was last collected */
    return strstr(machine.trace.bytes, "FAULT") != NULL;
}

static int file_is(const char *path, const char *text)
{
    const char *actual = read_text(machine_path(path));

    return actual && same(actual, text);
}

static int has_done_everything(void)
{
    struct stat system;

    return property_equals("t.triggered", "1") && property_equals("init.svc.daemon", "running") &&
           property_equals("init.svc.plain", "running") &&
           property_equals("init.svc.once", "stopped") && property_equals("ro.hardware", "board") &&
           property_equals("ro.crypto.state", "unencrypted") && file_is("/out/once", "b\n") &&
           file_is("/data/property/persist.new", "1") &&
           file_is("/sys/devices/a/uevent", "add\n") &&
           stat(machine_path("/system"), &system) == 0 && (system.st_mode & 0777) == 0711;
}

/* The fault may strike this very request. */
static int answers(void)
{
    return set_v2("t.alive", "1", 0) == 0 || set_v2("t.alive", "2", 0) == 0;
}

static int queue_is_idle(void)
{
    return strstr(machine_run("initctl status", 0), "queue: idle") != NULL;
}

static void judge(int number, int usual_descriptors)
{
    const char *fault = strstr(machine.trace.bytes, "FAULT");
    int is_in_init = strstr(fault, ":1 ") != NULL;

    if (!machine_is_alive())
        machine_fail("fault", number, "init has died");
    if (!has_done_everything() && !complaints())
        machine_fail("fault", number, "something was lost in silence");
    /* Without its area, init can only say so. */
    if (!answers() && !logged("only init will see|no property area"))
        machine_fail("fault", number, "init does not serve properties");
    AWAIT(machine_descriptors() <= usual_descriptors);
    if (!machine.has_held)
        machine_fail("fault", number, "a descriptor leaks");
    if (is_in_init && count_matches(fault, "FAULT:(fork|socket|bind|listen|accept|poll):"))
        ASSERT_SOON(has_done_everything());
    CU_PASS("init outlived the fault");
}

static void every_call_fails_in_turn(void)
{
    int number, usual_descriptors, tried = 0, reported = 0;

    lay_out();
    boot_with_fault(0);
    ASSERT_SOON(has_done_everything() && queue_is_idle());
    if (complaints())
        machine_fail("fault", 0, "the boot is not clean without a fault");
    usual_descriptors = machine_descriptors();
    for (number = *(const int *)test_data;; number += SHARES) {
        msec_t deadline;

        boot_with_fault(number);
        deadline = clock_now() + PATIENCE_MS;
        while (machine_is_alive() && !has_done_everything() && clock_now() < deadline &&
               !(complaints() && (logged("service 'once'|no service 'once'|cannot read /init.rc") ||
                                  clock_now() > deadline - PATIENCE_MS + SETTLE_MS)))
            sleep_ms(2);
        if (!has_fault())
            break;
        judge(number, usual_descriptors);
        tried++;
        reported += complaints() > 0;
    }
    /* The fault is asked for last, since it may still strike one of init's closing calls. */
    if ((complaints() || !has_done_everything()) && !has_fault())
        machine_fail("fault", number, "the last boot had no fault, and yet was not clean");
    printf("%d faults, %d reported, the rest harmless", tried, reported);
    CU_ASSERT(tried > 50);
    machine_cut_power();
}

void add_fault_tests(void)
{
    static int firsts[SHARES];
    int i;

    for (i = 0; i < SHARES; i++) {
        firsts[i] = i + 1;
        add_test_with("faults", formatted("share %d", i + 1), every_call_fails_in_turn, &firsts[i]);
    }
}
