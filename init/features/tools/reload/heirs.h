/* Carrying the queue over from one reading of the rc files to the next. */
#ifndef RELOAD_HEIRS_H
#define RELOAD_HEIRS_H

#include "list.h"

/* `former` is the action_list of the reading before. */
void heirs_take_over(struct listnode *former);

#endif
