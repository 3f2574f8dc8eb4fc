/* The limits of lib/sys/limits.h that need a machine, each at its value and just past it. Init has
 * only 32 MiB of address space in all of them. */

#include <linux/netlink.h>
#include <sched.h>

#include "initrc/common/host.h"
#include "lib/sys/string.h"
#include "lib/text/decode.h"
#include "support/harness.h"
#include "system/bionic.h"
#include "system/machine.h"
#include "system/suites.h"

static void create(void)
{
    machine_create("out/init", NULL);
    machine.sandbox.before_exec = machine_cap_memory;
}

static void the_sockets_of_a_service(void)
{
    struct text rc = {NULL, 0, 0};
    int i;

    text_printf(
        &rc,
        "on init\n start s\nservice s /bin/sh -c \"env | grep -c _SOCKET_ > /trace\"\n oneshot\n");
    for (i = 0; i <= SERVICE_DESCRIPTORS_MAX; i++)
        text_printf(&rc, " socket s%d dgram 0600\n", i);
    create();
    machine_boot_with(rc.bytes);
    ASSERT_SOON(same(machine.trace.bytes, "32\n") && logged("more than 32 sockets") == 1);
}

static void added_arguments(void)
{
    const char *most = repeated("a", SERVICE_EXTRA_ARGS_MAX - 1);

    create();
    machine_boot_with(
        "service s /bin/sh -c \"echo -n $0 | wc -c > /trace\"\n oneshot\n disabled\n");
    CU_ASSERT(set_v2("ctl.start", formatted("s:%sa", most), 0) == 0x20);
    ASSERT_SOON(logged("cannot start service 's'.*(longer than|too long)"));
    CU_ASSERT(set_v2("ctl.start", formatted("s:%s", most), 0) == 0);
    ASSERT_SOON(same(machine.trace.bytes, "1023\n"));
}

static void the_time_zone_and_verified_partitions(void)
{
    struct text fstab = {NULL, 0, 0};
    int i;

    create();
    machine.sandbox.cmdline = "androidboot.hardware=t";
    for (i = 0; i <= VERITY_PARTITIONS_MAX; i++)
        text_printf(&fstab, "/dev/a /p%d ext4 ro verify\n", i);
    machine_write("/fstab.t", fstab.bytes);
    machine_boot_with(formatted("on init\n sysclktz %d\n sysclktz %d\n verity_update_state\n",
                                ZONE_MINUTES_MAX, ZONE_MINUTES_MAX + 1));
    ASSERT_SOON(logged("more than 16 partitions are verified"));
    CU_ASSERT(logged("cannot tell whether /p") == VERITY_PARTITIONS_MAX);
    CU_ASSERT(logged("init.rc:2: .*not permitted") && logged("init.rc:3: .*is not a number from"));
}

static void profiles_within_profiles(void)
{
    struct text json = {NULL, 0, 0};
    int i;

    text_printf(
        &json,
        "{\"Profiles\": [{\"Name\": \"0\", \"Actions\": [{\"Name\": \"WriteFile\", \"Params\": {\"FilePath\": \"/trace\", \"Value\": \"x\"}}]}], \"AggregateProfiles\": [{}");
    for (i = 1; i <= AGGREGATE_DEPTH_MAX + 1; i++)
        text_printf(&json, ", {\"Name\": \"%d\", \"Profiles\": [\"%d\"]}", i, i - 1);
    create();
    machine_write("/etc/task_profiles.json", formatted("%s]}", json.bytes));
    machine_boot_with(
        formatted("on init\n start s\nservice s /bin/true\n oneshot\n task_profiles %d %d\n",
                  AGGREGATE_DEPTH_MAX, AGGREGATE_DEPTH_MAX + 1));
    ASSERT_SOON(property_equals("init.svc.s", "stopped"));
    CU_ASSERT(logged("task profile 1 ") == 1 && same(machine.trace.bytes, "x"));
}

static void what_a_program_prints(void)
{
    const char *line = repeated("a", OUTPUT_LINE_MAX);

    create();
    machine.sandbox.cmdline = "androidboot.stdio=kmsg";
    machine_boot_with(formatted(
        "on init\n exec /bin/echo %s\\n%sb\n exec /bin/sh -c \"busybox seq %d; sleep %d; echo later\"\n",
        line, line, OUTPUT_LINES_PER_WINDOW + 1, OUTPUT_WINDOW_MS / 1000 + 2));
    ASSERT_SOON(logged("sh prints: later$"));
    CU_ASSERT(logged(formatted("echo prints: %s$", line)) == 2 && logged("echo prints: b$"));
    CU_ASSERT(logged("sh prints: [0-9]+$") == OUTPUT_LINES_PER_WINDOW);
    CU_ASSERT(logged("sh prints too fast: 1 lines are left out") == 1);
}

/* Every kind of descriptor is at its limit at once, which WATCHES_MAX must have room for. */
static void everything_that_the_loop_watches(void)
{
    struct text rc = {NULL, 0, 0};
    int i;

    text_printf(
        &rc,
        "on early-init\n exec /bin/sh -c \"mkdir /dev/input; cd /dev/input; busybox mkfifo $$(busybox seq %d | busybox sed s/^/event/)\"\n"
        "on boot\n class_start default\nservice late /bin/true\n console late\n keycodes 1\n",
        INPUT_DEVICES_MAX + 1);
    for (i = 0; i <= OUTPUT_STREAMS_MAX; i++)
        text_printf(&rc, "service s%d /sbin/watchprops\n", i);
    create();
    machine.sandbox.cmdline = "androidboot.stdio=kmsg";
    machine_boot_with(rc.bytes);
    ASSERT_SOON(property_equals(formatted("init.svc.s%d", OUTPUT_STREAMS_MAX), "running"));
    for (i = 0; i < PROPERTY_CLIENTS_MAX; i++)
        connect_as(0);
    CU_ASSERT(set_v2("t.a", "1", 0) == 0);
    CU_ASSERT(logged("more than 32 input devices") == 1 &&
              logged("the output of s[0-9]+ is lost") == 1);
}

static int send_set(const char *name, int value, uid_t uid)
{
    char message[V1_BYTES];
    int fd = connect_as(uid);

    fill_v1(message, name, formatted("%d", value));
    REQUIRE(write_all(fd, message, sizeof(message)) == 0);
    ASSERT_SOON(property_equals(name, formatted("%d", value)));
    return fd;
}

static int is_answered(int fd)
{
    char byte;

    return recv(fd, &byte, 1, MSG_DONTWAIT) == 0;
}

static void clients_that_wait_for_the_disk(void)
{
    int i, roots, radios, first;

    create();
    machine_needs_ids();
    machine_boot_with("on fs\n mkdir /data/property 0700\non boot\n setprop t.booted 1\n");
    ASSERT_SOON(property_equals("t.booted", "1"));
    machine_set_limit(RLIMIT_NPROC, 1); /* so nothing can be written yet */
    roots = send_set("persist.root", 1, 0);
    radios = send_set("persist.radio.a", 1, 1001);
    for (i = 0; i < 2 * SAVE_CALLERS_MAX; i++)
        close(send_set(formatted("persist.sys.n%d", i), i, 1000));
    first = send_set("persist.sys.a", 0, 1000);
    for (i = 3; i < SAVE_CALLERS_MAX; i++)
        send_set("persist.sys.a", i, 1000);
    CU_ASSERT(set_v2("t.a", "1", 0) == 0 && !is_answered(first) && !logged("wait for the disk"));
    send_set("persist.sys.a", -1, 1000);
    ASSERT_SOON(is_answered(first) && logged("uid 1000 will be saved.*256 clients wait"));
    CU_ASSERT(!is_answered(roots) && !is_answered(radios));
    machine_set_limit(RLIMIT_NPROC, RLIM_INFINITY);
    CU_ASSERT(set_v2("persist.root", "2", 0) == 0 && set_v2("persist.last", "1", 0) == 0);
    CU_ASSERT(is_answered(roots) && is_answered(radios));
    ASSERT_TEXT(read_text(machine_path("/data/property/persist.root")), "2");
    ASSERT_TEXT(read_text(machine_path("/data/property/persist.sys.a")), "-1");
    ASSERT_TEXT(machine_run("ls /data/property | grep -c sys.n", 0), "512\n");
}

/* No writer can be forked, so the disk never takes the value. */
static void the_wait_for_a_value_at_shutdown(void)
{
    msec_t began;

    create();
    machine_boot_with("on fs\n mkdir /data/property 0700\non boot\n setprop t.booted 1\n");
    ASSERT_SOON(property_equals("t.booted", "1"));
    machine_set_limit(RLIMIT_NPROC, 1);
    close(send_set("persist.a", 1, 0));
    began = clock_now();
    kill(machine.pid, SIGTERM);
    while (machine_waits_until(began + SHUTDOWN_SAVE_MS + PATIENCE_MS))
        continue;
    CU_ASSERT(machine.has_ended && clock_now() - began >= SHUTDOWN_SAVE_MS);
    CU_ASSERT(logged("1 persist.. values are lost") == 1);
}

static void the_errors_of_a_reload(void)
{
    const char *answer;

    create();
    machine_boot_with("");
    machine_write("/init.rc", formatted("on boot\n%s", repeated(" wrong\n", 100)));
    answer = machine_run("initctl reload", 0);
    CU_ASSERT(strlen(answer) > STATUS_BYTES_MAX - 100);
    ASSERT_MATCH(answer,
                 formatted("^and %d more errors$", 100 - count_matches(answer, "unknown keyword")));
}

#define announce(fields) machine_announce("add", fields)

static void boot_with_modules(const char *rc)
{
    machine_write("/ueventd.rc", "modalias_handling enabled\n");
    machine_boot_with(formatted("on init\n setprop t.listens 1\n%s", rc));
    ASSERT_SOON(property_equals("t.listens", "1"));
}

/* No module's file is there, and the error shows how far each got. */
static void aliases_and_dependencies(void)
{
    const char *longest = repeated("x", 1000);
    int i;

    create();
    machine_write("/lib/modules/modules.alias",
                  "alias most most\nalias more more\nalias last:* last\n");
    machine_write("/lib/modules/modules.dep",
                  formatted("most.ko:%s\nmore.ko: n.ko%s\nlast.ko:\n",
                            repeated(" n.ko", MODULE_DEPENDENCIES_MAX),
                            repeated(" n.ko", MODULE_DEPENDENCIES_MAX)));
    boot_with_modules("");
    announce("MODALIAS=most");
    announce("MODALIAS=more");
    ASSERT_SOON(logged("module most: /lib/modules/n.ko: No such") &&
                logged("module more: it needs more than 64"));
    kill(machine.pid, SIGSTOP); /* so they all come at once */
    for (i = 0; i <= MODULES_BATCH_BYTES / 1000; i++)
        announce(formatted("MODALIAS=%s", longest));
    announce("MODALIAS=last:1");
    kill(machine.pid, SIGCONT);
    ASSERT_SOON(logged("module last: /lib/modules/last.ko: No such"));
    CU_ASSERT(!logged("gets no driver"));
}

static void companions_of_companions(void)
{
    const char *softdep = "", *dep = "";
    int i;

    create();
    for (i = 0; i <= MODULE_SOFT_DEPTH_MAX + 1; i++) {
        softdep = formatted("%ssoftdep m-%d pre: m_%d\n", softdep, i, i + 1);
        dep = formatted("%sm-%d.ko:\n", dep, i);
    }
    machine_write("/lib/modules/modules.alias", "alias a_b[0-9] m-0\nalias a-b1 off\n");
    machine_write("/lib/modules/modules.softdep", softdep);
    machine_write("/lib/modules/modules.dep", dep);
    machine_write("/lib/modules/modules.blocklist", "# a comment\nblacklist off\n");
    boot_with_modules("");
    announce("MODALIAS=a-b1");
    ASSERT_SOON(logged("the module off is blocked"));
    CU_ASSERT(logged("cannot load the module m_.: .*No such") == MODULE_SOFT_DEPTH_MAX + 1);
}

/* A removal needs no node, which the sandbox could not make. */
static void remove_device(const char *name, int padding)
{
    machine_announce("remove", formatted("MAJOR=1|MINOR=99|DEVNAME=%s|PADDING=%s", name,
                                         repeated("x", padding)));
}

static void programs_for_nodes(void)
{
    int i;

    create();
    machine_write(
        "/ueventd.rc",
        "run /dev/hangs /bin/sleep 100\nrun /dev/flood /bin/true\nrun /dev/last /bin/false\n");
    machine_boot_with("on init\n setprop t.listens 1\n");
    ASSERT_SOON(property_equals("t.listens", "1"));
    remove_device("hangs", 0);
    ASSERT_SOON(machine_children() == 1);
    remove_device("last", 0);
    for (i = 0; i <= HOTPLUG_QUEUE_BYTES / 1500; i++) {
        remove_device("flood", 1500);
        sleep_ms(2);
    }
    ASSERT_SOON(logged("no program is run for .*: too many are waiting") == 1);
    CU_ASSERT(!logged("/bin/false"));
    sleep_ms(HOTPLUG_DEADLINE_MS - 3000);
    ASSERT_SOON(logged("/bin/sleep for hangs is killed after 30 s") &&
                logged("/bin/false for last exited with status 1") &&
                logged("[0-9]+ programs of 'run' lines were not run"));
}

static void the_usual_size_of_a_log(void)
{
    struct stat info;

    create();
    machine_boot_with(
        "on init\n start a\nservice a /bin/seq 1000000 1040000\n oneshot\n log /out/a\n");
    ASSERT_SOON(stat(machine_path("/out/a.1"), &info) == 0);
    CU_ASSERT(info.st_size == LOG_FILE_KIB * 1024L);
}

/* The kernel announces 2 KiB at most, so only a forger can go past the limit. */
static void the_longest_uevent(void)
{
    static const struct sockaddr_nl listeners = {AF_NETLINK, 0, 0, 1};
    int fd;

    create();
    machine_write("/lib/modules/modules.alias", "alias *z whole\n");
    boot_with_modules(" loglevel 6\n setprop t.tells 1\n");
    ASSERT_SOON(property_equals("t.tells", "1"));
    announce(formatted("MODALIAS=%sz", repeated("x", 1900)));
    ASSERT_SOON(logged("cannot load the module whole"));
    fd = (int)must(socket(AF_NETLINK, SOCK_DGRAM, NETLINK_KOBJECT_UEVENT), "no socket");
    must(sendto(fd, repeated("x", UEVENT_BYTES_MAX + 1), UEVENT_BYTES_MAX + 1, 0,
                (const struct sockaddr *)&listeners, sizeof(listeners)),
         "cannot send");
    ASSERT_SOON(logged("dropped a uevent"));
}

static void the_wait_for_a_partition_with_modules(void)
{
    create();
    boot_with_modules("on late-init\n");
    announce("MODALIAS=a");
    sleep_ms(MODULES_WAIT_MS - PATIENCE_MS / 2);
    CU_ASSERT(!logged("no modules.alias"));
    ASSERT_SOON(logged("no modules.alias"));
}

void add_limit_tests(void)
{
    ADD_TEST("limits", the_wait_for_a_partition_with_modules);
    ADD_TEST("limits", programs_for_nodes);
    ADD_TEST("limits", companions_of_companions);
    ADD_TEST("limits", the_usual_size_of_a_log);
    ADD_TEST("limits", the_wait_for_a_value_at_shutdown);
    ADD_TEST("limits", the_sockets_of_a_service);
    ADD_TEST("limits", added_arguments);
    ADD_TEST("limits", the_time_zone_and_verified_partitions);
    ADD_TEST("limits", profiles_within_profiles);
    ADD_TEST("limits", what_a_program_prints);
    ADD_TEST("limits", everything_that_the_loop_watches);
    ADD_TEST("limits", clients_that_wait_for_the_disk);
    ADD_TEST("limits", the_errors_of_a_reload);
    ADD_TEST("limits", aliases_and_dependencies);
    ADD_TEST("limits", the_longest_uevent);
}
