/* The process being started, as its options fill it in.
 *
 * An option's function is called in two modes. When its line is parsed, it only checks its
 * arguments. At each start it is called again, at the stage that its row in keywords.h names.
 * So names are looked up late, and one piece of code does both jobs. */
#ifndef CORE_LAUNCH_H
#define CORE_LAUNCH_H

#include "core/service.h"

struct handed_descriptor {
    int fd;
    const char *kind; /* "SOCKET" or "FILE", for the environment variable's name */
    const char *name;
};

struct launch {
    int may_linger;      /* the child may stand still before exec, so init must not wait for it */
    int has_own_session; /* even without a console */
    struct service *service; /* NULL for `exec` */
    const char *program;
    const char *label;
    uid_t uid;
    int group_count;
    gid_t groups[SERVICE_GROUPS_MAX];
    int console; /* a file descriptor, or 0 */
    int descriptor_count;
    struct handed_descriptor descriptors[SERVICE_DESCRIPTORS_MAX];
};

extern struct launch launch;

/* True in an option's function while its line is being parsed. */
#define only_checking() (DRY_RUN || !launch.program)

/* These return the child's pid. What fails after the fork is logged when the child is reaped. */
pid_t launch_service(struct service *service, const char *extra_args);

/* For a program that is no service. `prepare` is given the arguments, and fills in `launch`. */
pid_t launch_program(char **argv, keyword_function *prepare, char **words,
                     const struct place *place);

/* Stands for launch_service in a dry run, and is initrc's. */
pid_t simulate_launch(const struct service *service);

/* Removes the sockets that were made for the service's process. */
void launch_clean_up(const struct service *service);

/* Passes a file descriptor on to the program. Closes it on failure; fails too if it is negative. */
int launch_hand_over(int fd, const char *kind, const char *name);

/* Sets an environment variable for this program, or in init itself for all later ones. */
int launch_export(const char *name, const char *value);

#endif
