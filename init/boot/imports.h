/* Which rc files are read, and in what order. Each is read once. */
#ifndef BOOT_IMPORTS_H
#define BOOT_IMPORTS_H

#include "core/statement.h"
#include "lib/sys/log.h"

/* The argument of IMPORT_FAILED. An implementation must leave errno alone. */
struct failed_import {
    const char *path;
    const struct place *place; /* of the line that asks for it, or NULL */
};

/* Reads a file or a directory, and what that imports. Returns -1 if the path itself is unreadable;
 * other errors are logged. */
int import_now(const char *path);

/* For the parser: the path is read after the present file. If it was written as a command, that is
 * removed when this succeeds, and otherwise left to try again. */
int import_later(const char *path, const struct place *place, struct statement *command);

/* For the parser, in a release that reads an import where it stands. */
int import_in_place(const char *path);

/* Reads a file that need not exist. Returns true if it does, and was not read already. */
int import_if_present(const char *path);

/* Collects files, which import_pending then reads. */
void import_in_name_order(const char *path);
void import_pending(void);

/* The first rc file, and what it is unless ro.boot.init_rc names another. */
const char *import_primary_path(void);
const char *import_usual_primary(void);

/* Reads /init.<hardware>.rc, if there is one. Returns true as import_if_present does. */
int import_hardware_file(void);

/* Reads the primary file and all that follows from it. */
void import_configuration(void);

/* Reads those of the partitions' directories that have appeared. */
void import_partitions(void);

/* For a reload: no file counts as read any more. */
void import_forget(void);

#endif
