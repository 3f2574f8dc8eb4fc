/* Thin wrappers around sys_call, each hiding one difference between architectures or kernels. */
#include "lib/sys/kernel.h"
#include "lib/sys/syscall.h"

#include <linux/reboot.h>
#include <time.h>

/* A 32-bit kernel has each call that takes a time in two forms. One before Linux 5.1 lacks the form
 * with 64-bit seconds, and a later one may be built without the other. */
#ifdef __NR_futex_time64
#define TIME64(name) __NR_##name
#else
#define TIME64(name) 0
#endif

#ifndef __NR_futex /* an architecture that never had the 32-bit form */
#define __NR_futex __NR_futex_time64
#endif

#ifdef __mips__
#define KERNEL_SIGSET_BYTES 16
#define STACK_SIZE_FIELD 1
#else
#define KERNEL_SIGSET_BYTES 8
#define STACK_SIZE_FIELD 2
#endif

#define CAPABILITY_VERSION_3 0x20080522

enum {
    WALL_CLOCK = 0,
    MONOTONIC_CLOCK = 1,
    FUTEX_WAIT_WHILE = 0,
    FUTEX_WAKE_WAITERS = 1,
    IOPRIO_OF_PROCESS = 1,
    IOPRIO_CLASS_SHIFT = 13
};

/* A time among the arguments must be valid in both forms. */
static long time_call(long number, long number64, long a, long b, long c, long d)
{
    long result = sys_call(number, a, b, c, d, 0);

    if (TIME64(futex_time64) && result < 0 && errno == ENOSYS)
        return sys_call(number64, a, b, c, d, 0);
    return result;
}

msec_t clock_now(void)
{
#ifdef __KLIBC__
    /* Seconds and nanoseconds. If the call fails, time stands still and does not jump. */
    static long now[2];
#ifdef __NR_clock_gettime64
    int64_t now64[2] = {0, 0};

    if (sys_call3(MONOTONIC_CLOCK, (long)now, 0, __NR_clock_gettime) < 0 &&
        sys_call3(MONOTONIC_CLOCK, (long)now64, 0, __NR_clock_gettime64) == 0) {
        now[0] = (long)now64[0]; /* the time since boot fits */
        now[1] = (long)now64[1];
    }
#else
    sys_call3(MONOTONIC_CLOCK, (long)now, 0, __NR_clock_gettime);
#endif
    return (msec_t)now[0] * 1000 + now[1] / 1000000;
#else
    static struct timespec now;

    clock_gettime(CLOCK_MONOTONIC, &now);
    return (msec_t)now.tv_sec * 1000 + now.tv_nsec / 1000000;
#endif
}

uint32_t clock_wall_seconds(void)
{
#ifdef __KLIBC__
    long now[2] = {0, 0};
#ifdef __NR_clock_gettime64
    int64_t now64[2] = {0, 0};

    if (sys_call3(WALL_CLOCK, (long)now, 0, __NR_clock_gettime) < 0 &&
        sys_call3(WALL_CLOCK, (long)now64, 0, __NR_clock_gettime64) == 0)
        return (uint32_t)now64[0];
#else
    sys_call3(WALL_CLOCK, (long)now, 0, __NR_clock_gettime);
#endif
    return (uint32_t)now[0];
#else
    return (uint32_t)time(NULL);
#endif
}

void sleep_ms(int duration)
{
    poll(NULL, 0, duration);
}

void memory_barrier(void)
{
    __sync_synchronize();
}

void sys_futex_wake(const volatile uint32_t *word)
{
    time_call(__NR_futex, TIME64(futex_time64), (long)word, FUTEX_WAKE_WAITERS, INT32_MAX, 0);
}

void sys_futex_wait(const volatile uint32_t *word, uint32_t while_value)
{
    time_call(__NR_futex, TIME64(futex_time64), (long)word, FUTEX_WAIT_WHILE, (long)while_value, 0);
}

int sys_claim_page(void *page)
{
    const size_t name_of_the_system = 6UL * 65;

    if (sys_call(__NR_uname, (long)page, 0, 0, 0, 0) < 0) {
        errno = ENOSPC;
        return -1;
    }
    memset(page, 0, name_of_the_system);
    return 0;
}

int sys_add_session_keyring(const char *name)
{
    const long session_keyring = -3;

    return (int)sys_call(__NR_add_key, (long)"keyring", (long)name, 0, 0, session_keyring);
}

int sys_make_session_keyring(void)
{
    const long get_keyring_id = 0, session_keyring = -3, may_create = 1;

    return (int)sys_call(__NR_keyctl, get_keyring_id, session_keyring, may_create, 0, 0);
}

int sys_read_kernel_log(char *text, size_t size)
{
    const long without_clearing = 3;

    return (int)sys_call(__NR_syslog, without_clearing, (long)text, (long)size, 0, 0);
}

int sys_stop_at_exec(void)
{
    const long trace_me = 0;

    return (int)sys_call(__NR_ptrace, trace_me, 0, 0, 0, 0);
}

int sys_getdents(int fd, void *buffer, size_t size)
{
    return (int)sys_call(__NR_getdents64, fd, (long)buffer, (long)size, 0, 0);
}

int sys_ioprio_set(int io_class, int level)
{
    return (int)sys_call(__NR_ioprio_set, IOPRIO_OF_PROCESS, 0,
                         io_class << IOPRIO_CLASS_SHIFT | level, 0, 0);
}

int sys_reboot(unsigned command, const char *target)
{
    return (int)sys_call(__NR_reboot, (long)LINUX_REBOOT_MAGIC1, LINUX_REBOOT_MAGIC2, (long)command,
                         (long)target, 0);
}

int sys_setrlimit(int resource, unsigned long soft, unsigned long hard)
{
#ifdef __KLIBC__
    unsigned long limits[2];

    limits[0] = soft;
    limits[1] = hard;
    return (int)sys_call(__NR_setrlimit, resource, (long)limits, 0, 0, 0);
#else
    struct rlimit limits;

    limits.rlim_cur = soft == NO_LIMIT ? __extension__ RLIM_INFINITY : soft;
    limits.rlim_max = hard == NO_LIMIT ? __extension__ RLIM_INFINITY : hard;
#ifdef __GLIBC__
    return setrlimit((unsigned)resource, &limits);
#else
    return setrlimit(resource, &limits);
#endif
#endif
}

/* On i386 some versions of klibc have a sigset_t that is shorter than the kernel's. */
static long kernel_sigset(const sigset_t *signals)
{
    static long words[KERNEL_SIGSET_BYTES / sizeof(long)];

    if (sizeof(*signals) >= sizeof(words))
        return (long)signals;
    return (long)memcpy(words, signals, sizeof(*signals));
}

int sys_block_signals(const sigset_t *signals)
{
    return (int)sys_call(__NR_rt_sigprocmask, SIG_SETMASK, kernel_sigset(signals), 0,
                         KERNEL_SIGSET_BYTES, 0);
}

#ifdef __KLIBC__

/* The kernel's struct sigaction. */
struct signal_action {
#ifdef __mips__
    unsigned long flags;
    void (*handler)(int signal_number);
#else
    void (*handler)(int signal_number);
    unsigned long flags;
    void (*restorer)(void);
#endif
    char mask[KERNEL_SIGSET_BYTES];
};

int sys_set_signal_handler(int signal_number, void (*handler)(int signal_number))
{
    struct signal_action action;

    memset(&action, 0, sizeof(action));
    action.handler = handler;
    action.flags = SA_ONSTACK;
#ifdef __x86_64__ /* which insists on a way back from the handler, though none is taken */
    action.flags |= SA_RESTORER;
#endif
    return (int)sys_call(__NR_rt_sigaction, signal_number, (long)&action, 0, KERNEL_SIGSET_BYTES,
                         0);
}

#else

int sys_set_signal_handler(int signal_number, void (*handler)(int signal_number))
{
    struct sigaction action;

    memset(&action, 0, sizeof(action));
    action.sa_handler = handler;
    action.sa_flags = SA_ONSTACK;
    return sigaction(signal_number, &action, NULL);
}

#endif

int sys_signalfd(const sigset_t *signals)
{
    return (int)sys_call(__NR_signalfd4, -1, kernel_sigset(signals), KERNEL_SIGSET_BYTES, O_CLOEXEC,
                         0);
}

int sys_take_signal(const sigset_t *signals)
{
#ifdef __KLIBC__
    static int64_t at_once[2];

    return (int)time_call(__NR_rt_sigtimedwait, TIME64(rt_sigtimedwait_time64),
                          kernel_sigset(signals), 0, (long)at_once, KERNEL_SIGSET_BYTES);
#else
    static struct timespec at_once;

    return sigtimedwait(signals, NULL, &at_once);
#endif
}

pid_t sys_fork_with(int namespaces)
{
#ifdef __s390__ /* where the stack comes first */
    return (pid_t)sys_call(__NR_clone, 0, namespaces | SIGCHLD, 0, 0, 0);
#else
    return (pid_t)sys_call(__NR_clone, namespaces | SIGCHLD, 0, 0, 0, 0);
#endif
}

int sys_unshare(int namespaces)
{
    return (int)sys_call(__NR_unshare, namespaces, 0, 0, 0, 0);
}

int sys_setns(int fd, int kind)
{
    return (int)sys_call(__NR_setns, fd, kind, 0, 0, 0);
}

int sys_capset(uint64_t capabilities)
{
    uint32_t header[2] = {CAPABILITY_VERSION_3, 0};
    uint32_t halves[2][3]; /* effective, permitted, inheritable */
    int set;

    for (set = 0; set < 3; set++) {
        halves[0][set] = (uint32_t)capabilities;
        halves[1][set] = (uint32_t)(capabilities >> 32);
    }
    return (int)sys_call(__NR_capset, (long)header, (long)halves, 0, 0, 0);
}

/* The offset, 0 here, takes one register or two, and some architectures align the two. */
int sys_readahead(int fd, long count)
{
#ifndef __KLIBC__
    return (int)readahead(fd, 0, (size_t)count);
#elif defined(__LP64__)
    return (int)sys_call(__NR_readahead, fd, 0, count, 0, 0);
#elif defined(__i386__)
    return (int)sys_call(__NR_readahead, fd, 0, 0, count, 0);
#else
    return (int)sys_call(__NR_readahead, fd, 0, 0, 0, count);
#endif
}

int sys_lgetxattr(const char *path, const char *name, char *value, size_t size)
{
    return (int)sys_call(__NR_lgetxattr, (long)path, (long)name, (long)value, (long)size, 0);
}

int sys_lsetxattr(const char *path, const char *name, const void *value, size_t size)
{
    return (int)sys_call(__NR_lsetxattr, (long)path, (long)name, (long)value, (long)size, 0);
}

int sys_init_module(const void *image, size_t size, const char *options)
{
    return (int)sys_call(__NR_init_module, (long)image, (long)size, (long)options, 0, 0);
}

int sys_finit_module(int fd, const char *options, int flags)
{
    return (int)sys_call(__NR_finit_module, fd, (long)options, flags, 0, 0);
}

int sys_set_timezone(int minutes_west)
{
    int zone[2] = {0, 0};

    zone[0] = minutes_west;
#ifdef __NR_settimeofday
    return (int)sys_call(__NR_settimeofday, 0, (long)zone, 0, 0, 0);
#else
    errno = ENOSYS;
    return -1;
#endif
}

int sys_signal_stack(void *stack, size_t size)
{
    long description[3] = {0, 0, 0}; /* a stack_t, which klibc lacks on some architectures */

    description[0] = (long)stack;
    description[STACK_SIZE_FIELD] = (long)size;
    return (int)sys_call(__NR_sigaltstack, (long)description, 0, 0, 0, 0);
}

int sys_getxattr(const char *path, const char *name, char *value, size_t size)
{
    return (int)sys_call(__NR_getxattr, (long)path, (long)name, (long)value, (long)size, 0);
}

int sys_swapon(const char *path, int flags)
{
    return (int)sys_call(__NR_swapon, (long)path, flags, 0, 0, 0);
}

int sys_swapoff(const char *path)
{
    return (int)sys_call(__NR_swapoff, (long)path, 0, 0, 0, 0);
}

int sys_inotify_init(void)
{
    return (int)sys_call(__NR_inotify_init1, O_NONBLOCK | O_CLOEXEC, 0, 0, 0, 0);
}

int sys_use_legacy_memory_layout(void)
{
#ifdef __arm__
    const long only_ask = -1;
    const long compatible_layout = 0x200000;
    long present = sys_call(__NR_personality, only_ask, 0, 0, 0, 0);

    if (present < 0)
        return -1;
    return (int)sys_call(__NR_personality, present | compatible_layout, 0, 0, 0, 0);
#else
    return 0;
#endif
}

int sys_pivot_root(const char *new_root, const char *put_old)
{
    return (int)sys_call(__NR_pivot_root, (long)new_root, (long)put_old, 0, 0, 0);
}
