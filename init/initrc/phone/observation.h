/* What the observer has seen of one boot. */
#ifndef INITRC_PHONE_OBSERVATION_H
#define INITRC_PHONE_OBSERVATION_H

#include "initrc/compare/facts.h"
#include "initrc/phone/machine.h"

#define NEVER (-1L)

/* The first program of one of init's children. */
struct run {
    struct run *next; /* in the order of their starts */
    const char *program;
    long pid;
    long microseconds; /* from the start of init */
    int has_ended, was_stopped_by_init;
};

struct observation {
    const char *name;
    int is_whole;              /* the observer has got to the end of its report */
    const char *why_cut_short; /* if it has not */
    struct facts facts;
    struct run *runs;
    struct strings log;
    const char *selinux_mode;
    long init_began; /* in microseconds of the machine's time */

    /* In KiB. The last is the anonymous memory of all the processes that run init's program. */
    long resident, anonymous, anonymous_of_all;
};

/* Reads the machine's NAME.report. */
void observation_read(struct observation *seen, const struct machine *machine);

/* From "12.345678", as the kernel writes times. */
long microseconds_in(const char *seconds);

/* How often the program has exited without init's asking. */
int observation_count_exits(const struct observation *seen, const char *program);

/* report.c. Prints the figures and the differences. Returns true if retroinit has reached the goal,
 * with no denial that only it has. */
int report_boots(const struct observation *theirs, const struct observation *ours);

/* screen.c. Prints whether the home screen is up, and if not, what is known of the cause. `theirs`
 * may be NULL. Returns true if it is up under retroinit. */
int screen_judge(const struct observation *theirs, const struct observation *ours);

#endif
