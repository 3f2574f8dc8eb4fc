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

/* A driver asks for this firmware, to show where an init looks for it. */
#define FIRMWARE_DIRECTORY "/sys/devices/virtual/firmware"
#define FIRMWARE_NAME "initrc-probe.bin"

/* A phone's rc file may be given an action for each stage and event that writes a file in here. */
#define STAGE_MARKS TOOLS "/stage/"
#define EVENT_MARKS TOOLS "/event/"
#define FIRST_STAGE "early-init"

struct phone {
    const char *hardware; /* NULL if nothing tells it */
    int is_hardware_a_guess;
    const char *cmdline;
    unsigned long memory_kb;
    int is_emmc_a_guess;
    int may_have_nand;                /* its files would also fit a model without eMMC */
    int follows_stages;               /* what appears in each stage is noted, which takes time */
    int may_never_rest;               /* it is an odd phone, so the trial is given up sooner */
    int stops_after_rc_files;         /* the trial ends once init has read them */
    int hides_policy;                 /* /sepolicy is taken away */
    struct strings events;            /* uevents, with a line for each of their strings */
    struct strings paths, texts;      /* the files that it has besides the ramdisk's */
    struct strings links, targets;    /* likewise */
    struct strings services, daemons; /* command lines. A daemon is no oneshot */
};

/* From the entries, the kernel's command line and options.proc. The guess, which may be NULL, is
 * the hardware's name unless one of those or --prop gives it. */
void phone_plan(struct phone *phone, const struct listnode *members, struct bytes init,
                const char *cmdline, const char *guess);

/* These change a phone that has been planned. */
void phone_ask_for_firmware(struct phone *phone);
void phone_set_memory(struct phone *phone, unsigned long kb);  /* unless options.proc has it */
void phone_set_serial_number(struct phone *phone, int number); /* likewise */
void phone_replace_file(struct phone *phone, const char *path, const char *text);

/* Inside the sandbox, with the ramdisk as the root. The first makes the directories above the file,
 * and leaves alone what is there already. */
void phone_put(const char *path, const char *text, mode_t mode);
void phone_lay_out(const struct phone *phone);

/* The written line that this command line comes from, or NULL. */
const char *command_among(const struct strings *written, const char *command);

#endif
