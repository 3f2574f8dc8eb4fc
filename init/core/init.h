/* The boot. initrc calls the first four in a dry run, so that its plan is init's own. */
#ifndef CORE_INIT_H
#define CORE_INIT_H

#include "lib/sys/system.h"

/* In this order, once the kernel's command line has been read. */
void init_create_properties(void);
void init_load_properties(void);
void init_load_configuration(void);
void init_queue_boot(void);

NEVER_RETURNS void init_main(char **argv);

#endif
