/* persist.* properties: a file each in /data/property, holding the bare value. */
#ifndef PROPERTY_PERSIST_H
#define PROPERTY_PERSIST_H

#include "lib/sys/system.h"

/* Sets every stored value, and from then on has persist.* names saved. */
void persist_load(void);

/* True for a persist.* name, once the files have been loaded. */
int persist_is_due(const char *name);

/* Makes such a value durable. It takes as long as the disk does. */
int persist_write(const char *name, const char *value);

/* True if a stored value is in force, which a default must not replace. */
int persist_holds(const char *name);

/* For a feature that stores the values in another form. The first reads a value's own file, into
 * PROPERTY_VALUE_MAX bytes. The second makes a file that is root's alone, and syncs it. */
int persist_read_file(const char *path, char *value);
int persist_write_temporary(const char *path, const char *bytes, size_t count);
int persist_sync_directory(void);

#endif
