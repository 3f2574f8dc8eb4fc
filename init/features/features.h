/* The features: all that a build may have or leave out. Each has files or a directory of its name,
 * and keywords.h says which keywords are its own. The core calls hooks (core/hooks.h), and the rows
 * here say which features implement them. They are called in this order.
 *
 *     FEATURE(name, the feature that it needs, what it is)
 *     ON(feature, hook, function)           the function implements that hook
 *     ON_DEVICE(feature, hook, function)    the same, but not in initrc's dry run
 *     STEP(feature, hook, function, name)   on a device, queues the function as a step of the boot
 *     HOOK and BARE_HOOK                    a hook that the feature itself calls
 *     STATE(feature, fields)                what it keeps for each service, as service->feature
 *     ACTION_STATE(feature, fields)         the same for each action
 *     REQUEST(feature, message, function)   serves that message of the property socket
 *     TOOL(feature, name, arguments, main)  a program that the binary is when called by that name
 *     NEEDS(feature, keyword)               a keyword that the feature uses in rc text of its own
 *     CALLED_FOR(feature, sign)             a file or a property that asks for the feature
 *
 * A feature may use the code of those above it. Like keywords.h, this file is included several
 * times; whoever includes it defines only the macros that it cares about. */

#ifndef FEATURE
#define FEATURE(name, needs, about)
#endif
#ifndef ON
#define ON(feature, hook, function)
#endif
#ifndef ON_DEVICE
#define ON_DEVICE(feature, hook, function) ON(feature, hook, function)
#endif
#ifndef STEP
#define STEP(feature, hook, function, name)
#endif
#ifndef HOOK
#define HOOK(name, type)
#endif
#ifndef BARE_HOOK
#define BARE_HOOK(name)
#endif
#ifndef STATE
#define STATE(feature, fields)
#endif
#ifndef ACTION_STATE
#define ACTION_STATE(feature, fields)
#endif
#ifndef REQUEST
#define REQUEST(feature, message, function)
#endif
#ifndef TOOL
#define TOOL(feature, name, arguments, main)
#endif
#ifndef NEEDS
#define NEEDS(feature, keyword)
#endif
#ifndef CALLED_FOR
#define CALLED_FOR(feature, sign)
#endif

#include "core/hooks.h"

/* clang-format off */
/* A program that drives a dry run implements hooks too. make names its own table of them. */
#if DRY_RUN
#include DRY_RUN_HOOKS
#endif

/* These three are parts of the core that a board may do without, and their code is there. */
FEATURE(server, core, "the property socket, its permissions, and /data/property")
FEATURE(directories, core, "reading every rc file of a directory")
FEATURE(tables, core, "/ids and /property_perms")
    CALLED_FOR(tables, "/ids")
    CALLED_FOR(tables, "/property_perms")

FEATURE(tools, server, "getprop, setprop, start and stop")
    TOOL(tools, "getprop", "[name [default]]", getprop_main)
    TOOL(tools, "setprop", "name value", setprop_main)
    TOOL(tools, "start", "service...", start_stop_main)
    TOOL(tools, "stop", "service...", start_stop_main)

FEATURE(conditions, core, "condition, ready_property and init.exit.NAME")
    STATE(conditions, char is_ordered;) /* its turn at shutdown has been worked out */
    ON(conditions, SERVICE_STARTING, outcome_note_start)
    ON(conditions, SERVICE_ENDED, outcome_note_exit)
    ON(conditions, SERVICE_STARTING, conditions_put_off_start)
    ON(conditions, PROPERTY_SET, conditions_property_set)
    ON_DEVICE(conditions, SERVICES_GOING_DOWN, conditions_order_shutdown)

FEATURE(initctl, tools, "initctl and watchprops")
    TOOL(initctl, "initctl", "status [service] | start|stop|restart [--wait] service... | reload [--force] | reboot [target] | poweroff", initctl_main)
    TOOL(initctl, "watchprops", "(prints each change)", watchprops_main)
    REQUEST(initctl, MESSAGE_STATUS, status_serve)

FEATURE(trace, core, "androidboot.trace=1: logging the machine at work")
    CALLED_FOR(trace, "ro.boot.trace")
    ON_DEVICE(trace, FIRST_PROPERTIES_SET, trace_start)
    ON_DEVICE(trace, EVENT_FIRED, trace_event)
    ON_DEVICE(trace, ACTION_QUEUED, trace_queued)
    ON_DEVICE(trace, ACTION_BEGUN, trace_begun)
    ON_DEVICE(trace, COMMAND_ENDED, trace_command)
    ON_DEVICE(trace, SERVICE_ENDED, trace_exit)
    ON_DEVICE(trace, SERVICE_CHANGED, trace_state)

FEATURE(names, core, "the users and groups of Android 5.0 and later")
    ON(names, NAME_UNKNOWN, names_look_up)

FEATURE(watchdogd, core, "feeding the hardware's watchdog")
    TOOL(watchdogd, "watchdogd", "[interval [margin]]", watchdogd_main)
    ON_DEVICE(watchdogd, ABOUT_TO_FORK, watchdog_note_feeder)
    ON_DEVICE(watchdogd, SHUTDOWN_GOING_ON, watchdog_take_over)
    ON_DEVICE(watchdogd, LEAVING, watchdog_let_go)

FEATURE(android, core, "finding and following Android's releases")
    ACTION_STATE(android, struct action *repeated;) /* see android_queue.c */
    CALLED_FOR(android, "ro.boot.release")
    ON(android, SETTLING_RELEASE, android_settle_release)
    ON_DEVICE(android, SETTLING_RELEASE, android_adjust_machine)
    ON(android, FIRST_PROPERTIES_SET, android_derive_properties)
    ON(android, ACTION_CREATED, android_join_twin)
    ON(android, FILE_PARSED, android_renumber_actions)
    ON(android, ALREADY_QUEUED, android_repeat_action)
    ON(android, ACTION_DEQUEUED, android_resolve_repeat)
    STEP(android, BEFORE_INIT, android_raise_mmap_randomness, "mmap_rnd_bits")
    ON_DEVICE(android, ABOUT_TO_EXEC, android_set_personality)

FEATURE(mount, core, "mount, with MTD partitions and loop devices")
    ON(mount, SOURCE_NAMED, mount_resolve_mtd)

FEATURE(fstab, mount, "mount_all and swapon_all")
    HOOK(VERIFIED_SOURCE_WANTED, struct fstab_mount *)   /* HANDLED: its device is the one to mount */
    HOOK(BLANK_SOURCE_FOUND, const struct fstab_mount *) /* HANDLED: it has been formatted */
    BARE_HOOK(WIPE_WANTED)         /* HANDLED: recovery has been asked. So far, in mount_all's child */
    BARE_HOOK(FILES_ARE_ENCRYPTED) /* HANDLED: init is ready to report that */
    BARE_HOOK(FSTAB_MOUNTED)
    ON(fstab, SOURCE_NAMED, volumes_resolve)
    ON_DEVICE(fstab, SYSTEM_PROPERTIES_READ, recovery_publish_id)
    ON_DEVICE(fstab, RELOADED, fstab_import_again)

FEATURE(habits, android, "ro.boot.release=linux: what BusyBox's init gives its programs")
    STATE(habits, char lacks_terminal;) /* its console was none at its latest start */
    ON_DEVICE(habits, SETTLING_RELEASE, habits_take_devtmpfs)
    ON_DEVICE(habits, STARTING_UP, habits_inherit_environment)
    ON_DEVICE(habits, ABOUT_TO_FORK, terminal_check)
    ON_DEVICE(habits, SERVICE_ENDED, terminal_slow_restart)
    ON_DEVICE(habits, ABOUT_TO_DROP_PRIVILEGE, terminal_make_sane)
    ON_DEVICE(habits, ABOUT_TO_FORK, habits_need_a_copy)
    ON_DEVICE(habits, FORKED, habits_print_to_console)
    ON_DEVICE(habits, ABOUT_TO_DROP_PRIVILEGE, habits_log_in)

FEATURE(isolation, core, "capabilities and namespaces")
    ON_DEVICE(isolation, ABOUT_TO_DROP_PRIVILEGE, isolation_enter)
    ON_DEVICE(isolation, ABOUT_TO_EXEC, isolation_keep_capabilities)

FEATURE(ueventd, core, "filling /dev, and loading firmware")
    BARE_HOOK(DAEMON_STARTING) /* it runs as a process of its own, as the subcontext does too */
    BARE_HOOK(AFTER_RULE_FILES)
    BARE_HOOK(COLDBOOT_BEGINS) /* true: announce the devices that may need a driver too */
    BARE_HOOK(COLDBOOT_ENDS)
    HOOK(DEVICE_ANNOUNCED, const struct uevent *) /* before anything is done about it */
    HOOK(NODE_PLANNED, struct node_plan *)
    HOOK(NODE_CHANGED, const struct node_plan *) /* it has come or gone */
    HOOK(DEVICE_SEEN, const char *) /* the path of a node that was there already */
    CALLED_FOR(ueventd, "/ueventd.rc")
    TOOL(ueventd, "ueventd", "(as a service)", ueventd_main)
    STEP(ueventd, FILLING_DEV, ueventd_start_unless_a_service, "ueventd")
    STEP(ueventd, FILLING_DEV, ueventd_await_coldboot, "wait for /dev/.coldboot_done")
    ON_DEVICE(ueventd, WRITING, ueventd_may_be_needed)

FEATURE(selinux, core, "the policy, labels, and checks of properties")
    BARE_HOOK(POLICY_SOUGHT) /* HANDLED: there is another than /sepolicy */
    BARE_HOOK(POLICY_WANTED) /* HANDLED: that one has been loaded */
    BARE_HOOK(LABELS_WANTED) /* HANDLED: other files have been read for /file_contexts */
    HOOK(SET_ASKED, const struct set_question *) /* HANDLED: it is allowed, by other property contexts */
    CALLED_FOR(selinux, "/sepolicy")
    ON_DEVICE(firststage, SETTLING_RELEASE, firststage_run)
    ON_DEVICE(selinux, SETTLING_RELEASE, selinux_first_stage)
    ON_DEVICE(selinux, STARTING_UP, selinux_start)
    ON_DEVICE(treble, STARTING_UP, treble_set_up)
    STEP(selinux, BEFORE_EARLY_INIT, selinux_label_sys, "label /sys")
    ON_DEVICE(selinux, DAEMON_STARTING, selinux_attach)
    ON_DEVICE(selinux, CREATING, selinux_label_next)
    ON_DEVICE(selinux, CREATED, selinux_label_no_more)
    ON_DEVICE(selinux, ABOUT_TO_FORK, selinux_check_domain)
    ON_DEVICE(selinux, FORKED, selinux_open_null_afresh)
    ON_DEVICE(selinux, ABOUT_TO_DROP_PRIVILEGE, selinux_label_program)
    ON_DEVICE(selinux, COLDBOOT_BEGINS, selinux_put_off_devices)
    ON_DEVICE(selinux, COLDBOOT_ENDS, selinux_label_devices)
    ON_DEVICE(selinux, DEVICE_ANNOUNCED, selinux_label_attributes)
    ON_DEVICE(selinux, DEVICE_SEEN, selinux_relabel_device)
    ON_DEVICE(selinux, PERMISSION_ASKED, selinux_check_property)
    ON_DEVICE(treble, PROPERTY_REQUESTED, treble_check_type)
    ON_DEVICE(selinux, PROPERTY_REQUESTED, selinux_walk_on_request)
    ON_DEVICE(selinux, PROPERTY_SET, selinux_reload_on_request)

FEATURE(areas, selinux, "a property area for each context, as from Android 7.0")
    ON_DEVICE(treble, AREA_CREATING, treble_create_areas)
    ON_DEVICE(treble, AREA_ATTACHING, treble_attach_areas)
    ON_DEVICE(areas, AREA_CREATING, areas_create)
    ON_DEVICE(areas, AREA_ATTACHING, areas_attach)

FEATURE(subcontext, selinux, "running the vendor's commands with the vendor's rights")
    TOOL(subcontext, "--subcontext", "(only as init starts it)", subcontext_main)
    BARE_HOOK(VENDOR_JUDGED) /* HANDLED: its files are too old for a subcontext */
    ON_DEVICE(subcontext, DERIVING_PROPERTIES, subcontext_look_for_domain)
    ON_DEVICE(subcontext, STARTING_UP, subcontext_start)
    ON_DEVICE(subcontext, FILE_READ, subcontext_judge_file)
    ON_DEVICE(subcontext, COMMAND_CALLED, subcontext_take_command)
    ON_DEVICE(subcontext, PERMISSION_ASKED, subcontext_check_property)

FEATURE(entropy, ueventd, "seeding the kernel from /dev/hw_random")
    STEP(entropy, BEFORE_INIT, mix_hw_random, "hw_random")

FEATURE(keychords, core, "starting a service by holding keys")
    STEP(keychords, BEFORE_INIT, keychord_init, "key chords")
    ON(keychords, RELOADING, keychord_forget)

FEATURE(logo, core, "the boot logo")
    CALLED_FOR(logo, "/initlogo.rle")
    STEP(logo, BEFORE_INIT, logo_show, "logo")

FEATURE(lifecycle, core, "later keywords for when services start and stop")
    STATE(lifecycle, char stops_itself; char started_post_data; char reset_post_data;)
    ON(lifecycle, DEFINITION_CHANGING, lifecycle_follow_definition)
    ON(lifecycle, SERVICE_DEFINED, interfaces_join)
    ON(lifecycle, SERVICE_CHANGED, lifecycle_follow_state)
    ON(lifecycle, SERVICE_ENDED, lifecycle_follow_exit)
    ON(lifecycle, SERVICE_GIVEN_UP, lifecycle_start_failed)
    ON(lifecycle, CONTROL_REQUESTED, lifecycle_control)
    ON_DEVICE(lifecycle, ABOUT_TO_FORK, lifecycle_expect_stop)
    ON_DEVICE(lifecycle, ABOUT_TO_EXEC, lifecycle_stop_for_debugger)

FEATURE(extras, core, "later keywords for files, the environment and the queue")
    ON(extras, PROPERTY_SET, extras_end_waits)

FEATURE(resources, core, "a service's priority and limits")

FEATURE(cgroups, core, "control groups and task profiles")
    STATE(cgroups, uid_t uid; pid_t pid;) /* which name the memory group of its latest run */
    CALLED_FOR(cgroups, "/etc/cgroups.json")
    STEP(cgroups, BEFORE_EARLY_INIT, cgroups_mount, "cgroups")
    ON_DEVICE(cgroups, LAUNCH_ENDED, memcg_note_group)
    ON_DEVICE(cgroups, SERVICE_ENDED, memcg_remove_group)

FEATURE(verity, fstab, "dm-verity")
    ON_DEVICE(verity, VERIFIED_SOURCE_WANTED, verity_set_up)
    ON_DEVICE(verity, FSTAB_MOUNTED, verity_mark_mounted)

FEATURE(wipe, fstab, "formatting a blank partition, or asking recovery to")
    ON_DEVICE(wipe, BLANK_SOURCE_FOUND, wipe_format)
    ON_DEVICE(wipe, WIPE_WANTED, wipe_ask_recovery)

FEATURE(crypto, fstab, "file-based encryption")
    ON_DEVICE(crypto, FILES_ARE_ENCRYPTED, crypto_add_keyring)
    ON_DEVICE(crypto, DIRECTORY_MADE, crypto_protect_directory)

FEATURE(apex, directories, "the rc files of APEX packages")
    ON(apex, SERVICE_STARTING, apex_put_off_start)
    ON_DEVICE(apex, RELOADED, apex_import_again)

FEATURE(bootchart, core, "sampling /proc during the boot")

FEATURE(readahead, core, "bringing files into the cache")

FEATURE(hints, core, "naming the likely cause of a failed or slow boot")
    STATE(hints, unsigned char clean_exits;) /* in a row, that nobody asked for */
    ON_DEVICE(hints, EXEC_FAILED, hint_at_interpreter)
    ON_DEVICE(hints, SERVICE_ENDED, hint_at_oneshot)
    ON_DEVICE(hints, SYSTEM_PROPERTIES_READ, hint_at_system_partition)
    ON_DEVICE(hints, COMMAND_ENDED, hint_at_slow_command)
    ON_DEVICE(hints, MESSAGE_LOGGED, hint_count_absent_files)
    ON_DEVICE(hints, COMMAND_ENDED, hint_at_absent_files)

FEATURE(board, ueventd, "/dev/fd and its kin, and consoles that come late")
    STEP(board, BEFORE_EARLY_INIT, board_link_dev, "links in /dev")
    STEP(board, BEFORE_EARLY_INIT, board_give_terminals_to_tty, "/dev/pts")
    ON_DEVICE(board, NODE_PLANNED, board_leave_name_to_files)
    ON_DEVICE(board, SERVICE_STARTING, board_await_console)

FEATURE(keepdev, core, "keeping init's socket and properties when /dev is mounted over")
    ON_DEVICE(keepdev, STARTING_UP, keepdev_start)
    ON_DEVICE(keepdev, LEAVING, keepdev_let_go)

FEATURE(modules, ueventd, "loading drivers by their aliases")
    TOOL(modules, "modprobe", "[-q] [--] module-or-alias", modprobe_main)
    ON_DEVICE(modules, COLDBOOT_BEGINS, modules_want_devices)
    ON_DEVICE(modules, DEVICE_ANNOUNCED, modules_note_device)

FEATURE(hotplug, ueventd, "run, in ueventd.rc")
    ON_DEVICE(hotplug, NODE_CHANGED, hotplug_note_node)
    ON_DEVICE(hotplug, DEVICE_ANNOUNCED, hotplug_note_device)
    ON_DEVICE(hotplug, ACTION_BEGUN, hotplug_note_action)
    STEP(hotplug, AFTER_LAST_STAGE, hotplug_await_last_stage, "hotplug programs")

FEATURE(inittab, habits, "ro.init.inittab: starting programs exactly as BusyBox's init does")
    CALLED_FOR(inittab, "ro.init.inittab")
    ON(inittab, FIRST_PROPERTIES_SET, inittab_set_pace)
    ON_DEVICE(inittab, EXPORTING_AREA, inittab_is_asked_for)
    ON_DEVICE(inittab, STARTING_UP, inittab_start)
    STEP(inittab, BEFORE_INIT, inittab_leave_mounts, "leave the mounts to the root")
    ON_DEVICE(inittab, SERVICE_STARTING, inittab_await_files)
    ON_DEVICE(inittab, ABOUT_TO_FORK, inittab_ask_for_session)
    ON_DEVICE(inittab, FORKED, inittab_use_console)
    ON_DEVICE(inittab, CTRL_ALT_DEL, inittab_fire_ctrlaltdel)

FEATURE(killmode, core, "kill_mode: sparing what a service has started")

FEATURE(switchroot, hints, "switch_root")

FEATURE(rescue, core, "androidboot.rescue=1: a shell in place of the boot")
    NEEDS(rescue, start)
    NEEDS(rescue, console)
    CALLED_FOR(rescue, "ro.boot.rescue")
    ON_DEVICE(rescue, CONFIGURING, rescue_configure)
    ON_DEVICE(rescue, RELOADED, rescue_keep_shell)
    STEP(rescue, AFTER_LAST_STAGE, rescue_offer, "look for something to run")

FEATURE(enclosure, core, "a control group for each service, so that a stop ends all of it")
    ON_DEVICE(enclosure, ABOUT_TO_FORK, enclosure_build)
    ON_DEVICE(enclosure, ABOUT_TO_DROP_PRIVILEGE, enclosure_enter)
    ON_DEVICE(enclosure, SERVICE_ENDED, enclosure_empty)

FEATURE(daemons, core, "stop_timeout, stop_signal, pidfile, umask and workdir")
    STATE(daemons, struct follower *follower;) /* for a run that is more than one process, or NULL */
    ON_DEVICE(daemons, SERVICE_DEFINED, follower_appoint)
    ON_DEVICE(daemons, SERVICE_CHANGED, follower_state_changed)
    ON_DEVICE(daemons, PROCESS_EXITED, follower_process_exited)
    ON_DEVICE(daemons, ABOUT_TO_EXEC, daemons_set_umask)
    ON_DEVICE(daemons, SERVICES_ASKED_TO_END, followers_shut_down)

FEATURE(output, core, "androidboot.stdio=kmsg: logging what programs print")
    CALLED_FOR(output, "ro.boot.stdio")
    ON_DEVICE(output, ABOUT_TO_FORK, output_open)
    ON_DEVICE(output, FORKED, output_redirect)
    ON_DEVICE(output, LAUNCH_ENDED, output_let_go)

FEATURE(logfile, core, "log: keeping what a service prints in a file")
    ON_DEVICE(logfile, ABOUT_TO_FORK, logfile_open)
    ON_DEVICE(logfile, FORKED, logfile_redirect)
    ON_DEVICE(logfile, LAUNCH_ENDED, logfile_let_go)

FEATURE(saver, server, "saving persist.* without holding init up")
    ON_DEVICE(saver, SAVE_WANTED, saver_add)
    ON_DEVICE(saver, STORED_VALUE_WANTED, saver_has_newer)
    ON_DEVICE(saver, COMMAND_CALLED, saver_hold_command)
    ON_DEVICE(saver, SHUTDOWN_GOING_ON, saver_hold_shutdown)

FEATURE(reload, initctl, "initctl reload")
    STATE(reload, char last_written;) /* what the files said of `disabled` when they were last read */
    BARE_HOOK(RELOADING) /* all that was parsed is about to be forgotten */
    BARE_HOOK(RELOADED)  /* the boot's files have been read again; features bring in their own */
    ON_DEVICE(reload, FILE_READ, reload_note_file)
    ON_DEVICE(reload, IMPORT_FAILED, reload_note_failed_import)
    ON_DEVICE(reload, MESSAGE_LOGGED, reload_note_error)
    REQUEST(reload, MESSAGE_RELOAD, reload_serve)
    ON(reload, SERVICE_DEFINED, reload_note_definition)
    ON(reload, RELOADING, reload_forget)
    ON_DEVICE(conditions, RELOADED, conditions_look_again)

FEATURE(propfiles, android, "/property_files: a phone maker's further property files")
    CALLED_FOR(propfiles, "/property_files")
    ON(propfiles, PROPERTIES_LOADING, propfiles_read_before)
    ON(propfiles, PROPERTIES_LOADED, propfiles_read_after)

FEATURE(buildprops, android, "the property files and derived properties of Android 8.0 and later")
    ON(buildprops, DERIVING_PROPERTIES, bootconfig_publish)
    ON(buildprops, ARGUMENT_WANTED, bootconfig_find)
    ON(buildprops, DEFAULT_PROPERTIES_WANTED, buildprops_load_defaults)
    ON(buildprops, SYSTEM_PROPERTIES_WANTED, buildprops_load_system)
    ON(buildprops, READ_ONLY_REPEATED, buildprops_may_replace)
    ON_DEVICE(buildprops, SERVICE_CHANGED, buildprops_note_first_start)

FEATURE(propstore, server, "the single file of stored properties, as from Android 9")
    ON(propstore, STORE_LOADED, propstore_load)
    ON(buildprops, STORE_LOADED, buildprops_announce_stored)
    ON(propstore, STORE_SEARCHED, propstore_holds)
    ON_DEVICE(propstore, STORE_WRITING, propstore_write)

FEATURE(firststage, fstab, "the first stage of Android 8.0 and later, and /dev/block/by-name")
    ON(firststage, NODE_PLANNED, firststage_link_by_name)

FEATURE(treble, areas, "the split policy and contexts, property_info, and flattened APEX packages")
    ON_DEVICE(treble, POLICY_SOUGHT, treble_has_policy)
    ON_DEVICE(treble, POLICY_WANTED, treble_load_policy)
    ON(treble, LABELS_WANTED, treble_load_labels)
    ON_DEVICE(treble, SET_ASKED, treble_check_set)
    ON_DEVICE(treble, CONDITION_READ, treble_check_trigger)
    ON_DEVICE(treble, VENDOR_JUDGED, treble_has_old_vendor)
    ON_DEVICE(treble, NODE_CHANGED, treble_relabel_node)
    ON_DEVICE(treble, BEFORE_INIT, treble_queue_steps)

FEATURE(vendor, android, "the phone makers' dialects")
    CALLED_FOR(vendor, "/rc_files")
    ON(vendor, FIRST_PROPERTIES_SET, vendor_derive_properties)
    ON_DEVICE(vendor, BEFORE_EARLY_INIT, vendor_link_named_partitions)
    ON_DEVICE(vendor, BEFORE_EARLY_INIT, vendor_link_fstab)
    ON(guesses, BEFORE_RC_FILES, guesses_choose_primary)
    ON(vendor, BEFORE_RC_FILES, vendor_read_list)
    ON(vendor, AFTER_RULE_FILES, vendor_read_rules)
    ON(vendor, COMMAND_CALLED, vendor_extend_variable)
    ON(vendor, EVENT_FIRED, vendor_fire)
    ON(vendor, SOURCE_NAMED, vendor_resolve_source)
    ON(vendor, NODE_PLANNED, vendor_plan_links)

FEATURE(guesses, vendor, "the rc files that phone makers' inits read, for a root without /rc_files")
    ON(guesses, BEFORE_RC_FILES, guesses_read_first)
    ON(guesses, AFTER_RC_FILES, guesses_read_last)

FEATURE(mediatek, vendor, "MediaTek's serial number, USB port, umask and mount")
    ON(mediatek, DERIVING_PROPERTIES, mediatek_derive_properties)
    ON_DEVICE(mediatek, ABOUT_TO_EXEC, mediatek_set_umask)
/* clang-format on */

#undef FEATURE
#undef ON
#undef ON_DEVICE
#undef STEP
#undef HOOK
#undef BARE_HOOK
#undef STATE
#undef ACTION_STATE
#undef REQUEST
#undef TOOL
#undef NEEDS
#undef CALLED_FOR
