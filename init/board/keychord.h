/* Key chords: holding a service's keycodes starts it, while adbd is running. */
#ifndef BOARD_KEYCHORD_H
#define BOARD_KEYCHORD_H

#include "core/definition.h"

/* From the words of a keycodes option. */
int keychord_add(const struct definition *definition, char **codes);

/* A step of the boot. Chords that are added later are listened for too. */
int keychord_init(char **args);

#endif
