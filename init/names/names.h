/* The users and groups that Android has added since 5.0. */
#ifndef NAMES_NAMES_H
#define NAMES_NAMES_H

#include "text/choice.h"

extern const struct choice later_android_ids[];

#endif
