/* Services: the definition of each, and the state that it is in.
 *
 *                 start                exit               last start + period
 *     stopped ----------> running ----------> restarting --------------------> running
 *        ^                   | stop, restart      ^
 *        |       exit        v         exit       |
 *        +--------------- stopping ---------------+
 *              (after stop)        (after restart)
 */
#ifndef CORE_SERVICE_H
#define CORE_SERVICE_H

#include "core/runner.h"
#include "core/statement.h"

struct onrestart {
    struct action action;
    struct runner runner;
};

struct critical {
    msec_t window;
    msec_t exits[CRITICAL_EXITS - 1]; /* the latest ones, oldest first; 0 is none */
    const char *target;
};

/* What a `service` section says. It never changes once the section is closed. */
struct definition {
    struct service *service;
    struct statement *command; /* the section's first line */
    struct listnode options;   /* the statements of those that have arguments or run at a start */
    struct onrestart *onrestart;
    struct critical *critical;
    struct place place;
    msec_t restart_period;
    int grace_ms;    /* from SIGTERM to SIGKILL; with 0 there is no SIGTERM */
    int broken_line; /* of a restricting option that is wrong */
    keyword_set given;
    char replaces;      /* an earlier definition of the same name */
    char is_last_to_go; /* at shutdown */
    char spares_group;  /* only its own process is ever signalled */
    char stop_signal;   /* as struct child has it */
};

/* In a class's members. It counts only while its definition is the one in force. */
struct membership {
    struct listnode node;
    const struct definition *definition;
};

enum service_state { UNTOUCHED, STOPPED, RUNNING, STOPPING, RESTARTING };

/* What becomes of a service when its process has gone. */
enum next_step { AS_DEFINED, STAY_DOWN, START_AT_ONCE, START_IN_TURN };

/* What init knows of a service while the machine runs. It outlasts any one definition. */
struct service {
    struct listnode slist; /* in service_list */
    const char *name;
    const struct definition *definition; /* in force: a run keeps the one that it started with */
    const struct definition *latest;     /* for the next start; NULL if the files have none */
    struct child child;                  /* its process, whose pid is 0 while there is none */
    struct timer timer; /* for whichever the state calls for: restart, timeout or the hard kill */
    msec_t started_at;  /* a restart waits until restart_period after this */
    int starts;         /* how many runs it has had */
    int last_status;    /* of the latest run that has ended, as wait(2) gives it */
    pid_t ending_group; /* the process group that a shutdown has asked to end and waits for, or 0 */
    unsigned char state, next_step; /* the two enums above */
    char is_oneshot;                /* it is not started again when it exits */
    char is_disabled;               /* class_start passes it over */
    char stays_disabled;            /* the files say `disabled`, so a reset disables it again */
    char was_passed_over;           /* by class_start, so `enable` will start it */
    char lacks_resources;     /* the last start failed for a shortage, which has been logged */
    unsigned char put_off_by; /* the option for which a feature holds its start back, or 0 */

/* Each feature that keeps something for a service adds a member of its own name. */
#define STATE(feature, fields) \
    struct { \
        fields \
    } feature;
#include "features/features.h"
};

extern struct listnode service_list;
extern int services_are_going_down; /* none may start any more */
extern int usual_restart_period;    /* in milliseconds, for a service that gives none */

#define service_of(pointer, member) node_to_item(pointer, struct service, member)
#define has_option(definition, keyword) keyword_set_has((definition)->given, keyword)

/* The last statement of that option, or NULL. */
struct statement *definition_option(const struct definition *definition, int keyword);

/* True if it has the option `console`, for anything but the null device. */
int definition_has_terminal(const struct definition *definition);

/* Its classes, counted from 0, and then NULL. Without the option it has one: "default". */
const char *definition_class(const struct definition *definition, int index);

/* Makes the definition a service, or the new definition of one. Fails if it is a duplicate. */
int service_define(struct definition *definition);

/* Joins the classes and other groups that the definition names. */
int definition_enlist(const struct definition *definition);

/* Puts the latest definition in force. Only between two runs. */
void service_take_latest(struct service *service);

/* Sets a flag as the latest definition has that option, if that differs from the one in force.
 * So what a command has made of the flag stands for as long as the files say what they said. */
void service_follow_option(const struct service *service, int keyword, char *flag);

/* Makes it a member of a class, or of any other group that has a name. */
int definition_join(const struct definition *definition, enum symbol_kind kind, const char *name);

/* The service at that link of a group's members; NULL if the membership is void. */
struct service *service_at(struct listnode *member);

/* Returns NULL, with the reason set, if there is no such service. */
struct service *service_find_by_name(const char *name);

typedef int service_operation(struct service *service);

/* Applies the operation to a class's members in file order. A failure does not stop the rest. */
void service_for_each_class(const char *name, service_operation *operation);

/* As init.svc.<name> has it. One that was never touched counts as stopped. */
const char *service_state_name(const struct service *service);

/* extra_args, if not NULL, are arguments to add, with blanks between them. */
int service_start_with(struct service *service, const char *extra_args);

/* None of these waits. When one returns, a process that it has signalled may still be there. */
service_operation service_start, service_start_if_not_disabled, service_stop, service_reset,
    service_restart;

/* control.c. For "start", "stop" and "restart"; otherwise NULL. */
service_operation *control_operation(const char *request);

/* Carries out the setting of ctl.<request> to the target. */
int handle_control_message(const char *request, const char *target);

/* The argument of PROCESS_EXITED. */
struct service_exit {
    struct service *service;
    int status;
};

/* For a feature that handles that hook. The first makes another process the service's own, and the
 * second reports that the run is over. */
void service_track_process(struct service *service, pid_t pid);
void service_ended(struct service *service, int status);

/* Signals its process to exit. next_step says what follows once that has been reaped. */
void service_kill(struct service *service, enum next_step next_step);

/* After a SIGTERM: sends SIGKILL if the process is still there when its grace period is over. */
void service_kill_after_grace(struct service *service);

#endif
