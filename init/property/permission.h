/* Who may set what. */
#ifndef PROPERTY_PERMISSION_H
#define PROPERTY_PERMISSION_H

#include "lib/sys/system.h"

/* The argument of PERMISSION_ASKED. A control request has the name ctl.<service>. */
struct permission_question {
    int client_fd;    /* -1 if it is a line of a file that asks, */
    const char *file; /* and then this is the file */
    const char *name;
    const char *request; /* from Android 9: the name as it was written, such as ctl.start */
};

/* Reads the port's own rules from /property_perms. */
void permission_load(void);
int permission_read_file(const char *path);

/* fd is the client's connection, which SELinux identifies it by. */
int permission_check(int fd, const struct ucred *client, const char *name, const char *value);

/* The same for a line of an rc or property file. Those are root's, so only a feature may object. */
int permission_check_file(const char *file, const char *name, const char *value);

#endif
