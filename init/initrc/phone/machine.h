/* The virtual machine: QEMU's ARM board with Debian's kernel. All its files are in the work
 * directory. It has no network. */
#ifndef INITRC_PHONE_MACHINE_H
#define INITRC_PHONE_MACHINE_H

#include "initrc/image/cpio.h"
#include "lib/sys/kernel.h"

#define TOOLS_DIRECTORY ".phone"

/* tools.c. Downloads what the user's cache lacks. */
void tools_fetch(void);

/* A path in that cache. */
const char *tools_cached(const char *name);

/* One of retroinit's programs for the guest, such as "helper". */
struct bytes tools_program(const char *name);

/* Adds the directory /.phone, with all that the machine runs before and beside init. */
void tools_add(struct listnode *members);

/* machine.c. Writes the device tree. The card's controller gets that name, unless it is NULL. */
void machine_prepare(const char *controller);

/* One boot. It leaves NAME.log (the console), NAME.report, NAME.img and perhaps NAME.png. */
struct machine {
    const char *name;
    const char *ramdisk, *disk; /* the disk is copied */
    int shows_kernel_log;

    pid_t pid; /* 0 once QEMU has exited */
    int monitor;
    msec_t deadline;
    int has_timed_out;
    struct bytes heard; /* from the monitor */
};

void machine_start(struct machine *machine);

/* Why a machine that has stopped did not get to the end of its report. */
const char *machine_why_cut_short(const struct machine *machine);

/* Waits a moment for the guest to stop. Returns false once QEMU has exited. */
int machine_is_running(struct machine *machine);

/* On a terminal, shows what the guest has logged last. With NULL, clears that line. */
void machine_show_progress(const struct machine *machine, msec_t began);

/* Waits for all of them, and shows their progress on a terminal. */
void machines_await(struct machine *machines, size_t count);

#endif
