/* The process being started, as its options fill it in. An option's function is called once when
 * it is parsed, only to check its words, and then at each start, at the stage its row names. */
#ifndef CORE_LAUNCH_H
#define CORE_LAUNCH_H

#include "sys/system.h"

struct handed_descriptor {
    int fd;
    const char *kind; /* "SOCKET" or "FILE", for the variable's name */
    const char *name;
};

struct launch {
    const char *program; /* NULL while options are only being checked */
    const char *label;
    uid_t uid;
    int group_count;
    gid_t groups[SERVICE_GROUPS_MAX];
    int console; /* a descriptor, or 0 */
    int namespaces;
    int limits_capabilities;
    uint64_t capabilities;
    int descriptor_count;
    struct handed_descriptor descriptors[SERVICE_DESCRIPTORS_MAX];
};

extern struct launch launch;

#define only_checking() (DRY_RUN || !launch.program)

/* The memory control group of a uid and a pid. */
#define MEMCG_GROUP_FORMAT "/dev/memcg/apps/uid_%u/pid_%d/"

/* Passes a descriptor on to the program. Closes it on failure; fails too if it is negative. */
int launch_hand_over(int fd, const char *kind, const char *name);

/* Sets a variable for this program, or in init itself for all later ones. */
int launch_export(const char *name, const char *value);

/* In the child: puts all of the above into effect and executes the program. Returns on failure. */
int launch_exec(char *const *argv, int stop_first);

#endif
