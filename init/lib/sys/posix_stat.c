/* stat, lstat and fstat, in place of klibc's own. posix.c says why.
 *
 * klibc's struct stat is the kernel's in some versions and not in others, so the fields that init
 * uses are copied over one by one. The times and the block counts are not among them. */
#ifdef __KLIBC__

/* The kernel's header uses the names that the C library's will define. */
#define stat kernel_stat
#define stat64 kernel_stat64
#include <asm/stat.h>
#undef stat
#undef stat64

#endif

#include "lib/sys/syscall.h"
#include "lib/sys/system.h"

#ifdef __KLIBC__

#ifdef __NR_fstatat64
typedef struct kernel_stat64 kernel_info;
#define STAT_PATH __NR_fstatat64
#define STAT_DESCRIPTOR __NR_fstat64
#else
typedef struct kernel_stat kernel_info;
#define STAT_PATH __NR_newfstatat
#define STAT_DESCRIPTOR __NR_fstat
#endif

/* With a path, this is fstatat. Without one it is fstat, which takes no flags. */
static NOT_INLINED int get_status(const char *path, struct stat *info, int fd, int flags)
{
    kernel_info answer;
    long result;

    if (path)
        result = sys_call(STAT_PATH, fd, (long)path, (long)&answer, flags, 0);
    else
        result = sys_call3(fd, (long)&answer, 0, STAT_DESCRIPTOR);
    if (result < 0)
        return -1;
    /* NOLINTBEGIN(clang-analyzer-core.uninitialized.Assign): the kernel has filled it in. */
    info->st_dev = (dev_t)answer.st_dev;
    info->st_ino = (ino_t)answer.st_ino;
    info->st_mode = (mode_t)answer.st_mode;
    info->st_nlink = (unsigned)answer.st_nlink;
    info->st_uid = (uid_t)answer.st_uid;
    info->st_gid = (gid_t)answer.st_gid;
    info->st_rdev = (dev_t)answer.st_rdev;
    info->st_size = answer.st_size;
    /* NOLINTEND(clang-analyzer-core.uninitialized.Assign) */
    return 0;
}

int stat(const char *path, struct stat *info)
{
    return get_status(path, info, AT_FDCWD, 0);
}

int lstat(const char *path, struct stat *info)
{
    return get_status(path, info, AT_FDCWD, AT_SYMLINK_NOFOLLOW);
}

int fstat(int fd, struct stat *info)
{
    return get_status(NULL, info, fd, 0);
}

#endif
