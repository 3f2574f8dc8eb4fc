/* What Android's libc does with properties, written from the formats alone: it shares no code with
 * init, so the two cannot be wrong together. */
#ifndef SYSTEM_BIONIC_H
#define SYSTEM_BIONIC_H

#include "lib/sys/system.h"

/* "flat", "trie" or "none". */
const char *area_layout(void);

/* NULL if it is unset. The text lasts until the next call. */
const char *get_property(const char *name);
int property_equals(const char *name, const char *value);

/* Waits for the service to be there. */
int connect_as(uid_t uid);

void fill_v1(char *message, const char *name, const char *value);
#define V1_BYTES 128

void set_v1(const char *name, const char *value, uid_t uid);

/* Returns the reply, or -1. */
int set_v2(const char *name, const char *value, uid_t uid);

#endif
