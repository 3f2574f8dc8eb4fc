/* The memory of each reading of the rc files, which is given back once nothing points into it. */
#ifndef RELOAD_GENERATIONS_H
#define RELOAD_GENERATIONS_H

#include "list.h"

/* From here to generation_end, all that is kept belongs to a new generation. */
int generation_begin(void);
void generation_end(void);

/* `retired` are services that are on no other list, and may still have a process. */
void generations_collect(const struct listnode *retired);

#endif
