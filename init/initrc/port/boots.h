/* The ways in which a phone can start, each as the old init and retroinit go through it. */
#ifndef INITRC_PORT_BOOTS_H
#define INITRC_PORT_BOOTS_H

#include "initrc/compare/trial.h"

#define BOOTS_MAX 16
#define OTHER_HARDWARE "elsewhere"

struct boot {
    /* Only for a boot mode, such as recovery */
    const char *primary;     /* the rc file that sets it apart */
    struct strings switches; /* each NAME=VALUE that selects it. NAME may be a file's path */

    const char *variant;  /* how an ordinary boot but the first differs, as in "with x=y" */
    const char *ported;   /* the generated rc file that is read first, or NULL */
    struct strings files; /* the rc files that the old init reads although nothing imports them */
    struct phone phone;
    struct facts theirs, ours;
};

struct boots {
    const struct listnode *members;
    struct bytes old_init;
    const char *cmdline; /* of an ordinary boot */

    struct strings supplied; /* files in /proc or /sys that the old init cannot do without */

    /* The ordinary boot, the boot modes, and the ordinary boot on each other likely model. */
    struct boot all[BOOTS_MAX];
    size_t count;
    int has_several_hardwares;

    /* The old init on a phone that has no devices, and another hardware name. What it does there
     * too does not depend on anything that the simulation has made up. */
    struct facts elsewhere;

    struct strings unread; /* rc files that the old init names, and was never seen to read */
    int is_search_cut_short;
};

/* Runs the old init in each way. The dry run's root must hold the same files as the entries. */
void boots_explore(struct boots *boots, const char *image_cmdline, const char *users_cmdline);

/* A phone for these inits, as phone_plan makes it. */
void boots_plan(const struct boots *boots, struct phone *phone, const char *cmdline,
                const char *hardware);

/* The phone of the ordinary boot, with those switches. */
void boots_plan_with(const struct boots *boots, const char *const *switches, size_t count,
                     struct phone *phone);

/* The rc files that the old init has read in that boot, one after the other. Begin with NULL. */
const struct member *boots_next_file(const struct boots *boots, const struct boot *boot,
                                     const struct fact **position);

/* True if the old init has read that rc file in any boot. */
int boots_have_read(const struct boots *boots, const char *path);

/* Runs retroinit in each way in which the old init has come to rest. */
void boots_run_new_init(struct boots *boots, struct bytes init);

/* modes.c. Adds the boot modes. The first leaves out of the user's words those that select one. */
void modes_separate_switches(struct boots *boots, const char *image_cmdline, const char *words);
void modes_find(struct boots *boots);

/* On a phone, a file that selects a mode is there in an ordinary boot too, and holds 0. Returns
 * true if that makes the old init read other rc files than it does without, and adds it to
 * `supplied`. */
int modes_supply_inputs(struct boots *boots);

/* True if some value of that word or file selects a mode. */
int modes_have_switch(const struct boots *boots, const char *name);

/* rc_files.c. The files that a boot has read unasked; none if that is in doubt. */
struct strings rc_files_of(const struct boots *boots, const struct phone *phone,
                           const struct facts *theirs);

/* The text of /rc_files. */
struct bytes rc_files_text(const struct boots *boots);

#endif
