/* Getting and setting properties inside init, by the rules that every setter obeys. */
#ifndef CORE_PROPERTY_H
#define CORE_PROPERTY_H

#include "lib/sys/buffer.h"

/* What version 2 of the protocol replies. */
enum reply {
    REPLY_DONE = 0,
    REPLY_UNREADABLE_COMMAND = 0x04,
    REPLY_UNREADABLE_DATA = 0x08,
    REPLY_READ_ONLY = 0x0b,
    REPLY_BAD_NAME = 0x10,
    REPLY_BAD_VALUE = 0x14,
    REPLY_DENIED = 0x18,
    REPLY_UNKNOWN_COMMAND = 0x1b,
    REPLY_CONTROL_FAILED = 0x20,
    REPLY_SET_FAILED = 0x24
};

/* The argument of PROPERTY_SET and CONTROL_REQUESTED. */
struct assignment {
    const char *name, *value;
};

/* NULL if it is unset. */
const char *property_get(const char *name);

/* The fallback if it is unset or empty. */
const char *property_get_or(const char *name, const char *fallback);
int property_is(const char *name, const char *value);

/* True if the name has a property's usual form. */
int property_name_is_legal(const char *name);

/* True if the release takes such a name, whatever its length. The oldest take any. */
int property_name_is_accepted(const char *name);

/* Fails if the name is illegal or too long for the area in use. */
int property_check_name(const char *name);

/* Fails if the value is too long for a property of that name. */
int property_check_value(const char *name, const char *value);

/* Returns 0, or a reply negated, with the reason set; or 1 if it is set and is yet to be saved. */
int property_set(const char *name, const char *value);

/* Only puts the value in the area: it is no request, and is not written to /data. */
int property_store(const char *name, const char *value);

/* For init's own properties: a refusal is logged. */
void property_publish(const char *name, const char *value);

/* The same, unless it is set already. */
void property_derive_one(const char *name, const char *value);

/* For a process other than init: maps the area, and takes on the release that init settled. */
int property_attach(void);

/* Writes a persist.* property to /data. Returns HANDLED if a feature will do that later. */
int property_save(const struct assignment *assignment);

#endif
