/* Writing down, as lines that a porter can read and edit, what the old init did by itself. */
#ifndef INITRC_PORT_CARRY_H
#define INITRC_PORT_CARRY_H

#include "initrc/port/boots.h"
#include "initrc/port/tables.h"

#define PORTED_RC_PATH "/ported.rc"

/* Each needs the ordinary boot of both inits. `rows` counts the things that are carried over. */

/* An rc file that makes the device nodes, links and directories that only the old init has made. */
void carry_files(const struct boots *boots, struct lifted *rc);

/* Lines for /default.prop: what only the old init has set, if one of its rc files waits for it. */
void carry_properties(const struct boots *boots, struct lifted *lines);

/* Lines for /ueventd.rc: where only the old init has looked for firmware. */
void carry_firmware_directories(const struct boots *boots, struct lifted *lines);

/* Likewise, if the old ueventd loads drivers by their aliases. This needs no boot. */
void carry_module_loading(struct bytes old_init, struct lifted *lines);

#endif
