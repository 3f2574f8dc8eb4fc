/* What a security policy keeps init and ueventd from doing.
 *
 * Android's policies were written for its own init, and deny all that this happened not to do. Each
 * denial is logged, so init must not even try. The feature that loads such a policy sets these. */
#ifndef SYS_CONFINEMENT_H
#define SYS_CONFINEMENT_H

#include "lib/sys/hook.h"

struct confinement {
    char may_not_stat;  /* device nodes, and whatever a command names */
    char needs_own_log; /* /dev/kmsg is out of bounds, and so is making a node after start-up */
    char may_not_share_pipes; /* with any other domain */
    char may_not_probe;       /* signal 0 may not be used to ask whether a process exists */
    char may_only_kill;       /* SIGKILL is the one signal that others may be sent */
    char is_trebles;          /* the policy is Android's own, of 8.0 or later */
};

extern struct confinement confinement;

/* Without a feature that labels files there is no policy, and the compiler drops the test. */
#define is_confined(rule) (HAS_FEATURE(selinux) && confinement.rule)
#define is_confined_by_treble() (HAS_FEATURE(treble) && confinement.is_trebles)

#endif
