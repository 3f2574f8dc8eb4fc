/* Everything that differs between Android's releases, a row for each difference.
 *
 *     QUIRK(name, the first and the last release that has it, whether a board has it too)
 *
 * Code asks for release->name and never for a number, so this is the only place that knows which
 * release does what. Releases are in tenths, and 12L is 121. A board is a root file system that is
 * no Android release. BOARD marks what 8.0 and later have in common with a board, and ONLY_BOARD
 * what they do not. LINUX marks those of a board that says ro.boot.release=linux. Like keywords.h,
 * this file is included several times, each time with another meaning for its macro. */

#define BOARD BOARDS_AND_LATER
#define ONLY_BOARD BOARDS_ALONE
#define LINUX LINUX_ALONE
#define NO NO_BOARD
#define LATEST RELEASE_LATEST

/* clang-format off */
/* The boot */
QUIRK(has_fs_stages,               23, 44,     BOARD) /* early-fs, fs and post-fs */
QUIRK(has_post_fs_data,            40, 44,     BOARD)
QUIRK(has_charger_mode,            40, 71,     BOARD)
QUIRK(charger_skips_default_prop,  40, 44,     NO)
QUIRK(is_staged,                   50, LATEST, NO)    /* init fires late-init, and the files the rest */
QUIRK(is_staged_by_late_init,       0, 0,      BOARD) /* the same, if any action has that event */
QUIRK(obeys_signals,                0, 0,      BOARD) /* SIGTERM and its kin shut the machine down */
QUIRK(reboots_with_empty_target,   16, 71,     NO)
QUIRK(hides_cmdline,               16, 71,     NO)
QUIRK(dev_allows_setuid,           16, 23,     NO)
QUIRK(raises_mmap_randomness,      70, LATEST, NO)
QUIRK(chords_if_debuggable,        16, 42,     NO)
QUIRK(chords_if_adbd_runs,         22, 71,     BOARD)
QUIRK(draws_logo,                  16, 44,     BOARD)

/* Which files are read */
QUIRK(accepts_writable_files,      16, 40,     NO)
QUIRK(reads_hardware_rc,           16, 40,     BOARD) /* unasked, unless the boot is staged */
QUIRK(keeps_kernels_hardware,      16, 40,     NO)    /* /default.prop cannot rename that file */
QUIRK(imports_in_place,            40, 40,     NO)
QUIRK(reads_etc_init_at_start,      0, 0,      BOARD)
QUIRK(reads_etc_init_in_mount_all, 70, 71,     BOARD)
QUIRK(has_later_partitions,         0, 0,      BOARD) /* such as /product, with rc and property files */

/* The queue */
QUIRK(unset_is_empty,               0, 0,      BOARD) /* so it matches property:x= */
QUIRK(empty_matches_only_when_set, 50, 71,     NO)
QUIRK(sweeps_after_stages,         70, LATEST, NO)
QUIRK(sweep_runs_in_place,         80, LATEST, NO)    /* before the events that the stages fired */
QUIRK(merges_equal_triggers,       70, 71,     NO)
QUIRK(runs_every_firing,           70, LATEST, NO)

/* Commands */
QUIRK(expands_commands,            40, 71,     BOARD)
QUIRK(expands_empty_values,        40, 43,     NO)
QUIRK(expands_service_arguments,   71, 71,     BOARD)
QUIRK(chmod_follows_links,         16, 40,     NO)    /* and so does chown */
QUIRK(write_follows_links,         16, 43,     NO)    /* and creates with 0622 */
QUIRK(copy_follows_links,          16, 71,     NO)    /* and creates with 0660 */
QUIRK(mkdir_spares_existing,       16, 23,     NO)
QUIRK(mkdir_resets_mode,           40, 71,     NO)    /* to 0755, if none is given */
QUIRK(mkdir_inherits_setgid,       16, 71,     NO)
QUIRK(chown_refuses_extra_arguments,   16, 71,     NO)
QUIRK(numbers_may_trail,           16, 71,     NO)    /* "0;" is 0 */
QUIRK(unknown_owner_stays,         16, 71,     NO)

/* Services */
QUIRK(service_umask_is_0,          16, 40,     NO)
QUIRK(has_androids_path,           60, 71,     NO)
QUIRK(has_boards_path,              0, 0,      BOARD)
QUIRK(repeats_variables,           16, 44,     NO)    /* so the first value wins */
QUIRK(respells_socket_names,        0, 0,      BOARD)
QUIRK(exports_workspace,           16, 60,     BOARD)
QUIRK(stops_with_sigterm,          16, 23,     NO)
QUIRK(restart_is_a_fresh_start,    16, 43,     NO)    /* at once, and without onrestart */
QUIRK(unknown_group_is_nobody,     16, 23,     NO)
QUIRK(user_brings_its_group,          0,  0,      BOARD) /* the one in /etc/passwd */
QUIRK(awaits_consoles,                0,  0,      BOARD)
QUIRK(has_legacy_memory_layout,    42, 42,     NO)    /* on ARM */
QUIRK(nfc_is_1025,                 23, 23,     NO)
QUIRK(has_id_available,            40, 40,     NO)

/* Properties */
QUIRK(has_trie,                    44, LATEST, NO)
QUIRK(files_choose_layout,          0, 0,      BOARD)
QUIRK(has_long_properties,          0, 0,      BOARD) /* in the trie */
QUIRK(names_are_any_bytes,         16, 43,     NO)
QUIRK(default_prop_beats_kernel,   16, 40,     NO)
QUIRK(device_tree_commas_are_dots, 60, 71,     NO)
QUIRK(sets_carrier,                16, 40,     ONLY_BOARD)
QUIRK(sets_factorytest,            16, 51,     ONLY_BOARD)
QUIRK(reads_cpuinfo,               16, 51,     BOARD)
QUIRK(hardware_is_first_word,      16, 23,     NO)
QUIRK(hardware_hides_revision,     16, 40,     NO)    /* if the boot loader names the hardware */
QUIRK(has_build_prop,              16, LATEST, NO)    /* so its absence is worth a line */
QUIRK(reads_system_default_prop,   16, 51,     BOARD)
QUIRK(reads_vendor_build_prop,     51, 71,     BOARD)
QUIRK(reads_factory_prop,          50, 71,     BOARD)
QUIRK(sets_recovery_id,            60, 90,     NO)
QUIRK(sets_flash_locked,           70, 71,     NO)
QUIRK(always_reads_local_prop,     16, 40,     NO)
QUIRK(trusts_stored_properties,    16, 42,     NO)    /* whatever their mode and owner */
QUIRK(has_vpn_properties,          16, 23,     NO)
QUIRK(has_permission_table,        16, 44,     ONLY_BOARD)
QUIRK(ids_may_be_peoples,             0,  0,      BOARD) /* so 1000 need not be Android's system */

/* Devices */
QUIRK(has_compiled_device_rules,   16, 22,     NO)    /* and the first `device` command wins */
QUIRK(has_boards_device_rules,      0, 0,      BOARD) /* a few built in, and files on the partitions */
QUIRK(rules_named_by_cpuinfo,      23, 23,     NO)
QUIRK(unknown_rule_owner_is_root,  16, 41,     NO)
QUIRK(subsystems_are_prefixes,     16, 71,     NO)
QUIRK(has_usual_dev_links,            0,  0,      BOARD)
QUIRK(links_sound_from_dev,        16, 16,     NO)
QUIRK(has_dev_dri,                 42, 71,     BOARD)
QUIRK(has_dev_bus_usb,             23, 71,     BOARD)
QUIRK(usb_ignores_devname,         23, 40,     NO)
QUIRK(cuts_partition_names,        23, 43,     NO)
QUIRK(links_usb_devices,           40, 71,     NO)

/* SELinux: starting up */
QUIRK(policy_has_version_suffix,      41, 41, NO)    /* /sepolicy.N, and enforcing=1 sets the mode */
QUIRK(keeps_kernels_selinux_mode,     42, 43, NO)
QUIRK(survives_bad_policy,            41, 43, NO)
QUIRK(has_second_stage,            60, LATEST, NO)    /* init executes itself to leave the kernel's domain */
QUIRK(hides_other_processes,       70, LATEST, NO)    /* hidepid=2 */
QUIRK(labels_dev_itself,              42, 71, NO)    /* and /dev/socket, but nothing else in it */
QUIRK(labels_property_area,           43, 71, NO)
QUIRK(labels_sys,                     44, 71, NO)
QUIRK(policy_is_strict,               50, 71, NO)    /* see lib/sys/confinement.h */
QUIRK(policy_allows_only_sigkill,     50, 60, NO)
QUIRK(reloads_from_data_system,       42, 42, NO)
QUIRK(reloads_from_data_security,     43, 43, NO)
QUIRK(reloads_matching_version,       50, 71, NO)    /* and ueventd follows by itself */
QUIRK(has_subcontext,                  0,  0, BOARD)

/* SELinux: labels */
QUIRK(labels_all_it_makes,          0, 0,      ONLY_BOARD) /* plain files, links and all of /dev too */
QUIRK(labels_class_with_slash,     16, LATEST, NO)    /* the stock pattern is /dev/input(/.*) */
QUIRK(has_posix_patterns,             16, 50, NO)    /* so \d is only a d */
QUIRK(prefers_compiled_contexts,      70, 71, NO)
QUIRK(labels_nodes_by_links,          50, 71, BOARD)
QUIRK(labels_each_devices_attributes, 50, LATEST, NO)
QUIRK(remembers_relabelling,          50, 71, BOARD)
QUIRK(spares_locked_directories,      71, 71, NO)
QUIRK(relabels_on_request,            60, 71, BOARD) /* selinux.restorecon_recursive */
QUIRK(warns_of_inits_domain,       50, LATEST, NO)    /* for a service that would stay in it */
QUIRK(refuses_inits_domain,           70, 71, NO)
QUIRK(contexts_leave_out_ro,          16, 60, BOARD)
QUIRK(contexts_spell_out_ro,          70, 71, BOARD)
QUIRK(has_area_for_each_context,      70, LATEST, NO)
QUIRK(hides_area_names,               80, LATEST, NO)

/* Storage */
QUIRK(mount_reports_data,          40, 40,     BOARD) /* unless the boot is staged */
QUIRK(mount_detects_encryption,    40, 40,     NO)
QUIRK(mount_is_one_call,           16, LATEST, NO)    /* the policies deny a second */
QUIRK(fstab_needs_slot,            16, LATEST, NO)
QUIRK(makes_every_swap_header,     16, LATEST, NO)    /* and not only zram's */
QUIRK(fstab_waits_briefly,         16, 43,     NO)
QUIRK(fstab_stops_at_failure,      16, 44,     NO)
QUIRK(fstab_replaces_links,        50, LATEST, NO)
QUIRK(fstab_locks_read_only,       44, LATEST, NO)
QUIRK(has_large_crypto_tmpfs,          50, 71,     NO)    /* the tmpfs on an encrypted /data */

QUIRK(fstab_finds_labels,             60, 71, BOARD)
QUIRK(fstab_splits_its_work,          70, 71, NO)    /* --early only parses, --late only reports */
QUIRK(forces_e2fsck,                  70, 71, NO)
QUIRK(forces_f2fs_check,              51, 60, NO)

/* Encryption */
QUIRK(counts_on_nonencrypted,         16, LATEST, NO) /* even if no action waits for it yet */
QUIRK(denied_mount_is_plain_failure,  50, 71, NO)
QUIRK(crypto_tmpfs_outweighs_failures,     0,  0, BOARD)
QUIRK(property_forces_encryption,     51, 71, BOARD) /* ro.vold.forceencryption */
QUIRK(converts_on_request,            70, LATEST, NO) /* by files in misc/vold */
QUIRK(sets_crypto_type,               60, LATEST, NO)
QUIRK(calls_vold_by_event,            70, LATEST, NO) /* and not by vold.decrypt */
QUIRK(says_crypto_is_unsupported,  70, LATEST, NO)
QUIRK(reports_file_encryption,        60, 71, NO)
QUIRK(sets_file_policies,             70, 71, NO)
QUIRK(asks_for_wipe,                  50, LATEST, NO)
QUIRK(wipes_through_misc,             70, LATEST, NO) /* and whenever formatting fails */
QUIRK(formats_blank,                  51, 71, BOARD)

/* dm-verity */
QUIRK(verity_is_off_if_debuggable,    50, 50, NO)
QUIRK(verity_is_off_if_insecure,      51, 71, BOARD)
QUIRK(verity_is_off_if_unlocked,       0,  0, BOARD)
QUIRK(unverified_line_is_no_failure,  16, 71, NO)
QUIRK(verity_takes_sha1,              16, 51, NO)    /* 5.1 may be a 5.0 that was taken for it */
QUIRK(verity_takes_sha256,            50, 71, BOARD)
QUIRK(verity_tree_comes_first,        70, 71, BOARD)
QUIRK(verity_has_modes,               60, 71, BOARD)
QUIRK(verity_trips_into_logging,      60, 60, NO)
QUIRK(marks_verified_at_mount,        50, 51, NO)
QUIRK(marks_only_the_fstabs_devices,  60, 71,     NO)

/* Android 8.0 and later */
QUIRK(has_first_stage,                80, LATEST, NO) /* see features/android/firststage */
QUIRK(has_tmpfs_on_mnt,               90, LATEST, NO)
QUIRK(has_stock_first_stage,         100, LATEST, NO) /* and init is /system/bin/init */
QUIRK(has_split_policy,               80, LATEST, NO) /* see features/android/treble */
QUIRK(has_property_info,              90, LATEST, NO) /* with types, and ctl.VERB$SERVICE */
QUIRK(labels_written_files,           90, LATEST, NO)
QUIRK(labels_commands_links,          80, LATEST, NO)
QUIRK(ueventd_labels_sys,             80, LATEST, NO)
QUIRK(has_linkerconfig,              110, LATEST, NO) /* and the mirrors of /mnt/user */
QUIRK(mounts_flattened_apexes,       110, 121,    NO)
QUIRK(lists_flattened_apexes,        120, 121,    NO)
QUIRK(has_versioned_apex_rc,         130, LATEST, NO) /* NAME.33rc */
QUIRK(writes_cgroup_info,            100, LATEST, NO)
QUIRK(links_boot_devices,             90, LATEST, NO) /* in /dev/block/by-name */
QUIRK(rules_list_all_firmware,         90, LATEST, NO)
QUIRK(awaits_coldboot_longer,         80, LATEST, NO)
QUIRK(announces_coldboot,            110, LATEST, NO) /* ro.cold_boot_done */
QUIRK(leaves_hw_random_alone,        120, LATEST, NO)
QUIRK(exec_start_makes_oneshot,       80, LATEST, NO)
QUIRK(star_needs_a_value,             80, LATEST, NO)
QUIRK(skips_first_stage_lines,       100, LATEST, NO) /* of an fstab, and the one for /system */
QUIRK(reserves_room_for_group,        90, LATEST, NO) /* reservedsize= of an fstab */
QUIRK(services_leave_inits_groups,    80, LATEST, NO)
QUIRK(guards_vendors_triggers,       100, LATEST, NO) /* by what the vendor's domain may read */
QUIRK(has_product_contexts,          100, LATEST, NO)
QUIRK(has_system_ext_contexts,       110, LATEST, NO)
QUIRK(links_boot_disks,              100, LATEST, NO) /* and not only their partitions */
QUIRK(has_odm_in_path,                90, LATEST, NO)
QUIRK(protects_memory_recursively,   130, LATEST, NO) /* an option of cgroup2 */
QUIRK(leaves_serialno_unset,         100, LATEST, NO) /* if there is none, so an rc file can set it */
QUIRK(has_no_net_change,              80, LATEST, NO)
QUIRK(has_later_property_files,       80, LATEST, NO) /* see features/android/buildprops */
QUIRK(reads_all_properties_first,    100, LATEST, NO)
QUIRK(reads_bootconfig,              120, LATEST, NO)
QUIRK(reports_perf_hooks,            110, LATEST, NO) /* and gsid.image_installed */
QUIRK(derives_abi_lists,             120, LATEST, NO) /* and ro.kernel.version */
QUIRK(derives_vendor_api_level,      130, LATEST, NO)
QUIRK(has_one_stored_file,            90, LATEST, NO) /* see features/android/propstore */

/* Ordinary Linux programs */
QUIRK(has_kernels_node_names,          0,  0, ONLY_BOARD) /* /dev/vda as well as /dev/block/vda */
QUIRK(has_linux_paths,                 0,  0, ONLY_BOARD) /* for firmware and checkers */
QUIRK(reads_linux_fstab,               0,  0, ONLY_BOARD)
QUIRK(publishes_exits,                 0,  0, ONLY_BOARD) /* init.exit.NAME */
QUIRK(has_linux_habits,                0,  0, LINUX)      /* see features/services/habits.c */
QUIRK(encloses_services,              80, LATEST, LINUX)  /* each in a control group */

/* What phone makers added: see init/vendor */
QUIRK(has_dialects,                16, 71,     NO)
QUIRK(perms_file_replaces_table,   16, 71,     NO)
QUIRK(exec_keeps_unset_arguments,      16, 51,     NO)
QUIRK(reads_target_rc,             16, 41,     NO)    /* later, only for want of /system */
QUIRK(export_extends_itself,       40, LATEST, NO)
QUIRK(has_mediatek_files,          16, 44,     NO)
QUIRK(mediatek_umask_is_0,         16, 42,     NO)
QUIRK(mediatek_mount_reports_data, 41, 44,     NO)
/* clang-format on */

#undef QUIRK
#undef BOARD
#undef ONLY_BOARD
#undef LINUX
#undef NO
#undef LATEST
