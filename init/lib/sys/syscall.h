/* One way into the kernel for every architecture. */
#ifndef SYS_SYSCALL_H
#define SYS_SYSCALL_H

#include <sys/syscall.h>

/* Returns the result, or -1 with errno set. */
long sys_call(long number, long a, long b, long c, long d, long e);

/* The same for a call with at most three arguments. The number comes last, so that a wrapper can
 * leave its own arguments in their registers, and takes only a few bytes. */
long sys_call3(long a, long b, long c, long number);

#endif
