/* The users and groups that Android has added since 5.0. */
#ifndef NAMES_H
#define NAMES_H

#include "lib/text/choice.h"

extern const struct choice later_android_ids[];

#endif
