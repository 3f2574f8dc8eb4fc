/* PID 1: the order of the boot, and the loop that never ends. Read this file from the bottom up,
 * and then the rest of this directory in this order:
 *
 *     keyword lexer statement parser       text becomes lists
 *     list action trigger queue runner     lists become work
 *     definition service control launch    work becomes processes
 *     watch timer signals children process what the loop waits for
 *     property server                      the property service
 *
 * Two things can be skipped at first. A test of release->... is a place where Android's releases
 * differ. A call of hook_... lets a feature step in; hooks.h lists them all. */
#include "core/init.h"
#include "boot/boot.h"
#include "boot/cmdline.h"
#include "boot/ids.h"
#include "boot/imports.h"
#include "boot/shutdown.h"
#include "core/loop.h"
#include "core/process.h"
#include "core/property.h"
#include "core/queue.h"
#include "core/server.h"
#include "lib/release/release.h"
#include "lib/sys/environment.h"
#include "lib/sys/file.h"
#include "lib/sys/string.h"
#include "property/area.h"
#include "property/files.h"
#include "property/origin.h"
#include "property/permission.h"

#define ANDROID_PATH "/sbin:/vendor/bin:/system/sbin:/system/bin:/system/xbin"
#define BOARD_PATH ANDROID_PATH ":/bin:/usr/bin:/usr/sbin"

/* By now /system and /data are mounted, so there is no more reason to wait for firmware either. */
static int load_late_properties(char **args)
{
    do_load_all_props(args);
    if (DRY_RUN)
        return 0;
    if (unlink(BOOTING_PATH) < 0 && !file_was_missing())
        return -1;
    return 0;
}

/* By now late-init has queued its stages, so the sweep goes behind them. */
static int queue_sweep(char **args)
{
    return queue_builtin_action(queue_all_property_triggers, args[0]);
}

static void queue_stage(const char *event)
{
    if (queue_event(event) < 0)
        log_failure("cannot queue %s", event);
}

/* Up to Android 4.4 init names each stage itself. Later it fires only late-init. */
static void queue_classic_stages(void)
{
    if (release->has_fs_stages) {
        queue_stage("early-fs");
        queue_stage("fs");
        queue_stage("post-fs");
    }
    if (release->has_post_fs_data)
        queue_stage("post-fs-data");
    queue_step(load_late_properties, "load properties");
    queue_stage("early-boot");
    queue_stage("boot");
}

/* Nothing runs yet. Init's own steps wait in the queue among the files' actions. */
void init_queue_boot(void)
{
    hook_BEFORE_EARLY_INIT();
    queue_stage("early-init");
    hook_FILLING_DEV();
    hook_BEFORE_INIT();
    queue_stage("init");

    if (release->has_charger_mode && property_is("ro.bootmode", "charger")) {
        if (!boot_is_staged())
            queue_step(load_late_properties, "load properties");
        queue_stage("charger");
    } else if (boot_is_staged()) {
        queue_stage("late-init");
    } else {
        queue_classic_stages();
    }
    if (release->sweeps_after_stages)
        queue_step(queue_sweep, "property triggers");
    else
        queue_step(queue_all_property_triggers, "property triggers");
    hook_AFTER_LAST_STAGE();
}

static int set_default_path(void)
{
    if (release->has_boards_path)
        return environment_set("PATH", BOARD_PATH);
    if (release->has_androids_path)
        return environment_set("PATH", ANDROID_PATH);
    return 0;
}

/* The release comes first, as it decides the layout of the area and nearly all that follows. */
void init_create_properties(void)
{
    hook_SETTLING_RELEASE();
    if (set_default_path() < 0)
        log_failure("cannot set up PATH");
    property_init();
}

/* The first value of an ro.* property stands, so the order decides who wins. */
void init_load_properties(void)
{
    if (!release->default_prop_beats_kernel)
        property_derive();
    if (!(release->charger_skips_default_prop && property_is("ro.boot.mode", "charger")) &&
        !hook_DEFAULT_PROPERTIES_WANTED())
        property_load_usual(DEFAULT_PROP_PATH, NULL);
    if (release->default_prop_beats_kernel)
        property_derive();
    hook_FIRST_PROPERTIES_SET();
}

/* The rc files of the latest releases no longer ask for the system's properties. */
static int must_load_system_properties(void)
{
    if (!release->is_staged_by_late_init || !boot_is_staged())
        return 0;
    return !keyword_set_has(commands_in_use, K_load_system_props) &&
           !keyword_set_has(commands_in_use, K_load_all_props);
}

/* The tables of names come before the rc files, which use those names. */
void init_load_configuration(void)
{
    int system_is_mounted = after_prefix(import_primary_path(), "/system/") != NULL;

    if (system_is_mounted)
        property_load_system();
    ids_load();
    if (HAS_FEATURE(server))
        permission_load();
    if (!hook_CONFIGURING())
        import_configuration();
    if (!system_is_mounted && must_load_system_properties())
        property_load_system();
}

/* If PID 1 ever exited, the kernel would panic. So no failure from here on leads to an exit. */
void init_main(char **argv)
{
    early_set_up();
    power_init();
    signals_start();
    process_init();

    cmdline_read();
    init_create_properties();
    /* Only now is it certain that init will not execute itself again, in a domain that may not
     * write to what it made before. */
    if (file_write(BOOTING_PATH, "") < 0)
        log_failure("cannot set up %s", BOOTING_PATH);
    init_load_properties();
    if (!hook_EXPORTING_AREA())
        area_export_workspace();
    log_missing_features();
    if (hook_STARTING_UP(argv) < 0) {
        log_failure("cannot start up");
        shutdown_to_target("recovery");
    } else {
        /* Before any service starts, so that none can come too early. A client waits in the
         * backlog. */
        if (HAS_FEATURE(server))
            property_server_start();
        init_load_configuration();
        init_queue_boot();
    }

    /* Everything else is a reaction: to a client, a signal, a device or a deadline. */
    for (;;) {
        int has_work = drain_action_queue();

        if (shutdown_advance())
            has_work = 1;
        /* The only place where init sleeps. With work left it just looks, and comes straight
         * back. */
        if (has_work)
            watch_poll(0);
        else
            watch_poll(timer_timeout());
        timer_run_expired();
    }
}
