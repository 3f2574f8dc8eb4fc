/* A whole boot on the simulated machine, written down step by step. */
#ifndef INITRC_PLAN_RECORD_H
#define INITRC_PLAN_RECORD_H

#include "core/service.h"

enum step_kind { STEP_FIRING, STEP_ACTION, STEP_COMMAND, STEP_START, STEP_CHANGE, STEP_REMARK };

struct step {
    struct step *next;
    enum step_kind kind;
    const struct step *cause; /* NULL if that is the boot itself */
    struct place place;
    const char *text;
    char **args;                   /* for a command, as expanded */
    const struct action *action;   /* for a firing or an action */
    const struct service *service; /* for a start */
};

#define DRY_RUN_ASSUMES \
    "mounts succeed, waits end, programs exist, oneshots finish and other services keep running"

/* Boots, makes the --then changes, and returns the first step. Problems in the files go to
 * standard error. */
const struct step *dry_run(void);

/* Only the boot, for a caller that has had the files read already. */
const struct step *dry_run_boot(void);

/* Valid afterwards: a further assumption, or NULL. */
extern const char *dry_run_guess;
extern int dry_run_loops;

#endif
