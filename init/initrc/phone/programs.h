/* The host's programs that initrc phone runs. All of these die on failure. */
#ifndef INITRC_PHONE_PROGRAMS_H
#define INITRC_PHONE_PROGRAMS_H

#include "initrc/common/options.h"
#include "initrc/image/bytes.h"

/* Dies unless all of these are installed, and names the packages of those that are not. */
void programs_require(const char *names);

/* The arguments end in END. Returns what the program has printed, on either stream. */
#define END ((const char *)NULL)
const char *run_program(const char *input, const char *name, ...);
const char *run_words(const struct strings *words, const char *input);

/* Starts a program with those standard streams, and does not wait for it. */
pid_t start_words(const struct strings *words, int input, int output, int errors);

/* The same as run_program for one that tells the user what it is doing, on standard error. */
void run_talking_program(const char *name, ...);

/* The path of one of phone's own scripts, such as "cache.sh". */
const char *script_path(const char *name);

/* Files in the work directory, which is the current one. A missing one reads as empty. The
 * caller may free the text. */
void work_write(const char *name, struct bytes contents);
char *work_read(const char *name);

#endif
