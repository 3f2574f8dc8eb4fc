/* The kernel gives PID 1 a root and nothing else. Whatever of this fails is logged, and the boot
 * goes on with what it has. */
#include "boot/boot.h"
#include "lib/sys/directory.h"
#include "lib/sys/fail.h"
#include "lib/sys/file.h"
#include "lib/sys/hook.h"
#include "lib/sys/kmsg.h"
#include "lib/sys/log.h"
#include "lib/text/number.h"

int init_mounted_dev, init_mounted_terminals, init_mounted_proc, init_mounted_sys;

static int make_directory(const char *path)
{
    if (file_exists(path))
        return 0;
    return mkdir(path, 0755);
}

/* What is mounted already was put there by a container, and stays. */
static int mount_once(const char *type, const char *path, const char *options,
                      const char *kernel_option)
{
    if (is_mount_point(path))
        return 0;
    if (make_directory(path) < 0 || mount(type, path, type, MS_NOSUID, options) < 0)
        return fail_needing_option(kernel_option);
    return 0;
}

static void check(int result, const char *path)
{
    if (result < 0)
        log_failure("cannot set up %s", path);
}

/* A container's manager may have left file descriptors open. They are not for services to have. */
static void keep_from_children(const char *path, const char *name, void *context)
{
    int64_t fd = word_to_number(name, 10);

    (void)context;
    if (fd > STDERR_FILENO)
        check(fcntl((int)fd, F_SETFD, FD_CLOEXEC), path);
}

/* With the first three taken, no later file descriptor can be mistaken for a child's output. */
static int put_null_on_stdio(void)
{
    int null = open_memory_device("/dev/null", NULL_MINOR, O_RDWR);
    int result;

    if (null < 0)
        return -1;
    result = file_become_stdio(null, STDIN_FILENO);
    if (null > STDERR_FILENO)
        return close_after(null, result);
    return result;
}

/* Without a feature that makes nodes, the kernel's own devtmpfs must do. */
static void mount_dev_and_open_log(void)
{
    int lacks_devtmpfs = 0;
    int reason = 0;

    init_mounted_dev = !is_mount_point("/dev");
    if (!HAS_FEATURE(ueventd))
        lacks_devtmpfs = mount_once("devtmpfs", "/dev", "mode=0755", "DEVTMPFS") < 0;
    if (mount_once("tmpfs", "/dev", "mode=0755", "TMPFS") < 0)
        reason = errno;
    kmsg_keep_spare();
    errno = reason;
    if (reason)
        log_failure("cannot set up /dev");
    if (lacks_devtmpfs)
        log_at(LOG_ERROR, NULL, "/dev stays empty: this build needs a kernel with CONFIG_DEVTMPFS");
}

void early_furnish_dev(void)
{
    int is_asked_later = HAS_FEATURE(ueventd);

    is_asked_later |= HAS_FEATURE(inittab);
    init_mounted_terminals = is_asked_later && !is_mount_point("/dev/pts");
    check(mount_once("devpts", "/dev/pts", NULL, "UNIX98_PTYS"), "/dev/pts");
    check(make_directory("/dev/socket"), "/dev/socket");
}

void early_set_up(void)
{
    umask(0);
    /* /dev comes first, since there is nowhere to log until a node can be made. */
    mount_dev_and_open_log();
    check(put_null_on_stdio(), "/dev/null");
    early_furnish_dev();
    if (HAS_FEATURE(inittab)) {
        init_mounted_proc = !is_mount_point("/proc");
        init_mounted_sys = !is_mount_point("/sys");
    }
    check(mount_once("proc", "/proc", NULL, "PROC_FS"), "/proc");
    check(mount_once("sysfs", "/sys", NULL, "SYSFS"), "/sys");
    check(directory_for_each("/proc/self/fd", keep_from_children, NULL), "/proc/self/fd");
}
