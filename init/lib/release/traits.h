/* Everything that differs between Android's releases, a row for each difference.
 *
 *     TRAIT(name, the first and the last release that has it, whether a board has it too)
 *
 * Code asks for release->name and never for a number, so this is the only place that knows which
 * release does what. Releases are in tenths. A board is a tree that is no Android release, and
 * from 8.0 a tree has a board's traits as well, but for those marked ONLY_BOARD. LINUX marks those
 * of a board that says ro.boot.release=linux. Like keywords.h, this file is included several
 * times, each time with another meaning for its macro. */

#define BOARD BOARDS_AND_LATER
#define ONLY_BOARD BOARDS_ALONE
#define LINUX LINUX_ALONE
#define NO NO_BOARD
#define LATEST RELEASE_LATEST

/* clang-format off */
/* The boot */
TRAIT(has_fs_stages,               23, 44,     BOARD) /* early-fs, fs and post-fs */
TRAIT(has_post_fs_data,            40, 44,     BOARD)
TRAIT(has_charger_mode,            40, 71,     BOARD)
TRAIT(charger_skips_default_prop,  40, 44,     NO)
TRAIT(is_staged,                   50, LATEST, NO)    /* init fires late-init, and the files the rest */
TRAIT(is_staged_by_late_init,       0, 0,      BOARD) /* the same, if any action has that event */
TRAIT(obeys_signals,                0, 0,      BOARD) /* SIGTERM and its kin shut the machine down */
TRAIT(reboots_with_empty_target,   16, 71,     NO)
TRAIT(hides_cmdline,               16, 71,     NO)
TRAIT(dev_allows_setuid,           16, 23,     NO)
TRAIT(raises_mmap_randomness,      70, 71,     NO)
TRAIT(chords_if_debuggable,        16, 42,     NO)
TRAIT(chords_if_adbd_runs,         22, 71,     BOARD)
TRAIT(draws_logo,                  16, 44,     BOARD)

/* Which files are read */
TRAIT(accepts_writable_files,      16, 40,     NO)
TRAIT(reads_hardware_rc,           16, 40,     BOARD) /* unasked, unless the boot is staged */
TRAIT(keeps_kernels_hardware,      16, 40,     NO)    /* /default.prop cannot rename that file */
TRAIT(imports_in_place,            40, 40,     NO)
TRAIT(reads_etc_init_at_start,      0, 0,      BOARD)
TRAIT(reads_etc_init_in_mount_all, 70, 71,     BOARD)
TRAIT(has_later_partitions,         0, 0,      BOARD) /* such as /product, with rc and property files */

/* The queue */
TRAIT(unset_is_empty,               0, 0,      BOARD) /* so it matches property:x= */
TRAIT(empty_matches_only_when_set, 50, 71,     NO)
TRAIT(sweeps_after_stages,         70, 71,     NO)
TRAIT(merges_equal_triggers,       70, 71,     NO)
TRAIT(runs_every_firing,           70, LATEST, NO)

/* Commands */
TRAIT(expands_commands,            40, 71,     BOARD)
TRAIT(expands_empty_values,        40, 43,     NO)
TRAIT(expands_service_arguments,   71, 71,     BOARD)
TRAIT(chmod_follows_links,         16, 40,     NO)    /* and so does chown */
TRAIT(write_follows_links,         16, 43,     NO)    /* and creates with 0622 */
TRAIT(copy_follows_links,          16, 71,     NO)    /* and creates with 0660 */
TRAIT(mkdir_spares_existing,       16, 23,     NO)
TRAIT(mkdir_resets_mode,           40, 71,     NO)    /* to 0755, if none is given */
TRAIT(mkdir_inherits_setgid,       16, 71,     NO)
TRAIT(chown_refuses_extra_words,   16, 71,     NO)
TRAIT(numbers_may_trail,           16, 71,     NO)    /* "0;" is 0 */
TRAIT(unknown_owner_stays,         16, 71,     NO)

/* Services */
TRAIT(service_umask_is_0,          16, 40,     NO)
TRAIT(has_androids_path,           60, 71,     NO)
TRAIT(has_boards_path,              0, 0,      BOARD)
TRAIT(repeats_variables,           16, 44,     NO)    /* so the first value wins */
TRAIT(respells_socket_names,        0, 0,      BOARD)
TRAIT(exports_workspace,           16, 60,     BOARD)
TRAIT(stops_with_sigterm,          16, 23,     NO)
TRAIT(restart_is_a_fresh_start,    16, 43,     NO)    /* at once, and without onrestart */
TRAIT(unknown_group_is_nobody,     16, 23,     NO)
TRAIT(user_brings_its_group,          0,  0,      BOARD) /* the one in /etc/passwd */
TRAIT(awaits_consoles,                0,  0,      BOARD)
TRAIT(has_legacy_memory_layout,    42, 42,     NO)    /* on ARM */
TRAIT(nfc_is_1025,                 23, 23,     NO)
TRAIT(has_id_available,            40, 40,     NO)

/* Properties */
TRAIT(has_trie,                    44, LATEST, NO)
TRAIT(files_choose_layout,          0, 0,      BOARD)
TRAIT(has_long_properties,          0, 0,      BOARD) /* in the trie */
TRAIT(names_are_any_bytes,         16, 43,     NO)
TRAIT(default_prop_beats_kernel,   16, 40,     NO)
TRAIT(device_tree_commas_are_dots, 60, 71,     NO)
TRAIT(sets_carrier,                16, 40,     BOARD)
TRAIT(sets_factorytest,            16, 51,     BOARD)
TRAIT(reads_cpuinfo,               16, 51,     BOARD)
TRAIT(hardware_is_first_word,      16, 23,     NO)
TRAIT(hardware_hides_revision,     16, 40,     NO)    /* if the boot loader names the hardware */
TRAIT(has_build_prop,              16, LATEST, NO)    /* so its absence is worth a line */
TRAIT(reads_system_default_prop,   16, 51,     BOARD)
TRAIT(reads_vendor_build_prop,     51, 71,     BOARD)
TRAIT(reads_factory_prop,          50, 71,     BOARD)
TRAIT(sets_recovery_id,            60, 71,     NO)
TRAIT(sets_flash_locked,           70, 71,     NO)
TRAIT(always_reads_local_prop,     16, 40,     NO)
TRAIT(trusts_stored_properties,    16, 42,     NO)    /* whatever their mode and owner */
TRAIT(has_vpn_properties,          16, 23,     NO)
TRAIT(has_permission_table,        16, 44,     BOARD)
TRAIT(ids_may_be_peoples,             0,  0,      BOARD) /* so 1000 need not be Android's system */

/* Devices */
TRAIT(has_compiled_device_rules,   16, 22,     NO)    /* and the first `device` command wins */
TRAIT(has_boards_device_rules,      0, 0,      BOARD) /* a few built in, and files on the partitions */
TRAIT(rules_named_by_cpuinfo,      23, 23,     NO)
TRAIT(unknown_rule_owner_is_root,  16, 41,     NO)
TRAIT(subsystems_are_prefixes,     16, 71,     NO)
TRAIT(has_usual_dev_links,            0,  0,      BOARD)
TRAIT(links_sound_from_dev,        16, 16,     NO)
TRAIT(has_dev_dri,                 42, 71,     BOARD)
TRAIT(has_dev_bus_usb,             23, 71,     BOARD)
TRAIT(usb_ignores_devname,         23, 40,     NO)
TRAIT(cuts_partition_names,        23, 43,     NO)
TRAIT(links_usb_devices,           40, 71,     NO)

/* SELinux: starting up */
TRAIT(policy_has_version_suffix,      41, 41, NO)    /* /sepolicy.N, and enforcing=1 sets the mode */
TRAIT(keeps_kernels_selinux_mode,     42, 43, NO)
TRAIT(survives_bad_policy,            41, 43, NO)
TRAIT(has_second_stage,               60, 71, NO)    /* init executes itself to leave the kernel's domain */
TRAIT(hides_other_processes,          70, 71, NO)    /* hidepid=2 */
TRAIT(labels_dev_itself,              42, 71, NO)    /* and /dev/socket, but nothing else in it */
TRAIT(labels_property_area,           43, 71, NO)
TRAIT(labels_sys,                     44, 71, NO)
TRAIT(policy_is_strict,               50, 71, NO)    /* see lib/sys/confinement.h */
TRAIT(policy_allows_only_sigkill,     50, 60, NO)
TRAIT(reloads_from_data_system,       42, 42, NO)
TRAIT(reloads_from_data_security,     43, 43, NO)
TRAIT(reloads_matching_version,       50, 71, NO)    /* and ueventd follows by itself */
TRAIT(has_subcontext,                  0,  0, BOARD)

/* SELinux: labels */
TRAIT(labels_all_it_makes,             0,  0, BOARD) /* plain files, links and all of /dev too */
TRAIT(labels_class_with_slash,        16, 71, NO)    /* the stock pattern is /dev/input(/.*) */
TRAIT(has_posix_patterns,             16, 50, NO)    /* so \d is only a d */
TRAIT(prefers_compiled_contexts,      70, 71, NO)
TRAIT(labels_nodes_by_links,          50, 71, BOARD)
TRAIT(labels_each_devices_attributes, 50, 71, NO)
TRAIT(remembers_relabelling,          50, 71, BOARD)
TRAIT(spares_locked_directories,      71, 71, NO)
TRAIT(relabels_on_request,            60, 71, BOARD) /* selinux.restorecon_recursive */
TRAIT(warns_of_inits_domain,          50, 71, NO)    /* for a service that would stay in it */
TRAIT(refuses_inits_domain,           70, 71, NO)
TRAIT(contexts_leave_out_ro,          16, 60, BOARD)
TRAIT(contexts_spell_out_ro,          70, 71, BOARD)
TRAIT(has_area_for_each_context,      70, LATEST, NO)
TRAIT(hides_area_names,               80, LATEST, NO)

/* Storage */
TRAIT(mount_reports_data,          40, 40,     BOARD) /* unless the boot is staged */
TRAIT(mount_detects_encryption,    40, 40,     NO)
TRAIT(mount_is_one_call,           16, 71,     NO)    /* the policies deny a second */
TRAIT(fstab_needs_slot,            16, LATEST, NO)
TRAIT(makes_every_swap_header,     16, LATEST, NO)    /* and not only zram's */
TRAIT(fstab_waits_briefly,         16, 43,     NO)
TRAIT(fstab_stops_at_failure,      16, 44,     NO)
TRAIT(fstab_replaces_links,        50, 71,     NO)
TRAIT(fstab_locks_read_only,       44, 71,     NO)
TRAIT(has_large_stand_in,          50, 71,     NO)    /* the tmpfs on an encrypted /data */

TRAIT(fstab_finds_labels,             60, 71, BOARD)
TRAIT(fstab_splits_its_work,          70, 71, NO)    /* --early only parses, --late only reports */
TRAIT(forces_e2fsck,                  70, 71, NO)
TRAIT(forces_f2fs_check,              51, 60, NO)

/* Encryption */
TRAIT(counts_on_nonencrypted,         16, LATEST, NO) /* even if no action waits for it yet */
TRAIT(denied_mount_is_plain_failure,  50, 71, NO)
TRAIT(stand_in_outweighs_failures,     0,  0, BOARD)
TRAIT(property_forces_encryption,     51, 71, BOARD) /* ro.vold.forceencryption */
TRAIT(converts_on_request,            70, LATEST, NO) /* by files in misc/vold */
TRAIT(sets_crypto_type,               60, LATEST, NO)
TRAIT(calls_vold_by_event,            70, LATEST, NO) /* and not by vold.decrypt */
TRAIT(says_crypto_is_unsupported,     70, 71, NO)
TRAIT(reports_file_encryption,        60, 71, NO)
TRAIT(sets_file_policies,             70, 71, NO)
TRAIT(asks_for_wipe,                  50, LATEST, NO)
TRAIT(wipes_through_misc,             70, LATEST, NO) /* and whenever formatting fails */
TRAIT(formats_blank,                  51, LATEST, NO)

/* dm-verity */
TRAIT(verity_is_off_if_debuggable,    50, 50, NO)
TRAIT(verity_is_off_if_insecure,      51, 71, BOARD)
TRAIT(verity_is_off_if_unlocked,       0,  0, BOARD)
TRAIT(unverified_line_is_no_failure,  16, 71, NO)
TRAIT(verity_takes_sha1,              16, 51, NO)    /* 5.1 may be a 5.0 that was taken for it */
TRAIT(verity_takes_sha256,            50, 71, BOARD)
TRAIT(verity_tree_comes_first,        70, 71, BOARD)
TRAIT(verity_has_modes,               60, 71, BOARD)
TRAIT(verity_trips_into_logging,      60, 60, NO)
TRAIT(marks_verified_at_mount,        50, 51, NO)
TRAIT(marks_only_the_fstabs_devices,  60, 71,     NO)

/* Ordinary Linux programs */
TRAIT(has_kernels_node_names,          0,  0, ONLY_BOARD) /* /dev/vda as well as /dev/block/vda */
TRAIT(has_linux_paths,                 0,  0, ONLY_BOARD) /* for firmware and checkers */
TRAIT(reads_linux_fstab,               0,  0, ONLY_BOARD)
TRAIT(has_linux_habits,                0,  0, LINUX)      /* see features/services/habits.c */
TRAIT(encloses_services,              80, LATEST, LINUX)  /* each in a control group */

/* What phone makers added: see init/vendor */
TRAIT(has_dialects,                16, 71,     NO)
TRAIT(perms_file_replaces_table,   16, 71,     NO)
TRAIT(exec_keeps_unset_words,      16, 51,     NO)
TRAIT(reads_target_rc,             16, 41,     NO)    /* later, only for want of /system */
TRAIT(export_extends_itself,       40, LATEST, NO)
TRAIT(has_mediatek_files,          16, 44,     NO)
TRAIT(mediatek_umask_is_0,         16, 42,     NO)
TRAIT(mediatek_mount_reports_data, 41, 44,     NO)
/* clang-format on */

#undef TRAIT
#undef BOARD
#undef ONLY_BOARD
#undef LINUX
#undef NO
#undef LATEST
