/* persist.* properties: a file each in /data/property, holding the bare value. */
#ifndef PROPERTY_PERSIST_H
#define PROPERTY_PERSIST_H

void persist_load(void);

/* Makes the value durable. Does nothing for other names, or before the files have been loaded. */
int persist_write(const char *name, const char *value);

/* True if a stored value is in force, which a default must not replace. */
int persist_holds(const char *name);

#endif
