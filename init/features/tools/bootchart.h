/* For initrc, which checks the command's word with the command's own table. */
#ifndef BOOTCHART_H
#define BOOTCHART_H

#include "lib/text/choice.h"

extern const struct choice bootchart_verbs[];

#endif
