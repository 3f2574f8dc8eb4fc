/* Linked into a test build of init with --wrap: makes the n-th call that can fail do so, where n is
 * in /fault. Init's children share the count until they exec. */
#include "lib/sys/buffer.h"
#include "lib/sys/string.h"
#include "lib/sys/syscall.h"
#include "lib/text/number.h"

/* The linker dictates these names. */
int __real_sys_open(const char *path, int flags, mode_t mode);
ssize_t __real_read(int fd, void *bytes, size_t count);
ssize_t __real_write(int fd, const void *bytes, size_t count);
void *__real_mmap(void *address, size_t size, int protection, int flags, int fd, off_t offset);
int __real_sethostname(const char *name, size_t length);
int __wrap_sethostname(const char *name, size_t length);

static long *calls_left;

static void read_fault_number(void)
{
    char text[16] = "";
    int fd = getpid() == 1 ? __real_sys_open("/fault", O_RDONLY, 0) : -1;

    calls_left =
        __real_mmap(NULL, PAGE_BYTES, PROT_READ | PROT_WRITE, MAP_SHARED | MAP_ANONYMOUS, -1, 0);
    if (fd >= 0 && __real_read(fd, text, sizeof(text) - 1) > 0)
        *calls_left = (long)word_to_number(text, 10);
    close(fd);
}

static int must_fail(const char *call)
{
    char line[64];
    int fd;

    if (!calls_left)
        read_fault_number();
    if (__sync_sub_and_fetch(calls_left, 1) != 0)
        return 0;
    fd = __real_sys_open("/trace", O_WRONLY, 0);
    __real_write(fd, line, (size_t)text_format(line, sizeof(line), "FAULT:%s:%d ", call, getpid()));
    close(fd);
    errno = ENOMEM;
    return 1;
}

/* The first few cannot fail on a real machine. The others have been counted by their wrappers. */
static int is_spared(long number)
{
    static const long spared[] = {
        __NR_clock_gettime,  __NR_futex,      __NR_reboot,     __NR_rt_sigaction,
        __NR_rt_sigprocmask, __NR_openat,     __NR_mknodat,    __NR_readlinkat,
        __NR_renameat,       __NR_fchownat,   __NR_newfstatat, __NR_mount,
        __NR_mmap,           __NR_socketpair, __NR_setsockopt, __NR_getsockopt};
    size_t i;

    for (i = 0; i < COUNT_OF(spared); i++)
        if (spared[i] == number)
            return 1;
    return 0;
}

/* Every argument of these travels in a register, so one signature serves for all. */
#define WRAP_UNLESS(name, spared, failure) \
    long __real_##name(long a, long b, long c, long d, long e, long f); \
    long __wrap_##name(long a, long b, long c, long d, long e, long f); \
    long __wrap_##name(long a, long b, long c, long d, long e, long f) \
    { \
        return !(spared) && must_fail(#name) ? (failure) : __real_##name(a, b, c, d, e, f); \
    }
#define WRAP(name) WRAP_UNLESS(name, 0, -1)

/* clang-format off */
WRAP(accept) WRAP(access) WRAP(bind) WRAP(chmod) WRAP(dup2) WRAP(execve) WRAP(fchmod) WRAP(fchown)
WRAP(sys_fcntl) WRAP(fork) WRAP(fstat) WRAP(fsync) WRAP(ftruncate) WRAP(getsockopt) WRAP(inotify_add_watch)
WRAP(ioctl) WRAP(lchown) WRAP(listen) WRAP(lstat) WRAP(mkdir) WRAP(mknod) WRAP(mount) WRAP(pipe2)
WRAP(poll) WRAP(pwrite) WRAP(readlink) WRAP(recvmsg) WRAP(rename) WRAP(setgid) WRAP(setregid) WRAP(socketpair) WRAP(statfs) WRAP(setgroups)
WRAP(setpgid) WRAP(setpriority) WRAP(setsid) WRAP(setsockopt) WRAP(setuid) WRAP(socket) WRAP(stat)
WRAP(symlink) WRAP(umount) WRAP(unlink)
WRAP_UNLESS(memory_keep, 0, 0) WRAP_UNLESS(memory_keep_for_good, 0, 0)
WRAP_UNLESS(sys_call, is_spared(a), -1)

pid_t __wrap_sys_vfork(void (*run)(void *context), void *context);
/* clang-format on */

/* A child of vfork would count in init's own stack frames, and a fork does as well. */
pid_t __wrap_sys_vfork(void (*run)(void *context), void *context)
{
    pid_t pid = (pid_t)__wrap_fork(0, 0, 0, 0, 0, 0);

    if (pid == 0)
        run(context);
    return pid;
}

int __wrap_sys_open(const char *path, int flags, mode_t mode);
int __wrap_sys_open(const char *path, int flags, mode_t mode)
{
    return !same(path, "/trace") && must_fail("open") ? -1 : __real_sys_open(path, flags, mode);
}

ssize_t __wrap_read(int fd, void *bytes, size_t count);
ssize_t __wrap_read(int fd, void *bytes, size_t count)
{
    return must_fail("read") ? -1 : __real_read(fd, bytes, count);
}

ssize_t __wrap_write(int fd, const void *bytes, size_t count);
ssize_t __wrap_write(int fd, const void *bytes, size_t count)
{
    return must_fail("write") ? -1 : __real_write(fd, bytes, count);
}

void *__wrap_mmap(void *address, size_t size, int protection, int flags, int fd, off_t offset);
void *__wrap_mmap(void *address, size_t size, int protection, int flags, int fd, off_t offset)
{
    return must_fail("mmap") ? MAP_FAILED
                             : __real_mmap(address, size, protection, flags, fd, offset);
}

static int descend(volatile const char *above)
{
    volatile char frame[PAGE_BYTES];

    frame[0] = *above;
    return frame[0] ? descend(frame) + frame[0] : 0;
}

static NOT_INLINED int smash(const char *name)
{
    char frame[16], *volatile target = frame;

    memcpy(target, name, strlen(name));
    return *target;
}

/* Two host names crash init on purpose. */
int __wrap_sethostname(const char *name, size_t length)
{
    if (after_prefix(name, "overflow"))
        return descend(name);
    return after_prefix(name, "smash") ? smash(name) : __real_sethostname(name, length);
}
