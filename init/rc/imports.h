/* Which rc files are read, and in what order. Each is read once. */
#ifndef RC_IMPORTS_H
#define RC_IMPORTS_H

#include "sys/log.h"
#include "text/statement.h"

/* Reads a file or a directory, and what that imports. Returns -1 if the path itself is unreadable;
 * other errors are logged. */
int import_now(const char *path);

/* For the parser: the path is read after the present file. If it was written as a command, that is
 * removed when this succeeds, and otherwise left to try again. */
int import_later(const char *path, const struct place *place, struct statement *command);

/* Collects files, which import_pending then reads. */
void import_in_name_order(const char *path);
void import_pending(void);

const char *import_primary_path(void);

/* Reads the primary file and all that follows from it. */
void import_configuration(void);

/* Reads those of the partitions' directories that have appeared. */
void import_partitions(void);

#endif
