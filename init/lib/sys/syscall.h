/* One way into the kernel for every processor. */
#ifndef SYS_SYSCALL_H
#define SYS_SYSCALL_H

#include <sys/syscall.h>

/* Returns the result, or -1 with errno set. */
long sys_call(long number, long a, long b, long c, long d, long e);

#endif
