/* Services and their states.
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

#include "core/definition.h"

enum service_state { UNTOUCHED, STOPPED, RUNNING, STOPPING, RESTARTING };

/* What becomes of a service when its process has gone. */
enum next_step { AS_DEFINED, STAY_DOWN, START_AT_ONCE, START_IN_TURN };

struct service {
    struct listnode slist; /* in service_list */
    const char *name;
    const struct definition *definition;
    struct child child;
    struct timer timer; /* for whichever the state calls for: restart, timeout or the hard kill */
    msec_t started_at;
    int starts;
    int last_status;
    uid_t uid;
    unsigned char state, next_step;
    char is_disabled;
    char stays_disabled;  /* as written, until `enable` */
    char awaits_enable;   /* its class was started while it was disabled */
    char awaits_apex;     /* a start was put off */
    char lacks_resources; /* the last start failed for a shortage */
    char is_oneshot, stops_itself;
    char started_post_data, reset_post_data;
};

extern struct listnode service_list;

extern int services_are_post_data;  /* mark_post_data has run */
extern int services_have_apex;      /* the APEX configurations have been read */
extern int services_are_going_down; /* none may start any more */

#define service_of(pointer, member) node_to_item(pointer, struct service, member)

/* These two give a reason with their NULL. */
struct service *service_find_by_name(const char *name);
struct service *service_find_by_interface(const char *name);

typedef int service_operation(struct service *service);

/* The members, in file order. One's failure has been logged, and does not stop the others. */
void service_for_each_class(const char *name, service_operation *operation);

void service_define(struct service *service, const struct definition *definition);
const char *service_state_name(const struct service *service);

/* extra_args, if not NULL, are words to add, with blanks between them. */
int service_start_with(struct service *service, const char *extra_args);

service_operation service_start, service_start_if_not_disabled, service_stop, service_reset,
    service_restart, service_enable;

#endif
