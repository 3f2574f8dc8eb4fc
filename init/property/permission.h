/* Who may set what. */
#ifndef PROPERTY_PERMISSION_H
#define PROPERTY_PERMISSION_H

#include "sys/system.h"

/* Set in a staged boot: a loaded SELinux policy then decides without the table. */
extern int permission_policy_suffices;

/* Reads the port's own rules from /property_perms. */
void permission_load(void);
int permission_read_file(const char *path);

/* fd is the client's connection, which SELinux identifies it by. */
int permission_check(int fd, const struct ucred *client, const char *name, const char *value);

#endif
