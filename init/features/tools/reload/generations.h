/* The memory of each reading of the rc files, which is given back once nothing points into it. */
#ifndef RELOAD_GENERATIONS_H
#define RELOAD_GENERATIONS_H

/* From here to generation_end, all that is kept belongs to a new generation. */
int generation_begin(void);
void generation_end(void);

/* Says that the object, which may be NULL, is still in use. */
void generation_keep(const void *object);

/* Gives back each earlier generation of which nothing has been kept since the last call. */
void generations_collect(void);

#endif
