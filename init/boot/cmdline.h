/* The kernel's command line, which can be asked before there are any properties. */
#ifndef BOOT_CMDLINE_H
#define BOOT_CMDLINE_H

#include "lib/sys/system.h"

#define DEVICE_TREE_PATH "/proc/device-tree/firmware/android"

/* Takes /proc/cmdline, or the given text, which must last. */
void cmdline_read(void);
void cmdline_set(const char *text);

/* Calls visit for each NAME=VALUE, in order. */
typedef void argument_visitor(const char *name, const char *value, void *context);
#define cmdline_for_each(visit, context) cmdline_for_each_word(visit, context, 0)

/* With wants_flags, a word without a value is visited too, with NULL. */
void cmdline_for_each_word(argument_visitor *visit, void *context, int wants_flags);

/* Copies the first value of that name, and returns true if there is one that fits. */
int cmdline_value(const char *name, char *value, size_t size);

/* Reads one of the files in DEVICE_TREE_PATH, as file_read_value does. */
int device_tree_value(const char *path, char *value, size_t size);

/* The same as cmdline_value, for what will be ro.boot.NAME: from the device tree, or else
 * androidboot.NAME. */
int boot_argument(const char *name, char *value, size_t size);

/* The argument of ARGUMENT_WANTED. */
struct argument_search {
    const char *name;
    char *value;
    size_t size;
    int is_found;
};

#endif
