/* The POSIX functions that enter the kernel, in place of klibc's own.
 *
 * klibc picks the newest system calls that its build machine knew: statx for stat, renameat2 for
 * rename. An old phone's kernel has neither. So init defines these functions itself, and the linker
 * then leaves klibc's out. Every call here exists in Linux 2.6.27, or in 3.7 on arm64. arm64 has
 * only the *at forms of the calls that take a path, so every architecture uses those. */
#include "lib/sys/syscall.h"
#include "lib/sys/system.h"

#ifdef __KLIBC__

#include <sys/inotify.h>
#include <sys/sysinfo.h>
#include <sys/utsname.h>
#include <sys/vfs.h>

/* On i386 and ARM the calls with the plain names take 16-bit user and group ids. */
#ifdef __NR_setuid32
#define ID_CALL(name) __NR_##name##32
#else
#define ID_CALL(name) __NR_##name
#endif

#define call0(number) (int)sys_call3(0, 0, 0, number)
#define call1(number, a) (int)sys_call3((long)(a), 0, 0, number)
#define call2(number, a, b) (int)sys_call3((long)(a), (long)(b), 0, number)
#define call3(number, a, b, c) (int)sys_call3((long)(a), (long)(b), (long)(c), number)
#define call4(number, a, b, c, d) call5(number, a, b, c, d, 0)
#define call5(number, a, b, c, d, e) \
    (int)sys_call(number, (long)(a), (long)(b), (long)(c), (long)(d), (long)(e))

/* The C library's headers name the parameters of these functions otherwise, or not at all. */
/* NOLINTBEGIN(readability-inconsistent-declaration-parameter-name) */

/* Processes */

void _exit(int status)
{
    for (;;)
        sys_call3(status, 0, 0, __NR_exit);
}

pid_t fork(void)
{
    return call1(__NR_clone, SIGCHLD);
}

int execve(const char *path, char *const *argv, char *const *environment)
{
    return call3(__NR_execve, path, argv, environment);
}

pid_t waitpid(pid_t pid, int *status, int options)
{
    return call3(__NR_wait4, pid, status, options);
}

int kill(pid_t pid, int signal_number)
{
    return call2(__NR_kill, pid, signal_number);
}

pid_t getpid(void)
{
    return call0(__NR_getpid);
}

pid_t getppid(void)
{
    return call0(__NR_getppid);
}

pid_t getpgid(pid_t pid)
{
    return call1(__NR_getpgid, pid);
}

int setpgid(pid_t pid, pid_t group)
{
    return call2(__NR_setpgid, pid, group);
}

pid_t setsid(void)
{
    return call0(__NR_setsid);
}

int setuid(uid_t uid)
{
    return call1(ID_CALL(setuid), uid);
}

int setgid(gid_t gid)
{
    return call1(ID_CALL(setgid), gid);
}

int setregid(gid_t real, gid_t effective)
{
    return call2(ID_CALL(setregid), real, effective);
}

int setgroups(size_t count, const gid_t *groups)
{
    return call2(ID_CALL(setgroups), count, groups);
}

int setpriority(int which, int who, int priority)
{
    return call3(__NR_setpriority, which, who, priority);
}

/* system.h turns prctl into this. */
int sys_prctl(int option, unsigned long a, unsigned long b, unsigned long c, unsigned long d)
{
    return call5(__NR_prctl, option, a, b, c, d);
}

mode_t umask(mode_t mask)
{
    return (mode_t)call1(__NR_umask, mask);
}

/* Memory */

/* Init maps files only from their start, and sys_call has no room for an offset. */
void *mmap(void *address, size_t size, int protection, int flags, int fd, off_t offset)
{
#ifdef __i386__ /* where this call takes its arguments from memory */
    long arguments[6];

    arguments[0] = (long)address;
    arguments[1] = (long)size;
    arguments[2] = protection;
    arguments[3] = flags;
    arguments[4] = fd;
    arguments[5] = (long)offset;
    return (void *)sys_call3((long)arguments, 0, 0, __NR_mmap);
#else
#ifdef __NR_mmap2
    const long number = __NR_mmap2;
#else
    const long number = __NR_mmap;
#endif

    if (offset != 0) {
        errno = EINVAL;
        return MAP_FAILED;
    }
    return (void *)sys_call(number, (long)address, (long)size, protection, flags, fd);
#endif
}

int munmap(void *address, size_t size)
{
    return call2(__NR_munmap, address, size);
}

/* File descriptors */

ssize_t read(int fd, void *bytes, size_t count)
{
    return sys_call3(fd, (long)bytes, (long)count, __NR_read);
}

ssize_t write(int fd, const void *bytes, size_t count)
{
    return sys_call3(fd, (long)bytes, (long)count, __NR_write);
}

int close(int fd)
{
    return call1(__NR_close, fd);
}

off_t lseek(int fd, off_t offset, int whence)
{
#ifdef __NR__llseek
    off_t position = 0;

    if (call5(__NR__llseek, fd, offset >> 32, offset, &position, whence) < 0)
        return -1;
    return position;
#else
    return sys_call3(fd, offset, whence, __NR_lseek);
#endif
}

int ftruncate(int fd, off_t length)
{
    if (length != (long)length) {
        errno = EFBIG;
        return -1;
    }
    return call2(__NR_ftruncate, fd, length);
}

int fsync(int fd)
{
    return call1(__NR_fsync, fd);
}

int fchmod(int fd, mode_t mode)
{
    return call2(__NR_fchmod, fd, mode);
}

int fchown(int fd, uid_t uid, gid_t gid)
{
    return call3(ID_CALL(fchown), fd, uid, gid);
}

int dup(int fd)
{
    return call1(__NR_dup, fd);
}

/* Unlike the real dup2, this refuses to copy a file descriptor onto itself. */
int dup2(int fd, int copy)
{
    return call2(__NR_dup3, fd, copy);
}

int pipe2(int ends[2], int flags)
{
    return call2(__NR_pipe2, ends, flags);
}

int pipe(int ends[2])
{
    return pipe2(ends, 0);
}

/* system.h turns fcntl into this. */
int sys_fcntl(int fd, int command, int argument)
{
    return call3(__NR_fcntl, fd, command, argument);
}

/* The parentheses keep system.h's macro of this name from being expanded. */
int(ioctl)(int fd, int request, void *argument)
{
    return call3(__NR_ioctl, fd, request, argument);
}

/* ARM got ppoll only with Linux 2.6.32, and arm64 never had poll. */
int poll(struct pollfd *polled, nfds_t count, long timeout_ms)
{
#ifdef __NR_poll
    return call3(__NR_poll, polled, count, timeout_ms);
#else
    long timeout[2];

    timeout[0] = timeout_ms / 1000;
    timeout[1] = timeout_ms % 1000 * 1000000;
    return call3(__NR_ppoll, polled, count, timeout_ms < 0 ? NULL : timeout);
#endif
}

int inotify_add_watch(int fd, const char *path, uint32_t events)
{
    return call3(__NR_inotify_add_watch, fd, path, events);
}

/* Paths */

/* system.h turns open into this. */
int sys_open(const char *path, int flags, mode_t mode)
{
    return call4(__NR_openat, AT_FDCWD, path, flags | O_LARGEFILE, mode);
}

int access(const char *path, int mode)
{
    return call3(__NR_faccessat, AT_FDCWD, path, mode);
}

int chmod(const char *path, mode_t mode)
{
    return call3(__NR_fchmodat, AT_FDCWD, path, mode);
}

int chown(const char *path, uid_t uid, gid_t gid)
{
    return call4(__NR_fchownat, AT_FDCWD, path, uid, gid);
}

int lchown(const char *path, uid_t uid, gid_t gid)
{
    return call5(__NR_fchownat, AT_FDCWD, path, uid, gid, AT_SYMLINK_NOFOLLOW);
}

int mkdir(const char *path, mode_t mode)
{
    return call3(__NR_mkdirat, AT_FDCWD, path, mode);
}

int mknod(const char *path, mode_t mode, dev_t device)
{
    return call4(__NR_mknodat, AT_FDCWD, path, mode, device);
}

int link(const char *existing, const char *path)
{
    return call4(__NR_linkat, AT_FDCWD, existing, AT_FDCWD, path);
}

int symlink(const char *target, const char *path)
{
    return call3(__NR_symlinkat, target, AT_FDCWD, path);
}

int readlink(const char *path, char *target, size_t size)
{
    return call4(__NR_readlinkat, AT_FDCWD, path, target, size);
}

int rename(const char *from, const char *to)
{
    return call4(__NR_renameat, AT_FDCWD, from, AT_FDCWD, to);
}

int unlink(const char *path)
{
    return call2(__NR_unlinkat, AT_FDCWD, path);
}

int rmdir(const char *path)
{
    return call3(__NR_unlinkat, AT_FDCWD, path, AT_REMOVEDIR);
}

int chdir(const char *path)
{
    return call1(__NR_chdir, path);
}

int chroot(const char *path)
{
    return call1(__NR_chroot, path);
}

/* The machine */

int mount(const char *source, const char *target, const char *type, unsigned long flags,
          const void *options)
{
    return call5(__NR_mount, source, target, type, flags, options);
}

int umount2(const char *target, int flags)
{
    return call2(__NR_umount2, target, flags);
}

int umount(const char *target)
{
    return umount2(target, 0);
}

int statfs(const char *path, struct statfs *info)
{
#ifdef __NR_statfs64
    return call3(__NR_statfs64, path, sizeof(*info), info);
#else
    return call2(__NR_statfs, path, info);
#endif
}

int sync(void)
{
    return call0(__NR_sync);
}

int uname(struct utsname *kernel)
{
    return call1(__NR_uname, kernel);
}

int sysinfo(struct sysinfo *info)
{
    return call1(__NR_sysinfo, info);
}

int sethostname(const char *name, size_t length)
{
    return call2(__NR_sethostname, name, length);
}

int setdomainname(const char *name, size_t length)
{
    return call2(__NR_setdomainname, name, length);
}

/* NOLINTEND(readability-inconsistent-declaration-parameter-name) */

#endif
