/* What initrc's command line has said, and the commands that it can name. */
#ifndef INITRC_COMMON_OPTIONS_H
#define INITRC_COMMON_OPTIONS_H

#include "lib/sys/system.h"

enum { EXIT_PROBLEM = 1, EXIT_BAD_USAGE = 2 };

/* A list of strings that ends in NULL. */
struct strings {
    const char **items;
    size_t count;
};

struct options {
    const char *root, *cmdline, *why, *init, *links, *output, *from, *with, *without, *like;
    const char *proc, *append, *kernel, *max_size, *build, *arch;
    const char *system, *vendor, *encryption, *blank, *stand_in, *keep, *screenshot;
    const char *root_name; /* the image, if root is a copy of its ramdisk */
    const char *fault;     /* why the kernel cannot start that image's init, or NULL */
    const char *doubt;     /* why the verdict cannot be "will boot", or NULL */
    int is_x86;            /* that image is for a PC */
    int release;           /* in tenths; 0 if none was given */
    int strict, example, add_init, reboot, force, trace, stopped, all, no_run, keep_mdev;
    int again, window;
    struct strings properties, changes, operands;
};

extern struct options options;

int check_main(void);
int plan_main(void);
int graph_main(void);
int boot_main(void);
int pack_main(void);
int tailor_main(void);
int unpack_main(void);
int port_main(void);
int compare_main(void);
int phone_main(void);
int convert_main(void);
int timeline_main(void);

/* What the user calls the ramdisk. */
#define root_as_named() (options.root_name ? options.root_name : options.root)

#endif
