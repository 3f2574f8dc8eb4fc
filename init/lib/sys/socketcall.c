/* On i386, klibc's socket functions use system calls that came with Linux 4.3. These take their
 * place at link time, and go through socketcall(2), which every kernel has. */
#include "lib/sys/syscall.h"
#include "lib/sys/system.h"

#if defined(__KLIBC__) && defined(__i386__)

#include <linux/net.h>

static int socketcall(int call, long a, long b, long c, long d, long e)
{
    long arguments[6];

    arguments[0] = a;
    arguments[1] = b;
    arguments[2] = c;
    arguments[3] = d;
    arguments[4] = e;
    arguments[5] = 0;
    return (int)sys_call(__NR_socketcall, call, (long)arguments, 0, 0, 0);
}

int socket(int family, int type, int protocol)
{
    return socketcall(SYS_SOCKET, family, type, protocol, 0, 0);
}

int socketpair(int family, int type, int protocol, int *ends)
{
    return socketcall(SYS_SOCKETPAIR, family, type, protocol, (long)ends, 0);
}

int bind(int fd, const struct sockaddr *address, int size)
{
    return socketcall(SYS_BIND, fd, (long)address, size, 0, 0);
}

int connect(int fd, const struct sockaddr *address, socklen_t size)
{
    return socketcall(SYS_CONNECT, fd, (long)address, (long)size, 0, 0);
}

int listen(int fd, int backlog)
{
    return socketcall(SYS_LISTEN, fd, backlog, 0, 0, 0);
}

int accept(int fd, struct sockaddr *address, socklen_t *size)
{
    return socketcall(SYS_ACCEPT, fd, (long)address, (long)size, 0, 0);
}

int shutdown(int fd, int how)
{
    return socketcall(SYS_SHUTDOWN, fd, how, 0, 0, 0);
}

int setsockopt(int fd, int level, int option, const void *value, socklen_t size)
{
    return socketcall(SYS_SETSOCKOPT, fd, level, option, (long)value, (long)size);
}

int getsockopt(int fd, int level, int option, void *value, socklen_t *size)
{
    return socketcall(SYS_GETSOCKOPT, fd, level, option, (long)value, (long)size);
}

int recvmsg(int fd, struct msghdr *message, unsigned flags)
{
    return socketcall(SYS_RECVMSG, fd, (long)message, (long)flags, 0, 0);
}

#endif
