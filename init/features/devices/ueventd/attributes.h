/* The owners and modes of files in /sys. */
#ifndef UEVENTD_ATTRIBUTES_H
#define UEVENTD_ATTRIBUTES_H

#include "features/devices/ueventd/rules.h"

void attribute_set_access(const char *path, const struct access *access);

/* For a file that is there already, in /sys or in /dev. */
int access_change(const char *path, const struct stat *present, const struct access *wanted);

#endif
