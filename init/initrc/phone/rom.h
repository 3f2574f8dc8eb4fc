/* The phone's files, as initrc phone changes them for its virtual machine. The user's own files are
 * only read. Every change is made for both inits alike, and listed in the report. */
#ifndef INITRC_PHONE_ROM_H
#define INITRC_PHONE_ROM_H

#include "initrc/image/inventory.h"

#define STAGED_ROOT "root" /* in the work directory */
#define SHELL_GROUP 2000

/* How far a boot is to get. */
enum goal { GOAL_SETTLE_ALONE, GOAL_CLASS_MAIN, GOAL_HOME_SCREEN, GOAL_RECOVERY };

struct rom {
    struct listnode ramdisk;
    struct listnode files;      /* those of the partitions, named from the root: "system/bin/sh" */
    struct strings directories; /* the partitions that have files: "/system", "/vendor" */
    const char *cmdline, *first_program;
    int has_32_bit_binder;  /* its programs speak the protocol that Debian's driver lacks */
    int has_system_as_root; /* then the directories have "/", and any ramdisk is only a first stage
                             */
    const char *arch;       /* as Debian names it */
    enum goal goal;
    struct inventory inventory;
    struct strings changes;
};

extern struct rom rom;

/* load.c. Reads the image, the directories or the zip file that the options name. */
void rom_load(void);

/* update_script.c. Gives the files the links, owners and modes that a ROM's script has for them. */
void update_script_follow(const struct member *file);

/* Copies all the files to STAGED_ROOT, where init's own code can read them. The functions below
 * keep that copy up to date. */
void rom_stage(void);

/* Takes the inventory, afresh. */
void rom_survey(void);

/* True if a service that is no oneshot runs the program. */
int is_a_daemon(const char *program);

/* The regular file that the path leads to on the running phone, or NULL. */
struct member *rom_find(const char *path);

/* Adds or replaces a file. An old one keeps its mode and owners. */
void rom_put(const char *name, struct bytes contents);
void rom_remove(struct member *file);
void rom_add_directory(const char *name);

/* The regular files whose entries' names match. */
struct strings rom_paths_matching(const char *pattern);

/* Replaces each match of the pattern in those files. Lists the change, and returns true, if there
 * was any. */
int rom_edit(const struct strings *paths, const char *pattern, const char *replacement,
             const char *why);

/* Puts NAME=VALUE on the kernel's command line, in place of any other value. */
void rom_set_argument(const char *name, const char *value);

/* adapt.c. Fits the files to the machine, and returns the name that the card's controller is to
 * have in the device tree, or NULL. */
const char *rom_adapt(void);

/* Has the fstabs name the partitions by their nodes. Returns false if they did so already. */
int rom_name_the_nodes(void);

/* later.c. The further changes for Android 8.0 and later, and the device tree's fstab as source. */
void rom_adapt_later_release(void);
const char *early_mounts_node(void);

/* hardware.c. Sets aside what needs the phone's own hardware, so that a screen can come up. */
void rom_set_hardware_aside(void);

#endif
