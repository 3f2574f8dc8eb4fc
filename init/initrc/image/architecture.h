/* The architecture of a program, and of the root file system that root_set has chosen. */
#ifndef INITRC_IMAGE_ARCHITECTURE_H
#define INITRC_IMAGE_ARCHITECTURE_H

#include "initrc/image/bytes.h"

struct architecture {
    unsigned machine;    /* as ELF numbers it; 0 if it is not known */
    const char *name;    /* as make's ARCH has it; NULL if retroinit has no build for it */
    const char *program; /* the root's program that has shown it */
};

struct architecture architecture_of(struct bytes program);
struct architecture architecture_of_root(void);

/* True if one kernel may run both, as arm64's does 32-bit ARM programs. */
int architectures_are_related(struct architecture one, struct architecture other);

/* Says why that init cannot run beside the root's programs, or returns NULL. */
const char *architecture_mismatch(const char *init_name, struct bytes init);

#endif
