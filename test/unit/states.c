/* The queue and the services' states, with simulated processes and a clock that the test moves. */
#include "boot/shutdown.h"
#include "core/init.h"
#include "core/property.h"
#include "core/queue.h"
#include "core/service.h"
#include "initrc/model/simulate.h"
#include "property/origin.h"
#include "unit/unit.h"

static struct text notes;
static const char *reboot_target, *cmdline = "";

int note_command(char **args)
{
    if (same(args[0], "hostname"))
        text_printf(&notes, "%s ", args[1]);
    return 0;
}

int note_power_down(const char *target)
{
    reboot_target = target;
    return 0;
}

static void settle(void)
{
    do
        pass_time(0);
    while (drain_action_queue() | simulate_signals_arrive() | shutdown_advance());
    pass_time(0);
}

/* `hostname X` notes X. */
static const char *take_notes(void)
{
    const char *text;

    settle();
    text = notes.bytes ? notes.bytes : "";
    memset(&notes, 0, sizeof(notes));
    return text;
}

static const char *boot(const char *rc)
{
    put_file("/init.rc", rc);
    power_on(cmdline);
    init_load_properties();
    init_load_configuration();
    init_queue_boot();
    return take_notes();
}

static struct service *service(void)
{
    return service_find_by_name("a");
}

static void it_exits(void)
{
    REQUIRE(service()->child.pid != 0);
    child_ended(service()->child.pid, 0);
    settle();
}

static void a_running_action_can_be_queued_again_but_a_waiting_one_not(void)
{
    ASSERT_TEXT(boot("on boot\n trigger e\n"
                     "on e && property:t.n=\n hostname first\n setprop t.n 1\n trigger e\n"
                     "on e && property:t.n=1\n hostname again\n"
                     "on e\n hostname waiting\n"),
                "first waiting again ");
}

static void property_actions_keep_file_order(void)
{
    boot(
        "on property:a=*\n hostname 1\non property:a=x=y\n hostname 2\non property:a=*\n hostname 3\n"
        "on property:a=x=y && property:a=*\n hostname 4\non boot && property:a=*\n hostname never\n");
    property_set("a", "x=y");
    property_set("a", "x=y");
    ASSERT_TEXT(take_notes(), "1 2 3 4 ");
    property_set("a", "");
    ASSERT_TEXT(take_notes(), "1 3 ");
}

static void a_value_that_passes_quickly_ends_a_wait(void)
{
    ASSERT_TEXT(boot("on boot\n wait_for_prop a 1\n hostname done\n"), "");
    pass_time(WAIT_COMPLAINT_MS - 1);
    ASSERT_TEXT(take_log(), "");
    pass_time(1);
    ASSERT_MATCH(take_log(), "^/init.rc:2: wait_for_prop a 1: still waiting");
    property_set("a", "1");
    property_set("a", "2");
    ASSERT_TEXT(take_notes(), "done ");
    CU_ASSERT(timer_timeout() == -1);
}

static void the_queue_yields_to_the_loop(void)
{
    boot("on property:a=1\n setprop a 1\n");
    property_set("a", "1");
    CU_ASSERT(drain_action_queue());
}

static void restarts_keep_their_period(void)
{
    boot("on boot\n start a\nservice a /a\n onrestart hostname died\n");
    pass_time(1000);
    it_exits();
    ASSERT_TEXT(take_notes(), "died ");
    pass_time(3999);
    CU_ASSERT(property_is("init.svc.a", "restarting"));
    pass_time(1);
    CU_ASSERT(property_is("init.svc.a", "running"));
    pass_time(60000);
    it_exits();
    CU_ASSERT(property_is("init.svc.a", "running") && service()->starts == 3);
}

static void critical_counts_within_a_sliding_window(void)
{
    int exits;

    boot("on boot\n start a\nservice a /a\n critical\n");
    for (exits = 0; exits < 20; exits++) {
        pass_time(60001);
        it_exits();
    }
    CU_ASSERT(!shutdown_has_begun());
    pass_time(59000);
    it_exits();
    ASSERT_TEXT(reboot_target, "recovery");
}

static void class_reset_spares_what_is_written_disabled(void)
{
    boot("on boot\n start a\n class_reset default\non property:go=1\n class_start default\n"
         "on property:go=2\n enable a\nservice a /a\n disabled\n");
    property_set("go", "1");
    settle();
    CU_ASSERT(property_is("init.svc.a", "stopped"));
    property_set("go", "2");
    settle();
    CU_ASSERT(property_is("init.svc.a", "running"));
}

/* Whatever is asked in whatever order, the last word holds and no process is lost. */
static void random_requests_leave_the_state_sound(void)
{
    int round, should_run = 0;

    boot("service a /a\n gentle_kill\n");
    for (round = 0; round < 5000; round++) {
        const char *request = random_word("start\0stop\0restart\0exit\0signals\0time\0");

        if (same(request, "exit") && service()->child.pid)
            child_ended(service()->child.pid, 0);
        else if (same(request, "signals"))
            simulate_signals_arrive();
        else if (same(request, "time") || same(request, "exit"))
            pass_time((int)random_below(3000));
        else if (property_set(formatted("ctl.%s", request), "a") == 0)
            should_run = !same(request, "stop");
        CU_ASSERT((service()->child.pid != 0) ==
                  (service()->state == RUNNING || service()->state == STOPPING));
        CU_ASSERT(children_signal(0, 0) == (service()->child.pid != 0));
        if (round % 10 == 0) {
            settle();
            pass_time(RESTART_PERIOD_MS);
            CU_ASSERT((service()->state == RUNNING) == should_run);
        }
    }
}

static void shutdown_goes_on_past_a_deaf_service(void)
{
    int step;

    boot("on boot\n start a\non shutdown\n hostname bye\nservice a /a\n");
    CU_ASSERT(property_set("sys.powerctl", "reboot,bootloader") == 0);
    CU_ASSERT(property_set("sys.powerctl", "shutdown") == 0 && shutdown_advance());
    drain_action_queue();
    CU_ASSERT(shutdown_advance() && !shutdown_advance());
    CU_ASSERT(property_set("ctl.start", "a") < 0);
    pass_time(SHUTDOWN_TERM_MS);
    CU_ASSERT(shutdown_advance() && !shutdown_advance()); /* it outlasts even SIGKILL */
    pass_time(SHUTDOWN_KILL_MS);
    for (step = 0; step < 5; step++)
        CU_ASSERT(shutdown_advance());
    ASSERT_TEXT(reboot_target, "bootloader");
    ASSERT_TEXT(take_notes(), "bye ");
}

static void each_step_of_a_shutdown_has_its_time(void)
{
    static const int allowed[] = {SHUTDOWN_TERM_MS,
                                  SHUTDOWN_KILL_MS, /* the ordinary services */
                                  SHUTDOWN_TERM_MS,
                                  SHUTDOWN_KILL_MS, /* the critical ones */
                                  0,
                                  SHUTDOWN_TERM_MS,
                                  SHUTDOWN_KILL_MS,
                                  SHUTDOWN_UNMOUNT_MS};
    size_t i;

    boot(
        "on shutdown\n start a\n wait_for_prop a 1\nservice a /a\nservice b /b\n shutdown critical\n");
    CU_ASSERT(property_set("sys.powerctl", "shutdown") == 0 && shutdown_advance());
    drain_action_queue();
    pass_time(SHUTDOWN_ACTIONS_MS - 1);
    CU_ASSERT(!shutdown_advance());
    pass_time(1);
    for (i = 0; i < COUNT_OF(allowed); i++) {
        CU_ASSERT(shutdown_advance() && timer_timeout() == allowed[i]);
        pass_time(allowed[i]);
    }
}

static void the_grace_before_sigkill(void)
{
    cmdline = test_data ? test_data : "";
    boot(formatted("on boot\n start a\nservice a /a\n%s", test_data ? "" : " gentle_kill\n"));
    service_stop(service());
    CU_ASSERT(timer_timeout() == (test_data ? SIGTERM_STOP_MS : GENTLE_KILL_MS));
}

static void critical_at_the_very_end_of_its_window(void)
{
    const int gap = CRITICAL_WINDOW_MINUTES * 60000 / (CRITICAL_EXITS - 1);
    int exits;

    boot("on boot\n start a\nservice a /a\n critical\n");
    for (exits = 1; exits <= CRITICAL_EXITS; exits++) {
        pass_time(gap);
        it_exits();
        CU_ASSERT(shutdown_has_begun() == (exits == CRITICAL_EXITS));
    }
}

static void a_service_that_keeps_ending_well_gets_one_hint(void)
{
    int exits;

    boot("on boot\n start a\nservice a /a\n");
    for (exits = 1; exits < 3 * HINT_AFTER_EXITS; exits++) {
        hint_at_oneshot(service()); /* a dry run leaves hints out */
        CU_ASSERT(count_matches(take_log(), "'oneshot'.*'pidfile'") == (exits == HINT_AFTER_EXITS));
    }
}

static void limits_of_names_and_conditions(void)
{
    const char *name = repeated("s", SERVICE_NAME_MAX - 1);
    const char *value = repeated("v", CONDITION_BYTES_MAX - 1 - strlen("ro.a="));

    put_file("/init.environ.rc", ""); /* for the trie, which takes long values */
    boot(formatted("service %s /a\nservice %sx /a\n"
                   "on property:ro.a=%s\n setprop t.fired 1\non property:ro.a=%sx\n",
                   name, name, value, value));
    ASSERT_TEXT(take_log(), "/init.rc:2: the name is longer than 255 bytes\n"
                            "/init.rc:5: a condition is longer than 1023 bytes\n");
    CU_ASSERT(property_set("ctl.start", name) == 0 && property_set("ro.a", value) == 0);
    drain_action_queue();
    CU_ASSERT(property_is("t.fired", "1"));
}

static void limits_of_options(void)
{
    boot(formatted("service a /a\n group%s\n keycodes%s\nservice b /b\n group 1%s\n keycodes 1%s\n",
                   repeated(" 1", SERVICE_GROUPS_MAX), repeated(" 1", CHORD_KEYS_MAX),
                   repeated(" 1", SERVICE_GROUPS_MAX), repeated(" 1", CHORD_KEYS_MAX)));
    ASSERT_TEXT(take_log(), "/init.rc:5: more than 64 groups\n/init.rc:6: more than 16 keys\n");
    CU_ASSERT(property_set("ctl.start", "a") == 0 && property_set("ctl.start", "b") < 0);
}

static void imports_have_no_depth_limit(void)
{
    int i;

    for (i = 0; i < 1000; i++)
        put_file(formatted("/%d.rc", i), formatted("import /%d.rc\n", i + 1));
    put_file("/1000.rc", "on boot\n hostname deepest\n");
    ASSERT_TEXT(boot("import /0.rc\n"), "deepest ");
}

static const char *boot_as(const char *version_and_more, const char *rc)
{
    cmdline = formatted("androidboot.release=%s", version_and_more);
    return boot(rc);
}

static void the_release_sets_the_stages(void)
{
    const char *const *row = test_data;
    struct text rc = {NULL, 0, 0};
    const char *stage;

    words_for_each (stage, "late-init\0charger\0boot\0early-boot\0post-fs-data\0post-fs\0fs\0"
                           "early-fs\0init\0emmc\0nand\0emmc-fs\0emmc-fmt\0fs-etc\0boot-pause\0"
                           "ffbm\0fs_sec_selinux\0")
        if (row[2] ||
            !strstr("emmc-fs emmc-fmt nand fs-etc boot-pause ffbm fs_sec_selinux", stage) ||
            same(stage, "fs") || same(stage, "boot"))
            text_printf(&rc, "on %s\n hostname %s\n", stage, stage);
    ASSERT_TEXT(boot_as(row[0], formatted("%s%s", rc.bytes, row[2] ? row[2] : "")), row[1]);
}

static void equal_triggers_run_as_one_in_7(void)
{
    ASSERT_TEXT(boot_as("7.0", "on init\n hostname 1\n setprop a 1\n setprop b 1\n"
                               "on init && property:c=\n hostname never\n"
                               "on property:a=1 && property:b=1\n hostname 3\n"
                               "on property:a=*\n hostname 5\n"
                               "on init\n hostname 2\n"
                               "on property:b=1 && property:a=1\n hostname 4\n"),
                "1 2 3 4 5 ");
    property_set("a", "1");
    ASSERT_TEXT(take_notes(), "3 4 5 ");
}

static void every_firing_runs_in_7_up_to_a_limit(void)
{
    int i;

    ASSERT_TEXT(boot_as("7.1", "on init\n trigger a\n trigger b\n trigger a\n"
                               "on a\n hostname a\non b\n hostname b\n"
                               "on property:p=1\n hostname p\n"),
                "a b a ");
    for (i = 0; i <= QUEUE_REPEATS_MAX; i++)
        property_set("p", "1");
    ASSERT_TEXT(take_log(), "");
    property_set("p", "1");
    property_set("p", "1");
    ASSERT_TEXT(take_log(), "/init.rc:9: a firing is dropped: 1024 repeated ones wait already\n");
    ASSERT_TEXT(take_notes(), repeated("p ", QUEUE_REPEATS_MAX + 1));
}

static void an_empty_value_fires_only_when_set_from_5(void)
{
    ASSERT_TEXT(boot_as("5.0", "on init\n setprop a \"\"\non property:a=\n hostname empty\n"), "");
    property_set("a", "");
    ASSERT_TEXT(take_notes(), "empty ");
}

static void a_restart_is_a_fresh_start_to_4_3(void)
{
    boot_as("4.3", "on boot\n start a\nservice a /a\n onrestart hostname died\n");
    property_set("ctl.restart", "a");
    ASSERT_TEXT(take_notes(), "");
    CU_ASSERT(service()->starts == 2);
    it_exits();
    ASSERT_TEXT(take_notes(), "died ");
    CU_ASSERT(service()->state == RESTARTING);
    property_set("ctl.restart", "a");
    CU_ASSERT(service()->state == RUNNING);
}

static void imports_in_place_have_a_depth_limit(void)
{
    int i;

    for (i = 1; i <= IN_PLACE_IMPORT_DEPTH_MAX + 1; i++)
        put_file(formatted("/%d.rc", i),
                 formatted("import /%d.rc\non boot\n hostname %d\n", i + 1, i));
    ASSERT_MATCH(boot_as("4.0", "import /1.rc\n"), "^16 15 .* 1 $");
    ASSERT_TEXT(take_log(), "/16.rc:1: imports are more than 16 deep\n");
}

static void add_stage_tests(void)
{
    /* The release and more of the command line; the stages; if the vendors' are there, more lines.
     */
    static const char *const rows[][3] = {
        {"2.2 androidboot.mode=charger", "init early-boot boot ", NULL},
        {"2.3 androidboot.mode=charger", "init early-fs fs post-fs early-boot boot ", NULL},
        {"4.0", "init early-fs fs post-fs post-fs-data early-boot boot ", NULL},
        {"4.4 androidboot.mode=charger", "init charger ", NULL},
        {"5.0", "init late-init ", NULL},
        {"9 androidboot.emmc=true", "init late-init ", ""},
        {"2.3 androidboot.battchg_pause=true",
         "nand init boot-pause early-fs emmc-fmt fs_sec_selinux fs fs-etc post-fs early-boot boot ",
         ""},
        {"2.3 androidboot.emmc=true androidboot.mode=ffbm-01",
         "emmc init early-fs fs_sec_selinux emmc-fs fs-etc post-fs ffbm ",
         "on never\n trigger emmc-fmt\n"},
        {"5.1 androidboot.emmc=false", "nand init late-init emmc-fmt fs_sec_selinux fs fs-etc ",
         "on late-init\n trigger fs\n"},
    };
    size_t i;

    for (i = 0; i < COUNT_OF(rows); i++)
        add_test_with("states", formatted("stages of %s", rows[i][0]), the_release_sets_the_stages,
                      rows[i]);
}

void add_state_tests(void)
{
    ADD_TEST("states", a_running_action_can_be_queued_again_but_a_waiting_one_not);
    ADD_TEST("states", property_actions_keep_file_order);
    ADD_TEST("states", a_value_that_passes_quickly_ends_a_wait);
    ADD_TEST("states", the_queue_yields_to_the_loop);
    ADD_TEST("states", restarts_keep_their_period);
    ADD_TEST("states", critical_counts_within_a_sliding_window);
    ADD_TEST("states", class_reset_spares_what_is_written_disabled);
    ADD_TEST("states", random_requests_leave_the_state_sound);
    ADD_TEST("states", shutdown_goes_on_past_a_deaf_service);
    ADD_TEST("states", limits_of_names_and_conditions);
    ADD_TEST("states", limits_of_options);
    ADD_TEST("states", each_step_of_a_shutdown_has_its_time);
    ADD_TEST("states", the_grace_before_sigkill);
    add_test_with("states", "the grace of 2.3", the_grace_before_sigkill,
                  "androidboot.release=2.3");
    ADD_TEST("states", critical_at_the_very_end_of_its_window);
    ADD_TEST("states", a_service_that_keeps_ending_well_gets_one_hint);
    ADD_TEST("states", imports_have_no_depth_limit);
    ADD_TEST("states", imports_in_place_have_a_depth_limit);
    ADD_TEST("states", equal_triggers_run_as_one_in_7);
    ADD_TEST("states", every_firing_runs_in_7_up_to_a_limit);
    ADD_TEST("states", an_empty_value_fires_only_when_set_from_5);
    ADD_TEST("states", a_restart_is_a_fresh_start_to_4_3);
    add_stage_tests();
}
