/* What a port learns by running both inits. */
#ifndef INITRC_PORT_LESSONS_H
#define INITRC_PORT_LESSONS_H

#include "initrc/check/check.h"
#include "initrc/compare/trial.h"
#include "initrc/port/tables.h"

/* The text of /rc_files, from the old init's boot. It has no rows if that is in doubt. */
void lessons_list_files(const struct phone *phone, const struct listnode *members,
                        const struct facts *theirs, struct lifted *list);

/* Prints a line for each kind of difference that matters to a boot. */
/* Lines for /default.prop: what only the old init has set, if one of its rc files waits for that.
 */
void lessons_list_properties(const struct listnode *members, const struct facts *theirs,
                             const struct facts *ours, struct lifted *list);

void lessons_print(const struct facts *theirs, const struct facts *ours);

/* Corrects the verdict that the files alone have given, and its line. */
enum verdict lessons_judge(const struct phone *phone, const struct facts *theirs,
                           const struct facts *ours, enum verdict verdict, const char **line);

#endif
