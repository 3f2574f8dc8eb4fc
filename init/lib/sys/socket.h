/* Sockets with a name in the file system. */
#ifndef SYS_SOCKET_H
#define SYS_SOCKET_H

#include "lib/sys/system.h"

#define SOCKET_DIRECTORY "/dev/socket/"

/* Fails if /dev/socket/<name> is longer than a socket's address may be. */
int socket_address(struct sockaddr_un *address, const char *name);

/* Binds a new socket at /dev/socket/<name>, never with wider access than asked. It is closed on
 * exec. The label may be NULL. */
int socket_create(const char *name, int type, mode_t mode, uid_t uid, gid_t gid, const char *label);
void socket_remove(const char *name);

#endif
