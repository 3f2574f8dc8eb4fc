/* Property files. */
#ifndef PROPERTY_FILES_H
#define PROPERTY_FILES_H

#include "lib/sys/system.h"

#define DEFAULT_PROP_PATH "/default.prop"
#define STORED_PROPERTIES_PATH "/data/property"

/* Reads a file that need not exist. The filter, if any, is a name, or a prefix and a `*`. */
void property_load_file(const char *path, const char *filter);

/* The same for a file that Android itself reads. A vendor may read others around it. */
void property_load_usual(const char *path, const char *filter);

void property_load_system(void);
void property_load_persistent(void);

/* Copies the first value that the file itself gives the name, and returns true if there is one.
 * Nothing is set, and the file's mistakes are left for property_load_file to report. */
int property_file_peek(const char *path, const char *name, char *value, size_t size);

#endif
