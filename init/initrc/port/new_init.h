/* The init that a port puts into an image. */
#ifndef INITRC_PORT_NEW_INIT_H
#define INITRC_PORT_NEW_INIT_H

#include "initrc/image/image.h"
#include "initrc/port/program.h"

/* Dies if there is no init for the architecture of that program. */
void new_init_require(const struct program *old);

/* The one that --init names; else one that is tailored to the image; else the smallest of the
 * shipped builds that has all that the tailored one would. Only a port compiles, and says which. */
struct bytes new_init_for(const struct image *image);

/* If the image's init is tailored, and lacks something that its files now use, tailors it again. */
void new_init_after_edit(struct image *image);

/* The full build, or the one that --init names. */
struct bytes new_init_untailored(void);

#endif
