/* Every limit and every timeout. Sizes of text include the final NUL. Static buffers cost memory
 * only as far as they are used, so the limits can be generous. */
#ifndef SYS_LIMITS_H
#define SYS_LIMITS_H

/* Files and their lines */
#define FILE_BYTES_MAX (16L * 1024 * 1024)
#define LINE_BYTES_MAX 8192 /* the words of one statement, before and after expansion */
#define LINE_WORDS_MAX 255
#define KEYWORD_BYTES_MAX 32
#define NESTED_IMPORTS_SURVEYED_MAX 100 /* for the release. Each may keep a lexer on the stack */
#define IN_PLACE_IMPORT_DEPTH_MAX 16    /* each level keeps a lexer on the stack */
#define PATH_BYTES_MAX 1024             /* paths that init puts together itself */
#define TREE_DEPTH_MAX 64               /* directories that init descends into */
#define JSON_DEPTH_MAX 32

/* The log */
#define LOG_LINE_MAX 960   /* the kernel takes no longer line */
#define LOG_STRING_MAX 300 /* a longer string loses its middle, to keep the cause in view */

/* The queue */
#define CONDITION_BYTES_MAX 1024 /* "name=value" */
#define QUEUE_REPEATS_MAX 1024   /* firings that wait behind an earlier one of the same action */
#define WAIT_DEFAULT_MS 5000
#define WAIT_COMPLAINT_MS 10000
#define SLOW_COMMAND_MS 50

/* Services */
#define SERVICE_NAME_MAX 256
#define SERVICE_EXTRA_ARGS_MAX 1024 /* the bytes that ctl.start may add */
#define SERVICE_GROUPS_MAX 64
#define SERVICE_DESCRIPTORS_MAX 32
#define ENVIRONMENT_BYTES_MAX 32768
#define ENVIRONMENT_VARIABLES_MAX 512
#define RESTART_PERIOD_MS 5000
#define GENTLE_KILL_MS 200
#define SIGTERM_STOP_MS 5000  /* in the releases that stop a service with SIGTERM */
#define FAILURE_BYTES_MAX 96  /* what initctl shows of why a service could not start */
#define AGGREGATE_DEPTH_MAX 8 /* task profiles within task profiles */
#define CGROUP_CONTROLLERS_MAX 32
#define PIDFILE_WAIT_MS 5000 /* from the starter's exit */
#define HINT_AFTER_EXITS 3
#define OUTPUT_STREAMS_MAX 128      /* programs whose output is being logged */
#define OUTPUT_LINE_MAX 200         /* a longer line is logged in pieces */
#define OUTPUT_LINES_PER_WINDOW 100 /* for each program */
#define OUTPUT_WINDOW_MS 5000
#define LOGS_MAX 1024 /* services with `log`, and their pipes: no process has more descriptors */
#define LOG_NAME_BYTES 64
#define LOG_FILE_KIB 256
#define LOG_PATIENCE_MS 500 /* in each OUTPUT_WINDOW_MS, for a disk that is behind */
#define CRITICAL_EXITS 5
#define CRITICAL_WINDOW_MINUTES 4

/* Properties. The first two are fixed by Android's libc. */
#define PROPERTY_VALUE_MAX 92
#define PROPERTY_FLAT_NAME_MAX 32
#define PROPERTY_NAME_MAX 256
#define PROPERTY_LONG_VALUE_MAX 4096
#define PROPERTY_FLAT_ENTRIES 7936 /* what fits the area */
#define PROPERTY_AREA_BYTES (1024L * 1024)
#define PROPERTY_IMPORT_DEPTH_MAX 8
#define PROPERTY_CLIENTS_MAX 32
#define PROPERTY_CLIENT_MS 2000
#define STATUS_BYTES_MAX 1024
#define SAVE_CALLERS_MAX 256 /* clients that wait to hear that their value is on the disk */
#define STORE_BYTES_MAX (1024L * 1024) /* the single file of stored values */
#define REFUSALS_PER_WINDOW 32
#define REFUSAL_WINDOW_MS 5000

/* Devices */
#define UEVENT_BYTES_MAX 8192
#define RULES_IMPORT_DEPTH_MAX 4
#define NODE_LINKS_MAX 10
#define COLDBOOT_DEPTH_MAX 48
#define COLDBOOT_WAIT_MS 5000
#define COLDBOOT_LONG_WAIT_MS 60000
#define LATE_ATTRIBUTES_MAX 64    /* the latest ones that were missing are tried again, */
#define LATE_ATTRIBUTE_TRIES 20   /* so often, */
#define LATE_ATTRIBUTE_MS 50      /* at this interval */
#define MODULES_BATCH_BYTES 16384 /* of aliases, for one child to look up */
#define MODULES_WAIT_MS 60000     /* during the boot, for a partition that has them */
#define MODULE_DEPENDENCIES_MAX 64
#define MODULE_SOFT_DEPTH_MAX 8
#define HOTPLUG_QUEUE_BYTES (1024L * 1024) /* of events that wait for their programs */
#define HOTPLUG_DEADLINE_MS 30000
#define HW_RANDOM_BYTES 512
#define HW_RANDOM_WAIT_MS 1000
#define ZONE_MINUTES_MAX (15 * 60)
#define MAJOR_MAX 0xfff
#define MINOR_MAX 0xfffff
#define CHORD_KEYS_MAX 16
#define INPUT_DEVICES_MAX 32

/* File systems */
#define FSTAB_WAIT_MS 20000
#define FIRST_STAGE_WAIT_MS 10000
#define FSTAB_BRIEF_WAIT_MS 5000
#define FSTAB_NO_FAIL_WAIT_MS 1000
#define PARTITION_NAME_MAX 64
#define UBI_DEVICES_MAX 32
#define LOOP_DEVICES_MAX 256

#define DISK_LABEL_BYTES 16
#define GPT_ENTRIES_MAX 256 /* the kernel makes no more partitions */
#define VERITY_TABLE_BYTES_MAX 1024
#define VERITY_STATE_BYTES_MAX 4096
#define VERITY_PARTITIONS_MAX 16

/* SELinux */
#define CONTEXT_BYTES_MAX 256
#define REGEX_DEPTH_MAX 8
#define REGEX_REPEATS_MAX 255
#define REGEX_STEPS_MAX 4000000L /* bytes of the path looked at, over one match */
#define LINKS_FOLLOWED_MAX 40
#define RELABEL_REQUESTS_MAX 8 /* under way at once */
#define SUBCONTEXT_MESSAGE_MAX 4096

/* The loop */
#define WATCHES_MAX (PROPERTY_CLIENTS_MAX + INPUT_DEVICES_MAX + OUTPUT_STREAMS_MAX + 10)

/* Shutdown, step by step */
#define SHUTDOWN_SAVE_MS 30000 /* for each persist.* value */
#define SHUTDOWN_ACTIONS_MS 10000
#define SHUTDOWN_SCRIPTS_MS 90000 /* the same, with Linux's habits */
#define SHUTDOWN_TERM_MS 5000
#define SHUTDOWN_KILL_MS 2000
#define SHUTDOWN_UNMOUNT_MS 30000

/* Paces and portions. They spread work out over time, and refuse nothing. */
#define PAGE_BYTES 4096           /* the smallest that any architecture has */
#define QUEUE_BUDGET 32           /* commands between two polls */
#define TIMER_BUDGET 8            /* deadlines served between two polls */
#define PROPERTY_ACCEPT_BUDGET 16 /* new clients between two polls */
#define UEVENT_BUDGET 64          /* events, or devices of coldboot, between two polls */
#define PROPERTY_BACKLOG 128
#define UEVENT_BUFFER_BYTES (2L * 1024 * 1024)
#define NO_TERMINAL_RESTART_MS 60000
#define INITTAB_RETRY_MS 1000 /* between two starts of a respawned program */
#define CONTROL_LOOK_MS 100   /* initctl --wait */
#define WAIT_RETRY_MS 10
#define SHORTAGE_RETRY_MS 250 /* before trying again what failed for want of a resource */
#define FIRMWARE_RETRY_MS 100
#define HELPER_REAP_MS 20 /* while ueventd, as a service, has children */
#define LABEL_RETRY_MS 200
#define MODULES_BATCH_MS 10
#define BOOTCHART_PERIOD_MS 200
#define CHECK_UNMOUNT_TRIES 5
#define CHECK_UNMOUNT_PAUSE_MS 1000
#define ENCLOSURE_PASSES 8 /* of SIGKILL, over processes that may be forking */
#define DEV_RETRIES 50     /* by a tool, while init puts its files into a new /dev */
#define UNMOUNT_PASSES 5
#define UNMOUNT_FORCED_PASSES 50 /* more, while the kernel forces the disks read-only */
#define UNMOUNT_PAUSE_MS 100
#define WATCHDOG_FEED_MS 250

#endif
