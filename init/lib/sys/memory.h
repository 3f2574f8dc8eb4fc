/* Memory comes in two kinds, and neither needs malloc. */
#ifndef SYS_MEMORY_H
#define SYS_MEMORY_H

#include "lib/sys/system.h"

/* What was parsed stays for as long as the machine runs: no header, no free, no fragments.
 * Returns zeroed memory, or NULL with errno set. */
void *memory_keep(size_t size);
char *memory_keep_string(const char *text);

/* While the rc files are read a second time, what is kept comes from here, so that a third reading
 * can give it back. */
extern void *(*memory_of_reload)(size_t size);

/* For what outlasts any reading. */
void *memory_keep_for_good(size_t size);

/* What is needed for a moment is pages of its own, which go back to the kernel. */
void *memory_borrow(size_t size);
void memory_return(void *pages, size_t size);

/* Such pages, but what a child writes to them after a fork is seen by init too. */
void *memory_borrow_shared(size_t size);

#endif
