/* For initrc, which checks a command's arguments with the command's own tables. */
#ifndef EXTRAS_EXTRAS_H
#define EXTRAS_EXTRAS_H

#include "lib/text/choice.h"

extern const struct choice node_types[];

#endif
