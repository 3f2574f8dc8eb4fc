/* The system calls that newer architectures have only in their *at forms. There they get a number
 * that no call has, so that one table serves every host. */
#ifndef SYS_OLD_CALLS_H
#define SYS_OLD_CALLS_H

#include <sys/syscall.h>

#ifndef __NR_open
#define __NR_open 0xffff
#define __NR_access 0xffff
#define __NR_mknod 0xffff
#define __NR_chown 0xffff
#define __NR_lchown 0xffff
#endif

#endif
