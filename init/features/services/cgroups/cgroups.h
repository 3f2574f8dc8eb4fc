/* Reading JSON where it lies. A value is a pointer to its first character, in a text that passed
 * json_check. NULL stands for no value, and every function accepts it. */
#ifndef FEATURES_CGROUPS_H
#define FEATURES_CGROUPS_H

#include "lib/sys/file.h"

#define CGROUPS "/etc/cgroups.json"

/* profiles.c. Mounts the hierarchy that this value of cgroups.json describes. A failure is logged.
 */
int cgroup_mount_hierarchy(const char *hierarchy, const char *type);

/* descriptions.c. Mounts them all as Android 10 and later do, and writes cgroup.rc. */
int cgroups_set_up_described(void);

/* json.c */

/* Returns the top value, or NULL with a reason that has the line. */
const char *json_check(const char *text);

/* Reads and checks a file. The caller releases the contents, even after a failure. */
const char *json_read(const char *path, struct contents *contents);

const char *json_member(const char *object, const char *name);
const char *json_first(const char *array);
const char *json_next(const char *element);

#define json_for_each(element, array) \
    for ((element) = json_first(array); (element); (element) = json_next(element))

/* Decodes a string into PATH_BYTES_MAX. Returns that text, or NULL if there is no such string. */
char *json_string(const char *value, char *text);

/* The first element of an array whose member of that name is that string. */
const char *json_find(const char *array, const char *name, const char *wanted);

#endif
