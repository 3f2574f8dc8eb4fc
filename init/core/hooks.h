/* The hooks: the points at which a feature may step in. The core calls hook_NAME, and
 * features/features.h says which features implement it. A hook that one feature offers to others
 * has its row there instead.
 *
 *     HOOK(name, type)   its implementations get an argument of that type
 *     BARE_HOOK(name)    its implementations get none
 *
 * An implementation returns 0 to let the next one run, or -1 for a failure, with a reason. Where a
 * row names an answer, it may return that, and no other is called. The usual answer is HANDLED: the
 * feature has done the job, so the caller leaves it alone. */

/* clang-format off */

/* The boot, in its order */
BARE_HOOK(SETTLING_RELEASE)                /* there are no properties yet */
BARE_HOOK(AREA_CREATING)                   /* HANDLED: there are several areas in place of one */
BARE_HOOK(DERIVING_PROPERTIES)             /* ro.boot.* are set, and ro.serialno and its kin are next */
BARE_HOOK(DEFAULT_PROPERTIES_WANTED)       /* HANDLED: other files have been read for /default.prop */
BARE_HOOK(FIRST_PROPERTIES_SET)            /* those from the kernel and /default.prop */
BARE_HOOK(EXPORTING_AREA)                  /* HANDLED: programs inherit no file descriptor of it */
HOOK(STARTING_UP, char **)                 /* init's argv. A failure leads to recovery */
BARE_HOOK(CONFIGURING)                     /* HANDLED: no rc file is to be read */
HOOK(BEFORE_RC_FILES, const char **)       /* the primary file, which may be changed. HANDLED */
HOOK(FILE_READ, const char *)              /* an rc file's name, which lasts */
HOOK(LINE_READ, const struct line_read *)  /* only in a dry run: it is about to be parsed */
BARE_HOOK(FILE_PARSED)
HOOK(IMPORT_FAILED, const struct failed_import *)
BARE_HOOK(AFTER_RC_FILES)                  /* all that the release itself reads have been read */
BARE_HOOK(BEFORE_EARLY_INIT)               /* these four are for putting steps into the queue */
BARE_HOOK(FILLING_DEV)
BARE_HOOK(BEFORE_INIT)
BARE_HOOK(AFTER_LAST_STAGE)
HOOK(PROPERTIES_LOADING, const char *)     /* one of the usual files, or the stored values */
HOOK(PROPERTIES_LOADED, const char *)
BARE_HOOK(SYSTEM_PROPERTIES_WANTED)        /* HANDLED: other files have been read for /system/build.prop */
BARE_HOOK(SYSTEM_PROPERTIES_READ)          /* /system/build.prop and the like */

/* At any time */
HOOK(NAME_UNKNOWN, struct choice *)        /* a user or group, whose number may be filled in */
HOOK(ARGUMENT_WANTED, struct argument_search *) /* an androidboot.* one, without that prefix. HANDLED */
HOOK(MESSAGE_LOGGED, const struct log_message *) /* HANDLED: it goes no further */
HOOK(CREATING, const struct creation *)    /* a file or socket is about to be made */
HOOK(CREATED, const struct creation *)     /* whether or not that worked */

/* Actions and commands */
HOOK(CONDITION_READ, const char *)         /* a trigger names that property. A failure refuses it */
HOOK(ACTION_CREATED, struct action *)      /* it has joined the ends of its lists */
HOOK(EVENT_FIRED, const char *)            /* HANDLED: it is queued, or others in its place */
HOOK(ALREADY_QUEUED, struct action **)     /* HANDLED: another entry is to be queued for it */
HOOK(ACTION_DEQUEUED, struct action **)    /* the entry may be replaced by the action to run */
HOOK(ACTION_QUEUED, const struct action *)
HOOK(ACTION_BEGUN, const struct runner *)
HOOK(COMMAND_CALLED, struct command_call *) /* HANDLED: it is expanded, or its result is set */
HOOK(COMMAND_BEGUN, char **)               /* only in a dry run: its arguments, as expanded */
HOOK(COMMAND_ENDED, const struct runner *)
HOOK(SOURCE_NAMED, const struct source *)  /* HANDLED: its path is filled in */
HOOK(WRITING, char **)                     /* a command's arguments. ONLY_IN_A_CHILD */
HOOK(DIRECTORY_MADE, char **)              /* HANDLED: mkdir's arguments of the form name=value */

/* Services */
HOOK(SERVICE_DEFINED, const struct definition *)
HOOK(DEFINITION_CHANGING, struct service *) /* `latest` is about to become its `definition` */
HOOK(SERVICE_STARTING, struct service *)   /* the keyword of an option: not yet, because of that */
HOOK(SERVICE_CHANGED, struct service *)    /* it is in a new state */
HOOK(PROCESS_EXITED, const struct service_exit *) /* HANDLED: the run may not be over yet */
HOOK(SERVICE_ENDED, struct service *)      /* its process has gone */
HOOK(SERVICE_GIVEN_UP, struct service *)   /* it cannot start, and is not tried again */

/* Starting a program, which `launch` describes */
BARE_HOOK(ABOUT_TO_FORK)
BARE_HOOK(FORKED)                          /* from here on, in the child */
BARE_HOOK(ABOUT_TO_DROP_PRIVILEGE)
BARE_HOOK(ABOUT_TO_EXEC)
HOOK(EXEC_FAILED, const char *)            /* the program. An implementation may give a better reason */
HOOK(LAUNCH_ENDED, pid_t)                  /* in init again; negative if there is no child */

/* Properties */
BARE_HOOK(AREA_ATTACHING)                  /* in a reader. HANDLED: as for AREA_CREATING */
HOOK(PERMISSION_ASKED, const struct permission_question *) /* ALLOWED, whatever the table says */
HOOK(CONTROL_REQUESTED, const struct assignment *)  /* a ctl.* that is not the core's. HANDLED */
HOOK(PROPERTY_REQUESTED, const struct assignment *) /* HANDLED: it will be stored later */
HOOK(PROPERTY_SET, const struct assignment *)
HOOK(SAVE_WANTED, const struct assignment *) /* HANDLED: it will be saved, and answered then */
HOOK(STORED_VALUE_WANTED, const char *)    /* a name. NOT_YET: the disk lacks its latest value */
HOOK(READ_ONLY_REPEATED, const char *)     /* by a property file. HANDLED: its value replaces the old one */
BARE_HOOK(STORE_LOADED)                    /* the files in /data/property, one for each value */
HOOK(STORE_SEARCHED, const char *)         /* a name that has no such file. HANDLED: it is stored elsewhere */
HOOK(STORE_WRITING, const struct assignment *) /* HANDLED: it has been written elsewhere */

/* Shutdown, and switch_root */
BARE_HOOK(CTRL_ALT_DEL)                    /* HANDLED: it does not reboot */
BARE_HOOK(SERVICES_GOING_DOWN)             /* none has been signalled yet, and their turns may change */
HOOK(SERVICES_ASKED_TO_END, struct last_call *)
HOOK(SHUTDOWN_GOING_ON, int)               /* true if no later chance to write comes. NOT_YET */
HOOK(LEAVING, int)                         /* true for a reboot. Init's very last step is next */

/* Only in a dry run, in place of the real thing */
HOOK(SIMULATED_START, const struct service *)
HOOK(SIMULATED_SIGNAL, pid_t)
HOOK(SIMULATED_POWER_DOWN, const char *)   /* the reboot's target */

/* clang-format on */
