/* The socket functions, in place of klibc's own. posix.c says why. */
#include "lib/sys/syscall.h"
#include "lib/sys/system.h"

#ifdef __KLIBC__

/* Before Linux 4.3, i386 has one system call for all of them. */
#ifdef __i386__

#include <linux/net.h>

#define CALL_NUMBER(direct, multiplexed) (multiplexed)

static long socket_call(long number, long a, long b, long c, long d, long e)
{
    long arguments[6];

    arguments[0] = a;
    arguments[1] = b;
    arguments[2] = c;
    arguments[3] = d;
    arguments[4] = e;
    arguments[5] = 0;
    return sys_call3(number, (long)arguments, 0, __NR_socketcall);
}

#define socket_call3(a, b, c, number) socket_call(number, a, b, c, 0, 0)

#else

#define CALL_NUMBER(direct, multiplexed) __NR_##direct
#define socket_call sys_call
#define socket_call3 sys_call3

#endif

int socket(int family, int type, int protocol)
{
    return (int)socket_call3(family, type, protocol, CALL_NUMBER(socket, SYS_SOCKET));
}

int socketpair(int family, int type, int protocol, int *ends)
{
    return (int)socket_call(CALL_NUMBER(socketpair, SYS_SOCKETPAIR), family, type, protocol,
                            (long)ends, 0);
}

int bind(int fd, const struct sockaddr *address, int size)
{
    return (int)socket_call3(fd, (long)address, size, CALL_NUMBER(bind, SYS_BIND));
}

int connect(int fd, const struct sockaddr *address, socklen_t size)
{
    return (int)socket_call3(fd, (long)address, (long)size, CALL_NUMBER(connect, SYS_CONNECT));
}

int listen(int fd, int backlog)
{
    return (int)socket_call3(fd, backlog, 0, CALL_NUMBER(listen, SYS_LISTEN));
}

int accept(int fd, struct sockaddr *address, socklen_t *size)
{
    return (int)socket_call3(fd, (long)address, (long)size, CALL_NUMBER(accept, SYS_ACCEPT));
}

int shutdown(int fd, int how)
{
    return (int)socket_call3(fd, how, 0, CALL_NUMBER(shutdown, SYS_SHUTDOWN));
}

int setsockopt(int fd, int level, int option, const void *value, socklen_t size)
{
    return (int)socket_call(CALL_NUMBER(setsockopt, SYS_SETSOCKOPT), fd, level, option, (long)value,
                            (long)size);
}

int getsockopt(int fd, int level, int option, void *value, socklen_t *size)
{
    return (int)socket_call(CALL_NUMBER(getsockopt, SYS_GETSOCKOPT), fd, level, option, (long)value,
                            (long)size);
}

int recvmsg(int fd, struct msghdr *message, unsigned flags)
{
    return (int)socket_call3(fd, (long)message, (long)flags, CALL_NUMBER(recvmsg, SYS_RECVMSG));
}

#endif
