/* Property files. */
#ifndef PROPERTY_FILES_H
#define PROPERTY_FILES_H

/* Reads a file that need not exist. The filter, if any, is a name, or a prefix and a `*`. */
void property_load_file(const char *path, const char *filter);

void property_load_system(void);
void property_load_persistent(void);

#endif
