/* PID 1: the order of the boot, and the loop that never ends. Read from the bottom up. */
#include "init.h"
#include "android/android.h"
#include "board/entropy.h"
#include "board/keychord.h"
#include "board/logo.h"
#include "core/control.h"
#include "core/early.h"
#include "core/power.h"
#include "core/process.h"
#include "core/shutdown.h"
#include "core/signals.h"
#include "core/wait.h"
#include "options/cgroups.h"
#include "property/cmdline.h"
#include "property/files.h"
#include "property/origin.h"
#include "property/permission.h"
#include "property/property.h"
#include "property/server.h"
#include "rc/imports.h"
#include "release/release.h"
#include "selinux/selinux.h"
#include "sys/environment.h"
#include "sys/file.h"
#include "sys/string.h"
#include "text/ids.h"
#include "ueventd/ueventd.h"
#include "vendor/vendor.h"

#define ANDROID_PATH "/sbin:/vendor/bin:/system/sbin:/system/bin:/system/xbin"

/* Init's own steps wait in the queue among the files' actions, and may wait as commands do. */

static int start_ueventd_unless_a_service(char **args)
{
    (void)args;
    return symbol_find(SYMBOL_SERVICE, "ueventd") ? 0 : ueventd_start();
}

static int wait_for_coldboot(char **args)
{
    (void)args;
    return file_exists(COLDBOOT_DONE_PATH) ? 0 : command_poll(COLDBOOT_WAIT_MS);
}

static int load_late_properties(char **args)
{
    do_load_all_props(args);
    return DRY_RUN || unlink(BOOTING_PATH) == 0 || file_was_missing() ? 0 : -1;
}

static int no_logo_in_this_build(char **args)
{
    (void)args;
    if (file_exists("/initlogo.rle"))
        log_at(LOG_WARNING, NULL, "the boot logo is not in this build");
    return 0;
}

static void step(keyword_function *function, const char *name)
{
    if (queue_builtin_action(function, name) < 0)
        log_failure("cannot queue %s", name);
}

/* A dry run leaves out the steps that only touch the machine. */
#define machine_step(function, name) (DRY_RUN ? (void)0 : step(function, name))

static void stage(const char *event)
{
    if (queue_event(event) < 0)
        log_failure("cannot queue %s", event);
}

/* By now late-init has queued its stages, so the sweep goes behind them. */
static int queue_sweep(char **args)
{
    return queue_builtin_action(queue_all_property_triggers, args[0]);
}

static void queue_classic_stages(void)
{
    if (release->has_fs_stages) {
        stage("early-fs");
        stage("fs");
        stage("post-fs");
    }
    if (release->has_post_fs_data)
        stage("post-fs-data");
    step(load_late_properties, "load properties");
    stage("early-boot");
    stage("boot");
}

void init_queue_boot(void)
{
    if (FULL_BUILD)
        machine_step(cgroups_mount, "cgroups");
    stage("early-init");
    machine_step(start_ueventd_unless_a_service, "ueventd");
    machine_step(wait_for_coldboot, "wait for " COLDBOOT_DONE_PATH);
    machine_step(mix_hw_random, "hw_random");
    if (release->raises_mmap_randomness)
        machine_step(android_raise_mmap_randomness, "mmap_rnd_bits");
    machine_step(keychord_init, "key chords");
    if (release->draws_logo)
        machine_step(FULL_BUILD ? logo_show : no_logo_in_this_build, "logo");
    stage("init");

    if (release->has_charger_mode && property_is("ro.bootmode", "charger")) {
        if (!boot_is_staged())
            step(load_late_properties, "load properties");
        stage("charger");
    } else if (boot_is_staged()) {
        stage("late-init");
    } else {
        queue_classic_stages();
    }
    step(release->sweeps_after_stages ? queue_sweep : queue_all_property_triggers,
         "property triggers");
}

void init_create_properties(void)
{
    android_settle_release();
    if (!DRY_RUN)
        android_adjust_machine();
    if ((release->has_boards_path || release->has_androids_path) &&
        environment_set("PATH", release->has_boards_path ? ANDROID_PATH ":/bin:/usr/bin"
                                                         : ANDROID_PATH) < 0)
        log_failure("cannot set up PATH");
    property_init();
    control_connect();
}

/* The first value of an ro.* property stands, so the order decides who wins. */
void init_load_properties(void)
{
    if (!release->default_prop_beats_kernel)
        property_derive();
    if (!(release->charger_skips_default_prop && property_is("ro.boot.mode", "charger")))
        property_load_file(DEFAULT_PROP_PATH, NULL);
    if (release->default_prop_beats_kernel)
        property_derive();
    android_derive_properties();
    vendor_derive_properties();
}

void init_load_configuration(void)
{
    int system_is_mounted = after_prefix(import_primary_path(), "/system/") != NULL;

    if (system_is_mounted)
        property_load_system();
    ids_load();
    permission_load();
    import_configuration();
    permission_policy_suffices = boot_is_staged();
    if (release->is_staged_by_late_init && boot_is_staged() && !system_is_mounted &&
        !keyword_set_has(commands_in_use, K_load_system_props) &&
        !keyword_set_has(commands_in_use, K_load_all_props))
        property_load_system();
}

/* A policy that is there and does not load must not turn into a boot without one. */
static int load_policy(char *const *argv)
{
    if (!FULL_BUILD || selinux_start(property_get_or("ro.boot.selinux", ""), argv) == 0)
        return 1;
    log_failure("SELinux");
    shutdown_to_target("recovery");
    return 0;
}

void init_main(char *const *argv)
{
    early_set_up();
    power_init();
    signals_start();
    process_init();

    cmdline_read();
    init_create_properties();
    init_load_properties();
    if (load_policy(argv)) {
        property_server_start();
        init_load_configuration();
        init_queue_boot();
    }

    /* Everything else is a reaction: to a client, a signal, a device or a deadline. */
    for (;;) {
        int has_work = drain_action_queue();

        has_work |= shutdown_advance();
        watch_poll(has_work ? 0 : timer_timeout());
        timer_run_expired();
    }
}
