/* In a dry run, init reports each decision here; initrc builds its checks and plans on that. On a
 * device these calls compile to nothing. */
#ifndef CORE_OBSERVER_H
#define CORE_OBSERVER_H

#include "core/action.h"

#define OBSERVE(call) (DRY_RUN ? observe_##call : (void)0)

/* A line is about to be parsed. section is K_on, K_service, K_import or K_UNKNOWN. */
struct lexer;
void observe_line(struct lexer *line, int section);

void observe_queued(const struct action *action);
void observe_action(const struct action *action);
void observe_command(const struct place *place, char **args);

/* Stands for starting the service's process, and returns a pid. */
struct service;
pid_t observe_launch(const struct service *service);

#endif
