/* Starting programs. A dry run links its own versions of these. */
#ifndef CORE_SPAWN_H
#define CORE_SPAWN_H

#include "core/service.h"

/* These return the child's pid. What fails after the fork is logged when the child is reaped. */
pid_t spawn_service(struct service *service, const char *extra_args);

/* identity is [label [user [group]*]], as `exec` has it. */
pid_t spawn_program(char **identity, char **argv, const struct place *place);

/* Removes what was made for the service's process. */
void spawn_clean_up(const struct service *service);

#endif
