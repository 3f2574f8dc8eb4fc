/* What the kernel says about a device. */
#ifndef UEVENTD_UEVENT_H
#define UEVENTD_UEVENT_H

#include "lib/sys/system.h"

/* A text that is absent is empty, and a number -1. */
struct uevent {
    const char *action, *path, *subsystem, *firmware, *device_name, *partition_name, *module_alias;
    int major, minor, partition_number;
    const char *message; /* all of it, as uevent_parse was given it */
    size_t length;
};

/* The message is "KEY=value" strings, and has a NUL after its last byte. Fails if it has no action,
 * or a path that could lead out of /sys. */
int uevent_parse(struct uevent *event, const char *message, size_t length);

/* False if the path is empty, or has an empty part, "." or "..". */
int path_stays_inside(const char *relative_path);

#endif
