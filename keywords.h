/* The language, a row for each word. To add a command, add its row and write its function.
 *
 * This file is included several times, each time with another meaning for ROW: it yields the
 * K_* enum and the prototypes (init/core/keyword.h) and the keyword_info table (keyword.c).
 *
 *     KEYWORD(word, function, fewest and most arguments, first and last Android release, flags)
 *
 * Releases are in tenths, and 0 is none. init/core/keyword.h explains the flags. */

#define KEYWORD(word, function, fewest, most, first, last, flags) \
    ROW(word, #word, function, fewest, most, first, last, flags)
#define WITH_R(word, function, fewest, most, first, last, flags) \
    ROW(word##_R, #word " -R", function, fewest, most, first, last, flags)
#define DOTTED(group, word, function, fewest, most, first, last, flags) \
    ROW(group##_##word, #group "." #word, function, fewest, most, first, last, flags)

/* clang-format off */
/* Sections */
KEYWORD(on,                     just_noted,                1, ANY,  16, 140, SECTION)
KEYWORD(service,                just_noted,                2, ANY,  16, 140, SECTION)
KEYWORD(import,                 do_import,                 1, 1,    16, 140, SECTION|STEERS)

/* Services */
KEYWORD(start,                  do_start,                  1, 1,    16, 140, COMMAND|STEERS)
KEYWORD(stop,                   do_stop,                   1, 1,    16, 140, COMMAND|STEERS)
KEYWORD(restart,                do_restart,                1, 2,    16, 140, COMMAND|STEERS)
KEYWORD(enable,                 do_enable,                 1, 1,    50, 140, COMMAND|STEERS|LATER)
KEYWORD(class_start,            do_class_start,            1, 1,    16, 140, COMMAND|STEERS)
KEYWORD(class_stop,             do_class_stop,             1, 1,    16, 140, COMMAND|STEERS)
KEYWORD(class_reset,            do_class_reset,            1, 1,    40, 140, COMMAND|STEERS)
KEYWORD(class_restart,          do_class_restart,          1, 2,    80, 140, COMMAND|STEERS|LATER)
KEYWORD(interface_start,        do_interface_start,        1, 1,   100, 140, COMMAND|STEERS|LATER)
KEYWORD(interface_stop,         do_interface_stop,         1, 1,   100, 140, COMMAND|STEERS|LATER)
KEYWORD(interface_restart,      do_interface_restart,      1, 1,   100, 140, COMMAND|STEERS|LATER)
KEYWORD(mark_post_data,         do_mark_post_data,         0, 0,   100, 140, COMMAND|STEERS|LATER)
KEYWORD(class_reset_post_data,  do_class_reset_post_data,  1, 1,   100, 120, COMMAND|STEERS|LATER)
KEYWORD(class_start_post_data,  do_class_start_post_data,  1, 1,   100, 120, COMMAND|STEERS|LATER)

/* The queue and programs */
KEYWORD(trigger,                do_trigger,                1, 1,    16, 140, COMMAND|STEERS)
KEYWORD(wait,                   do_wait,                   1, 2,    23, 140, COMMAND)
KEYWORD(wait_for_prop,          do_wait_for_prop,          2, 2,    80, 140, COMMAND|STEERS|LATER)
KEYWORD(exec,                   do_exec,                   1, ANY,  16, 140, COMMAND)
KEYWORD(exec_background,        do_exec_background,        1, ANY,  90, 140, COMMAND|LATER)
KEYWORD(exec_start,             do_exec_start,             1, 1,    80, 140, COMMAND|STEERS|LATER)
KEYWORD(powerctl,               do_powerctl,               1, 1,    44,  71, COMMAND|STEERS)

/* Properties and the environment */
KEYWORD(setprop,                do_setprop,                2, 2,    16, 140, COMMAND|STEERS)
KEYWORD(load_system_props,      do_load_system_props,      0, 0,    60, 140, COMMAND|STEERS|LATER)
KEYWORD(load_persist_props,     do_load_persist_props,     0, 0,    40, 140, COMMAND|STEERS)
KEYWORD(load_all_props,         do_load_all_props,         0, 0,    50,  51, COMMAND|STEERS|LATER)
KEYWORD(export,                 do_export,                 2, 2,    16, 140, COMMAND)
KEYWORD(load_exports,           do_load_exports,           1, 1,   120, 140, COMMAND|LATER)

/* Files */
KEYWORD(mkdir,                  do_mkdir,                  1, 6,    16, 140, COMMAND)
KEYWORD(chmod,                  do_chmod,                  2, 2,    16, 140, COMMAND)
KEYWORD(chown,                  do_chown,                  2, 3,    16, 140, COMMAND)
KEYWORD(write,                  do_write,                  2, 2,    16, 140, COMMAND)
KEYWORD(copy,                   do_copy,                   2, 2,    21, 140, COMMAND|IN_CHILD)
KEYWORD(copy_per_line,          do_copy_per_line,          2, 2,   120, 140, COMMAND|IN_CHILD|LATER)
KEYWORD(symlink,                do_symlink,                2, 2,    16, 140, COMMAND)
KEYWORD(rm,                     do_rm,                     1, 1,    40, 140, COMMAND)
KEYWORD(rmdir,                  do_rmdir,                  1, 1,    40, 140, COMMAND)
KEYWORD(chdir,                  do_chdir,                  1, 1,    22,  51, COMMAND)
KEYWORD(chroot,                 do_chroot,                 1, 1,    22,  51, COMMAND)
KEYWORD(readahead,              do_readahead,              1, 2,    90, 140, COMMAND|LATER)

/* File systems */
KEYWORD(mount,                  do_mount,                  3, ANY,  16, 140, COMMAND|STEERS)
KEYWORD(umount,                 do_umount,                 1, 1,    71, 140, COMMAND|IN_CHILD|LATER)
KEYWORD(mount_all,              do_mount_all,              0, ANY,  41, 140, COMMAND|STEERS)
KEYWORD(umount_all,             do_umount_all,             0, 1,   100, 140, COMMAND|IN_CHILD|LATER)
KEYWORD(swapon_all,             do_swapon_all,             0, 1,    44, 140, COMMAND|IN_CHILD)
KEYWORD(remount_userdata,       do_remount_userdata,       0, 0,   110, 140, COMMAND|IN_CHILD|LATER)

/* The machine */
KEYWORD(insmod,                 do_insmod,                 1, ANY,  16, 140, COMMAND|IN_CHILD)
KEYWORD(hostname,               do_hostname,               1, 1,    16, 140, COMMAND)
KEYWORD(domainname,             do_domainname,             1, 1,    16, 140, COMMAND)
KEYWORD(ifup,                   do_ifup,                   1, 1,    16, 140, COMMAND|IN_CHILD)
KEYWORD(setrlimit,              do_setrlimit,              3, 3,    16, 140, COMMAND)
KEYWORD(sysclktz,               do_sysclktz,               1, 1,    16, 140, COMMAND)
KEYWORD(setkey,                 do_setkey,                 3, 3,    16,  51, COMMAND)
KEYWORD(loglevel,               do_loglevel,               1, 1,    16, 140, COMMAND)
KEYWORD(device,                 do_device,                 4, 4,    16,  22, COMMAND)
KEYWORD(bootchart,              do_bootchart,              1, 1,    80, 140, COMMAND|LATER)
KEYWORD(bootchart_init,         do_bootchart_init,         0, 0,    60,  71, COMMAND|LATER)

/* SELinux */
KEYWORD(restorecon,             do_restorecon,             1, ANY,  41, 140, COMMAND|LATER)
KEYWORD(restorecon_recursive,   do_restorecon,             1, ANY,  50, 140, COMMAND|LATER)
KEYWORD(setcon,                 do_setcon,                 1, 1,    41,  51, COMMAND|LATER)
KEYWORD(setenforce,             do_setenforce,             1, 1,    41,  51, COMMAND|LATER)
KEYWORD(setsebool,              do_setsebool,              1, 2,    41,  51, COMMAND|LATER)

/* Encryption, verity and APEX */
KEYWORD(installkey,             do_installkey,             1, 1,    60, 140, COMMAND|LATER)
KEYWORD(init_user0,             do_init_user0,             0, 0,    70, 140, COMMAND|LATER)
KEYWORD(setusercryptopolicies,  do_setusercryptopolicies,  1, 1,    60,  60, COMMAND|LATER)
KEYWORD(verity_load_state,      do_verity_update_state,    0, 0,    60, 100, COMMAND|LATER)
KEYWORD(verity_update_state,    do_verity_update_state,    0, 0,    60, 140, COMMAND|LATER)
KEYWORD(update_linker_config,   do_update_linker_config,   0, 0,   110, 140, COMMAND|LATER)
KEYWORD(parse_apex_configs,     do_parse_apex_configs,     0, 0,   100, 100, COMMAND|STEERS|LATER)
KEYWORD(perform_apex_config,    do_perform_apex_config,    0, 0,   110, 140, COMMAND|STEERS|LATER)
KEYWORD(enter_default_mount_ns, do_enter_default_mount_ns, 0, 0,   100, 140, COMMAND|LATER)

/* Options: when a service runs */
KEYWORD(class,                  just_noted,                1, ANY,  16, 140, OPTION)
KEYWORD(interface,              just_noted,                2, 2,    90, 140, OPTION|LATER)
KEYWORD(disabled,               just_noted,                0, 0,    16, 140, OPTION)
KEYWORD(oneshot,                just_noted,                0, 0,    16, 140, OPTION)
KEYWORD(override,               just_noted,                0, 0,    90, 140, OPTION|LATER)
KEYWORD(onrestart,              option_onrestart,          1, ANY,  16, 140, OPTION)
KEYWORD(critical,               option_critical,           0, 2,    16, 140, OPTION)
KEYWORD(keycodes,               option_keycodes,           1, ANY,  16, 140, OPTION)
KEYWORD(restart_period,         option_period,             1, 1,   100, 140, OPTION|LATER)
KEYWORD(timeout_period,         option_period,             1, 1,   100, 140, OPTION|LATER)
KEYWORD(gentle_kill,            just_noted,                0, 0,   140, 140, OPTION|LATER)
KEYWORD(shutdown,               option_shutdown,           1, 1,    81, 140, OPTION|LATER)
KEYWORD(reboot_on_failure,      option_reboot_on_failure,  1, 1,   110, 140, OPTION|LATER)
KEYWORD(sigstop,                just_noted,                0, 0,   100, 140, OPTION|LATER)
KEYWORD(updatable,              just_noted,                0, 0,   100, 140, OPTION|LATER)

/* Options: who it is */
KEYWORD(user,                   option_user,               1, 1,    16, 140, OPTION|PREPARES|RESTRICTS)
KEYWORD(group,                  option_group,              1, ANY,  16, 140, OPTION|PREPARES|RESTRICTS)
KEYWORD(seclabel,               option_seclabel,           1, 1,    41, 140, OPTION|PREPARES|RESTRICTS|LATER)
KEYWORD(capabilities,           option_capabilities,       0, ANY,  80, 140, OPTION|PREPARES|RESTRICTS|LATER)
KEYWORD(capability,             just_noted,                0, ANY,  16,  51, OPTION)
KEYWORD(namespace,              option_namespace,          1, 2,    80, 140, OPTION|PREPARES|RESTRICTS|LATER)
KEYWORD(enter_namespace,        option_enter_namespace,    2, 2,    90, 140, OPTION|IN_CHILD|RESTRICTS|LATER)

/* Options: what it is given */
KEYWORD(setenv,                 option_setenv,             2, 2,    16, 140, OPTION|IN_CHILD)
KEYWORD(socket,                 option_socket,             3, 6,    16, 140, OPTION|BINDS)
KEYWORD(file,                   option_file,               2, 2,    80, 140, OPTION|IN_CHILD|LATER)
KEYWORD(console,                option_console,            0, 1,    16, 140, OPTION|PREPARES)
KEYWORD(stdio_to_kmsg,          option_stdio_to_kmsg,      0, 0,   110, 140, OPTION|IN_CHILD|LATER)

/* Options: its share of the machine */
KEYWORD(ioprio,                 option_ioprio,             2, 2,    22, 140, OPTION|IN_CHILD)
KEYWORD(priority,               option_priority,           1, 1,    80, 140, OPTION|IN_CHILD|LATER)
KEYWORD(oom_score_adjust,       option_oom_score_adjust,   1, 1,    80, 140, OPTION|IN_CHILD|LATER)
KEYWORD(rlimit,                 option_rlimit,             3, 3,    90, 140, OPTION|IN_CHILD|LATER)
KEYWORD(writepid,               option_writepid,           1, ANY,  60, 140, OPTION|IN_CHILD|LATER)
KEYWORD(task_profiles,          option_task_profiles,      1, ANY, 110, 140, OPTION|IN_CHILD|LATER)
DOTTED(memcg, limit_in_bytes,   memcg_limit_in_bytes,      1, 1,    81, 140, OPTION|IN_CHILD|LATER)
DOTTED(memcg, limit_percent,    memcg_limit_percent,       1, 1,   100, 140, OPTION|IN_CHILD|LATER)
DOTTED(memcg, limit_property,   memcg_limit_property,      1, 1,   100, 140, OPTION|IN_CHILD|LATER)
DOTTED(memcg, soft_limit_in_bytes, memcg_soft_limit_in_bytes, 1, 1,    81, 140, OPTION|IN_CHILD|LATER)
DOTTED(memcg, swappiness,       memcg_swappiness,          1, 1,    81, 140, OPTION|IN_CHILD|LATER)

/* From CyanogenMod */
KEYWORD(service_redefine,       just_noted,                2, ANY,   0,   0, SECTION|LATER)
KEYWORD(export_rc,              do_load_exports,           1, 1,     0,   0, COMMAND|LATER)
KEYWORD(mknod,                  do_mknod,                  4, 4,     0,   0, COMMAND|LATER)

/* From phone makers */
KEYWORD(devwait,                do_wait,                   1, 2,     0,   0, COMMAND|DIALECT)
KEYWORD(check_fs,               do_check_fs,               2, 2,     0,   0, COMMAND|DIALECT|IN_CHILD)
WITH_R(chmod,                   do_chmod_recursive,        2, 2,     0,   0, COMMAND|DIALECT|IN_CHILD)
WITH_R(chown,                   do_chown_recursive,        2, 3,     0,   0, COMMAND|DIALECT|IN_CHILD)
WITH_R(restorecon,              do_restorecon,             1, ANY,   0,   0, COMMAND|DIALECT|LATER)
KEYWORD(cgroup,                 option_cgroup,             1, 1,     0,   0, OPTION|DIALECT)
/* clang-format on */

#undef KEYWORD
#undef DOTTED
#undef WITH_R
#undef ROW
