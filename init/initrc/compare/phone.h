/* A phone that fits a ramdisk: it has whatever devices and programs the files name. */
#ifndef INITRC_COMPARE_PHONE_H
#define INITRC_COMPARE_PHONE_H

#include "initrc/common/options.h"
#include "initrc/image/cpio.h"

#define TOOLS "/.compare"

/* The kernel runs the emulator for these two scripts. The first only exits. With the second the
 * emulator opens the script, and is handed init's real binary. */
#define STAND_IN "#!" TOOLS "/qemu --version\n"
#define INIT_SCRIPT "#!" TOOLS "/qemu\n"

struct phone {
    const char *hardware; /* NULL if nothing tells it */
    const char *cmdline;
    int hides_policy;                 /* /sepolicy is taken away */
    struct strings events;            /* uevents, with a line for each of their strings */
    struct strings paths, texts;      /* the files that it has besides the ramdisk's */
    struct strings links, targets;    /* likewise */
    struct strings services, daemons; /* command lines. A daemon is no oneshot */
};

/* From the entries, options.cmdline and options.proc. The dry run's root must hold the same files.
 */
void phone_plan(struct phone *phone, const struct listnode *members, struct bytes init);

/* Inside the sandbox, with the ramdisk as the root. The first makes the directories above the file,
 * and leaves alone what is there already. */
void phone_put(const char *path, const char *text, mode_t mode);
void phone_lay_out(const struct phone *phone);

/* The written line that this command line comes from, or NULL. */
const char *command_among(const struct strings *written, const char *command);

#endif
