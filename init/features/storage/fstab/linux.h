/* An fstab as Linux writes it, which a board may have. */
#ifndef FSTAB_LINUX_H
#define FSTAB_LINUX_H

#include "core/lexer.h"
#include "features/storage/fstab/fstab.h"

/* Turns each \040, and the like for a tab or a backslash, into what the lexer takes for the same.
 */
void linux_respell_escapes(struct contents *contents);

/* Takes the two numbers off the end of a line. Returns the manager flags that they stand for. */
unsigned linux_take_numbers(struct lexer *line);

/* Returns true if the option is for mount(8) and not for the file system; -1 if it is wrong. */
int linux_take_option(struct fstab_entry *entry, const char *word);

/* The rest are not for PID 1. True if the line's file system is on its directory already. */
int linux_is_mounted(const struct mount_request *request);

/* As mount_perform, but the type may be "auto" or a list. */
int linux_mount(struct mount_request *request);

#endif
