/* klibc's start-up and exit would bring in stdio and malloc, and touch 50 KiB for the buffers of
 * three streams that init never uses. These take their place at link time. */
#include "lib/sys/system.h"

#ifdef __KLIBC__

void __libc_init_stdio(void);

void __libc_init_stdio(void)
{
    /* There are no streams. */
}

void exit(int status)
{
    _exit(status);
}

#endif
