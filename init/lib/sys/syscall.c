/* Entering the kernel, in each architecture's own way.
 *
 * With klibc, every system call of init's is made here. To port init to another of klibc's
 * architectures, add a trap(). */
#include "lib/sys/syscall.h"
#include "lib/sys/kernel.h"

#ifdef __KLIBC__
#include <linux/sched.h>
#endif

/* Each trap() returns the kernel's answer: a result, or an error number negated. The sixth argument
 * is 0, except on i386. It must not use the stack after the call, for sys_vfork's sake. */

#if !defined(__KLIBC__)

static ALWAYS_INLINED long trap(long number, long a, long b, long c, long d, long e)
{
    long result = syscall(number, a, b, c, d, e);

    return result == -1 ? -errno : result;
}

#elif defined(__x86_64__)

static ALWAYS_INLINED long trap(long number, long a, long b, long c, long d, long e)
{
    register long r10 __asm__("r10") = d;
    register long r8 __asm__("r8") = e;
    register long r9 __asm__("r9") = 0;

    __asm__ __volatile__("syscall"
                         : "+a"(number)
                         : "D"(a), "S"(b), "d"(c), "r"(r10), "r"(r8), "r"(r9)
                         : "rcx", "r11", "memory");
    return number;
}

#elif defined(__i386__)

static ALWAYS_INLINED long trap(long number, long a, long b, long c, long d, long e)
{
    __asm__ __volatile__("int $0x80"
                         : "+a"(number)
                         : "b"(a), "c"(b), "d"(c), "S"(d), "D"(e)
                         : "memory");
    return number;
}

#elif defined(__arm__)

/* r7 takes the number, but Thumb code may be using it as the frame pointer. */
static ALWAYS_INLINED long trap(long number, long a, long b, long c, long d, long e)
{
    register long r0 __asm__("r0") = a;
    register long r1 __asm__("r1") = b;
    register long r2 __asm__("r2") = c;
    register long r3 __asm__("r3") = d;
    register long r4 __asm__("r4") = e;
    register long r5 __asm__("r5") = 0;
    register long r6 __asm__("r6") = number;

    __asm__ __volatile__("mov ip, r7; mov r7, r6; svc 0; mov r7, ip"
                         : "+r"(r0)
                         : "r"(r1), "r"(r2), "r"(r3), "r"(r4), "r"(r5), "r"(r6)
                         : "ip", "memory");
    return r0;
}

#elif defined(__aarch64__)

static ALWAYS_INLINED long trap(long number, long a, long b, long c, long d, long e)
{
    register long x0 __asm__("x0") = a;
    register long x1 __asm__("x1") = b;
    register long x2 __asm__("x2") = c;
    register long x3 __asm__("x3") = d;
    register long x4 __asm__("x4") = e;
    register long x5 __asm__("x5") = 0;
    register long x8 __asm__("x8") = number;

    __asm__ __volatile__("svc 0"
                         : "+r"(x0)
                         : "r"(x1), "r"(x2), "r"(x3), "r"(x4), "r"(x5), "r"(x8)
                         : "memory");
    return x0;
}

#elif defined(__mips__)

/* The fifth and sixth arguments go on the stack, and a3 comes back as the error flag. */
static ALWAYS_INLINED long trap(long number, long a, long b, long c, long d, long e)
{
    register long v0 __asm__("$2");
    register long a0 __asm__("$4") = a;
    register long a1 __asm__("$5") = b;
    register long a2 __asm__("$6") = c;
    register long a3 __asm__("$7") = d;

    __asm__ __volatile__("subu $sp, 32; sw %6, 16($sp); sw $0, 20($sp); move $2, %5; syscall;"
                         "addu $sp, 32"
                         : "=&r"(v0), "+r"(a3)
                         : "r"(a0), "r"(a1), "r"(a2), "r"(number), "r"(e)
                         : "$1", "$3", "$8", "$9", "$10", "$11", "$12", "$13", "$14", "$15", "$24",
                           "$25", "hi", "lo", "memory");
    return a3 ? -v0 : v0;
}

#else
#error "init/lib/sys/syscall.c needs a trap() for this architecture"
#endif

/* The kernel keeps -4095 to -1 for errors. Any other negative result is a large number. */
static NOT_INLINED long set_errno(long result)
{
    const long highest_errno = 4095;

    if (result >= 0 || result < -highest_errno)
        return result;
    errno = (int)-result;
    return -1;
}

long sys_call(long number, long a, long b, long c, long d, long e)
{
    return set_errno(trap(number, a, b, c, d, e));
}

NOT_INLINED long sys_call3(long a, long b, long c, long number)
{
    return sys_call(number, a, b, c, 0, 0);
}

/* The child runs on its parent's stack. If it returned from the function that made the system call,
 * its later calls would overwrite that function's frame, which the parent still needs. */
/* NOLINTBEGIN(clang-analyzer-*fork) */
NOT_INLINED pid_t sys_vfork(void (*run)(void *context), void *context)
{
#ifdef __KLIBC__
    long pid = set_errno(trap(__NR_clone, CLONE_VM | CLONE_VFORK | SIGCHLD, 0, 0, 0, 0));
#else
    pid_t pid = vfork();
#endif

    if (pid != 0)
        return (pid_t)pid;
    run(context);
    _exit(EXIT_FAILURE);
}
/* NOLINTEND(clang-analyzer-*fork) */
