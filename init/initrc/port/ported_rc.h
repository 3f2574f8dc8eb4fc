/* The rc file that does what the old init did by itself. */
#ifndef INITRC_PORT_PORTED_RC_H
#define INITRC_PORT_PORTED_RC_H

#include "initrc/port/probe.h"
#include "initrc/port/tables.h"

#define PORTED_RC_PATH "/ported.rc"

/* What only the old init has done in that boot and might be carried over, as a text. Two boots with
 * the same text need the same file. */
const char *ported_rc_candidates(const struct boots *boots, const struct boot *boot);

/* `rows` counts the things that are carried over. */
void ported_rc_write(const struct boots *boots, const struct probe *probe, struct lifted *rc);

/* Lines for /default.prop. A persist.* value goes there, so that a stored one still wins. */
void ported_rc_defaults(const struct boots *boots, const struct probe *probe, struct lifted *lines);

#endif
