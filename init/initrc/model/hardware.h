/* Telling ro.hardware from the names of a ramdisk's files, when nothing states it. */
#ifndef INITRC_MODEL_HARDWARE_H
#define INITRC_MODEL_HARDWARE_H

#include "initrc/common/options.h"

/* Adds the names that it may have. With none, it makes no difference to which files are read. */
void hardware_candidates(struct strings *candidates);

#endif
