/* The parts of `initctl reload`. */
#ifndef FEATURES_RELOAD_H
#define FEATURES_RELOAD_H

#include "list.h"

/* reading.c: reading the rc files again, in place of what was read before. */

/* Logs each mistake. Fails only if it could not begin, and then nothing has changed. */
int reading_begin(void);

/* Must follow. Services that the files no longer have are stopped, unless the files are in doubt.
 */
void reading_finish(int is_in_doubt);

/* generations.c: the memory of each reading of the rc files, which is given back once nothing
 * points into it. */

/* From here to generation_end, all that is kept belongs to a new generation. */
int generation_begin(void);
void generation_end(void);

/* Says that the object, which may be NULL, is still in use. */
void generation_keep(const void *object);

/* Gives back each earlier generation of which nothing has been kept since the last call. */
void generations_collect(void);

/* heirs.c: carrying the queue over from one reading of the rc files to the next. */

/* `former` is the action_list of the reading before. */
void heirs_take_over(struct listnode *former);

#endif
