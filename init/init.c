/* PID 1: the order of the boot, and the loop that never ends. Read from the bottom up. */
#include "init.h"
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
#include "property/files.h"
#include "property/origin.h"
#include "property/permission.h"
#include "property/property.h"
#include "property/server.h"
#include "rc/imports.h"
#include "selinux/selinux.h"
#include "sys/file.h"
#include "sys/string.h"
#include "ueventd/ueventd.h"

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

static void stages(const char *events)
{
    const char *event;

    words_for_each (event, events)
        if (queue_event(event) < 0)
            log_failure("cannot queue %s", event);
}

void init_queue_boot(void)
{
    if (FULL_BUILD)
        machine_step(cgroups_mount, "cgroups");
    stages("early-init\0");
    machine_step(start_ueventd_unless_a_service, "ueventd");
    machine_step(wait_for_coldboot, "wait for " COLDBOOT_DONE_PATH);
    machine_step(mix_hw_random, "hw_random");
    machine_step(keychord_init, "key chords");
    machine_step(FULL_BUILD ? logo_show : no_logo_in_this_build, "logo");
    stages("init\0");

    if (property_is("ro.bootmode", "charger")) {
        if (!boot_is_staged())
            step(load_late_properties, "load properties");
        stages("charger\0");
    } else if (boot_is_staged()) {
        stages("late-init\0");
    } else {
        stages("early-fs\0fs\0post-fs\0post-fs-data\0");
        step(load_late_properties, "load properties");
        stages("early-boot\0boot\0");
    }
    step(queue_all_property_triggers, "property triggers");
}

void init_load_properties(void)
{
    control_connect();
    property_derive();
    property_load_file("/default.prop", NULL);
}

void init_load_configuration(void)
{
    int system_is_mounted = after_prefix(import_primary_path(), "/system/") != NULL;

    if (system_is_mounted)
        property_load_system();
    permission_load();
    import_configuration();
    permission_policy_suffices = boot_is_staged();
    if (boot_is_staged() && !system_is_mounted &&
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

    property_init_from_kernel();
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
