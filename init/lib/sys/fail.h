/* How a function says why it failed. It returns a negative number and leaves the reason in errno,
 * just as a system call does; fail() lets that reason be a sentence. Whoever knows the file and
 * line logs it, once. */
#ifndef SYS_FAIL_H
#define SYS_FAIL_H

#include "lib/sys/system.h"

/* Sets the reason. Returns -1. */
int fail(const char *format, ...) FORMATS(1);

/* Puts "<text>: " before the reason so far. Returns -1. */
int fail_while(const char *format, ...) FORMATS(1);

/* If the kernel did not know the call or its flag, says which release is needed. Returns -1. */
int fail_needing_linux(const char *version);

/* If the kernel lacks what was asked for altogether, names the option that adds it. Returns -1. */
int fail_needing_option(const char *option);

const char *fail_reason(void);

/* The errno at the bottom of the reason; 0 if it began with fail(). */
int fail_cause(void);

/* True if the cause may pass: no memory, file descriptors, processes or space. */
int fail_is_shortage(void);

/* errors.c: strerror, for the errors that init can meet. klibc's would bring in all the others. */

const char *error_text(int number);

#endif
