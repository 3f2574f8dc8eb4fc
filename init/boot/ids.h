/* Users and groups by name. Nothing is kept for long: the files may be mounted late. */
#ifndef BOOT_IDS_H
#define BOOT_IDS_H

#include "lib/sys/system.h"
#include "lib/text/choice.h"

enum {
    AID_ROOT = 0,
    AID_SYSTEM = 1000,
    AID_RADIO = 1001,
    AID_BLUETOOTH = 1002,
    AID_LOG = 1007,
    AID_DHCP = 1014,
    AID_VPN = 1016,
    AID_SHELL = 2000,
    AID_LAST_DAEMON = 2999, /* groups follow, and then the apps */
    AID_NOBODY = 9999,
    AID_USER_OFFSET = 100000 /* between one Android user's ids and the next's */
};

/* Reads /ids, in which a port declares the names that its vendor's init had compiled in. */
void ids_load(void);
int ids_read_file(const char *path);

/* Most machines lack most of the six files of names. Through a run of lookups in which init mounts
 * nothing, such as the start of a class, each is missed only once. */
extern unsigned ids_files_missed;
#define ids_begin_run() (ids_files_missed = 1)
#define ids_end_run() (ids_files_missed = 0)

/* Both leave the id as it is when the name is NULL, so that an optional argument needs no test. */
int decode_uid(const char *name, uid_t *uid);
int decode_gid(const char *name, gid_t *gid);

/* As those two, for the owner of a file or a socket. If `forgives`, an unknown name is only logged,
 * with what happens instead, and leaves its id as it is. */
int decode_owners(const char *user, const char *group, uid_t *uid, gid_t *gid, int forgives,
                  const char *instead);

/* For chown(2): an owner that is not named, or in a release not known, comes out as "leave it". */
int decode_new_owners(const char *user, const char *group, uid_t *uid, gid_t *gid);

/* The group that /etc/passwd gives that user, if it has the user. */
int decode_primary_group(const char *user, gid_t *gid);

/* False if /etc/passwd, or /etc/group, has that id under a name that is not Android's: it is then a
 * person's. */
int uid_is_androids(uid_t uid);
int gid_is_androids(gid_t gid);

extern const struct choice android_ids[];

#endif
