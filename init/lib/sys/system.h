/* The C library, made to look the same whether it is klibc (init) or glibc (initrc, the tests),
 * and the few compiler extensions in use. */
#ifndef SYS_SYSTEM_H
#define SYS_SYSTEM_H

#include <errno.h>
#include <fcntl.h>
#include <poll.h>
#include <signal.h>
#include <stdarg.h>
#include <stddef.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/ioctl.h>
#include <sys/mman.h>
#include <sys/mount.h>
#include <sys/prctl.h>
#include <sys/resource.h>
#include <sys/socket.h>
#include <sys/stat.h>
#include <sys/sysmacros.h>
#include <sys/time.h>
#include <sys/types.h>
#include <sys/uio.h>
#include <sys/un.h>
#include <sys/wait.h>
#include <unistd.h>

#include "lib/sys/build.h"
#include "lib/sys/limits.h"
#include "list.h"

#ifdef __KLIBC__
#include <asm/resource.h>

/* posix.c has these three. As variadic functions, each would take a hundred bytes more. */
int sys_open(const char *path, int flags, mode_t mode);
int sys_fcntl(int fd, int command, int argument);
int sys_prctl(int option, unsigned long a, unsigned long b, unsigned long c, unsigned long d);
#define prctl(option, a, b, c, d) sys_prctl(option, (unsigned long)(a), b, c, d)
#define open(path, flags, mode) sys_open(path, flags, mode)
#define fcntl(fd, command, argument) sys_fcntl(fd, command, argument)

#define MS_UNBINDABLE (1 << 17)
#define MS_PRIVATE (1 << 18)
#define MS_SLAVE (1 << 19)
#define MS_SHARED (1 << 20)
#define MS_RELATIME (1 << 21)
#define AT_RANDOM 25

#define device_number(major_number, minor_number) makedev(major_number, minor_number)
#else
#include <grp.h>
#define device_number(major_number, minor_number) \
    makedev((unsigned)(major_number), (unsigned)(minor_number))
#endif

/* Only glibc takes the request as an unsigned long. */
#ifndef __GLIBC__
#define ioctl(fd, request, argument) ioctl(fd, (int)(request), argument)
#endif

/* "No limit" is a long long in some libraries, which C89 lacks. */
#define NO_LIMIT (__extension__(unsigned long) RLIM_INFINITY)

#ifndef RLIMIT_RTTIME /* uClibc-ng lacks it */
#define RLIMIT_RTTIME 15
#endif
#ifndef SOCK_NONBLOCK
#define SOCK_NONBLOCK O_NONBLOCK
#define SOCK_CLOEXEC O_CLOEXEC
#endif

#ifndef SHUT_RDWR
#define SHUT_RDWR 2
#endif

#define RETROINIT_VERSION "1.0"

#define COUNT_OF(array) (sizeof(array) / sizeof((array)[0]))

/* Has the compiler check the arguments against the format, and refuse one that is no literal. */
#define FORMATS(position) __attribute__((format(printf, position, (position) + 1)))
#define NEVER_RETURNS __attribute__((noreturn))

/* For a function with a large frame, which its caller should not carry all the time. */
#define NOT_INLINED __attribute__((noinline))

/* For a large static buffer, most of whose pages are never touched. The linker sorts by alignment,
 * so these lie together, and the small variables share a few pages in place of having one each. */
#define SPARSE __attribute__((aligned(64)))

/* For a function that must have no frame of its own, even in a build for the debugger. */
#define ALWAYS_INLINED __inline__ __attribute__((always_inline))

/* For a function that is to shrink to what each caller's constants leave of it. */
#ifdef __OPTIMIZE__
#define INLINED ALWAYS_INLINED
#else
#define INLINED __inline__
#endif

#endif
