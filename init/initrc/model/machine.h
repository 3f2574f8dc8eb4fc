/* Setting up the simulated machine from the options. */
#ifndef INITRC_MODEL_MACHINE_H
#define INITRC_MODEL_MACHINE_H

#include "initrc/common/options.h"

/* Sets the root, and the properties that are there before any rc file is read. Returns a sentence
 * if it had to guess ro.hardware, or NULL. Without a root, a lone file may stand for the primary
 * one. */
const char *machine_power_on(const char *lone_file);

/* "the release is 4.4: ...", for a root file system; NULL for a board. */
const char *machine_describe_release(void);

/* From "name=value". Dies if init would refuse it. */
void machine_set_property(const char *assignment, int (*set)(const char *name, const char *value));

/* The names that ro.hardware may have, if nothing states it, and which of them machine_power_on
 * takes. */
extern struct strings machine_candidates;
extern size_t machine_candidate;

#endif
