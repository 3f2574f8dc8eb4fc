/* The moments at which a feature may step in. The core announces each by calling announce_NAME, and
 * features/features.h says who listens. A moment between two features has its row there instead.
 *
 *     MOMENT(name, type)   its listeners are given a subject of that type
 *     BARE_MOMENT(name)    its listeners are given nothing
 *
 * A listener returns 0 to let the next one hear, or -1 for a failure, with a reason. Where a row
 * names an answer, it may return that, and nobody else is asked. The usual one is HANDLED: the
 * listener has done the job, so whoever announced the moment leaves it alone. */

/* clang-format off */

/* The boot, in its order */
BARE_MOMENT(SETTLING_RELEASE)                /* there are no properties yet */
BARE_MOMENT(AREA_CREATING)                   /* HANDLED: there are several areas in place of one */
BARE_MOMENT(FIRST_PROPERTIES_SET)            /* those from the kernel and /default.prop */
MOMENT(STARTING_UP, char **)                 /* init's argv. A failure leads to recovery */
BARE_MOMENT(CONFIGURING)                     /* HANDLED: no rc file is to be read */
MOMENT(BEFORE_RC_FILES, const char **)       /* the primary file, which may be changed. HANDLED */
MOMENT(FILE_READ, const char *)              /* an rc file's name, which lasts */
MOMENT(LINE_READ, const struct line_read *)  /* only in a dry run: it is about to be parsed */
MOMENT(IMPORT_FAILED, const struct failed_import *)
BARE_MOMENT(AFTER_RC_FILES)                  /* all that the release itself reads have been read */
BARE_MOMENT(BEFORE_EARLY_INIT)               /* these four are for putting steps into the queue */
BARE_MOMENT(FILLING_DEV)
BARE_MOMENT(BEFORE_INIT)
BARE_MOMENT(AFTER_LAST_STAGE)
BARE_MOMENT(SYSTEM_PROPERTIES_READ)          /* /system/build.prop and its kin */

/* At any time */
MOMENT(NAME_UNKNOWN, struct choice *)        /* a user or group, whose number may be filled in */
MOMENT(MESSAGE_LOGGED, const struct log_message *) /* HANDLED: it goes no further */
MOMENT(CREATING, const struct creation *)    /* a file or socket is about to be made */
MOMENT(CREATED, const struct creation *)     /* whether or not that worked */

/* Actions and commands */
MOMENT(EVENT_FIRED, const char *)            /* HANDLED: it is queued, or others in its place */
MOMENT(ACTION_QUEUED, const struct action *)
MOMENT(ACTION_BEGUN, const struct runner *)
MOMENT(COMMAND_CALLED, struct command_call *) /* HANDLED: it is expanded, or its result is set */
MOMENT(COMMAND_BEGUN, char **)               /* only in a dry run: its words, as expanded */
MOMENT(COMMAND_ENDED, const struct runner *)
MOMENT(SOURCE_NAMED, const struct source *)  /* HANDLED: its path is filled in */
MOMENT(WRITING, char **)                     /* a command's words. ONLY_IN_A_CHILD */
MOMENT(DIRECTORY_MADE, char **)              /* HANDLED: mkdir's words of the form name=value */

/* Services */
MOMENT(SERVICE_DEFINED, const struct definition *)
MOMENT(DEFINITION_CHANGING, struct service *) /* `latest` is about to become its `definition` */
MOMENT(SERVICE_STARTING, struct service *)   /* the keyword of an option: not yet, because of that */
MOMENT(SERVICE_CHANGED, struct service *)    /* it is in a new state */
MOMENT(SERVICE_ENDED, struct service *)      /* its process has gone */
MOMENT(SERVICE_GIVEN_UP, struct service *)   /* it cannot start, and is not tried again */

/* Starting a program, which `launch` describes */
BARE_MOMENT(ABOUT_TO_FORK)
BARE_MOMENT(FORKED)                          /* from here on, in the child */
BARE_MOMENT(ABOUT_TO_DROP_PRIVILEGE)
BARE_MOMENT(ABOUT_TO_EXEC)
MOMENT(EXEC_FAILED, const char *)            /* the program. A listener may give a better reason */
MOMENT(LAUNCH_ENDED, pid_t)                  /* in init again; negative if there is no child */

/* Properties */
BARE_MOMENT(AREA_ATTACHING)                  /* in a reader. HANDLED: as for AREA_CREATING */
MOMENT(PERMISSION_ASKED, const struct permission_question *) /* ALLOWED, whatever the table says */
MOMENT(CONTROL_REQUESTED, const struct assignment *)  /* a ctl.* that is not the core's. HANDLED */
MOMENT(PROPERTY_REQUESTED, const struct assignment *) /* HANDLED: it will be stored later */
MOMENT(PROPERTY_SET, const struct assignment *)
MOMENT(SAVE_WANTED, const struct assignment *) /* HANDLED: it will be saved, and answered then */
MOMENT(STORED_VALUE_WANTED, const char *)    /* a name. NOT_YET: the disk lacks its latest value */

/* Shutdown, and switch_root */
BARE_MOMENT(SERVICES_GOING_DOWN)             /* none has been asked to end, and their turns may change */
MOMENT(SERVICES_ASKED_TO_END, struct last_call *)
MOMENT(SHUTDOWN_GOING_ON, int)               /* true if no later chance to write comes. NOT_YET */
MOMENT(LEAVING, int)                         /* true for a reboot. Init's very last step is next */

/* clang-format on */
