/* From the parts that are kept to a config.h, and to an init that is compiled with it. */
#ifndef INITRC_TAILOR_COMPILE_H
#define INITRC_TAILOR_COMPILE_H

#include "initrc/image/bytes.h"

/* The text of config.h. */
struct bytes compile_header(void);

/* For one of make's ARCHES, or with NULL for this machine. Returns why it could not, or NULL. */
const char *compile_init(const char *arch, struct bytes *init);

#endif
