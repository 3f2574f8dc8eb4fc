/* The process being started, as its options fill it in. An option's function is called once when
 * it is parsed, only to check its words, and then at each start, at the stage its row names. */
#ifndef CORE_LAUNCH_H
#define CORE_LAUNCH_H

#include "core/service.h"

struct handed_descriptor {
    int fd;
    const char *kind; /* "SOCKET" or "FILE", for the variable's name */
    const char *name;
};

struct launch {
    const struct service *service; /* NULL for `exec` */
    const char *program;           /* NULL while options are only being checked */
    const char *label;
    uid_t uid;
    int group_count;
    gid_t groups[SERVICE_GROUPS_MAX];
    int console; /* a descriptor, or 0 */
    int descriptor_count;
    struct handed_descriptor descriptors[SERVICE_DESCRIPTORS_MAX];
};

extern struct launch launch;

#define only_checking() (DRY_RUN || !launch.program)

/* These return the child's pid. What fails after the fork is logged when the child is reaped. */
pid_t launch_service(struct service *service, const char *extra_args);

/* identity is [label [user [group]*]], as `exec` has it. */
pid_t launch_program(char **identity, char **argv, const struct place *place);

/* Removes the sockets that were made for the service's process. */
void launch_clean_up(const struct service *service);

/* Passes a descriptor on to the program. Closes it on failure; fails too if it is negative. */
int launch_hand_over(int fd, const char *kind, const char *name);

/* Sets a variable for this program, or in init itself for all later ones. */
int launch_export(const char *name, const char *value);

/* The path of a `console` option's terminal, into PATH_BYTES_MAX. The name may be NULL. */
int console_path(const char *name, char *path);

#endif
