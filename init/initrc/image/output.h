/* The one way in which initrc writes a file for the user. docs/initrc.md states the rules. All of
 * these die on failure. */
#ifndef INITRC_IMAGE_OUTPUT_H
#define INITRC_IMAGE_OUTPUT_H

#include "initrc/image/bytes.h"

/* Dies if an output that the command line names is also one of its inputs, or cannot be a file. */
void output_check_options(void);

/* Where the file for that path goes, with the links on the way resolved. */
const char *output_resolve(const char *path);

enum output_kind {
    OUTPUT_DATA,    /* a file that it replaces keeps its mode */
    OUTPUT_PROGRAM, /* executable. A link in its place is replaced, wherever that is */
    OUTPUT_CONFIG   /* a root's file, which the user has agreed to replace */
};

/* Writes the bytes beside the path. The second then puts all that was added into place, so a
 * failure before that has changed nothing. */
void output_add(const char *path, struct bytes bytes, enum output_kind kind);
void output_commit(void);

/* Both, for a command that writes one file of data. */
void output_save(const char *path, struct bytes bytes);

#endif
