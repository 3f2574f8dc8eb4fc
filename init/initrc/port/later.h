/* What a port of Android 8.0 or later has to consider besides. */
#ifndef INITRC_PORT_LATER_H
#define INITRC_PORT_LATER_H

#include "initrc/image/image.h"

/* scope.c. Dies with the reason, or only warns if --force is given. */
void scope_refuse(const char *reason);

/* The first refuses a ramdisk that must keep its init. The second refuses what retroinit does not
 * support, and goes by the dry run's root. */
void scope_refuse_first_stage(const struct image *image);
void scope_refuse_unsupported(const struct listnode *members);

/* libraries.c. Removes the shared libraries that only that program has used, and says which. */
void libraries_remove_unused(struct listnode *members, struct bytes old_init);

/* system.c. The whole of `initrc port --system DIR`. Returns the exit status. */
int port_system(void);

#endif
