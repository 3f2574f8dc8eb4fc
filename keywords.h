/* The language, a row for each keyword. To add a command, add its row and write its function.
 *
 * This file is included several times, each time with another meaning for ROW: it yields the
 * K_* enum and the prototypes (init/core/keyword.h) and the keyword_info table (keyword.c).
 *
 *     KEYWORD(word, feature, function, fewest and most arguments, first and last release, flags)
 *
 * The function is in init/builtins for the core, and otherwise in the feature's directory, which
 * init/features/features.h lists. Android's releases are in tenths, and 0 is none. keyword.h
 * explains the flags. */

#define KEYWORD(word, feature, function, fewest, most, first, last, flags) \
    ROW(word, #word, feature, function, fewest, most, first, last, flags)

/* For keywords that are no C identifiers: memcg.swappiness, chown -R and chown -p. */
#define DOTTED(group, word, feature, function, fewest, most, first, last, flags) \
    ROW(group##_##word, #group "." #word, feature, function, fewest, most, first, last, flags)
#define WITH_R(word, feature, function, fewest, most, first, last, flags) \
    ROW(word##_R, #word " -R", feature, function, fewest, most, first, last, flags)
#define WITH_P(word, feature, function, fewest, most, first, last, flags) \
    ROW(word##_p, #word " -p", feature, function, fewest, most, first, last, flags)

/* clang-format off */
/* Sections */
KEYWORD(on,                       core,      just_noted,                1, ANY,  16, 140, SECTION)
KEYWORD(service,                  core,      just_noted,                2, ANY,  16, 140, SECTION)
KEYWORD(import,                   core,      do_import,                 1, 1,    16, 140, SECTION|STEERS)

/* Services */
KEYWORD(start,                    core,      do_start,                  1, 1,    16, 140, COMMAND|STEERS)
KEYWORD(stop,                     core,      do_stop,                   1, 1,    16, 140, COMMAND|STEERS)
KEYWORD(restart,                  core,      do_restart,                1, 2,    16, 140, COMMAND|STEERS|CHECKS)
KEYWORD(class_start,              core,      do_class_start,            1, 1,    16, 140, COMMAND|STEERS)
KEYWORD(class_stop,               core,      do_class_stop,             1, 1,    16, 140, COMMAND|STEERS)
KEYWORD(class_reset,              core,      do_class_reset,            1, 1,    40, 140, COMMAND|STEERS)

/* The queue and programs */
KEYWORD(trigger,                  core,      do_trigger,                1, 1,    16, 140, COMMAND|STEERS)
KEYWORD(wait,                     core,      do_wait,                   1, 2,    23, 140, COMMAND|WAITS|CHECKS)
KEYWORD(exec,                     core,      do_exec,                   1, ANY,  16, 140, COMMAND|WAITS|CHECKS)
KEYWORD(powerctl,                 core,      do_powerctl,               1, 1,    44,  71, COMMAND|STEERS|CHECKS)

/* Properties and the environment */
KEYWORD(setprop,                  core,      do_setprop,                2, 2,    16, 140, COMMAND|STEERS|CHECKS)
KEYWORD(load_system_props,        core,      do_load_system_props,      0, 0,    60, 140, COMMAND|STEERS)
KEYWORD(load_persist_props,       core,      do_load_persist_props,     0, 0,    40, 140, COMMAND|STEERS)
KEYWORD(load_all_props,           core,      do_load_all_props,         0, 0,    50,  51, COMMAND|STEERS)
KEYWORD(export,                   core,      do_export,                 2, 2,    16, 140, COMMAND|CHECKS)

/* Files */
KEYWORD(mkdir,                    core,      do_mkdir,                  1, 6,    16, 140, COMMAND|CHECKS)
KEYWORD(chmod,                    core,      do_chmod,                  2, 2,    16, 140, COMMAND|CHECKS)
KEYWORD(chown,                    core,      do_chown,                  2, 3,    16, 140, COMMAND)
KEYWORD(write,                    core,      do_write,                  2, 2,    16, 140, COMMAND)
KEYWORD(copy,                     core,      do_copy,                   2, 2,    21, 140, COMMAND|IN_CHILD)
KEYWORD(symlink,                  core,      do_symlink,                2, 2,    16, 140, COMMAND)
KEYWORD(rm,                       core,      do_rm,                     1, 1,    40, 140, COMMAND)
KEYWORD(rmdir,                    core,      do_rmdir,                  1, 1,    40, 140, COMMAND)
KEYWORD(chdir,                    core,      do_chdir,                  1, 1,    22,  51, COMMAND)
KEYWORD(chroot,                   core,      do_chroot,                 1, 1,    22,  51, COMMAND)

/* The machine */
KEYWORD(insmod,                   core,      do_insmod,                 1, ANY,  16, 140, COMMAND|IN_CHILD|CHECKS)
KEYWORD(hostname,                 core,      do_hostname,               1, 1,    16, 140, COMMAND)
KEYWORD(domainname,               core,      do_domainname,             1, 1,    16, 140, COMMAND)
KEYWORD(ifup,                     core,      do_ifup,                   1, 1,    16, 140, COMMAND|IN_CHILD)
KEYWORD(setrlimit,                core,      do_setrlimit,              3, 3,    16, 140, COMMAND|CHECKS)
KEYWORD(sysclktz,                 core,      do_sysclktz,               1, 1,    16, 140, COMMAND|CHECKS)
KEYWORD(setkey,                   core,      do_setkey,                 3, 3,    16,  51, COMMAND|CHECKS)
KEYWORD(loglevel,                 core,      do_loglevel,               1, 1,    16, 140, COMMAND|CHECKS)

/* Options */
KEYWORD(class,                    core,      just_noted,                1, ANY,  16, 140, OPTION)
KEYWORD(disabled,                 core,      just_noted,                0, 0,    16, 140, OPTION)
KEYWORD(oneshot,                  core,      just_noted,                0, 0,    16, 140, OPTION)
KEYWORD(onrestart,                core,      option_onrestart,          1, ANY,  16, 140, OPTION)
KEYWORD(critical,                 core,      option_critical,           0, 2,    16, 140, OPTION)
KEYWORD(user,                     core,      option_user,               1, 1,    16, 140, OPTION|PREPARES|RESTRICTS)
KEYWORD(group,                    core,      option_group,              1, ANY,  16, 140, OPTION|PREPARES|RESTRICTS)
KEYWORD(capability,               core,      just_noted,                0, ANY,  16,  51, OPTION)
KEYWORD(setenv,                   core,      option_setenv,             2, 2,    16, 140, OPTION|IN_CHILD)
KEYWORD(socket,                   core,      option_socket,             3, 6,    16, 140, OPTION|BINDS|HANDS_OVER)
KEYWORD(console,                  core,      option_console,            0, 1,    16, 140, OPTION|PREPARES)
KEYWORD(ioprio,                   core,      option_ioprio,             2, 2,    22, 140, OPTION|IN_CHILD)

/* Here the core ends, and the features begin. */

KEYWORD(mount,                    mount,     do_mount,                  3, ANY,  16, 140, COMMAND|STEERS)
KEYWORD(umount,                   mount,     do_umount,                 1, 1,    71, 140, COMMAND|IN_CHILD)

KEYWORD(mount_all,                fstab,     do_mount_all,              0, ANY,  41, 140, COMMAND|STEERS|CHECKS)
KEYWORD(umount_all,               fstab,     do_umount_all,             0, 1,   100, 140, COMMAND|IN_CHILD)
KEYWORD(swapon_all,               fstab,     do_swapon_all,             0, 1,    44, 140, COMMAND|IN_CHILD)
KEYWORD(remount_userdata,         fstab,     do_remount_userdata,       0, 0,   110, 140, COMMAND|IN_CHILD)

KEYWORD(device,                   ueventd,   do_device,                 4, 4,    16,  22, COMMAND|CHECKS)

KEYWORD(keycodes,                 keychords, option_keycodes,           1, ANY,  16, 140, OPTION)

KEYWORD(enable,                   lifecycle, do_enable,                 1, 1,    50, 140, COMMAND|STEERS)
KEYWORD(class_restart,            lifecycle, do_class_restart,          1, 2,    80, 140, COMMAND|STEERS|CHECKS)
KEYWORD(interface_start,          lifecycle, do_interface_start,        1, 1,   100, 140, COMMAND|STEERS)
KEYWORD(interface_stop,           lifecycle, do_interface_stop,         1, 1,   100, 140, COMMAND|STEERS)
KEYWORD(interface_restart,        lifecycle, do_interface_restart,      1, 1,   100, 140, COMMAND|STEERS)
KEYWORD(mark_post_data,           lifecycle, do_mark_post_data,         0, 0,   100, 140, COMMAND|STEERS)
KEYWORD(class_reset_post_data,    lifecycle, do_class_reset_post_data,  1, 1,   100, 120, COMMAND|STEERS)
KEYWORD(class_start_post_data,    lifecycle, do_class_start_post_data,  1, 1,   100, 120, COMMAND|STEERS)
KEYWORD(exec_start,               lifecycle, do_exec_start,             1, 1,    80, 140, COMMAND|STEERS|WAITS)
KEYWORD(interface,                lifecycle, just_noted,                2, 2,    90, 140, OPTION)
KEYWORD(override,                 lifecycle, option_override,           0, 0,    90, 140, OPTION)
KEYWORD(restart_period,           lifecycle, option_restart_period,     1, 1,   100, 140, OPTION)
KEYWORD(timeout_period,           lifecycle, option_timeout_period,     1, 1,   100, 140, OPTION)
KEYWORD(gentle_kill,              lifecycle, option_gentle_kill,        0, 0,   140, 140, OPTION)
KEYWORD(shutdown,                 lifecycle, option_shutdown,           1, 1,    81, 140, OPTION)
KEYWORD(reboot_on_failure,        lifecycle, option_reboot_on_failure,  1, 1,   110, 140, OPTION)
KEYWORD(sigstop,                  lifecycle, just_noted,                0, 0,   100, 140, OPTION)
KEYWORD(service_redefine,         lifecycle, option_override,           2, ANY,   0,   0, SECTION)

KEYWORD(wait_for_prop,            extras,    do_wait_for_prop,          2, 2,    80, 140, COMMAND|STEERS|WAITS)
KEYWORD(exec_background,          extras,    do_exec_background,        1, ANY,  90, 140, COMMAND|CHECKS)
KEYWORD(load_exports,             extras,    do_load_exports,           1, 1,   120, 140, COMMAND)
KEYWORD(copy_per_line,            extras,    do_copy_per_line,          2, 2,   120, 140, COMMAND|IN_CHILD)
KEYWORD(file,                     extras,    option_file,               2, 2,    80, 140, OPTION|IN_CHILD|HANDS_OVER)
KEYWORD(stdio_to_kmsg,            extras,    option_stdio_to_kmsg,      0, 0,   110, 140, OPTION|IN_CHILD)
KEYWORD(export_rc,                extras,    do_load_exports,           1, 1,     0,   0, COMMAND)
KEYWORD(mknod,                    extras,    do_mknod,                  4, 5,     0,   0, COMMAND|CHECKS)

KEYWORD(priority,                 resources, option_priority,           1, 1,    80, 140, OPTION|IN_CHILD)
KEYWORD(oom_score_adjust,         resources, option_oom_score_adjust,   1, 1,    80, 140, OPTION|IN_CHILD)
KEYWORD(rlimit,                   resources, option_rlimit,             3, 3,    90, 140, OPTION|IN_CHILD)
KEYWORD(writepid,                 resources, option_writepid,           1, ANY,  60, 140, OPTION|IN_CHILD)

KEYWORD(capabilities,             isolation, option_capabilities,       0, ANY,  80, 140, OPTION|IN_CHILD|RESTRICTS)
KEYWORD(namespace,                isolation, option_namespace,          1, 2,    80, 140, OPTION|IN_CHILD|RESTRICTS)
KEYWORD(enter_namespace,          isolation, option_enter_namespace,    2, 2,    90, 140, OPTION|IN_CHILD|RESTRICTS)

KEYWORD(task_profiles,            cgroups,   option_task_profiles,      1, ANY, 110, 140, OPTION|IN_CHILD)
DOTTED(memcg, limit_in_bytes,     cgroups,   memcg_limit_in_bytes,      1, 1,    81, 140, OPTION|IN_CHILD)
DOTTED(memcg, limit_percent,      cgroups,   memcg_limit_percent,       1, 1,   100, 140, OPTION|IN_CHILD)
DOTTED(memcg, limit_property,     cgroups,   memcg_limit_property,      1, 1,   100, 140, OPTION|IN_CHILD)
DOTTED(memcg, soft_limit_in_bytes, cgroups,   memcg_soft_limit_in_bytes, 1, 1,    81, 140, OPTION|IN_CHILD)
DOTTED(memcg, swappiness,         cgroups,   memcg_swappiness,          1, 1,    81, 140, OPTION|IN_CHILD)

KEYWORD(restorecon,               selinux,   do_restorecon,             1, ANY,  41, 140, COMMAND)
KEYWORD(restorecon_recursive,     selinux,   do_restorecon,             1, ANY,  50, 140, COMMAND)
KEYWORD(setcon,                   selinux,   do_setcon,                 1, 1,    41,  51, COMMAND)
KEYWORD(setenforce,               selinux,   do_setenforce,             1, 1,    41,  51, COMMAND|CHECKS)
KEYWORD(setsebool,                selinux,   do_setsebool,              1, 2,    41,  51, COMMAND|CHECKS)
KEYWORD(seclabel,                 selinux,   option_seclabel,           1, 1,    41, 140, OPTION|PREPARES|(HAS_FEATURE(selinux) ? RESTRICTS : 0))
WITH_R(restorecon,                selinux,   do_restorecon,             1, ANY,   0,   0, COMMAND|DIALECT)

KEYWORD(verity_load_state,        verity, do_verity_load_state, 0, 0, 60, 100, COMMAND)
KEYWORD(verity_update_state,      verity,    do_verity_update_state,    0, 0,    60, 140, COMMAND)

KEYWORD(installkey,               crypto,    do_installkey,             1, 1,    60, 140, COMMAND)
KEYWORD(init_user0,               crypto,    do_init_user0,             0, 0,    70, 140, COMMAND)
KEYWORD(setusercryptopolicies,    crypto,    do_setusercryptopolicies,  1, 1,    60,  60, COMMAND)

KEYWORD(update_linker_config,     apex,      do_update_linker_config,   0, 0,   110, 140, COMMAND)
KEYWORD(parse_apex_configs,       apex,      do_parse_apex_configs,     0, 0,   100, 100, COMMAND|STEERS)
KEYWORD(perform_apex_config,      apex,      do_perform_apex_config,    0, 0,   110, 140, COMMAND|STEERS)
KEYWORD(enter_default_mount_ns,   apex,      do_enter_default_mount_ns, 0, 0,   100, 140, COMMAND)
KEYWORD(updatable,                apex,      just_noted,                0, 0,   100, 140, OPTION)

KEYWORD(bootchart,                bootchart, do_bootchart,              1, 1,    80, 140, COMMAND|CHECKS)
KEYWORD(bootchart_init,           bootchart, do_bootchart_init,         0, 0,    60,  71, COMMAND)

KEYWORD(readahead,                readahead, do_readahead,              1, 2,    90, 140, COMMAND|CHECKS)

KEYWORD(switch_root,            switchroot, do_switch_root,           1, ANY,  0,   0, COMMAND|OURS)
KEYWORD(stop_timeout,           daemons,   option_stop_timeout,       1, 1,    0,   0, OPTION|OURS)
KEYWORD(pidfile,                daemons,   option_pidfile,            1, 1,    0,   0, OPTION|IN_CHILD|OURS)
KEYWORD(stop_signal,            daemons,   option_stop_signal,        1, 1,    0,   0, OPTION|OURS|NAMES_SIGNAL)
KEYWORD(umask,                  daemons,   option_umask,              1, 1,    0,   0, OPTION|RESTRICTS|OURS)
KEYWORD(workdir,                daemons,   option_workdir,            1, 1,    0,   0, OPTION|IN_CHILD|RESTRICTS|OURS)
KEYWORD(condition,              conditions, option_condition,         1, 1,    0,   0, OPTION|RESTRICTS|OURS)
KEYWORD(ready_property,         conditions, option_ready_property,    1, 1,    0,   0, OPTION|OURS)
KEYWORD(kill_mode,              killmode,  option_kill_mode,          1, 1,    0,   0, OPTION|OURS)
KEYWORD(log,                    logfile,   option_log,                1, 3,    0,   0, OPTION|IN_CHILD|OURS)

KEYWORD(devwait,                  vendor,    do_wait,                   1, 2,     0,   0, COMMAND|DIALECT|WAITS|CHECKS)
KEYWORD(check_fs,                 vendor,    do_check_fs,               2, 2,     0,   0, COMMAND|DIALECT|IN_CHILD)
KEYWORD(pipe,                     vendor,    do_pipe,                   2, 2,     0,   0, COMMAND|DIALECT|CHECKS)
KEYWORD(ubiattach,                vendor,    do_ubiattach,              2, 2,     0,   0, COMMAND|DIALECT|IN_CHILD)
WITH_R(chmod,                     vendor,    do_chmod_recursive,        2, 2,     0,   0, COMMAND|DIALECT|IN_CHILD|CHECKS)
WITH_R(chown,                     vendor,    do_chown_recursive,        2, 3,     0,   0, COMMAND|DIALECT|IN_CHILD)
WITH_P(chmod,                     vendor,    do_chmod_through_link,     3, 3,     0,   0, COMMAND|DIALECT|CHECKS)
WITH_P(chown,                     vendor,    do_chown_through_link,     3, 4,     0,   0, COMMAND|DIALECT)
KEYWORD(cgroup,                   vendor,    option_cgroup,             1, 1,     0,   0, OPTION|DIALECT)
/* clang-format on */

#undef KEYWORD
#undef DOTTED
#undef WITH_R
#undef WITH_P
#undef ROW
