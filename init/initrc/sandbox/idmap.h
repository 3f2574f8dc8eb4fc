/* Giving a new user namespace its ids. */
#ifndef INITRC_SANDBOX_IDMAP_H
#define INITRC_SANDBOX_IDMAP_H

#include "lib/sys/system.h"

/* Called from outside the namespace. Returns true if it has more ids than root's. */
int idmap_write(pid_t pid, int wants_subordinate_ids);

#endif
