/* Accounting for what the old init does and retroinit does not, and the verdict that follows. */
#ifndef INITRC_PORT_ACCOUNT_H
#define INITRC_PORT_ACCOUNT_H

#include "initrc/check/check.h"
#include "initrc/port/boots.h"

/* Prints how each boot compares, and what is lost. */
void account_print(const struct boots *boots);

/* The first line of the boot's own files that uses a lost node, link or property, as "FILE:LINE";
 * or NULL. */
const char *account_find_use(const struct boots *boots, const struct boot *boot,
                             const struct fact *lost);

/* True if the old init did this, retroinit did not, and that is not known to be harmless. */
int account_is_lost(const struct boot *boot, const struct fact *fact);

/* evidence.c. Corrects the verdict that the files alone have given, and its line. */
enum verdict evidence_judge(const struct boots *boots, enum verdict verdict, const char **line);

#endif
