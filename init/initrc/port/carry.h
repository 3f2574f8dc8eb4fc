/* Writing down, as lines that a porter can read and edit, what the old init did by itself. */
#ifndef INITRC_PORT_CARRY_H
#define INITRC_PORT_CARRY_H

#include "initrc/port/boots.h"

/* Boots the full build to see what is missing. The new init can be tailored only afterwards, since
 * it must have the keywords of the lines that are added. */
void carry_over(struct boots *boots, struct listnode *members);

/* If the old ueventd loads drivers by their aliases. This needs no boot. `init` is the name of the
 * entry that retroinit takes. */
void carry_drivers(struct listnode *members, struct bytes old_init, const char *init);

#endif
