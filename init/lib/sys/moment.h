/* The moments at which a feature may step in. The core announces them, and features.h says who
 * listens. A moment that nobody in this build listens to costs nothing, not even the call.
 *
 * Listeners are called in the table's order, each with the subject that is named below, until one
 * returns something other than 0: -1 for a failure, with a reason, or more with the meaning given.
 */
#ifndef SYS_MOMENT_H
#define SYS_MOMENT_H

#include "lib/sys/system.h"

enum moment {
    /* The boot, in its order */
    SETTLING_RELEASE,     /* there are no properties yet */
    AREA_CREATING,        /* 1: the feature has made several areas in place of the one */
    FIRST_PROPERTIES_SET, /* from the kernel and /default.prop */
    STARTING_UP,          /* init's argv. After a failure init reboots to recovery */
    CONFIGURING,          /* 1: the feature has given actions and services, and no file is read */
    BEFORE_RC_FILES,      /* a const char **: the primary file, which may be changed */
    AFTER_RC_FILES,       /* all that the release itself reads have been read */
    FILE_READ,            /* an rc file's name, which lasts */
    IMPORT_FAILED,        /* a struct failed_import */
    RELOADING,            /* all that was parsed is about to be forgotten */
    RELOADED,             /* the boot's files have been read again; features bring in their own */
    BEFORE_EARLY_INIT,    /* these four are for steps in the queue */
    FILLING_DEV,          /* if nobody does that, the kernel's devtmpfs is mounted */
    BEFORE_INIT,          /* /dev is filled */
    AFTER_LAST_STAGE,
    SYSTEM_PROPERTIES_READ, /* /system/build.prop and its kin */
    NAME_UNKNOWN,   /* a struct choice: a user or group, whose number a listener may fill in */
    MESSAGE_LOGGED, /* a struct log_message. 1: it goes no further */

    /* Commands */
    ACTION_QUEUED,  /* a struct action */
    ACTION_BEGUN,   /* its struct runner */
    COMMAND_ENDED,  /* the same */
    COMMAND_CALLED, /* a struct command_call. 1: its words are expanded, or its result is set */
    EVENT_FIRED,    /* a const char **. 1: it has been queued, or others in its place */
    SOURCE_NAMED,   /* a struct source. 1: its path is filled in */
    WRITING,        /* a command's words. 1: PID 1 must not be the one to write */
    DIRECTORY_MADE, /* mkdir's words. 1: those of the form name=value are dealt with */
    CREATING,       /* a struct creation */
    CREATED,        /* the same, whether or not it worked */

    /* Services. The subject is a struct service */
    SERVICE_DEFINED,  /* no service, but its struct definition */
    SERVICE_STARTING, /* the keyword of one of its options: not now, because of that */
    SERVICE_CHANGED,  /* it is in a new state */
    SERVICE_ENDED,    /* its process has gone */
    SERVICE_GIVEN_UP, /* it cannot start, and is not tried again */

    /* Shutdown, and switch_root */
    SERVICES_ASKED_TO_END, /* a struct last_call */
    SHUTDOWN_GOING_ON,     /* an int, true if no later chance to write comes. 1: not yet */
    LEAVING,               /* an int, true for a reboot: init's very last step is next */

    /* Starting a program. There is no subject: see `launch` */
    ABOUT_TO_FORK,
    FORKED, /* from here on, in the child */
    ABOUT_TO_DROP_PRIVILEGE,
    ABOUT_TO_EXEC,
    EXEC_FAILED,  /* the program's path. A listener may give a better reason */
    LAUNCH_ENDED, /* in init again, with the child's pid, which is negative if there is none */

    /* Properties */
    AREA_ATTACHING,      /* in a process that only reads. 1: as for AREA_CREATING */
    PROPERTY_REQUESTED,  /* a struct assignment. 1: the feature will store it */
    PROPERTY_SET,        /* a struct assignment */
    SAVE_WANTED,         /* the same. 1: it will be written, and whoever set it answered then */
    STORED_VALUE_WANTED, /* a name. 1: the disk has yet to get the value that is in force */
    CONTROL_REQUESTED,   /* the same, for a ctl.* that the core does not know. 1: done */
    PERMISSION_ASKED,    /* a struct permission_question. 1: allowed, whatever the table says */
    STATUS_ASKED,        /* a struct status_question */
    RELOAD_ASKED,        /* a struct request. 1: it will be answered */

    /* mount_all's. The first three come in its child, with a struct fstab_mount */
    VERIFIED_SOURCE_WANTED, /* 1: its device is the one to mount */
    BLANK_SOURCE_FOUND,     /* 1: it has been formatted */
    WIPE_WANTED,            /* 1: recovery has been asked for it */
    FILES_ARE_ENCRYPTED,    /* 1: init is ready to report that */
    FSTAB_MOUNTED,

    /* ueventd's */
    DAEMON_STARTING, /* it runs as a process of its own */
    AFTER_RULE_FILES,
    COLDBOOT_BEGINS,  /* 1: every device must be announced, not just those that have a node */
    DEVICE_ANNOUNCED, /* a struct uevent, before anything is done about it */
    NODE_PLANNED,     /* a struct node_plan */
    DEVICE_SEEN,      /* the path of a node that was there already */

    MOMENT_COUNT
};

typedef int listener_function(void *subject);

#define ON(feature, moment, function) listener_function function;
#define STEP(feature, moment, function, name) int function(char **args);
#define TOOL(feature, name, arguments, main) int main(char **argv);
#include "features/features.h"

/* A bit for each moment that has a listener. An enum's constants are ints, so it takes three. */
#define MOMENTS_IN_A_WORD 31
#define MOMENT_BIT(moment, word) \
    (((moment) / MOMENTS_IN_A_WORD == (word)) << (moment) % MOMENTS_IN_A_WORD)

/* An array of negative size does not compile. */
typedef char every_moment_has_a_bit[MOMENT_COUNT <= 3 * MOMENTS_IN_A_WORD ? 1 : -1];

enum {
    FIRST_LISTENED_TO = 0
#define ON(feature, moment, function) | HAS_FEATURE(feature) * MOMENT_BIT(moment, 0)
#define STEP(feature, moment, function, name) ON(feature, moment, function)
#include "features/features.h"
    ,
    LATER_LISTENED_TO = 0
#define ON(feature, moment, function) | HAS_FEATURE(feature) * MOMENT_BIT(moment, 1)
#define STEP(feature, moment, function, name) ON(feature, moment, function)
#include "features/features.h"
    ,
    LAST_LISTENED_TO = 0
#define ON(feature, moment, function) | HAS_FEATURE(feature) * MOMENT_BIT(moment, 2)
#define STEP(feature, moment, function, name) ON(feature, moment, function)
#include "features/features.h"
};

#define is_listened_to(moment) \
    (((FIRST_LISTENED_TO & MOMENT_BIT(moment, 0)) | (LATER_LISTENED_TO & MOMENT_BIT(moment, 1)) | \
      (LAST_LISTENED_TO & MOMENT_BIT(moment, 2))) != 0)

/* In init/boot/listeners.c, the one place that links the features in. */
int tell_listeners(enum moment moment, void *subject);

/* Returns what the last listener did. The second is for those whose answer changes nothing. */
#define ask_features(moment, subject) (is_listened_to(moment) ? tell_listeners(moment, subject) : 0)
#define tell_features(moment, subject) ((void)ask_features(moment, subject))

#endif
