/* The parts of the core's commands that the features' commands build on. */
#ifndef BUILTINS_BUILTINS_H
#define BUILTINS_BUILTINS_H

#include "core/service.h"

/* services.c. The first fails if the service is NULL, and leaves the reason for that. */
int apply_to_service(struct service *service, service_operation *operation);
int apply_to_class(const char *name, service_operation *operation);

/* The "--" that ends exec's label, user and groups, or NULL. After a path it is the program's own.
 */
char **exec_separator(char **args);

/* Fails if an exec's arguments name no program. */
int exec_check(char **args);

/* Starts the program of an exec's arguments, and returns its pid. */
pid_t exec_launch(char **args);

/* As `exec`, for a program and a few arguments of init's own, which end with NULL. */
int exec_program(const char *const *argv);

/* files.c. Opens the two files of a `copy`, and has the transfer done. Only for a child. */
int copy_with(char **args, int (*transfer)(int from, int to));

/* options.c. The path of a `console` option's terminal, into PATH_BYTES_MAX. The name may be NULL.
 */
int console_path(const char *name, char *path);

/* machine.c. The flags are finit_module's. It may take long. */
int load_module(const char *path, const char *options, int flags);

/* flow.c. True if the runner's command only queues or stores, which takes less time than it would
 * to ask the clock. */
int command_is_instant(const struct runner *runner);

/* The argument of SOURCE_NAMED. */
struct source {
    const char *written;
    char *path; /* PATH_BYTES_MAX */
};

/* Turns a source such as mtd@system into its device's path. Any other is copied as it is. */
int source_resolve(const char *written, char *path);

#endif
