/* Users and groups by name. Nothing is cached: the files may be mounted late. */
#ifndef TEXT_IDS_H
#define TEXT_IDS_H

#include "sys/system.h"

enum {
    AID_ROOT = 0,
    AID_SYSTEM = 1000,
    AID_RADIO = 1001,
    AID_BLUETOOTH = 1002,
    AID_LOG = 1007,
    AID_DHCP = 1014,
    AID_SHELL = 2000,
    AID_USER_OFFSET = 100000 /* between one Android user's ids and the next's */
};

/* Both leave the id as it is when the name is NULL, so that an optional word needs no test. */
int decode_uid(const char *name, uid_t *uid);
int decode_gid(const char *name, gid_t *gid);

/* The built-in names, as word lists; NULL after the last one. */
const char *android_id_names(size_t list);

#endif
