/* Real shortages, large configurations, and long runs. */
#include "support/harness.h"
#include "system/bionic.h"
#include "system/machine.h"
#include "system/suites.h"

#define DAEMON "service daemon /sbin/watchprops\n"

/* Each turn of the loop that sleeps counts one; a loop that spins never does, and burns time. */
static void assert_not_spinning(void)
{
    const char *path = formatted("/proc/%d/schedstat", machine.pid);
    double before = strtod(read_text(path), NULL);

    sleep_ms(1000);
    CU_ASSERT(strtod(read_text(path), NULL) - before < 0.1e9);
}

static void no_descriptors(void)
{
    char message[V1_BYTES];
    int client;

    machine_boot_with("on init\n start daemon\n" DAEMON
                      " socket s stream 0600\n restart_period 0\n");
    ASSERT_SOON(property_equals("init.svc.daemon", "running"));
    machine_set_limit(RLIMIT_NOFILE, 1);
    client = connect_as(0);
    fill_v1(message, "t.late", "1");
    CU_ASSERT(write_all(client, message, sizeof(message)) == 0);
    kill((pid_t)strtol(read_text(formatted("/proc/%d/task/%d/children", machine.pid, machine.pid)),
                       NULL, 10),
         SIGKILL);
    ASSERT_SOON(logged("cannot take clients") &&
                logged("'daemon', will keep trying.*Too many open files"));
    assert_not_spinning();
    machine_set_limit(RLIMIT_NOFILE, RLIM_INFINITY);
    ASSERT_SOON(property_equals("t.late", "1") && property_equals("init.svc.daemon", "running"));
    CU_ASSERT(logged("will keep trying") == 2);
}

static void no_processes(void)
{
    machine_boot_with(
        "on property:t.go=1\n start daemon\n exec /bin/true\n setprop t.done 1\n" DAEMON);
    machine_set_limit(RLIMIT_NPROC, 1);
    set_v1("t.go", "1", 0);
    ASSERT_SOON(logged("'daemon', will keep trying: cannot fork") &&
                logged("init.rc:3: .*cannot fork"));
    assert_not_spinning();
    CU_ASSERT(set_v2("t.a", "1", 0) == 0 && !get_property("t.done"));
    machine_set_limit(RLIMIT_NPROC, RLIM_INFINITY);
    ASSERT_SOON(property_equals("t.done", "1") && property_equals("init.svc.daemon", "running"));
}

static void no_memory(void)
{
    machine_boot_with("on property:t.go=1\n start daemon\n" DAEMON);
    machine_set_limit(RLIMIT_AS, 1);
    CU_ASSERT(set_v2("t.go", "1", 0) == 0);
    ASSERT_SOON(logged("started service 'daemon'"));
    CU_ASSERT(set_v2("t.new", "1", 0) == 0 && property_equals("t.new", "1"));
}

/* The files of names are read afresh at each start, and that is all the memory that one takes. */
static void no_memory_for_the_names_of_users(void)
{
    machine_create("out/init", NULL);
    machine_write("/etc/passwd", "root:x:0:0::/:\n");
    machine_boot_with("on property:t.go=1\n start daemon\n" DAEMON " user root\n");
    machine_set_limit(RLIMIT_AS, 1);
    CU_ASSERT(set_v2("t.go", "1", 0) == 0);
    ASSERT_SOON(logged("'daemon', will keep trying: .*/etc/passwd"));
    machine_set_limit(RLIMIT_AS, RLIM_INFINITY);
    ASSERT_SOON(property_equals("init.svc.daemon", "running"));
}

static void no_memory_for_the_marks_of_unsaved_values(void)
{
    machine_boot_with("on boot\n mkdir /data/property 0700\n setprop t.booted 1\n");
    ASSERT_SOON(property_equals("t.booted", "1"));
    machine_set_limit(RLIMIT_AS, 1);
    CU_ASSERT(set_v2("persist.a", "1", 0) == 0);
    ASSERT_TEXT(read_text(machine_path("/data/property/persist.a")), "1");
}

static int set_until_refused(void)
{
    int count = 0;

    while (count < 20000 && set_v2(formatted("t.%d.%d", count % 97, count), "v", 0) == 0)
        count++;
    return count;
}

static void dev_is_full(void)
{
    machine_boot_with(
        "on init\n mount tmpfs tmpfs /dev remount size=256k\n copy /dev/zero /dev/filler\n setprop t.full 1\n");
    ASSERT_SOON(property_equals("t.full", "1"));
    CU_ASSERT(set_until_refused() < 100);
    ASSERT_SOON(logged("cannot extend /dev/__properties__: No space"));
    CU_ASSERT(set_v2("t.up", "2", 0) == 0);
    unlink(machine_path("/dev/filler"));
    CU_ASSERT(set_until_refused() > 1000);
}

static void area_is_full(void)
{
    machine_create("out/init", NULL);
    machine.sandbox.cmdline = test_data;
    machine_boot();
    CU_ASSERT(set_until_refused() > 6000);
    ASSERT_SOON(logged("the property area is full"));
    CU_ASSERT(set_v2("t.0.0", "changed", 0) == 0 && property_equals("t.0.0", "changed"));
    CU_ASSERT(property_equals("t.83.6000", "v"));
}

static void data_is_full_or_read_only(void)
{
    machine_boot_with(
        "on fs\n mount tmpfs t /data size=16k\n mkdir /data/property 0700\n"
        "on boot\n setprop persist.a old\n copy /dev/zero /data/filler\n setprop t.full 1\n"
        "on property:t.ro=*\n rm /data/filler\n mount tmpfs t /data remount ${t.ro}\n setprop t.is ${t.ro}\n");
    ASSERT_SOON(property_equals("t.full", "1"));
    CU_ASSERT(set_v2("persist.a", "new", 0) == 0x24);
    set_v1("t.ro", "ro", 0);
    ASSERT_SOON(property_equals("t.is", "ro"));
    CU_ASSERT(set_v2("persist.a", "newer", 0) == 0x24);
    ASSERT_SOON(logged("not saved.*No space") && logged("not saved.*Read-only"));
    ASSERT_TEXT(read_text(machine_path("/data/property/persist.a")), "old");
    set_v1("t.ro", "rw", 0);
    ASSERT_SOON(property_equals("t.is", "rw"));
    CU_ASSERT(set_v2("persist.a", "newest", 0) == 0);
    ASSERT_TEXT(read_text(machine_path("/data/property/persist.a")), "newest");
}

static void nobody_reads_the_log_or_the_console(void)
{
    machine.ignores_log = 1;
    machine_boot_with(
        formatted("service chatty /bin/busybox yes\n console\non init\n start chatty\n"
                  "on property:t.go=*\n%s setprop t.done ${t.go}\n",
                  repeated(formatted(" rm /%s\n", repeated("x", 200)), 400)));
    while (!property_equals("t.done", repeated("1", 16))) {
        const char *done = get_property("t.done");
        const char *next = formatted("%s1", done ? done : "");

        set_v1("t.go", next, 0);
        ASSERT_SOON(property_equals("t.done", next));
    }
    set_v1("ctl.stop", "chatty", 0);
    ASSERT_SOON(property_equals("init.svc.chatty", "stopped"));
    machine.ignores_log = 0;
    machine_is_alive();
    set_v1("t.go", "2", 0);
    ASSERT_SOON(logged("the log lost [0-9]+ lines"));
}

static long footprint(void)
{
    return machine_figure("RssAnon") + machine_figure("RssShmem") + machine_figure("VmSize");
}

static void assert_flat(void (*work)(int times), int times)
{
    long memory;
    int descriptors;

    work(times / 100);
    set_v1("t.sync", "1", 0);
    memory = footprint();
    descriptors = machine_descriptors();
    work(times);
    set_v1("t.sync", "1", 0);
    printf("%ld KiB before, %ld after", memory, footprint());
    CU_ASSERT(footprint() <= memory + 4); /* a page of stack, by how the calls happen to nest */
    ASSERT_SOON(machine_descriptors() <= descriptors);
}

static void set_many(int times)
{
    while (times--)
        if (set_v2("t.value", times % 2 ? "odd" : "even", 0) != 0)
            machine_fail(__FILE__, __LINE__, "a set was refused");
}

static void sets_leave_memory_flat(void)
{
    machine_boot_with("on property:t.value=*\n setprop t.copy ${t.value}\n");
    assert_flat(set_many, 100000);
}

/* Each turn writes one byte to /trace. */
static void let_it_turn(int times)
{
    size_t wanted = machine.trace.length + (size_t)times;

    set_v1("t.go", "1", 0);
    while (machine.trace.length < wanted) {
        size_t before = machine.trace.length;

        ASSERT_SOON(machine.trace.length > before);
        machine.log.length = 0;
    }
    set_v1("t.go", "0", 0);
    ASSERT_SOON(machine_children() == 0);
}

static void restarts_leave_memory_flat(void)
{
    machine_boot_with(
        "service brief /sbin/getprop a\n restart_period 0\n socket s dgram 0600\n onrestart write /trace x\n"
        "on property:t.go=1\n start brief\non property:t.go=0\n stop brief\n");
    assert_flat(let_it_turn, 10000);
}

static void execs_leave_memory_flat(void)
{
    machine_boot_with(
        "on property:t.go=1\n trigger turn\non turn && property:t.go=1\n"
        " exec_background /sbin/getprop a\n exec /sbin/getprop a\n write /trace x\n trigger turn\n");
    assert_flat(let_it_turn, 10000);
}

static void reload_often(int times)
{
    ASSERT_TEXT(
        machine_run(
            formatted("for i in $(busybox seq %d); do initctl reload || break; done; echo $i",
                      times),
            0),
        formatted("%d\n", times));
}

static void reloads_leave_memory_flat(void)
{
    machine_create("out/init", NULL);
    machine_write("/etc/more.rc",
                  repeated("on property:t.a=1 && property:t.b=*\n write /trace x\n", 500));
    machine_boot_with(
        "import /etc/more.rc\non boot\n class_start main\n" DAEMON
        " class main\n critical\n keycodes 1\n interface a b\n onrestart write /trace x\n");
    assert_flat(reload_often, 1000);
    ASSERT_MATCH(machine_run("initctl status daemon", 0), "^daemon +running .* 1 +/init.rc:4$");
}

static void fire_and_reload_often(int times)
{
    ASSERT_TEXT(
        machine_run(
            formatted(
                "for i in $(busybox seq %d); do setprop t.a 1; initctl reload || break; done; echo $i",
                times),
            0),
        formatted("%d\n", times));
}

static void reloads_leave_memory_flat_while_the_queue_is_held(void)
{
    machine_boot_with(formatted("on property:t.hold=1\n wait_for_prop t.hold 0\n%s"
                                "on property:t.a=1\n setprop t.done 1\n",
                                repeated("on property:t.a=1\n write /trace x\n", 500)));
    ASSERT_SOON((set_v1("t.a", "1", 0), property_equals("t.done", "1")));
    set_v1("t.hold", "1", 0);
    ASSERT_SOON(strstr(machine_run("initctl status", 0), "wait_for_prop"));
    set_v1("t.done", "0", 0);
    machine_is_alive();
    machine.trace.length = 0;
    assert_flat(fire_and_reload_often, 400);
    set_v1("t.hold", "0", 0);
    ASSERT_SOON(property_equals("t.done", "1"));
    machine_is_alive();
    CU_ASSERT(machine.trace.length == 500);
}

static void a_huge_configuration_loads(void)
{
    struct text rc = {NULL, 0, 0};
    int i;

    for (i = 0; i < 5000; i++)
        text_printf(&rc, "service s%d /sbin/watchprops\n disabled\n", i);
    for (i = 0; i < 15000; i++)
        text_printf(&rc, "on property:t.k=%d\n start s%d\n", i, i % 5000);
    machine.sandbox.before_exec = machine_cap_memory;
    machine_boot_with(rc.bytes);
    set_v1("t.k", "14999", 0);
    ASSERT_SOON(property_equals("init.svc.s4999", "running"));
    ASSERT_MATCH(machine_run("initctl status | grep -c ^s[0-9]", 0), "^5000$");
    CU_ASSERT(logged("^<[34]>") == 0);
}

void add_exhaustion_tests(void)
{
    ADD_TEST("exhaustion", sets_leave_memory_flat);
    ADD_TEST("exhaustion", restarts_leave_memory_flat);
    ADD_TEST("exhaustion", execs_leave_memory_flat);
    ADD_TEST("exhaustion", no_descriptors);
    ADD_TEST("exhaustion", no_processes);
    ADD_TEST("exhaustion", no_memory);
    ADD_TEST("exhaustion", no_memory_for_the_names_of_users);
    ADD_TEST("exhaustion", no_memory_for_the_marks_of_unsaved_values);
    ADD_TEST("exhaustion", dev_is_full);
    add_test_with("exhaustion", "flat area is full", area_is_full, "androidboot.prop_area=flat");
    add_test_with("exhaustion", "trie area is full", area_is_full, "androidboot.prop_area=trie");
    ADD_TEST("exhaustion", data_is_full_or_read_only);
    ADD_TEST("exhaustion", nobody_reads_the_log_or_the_console);
    ADD_TEST("exhaustion", a_huge_configuration_loads);
    ADD_TEST("exhaustion", reloads_leave_memory_flat);
    ADD_TEST("exhaustion", reloads_leave_memory_flat_while_the_queue_is_held);
}
