/* switch_root: leaving the ramdisk for a real root, and becoming that root's init.
 *
 * Once the ramdisk is deleted there is no way back. So a child first tries all that can be tried,
 * and only then are the services stopped. */
#include "boot/shutdown.h"
#include "core/keyword.h"
#include "core/lexer.h"
#include "core/runner.h"
#include "core/statement.h"
#include "features/common/common.h"
#include "features/devices/ueventd/ueventd.h"
#include "features/tools/hints.h"
#include "lib/release/release.h"
#include "lib/sys/buffer.h"
#include "lib/sys/directory.h"
#include "lib/sys/fail.h"
#include "lib/sys/file.h"
#include "lib/sys/kernel.h"
#include "lib/sys/limits.h"
#include "lib/sys/log.h"
#include "lib/sys/socket.h"
#include "lib/sys/string.h"
#include "lib/sys/system.h"
#include "property/area.h"
#include "property/protocol.h"

#include <linux/major.h>
#include <sys/sysmacros.h>
#include <sys/vfs.h>

enum { KNOWS_OUR_DEV, NEEDS_DEVTMPFS }; /* what the child finds of the next init */

static const char *const moved[] = {"/dev", "/proc", "/sys", "/run"};
static int next_init;
static struct statement *request; /* the command's arguments, which must outlast its action */

static char *program_of(char **args)
{
    static char usual_init[] = "/init";

    return args[2] ? args[2] : usual_init;
}

static int starts_as_a_program(const char *path)
{
    char start[5] = "";
    int fd = file_open(path, O_RDONLY);

    return fd >= 0 && close_after(fd, read_at(fd, 0, start, 4)) == 0 &&
           (after_prefix(start, "#!") || same(start, "\177ELF"));
}

/* Only the kernel knows which architectures' programs it takes. So it loads this one, which is then
 * killed before it has run. Where that cannot be arranged, the other checks must do. */
static int try_loading(char *program)
{
    char *argv[] = {NULL, NULL};
    int status;
    pid_t pid = fork();

    if (pid == 0) {
        argv[0] = program;
        if (prctl(PR_SET_PDEATHSIG, SIGKILL, 0, 0, 0) < 0 || sys_stop_at_exec() < 0)
            _exit(0);
        execve(program, argv, environ);
        _exit(errno);
    }
    if (pid < 0 || waitpid(pid, &status, 0) < 0)
        return -1;
    if (WIFSTOPPED(status) && (kill(pid, SIGKILL) < 0 || waitpid(pid, NULL, 0) < 0))
        return -1;
    if (status == 0 || (WIFSTOPPED(status) && WSTOPSIG(status) == SIGTRAP))
        return 0;
    errno = WIFEXITED(status) ? WEXITSTATUS(status) : ENOEXEC;
    if (errno == ENOEXEC)
        return fail("it is damaged, or for another processor");
    return -1;
}

/* udev makes no nodes, and systemd leaves a mounted /dev as it is. Android's init and this one fill
 * a /dev themselves, and are known by the name of their first stage. */
static int kind_of_init(const char *program)
{
    static const char stage[] = "early-init";
    struct contents binary;

    if (file_read(program, &binary, NULL) == 0 &&
        memmem(binary.text, binary.length, stage, sizeof(stage)))
        return KNOWS_OUR_DEV;
    return NEEDS_DEVTMPFS;
}

/* In the new root, so that its links lead where they will. */
static int check_new_root(char **args)
{
    char *program = program_of(args);
    struct stat info, old;
    size_t i;
    size_t needed = COUNT_OF(moved);

    if (!is_mount_point("/run")) /* the last of them */
        needed--;
    if (stat(args[1], &info) < 0 || stat("/", &old) < 0)
        return fail_while("%s", args[1]);
    if (!S_ISDIR(info.st_mode) || !is_mount_point(args[1]) ||
        (info.st_dev == old.st_dev && info.st_ino == old.st_ino))
        return fail("%s is not where another root is mounted", args[1]);
    if (chroot(args[1]) < 0 || chdir("/") < 0 || stat(program, &info) < 0 ||
        access(program, X_OK) < 0)
        return fail_while("%s in %s", program, args[1]);
    if (!S_ISREG(info.st_mode) || !starts_as_a_program(program))
        return fail("%s in %s is no program", program, args[1]);
    for (i = 0; i < needed; i++) /* a read-only root can do without /run */
        if (!file_exists(moved[i]) && mkdir(moved[i], 0755) < 0 && !same(moved[i], "/run"))
            return fail_while("%s in %s", moved[i], args[1]);
    if (interpreter_check(program) < 0)
        return -1;
    if (try_loading(program) < 0)
        return fail_while("%s in %s cannot run", program, args[1]);
    return kind_of_init(program);
}

/* is_mount_point notices a bind mount of the same file system too. */
static void delete_entry(const char *path, const char *name, void *depth)
{
    int below = *(int *)depth + 1;

    (void)name;
    if (unlink(path) == 0 || errno != EISDIR || is_mount_point(path) || below > TREE_DEPTH_MAX)
        return;
    directory_for_each(path, delete_entry, &below);
    rmdir(path); /* what stays only takes memory */
}

static int root_is_in_memory(void)
{
    const uint32_t tmpfs = 0x01021994;
    const uint32_t ramfs = 0x858458f6;
    struct statfs kind;

    if (statfs("/", &kind) < 0)
        return 0;
    return (uint32_t)kind.f_type == tmpfs || (uint32_t)kind.f_type == ramfs;
}

static void free_ramdisk(const char *new_root)
{
    struct stat old, next;
    int depth = 0;

    if (root_is_in_memory() && stat("/", &old) == 0 && stat(new_root, &next) == 0 &&
        old.st_dev != next.st_dev)
        directory_for_each("/", delete_entry, &depth);
    else
        log_notice("the old root is kept: it is no ramdisk, or the new one is a part of it");
}

/* The next init must not take this one's files for its own. */
static void move_mounts(const char *new_root)
{
    static const char *const own[] = {AREA_PATH, SOCKET_DIRECTORY PROPERTY_SOCKET, BOOTING_PATH,
                                      COLDBOOT_DONE_PATH};
    char target[PATH_BYTES_MAX];
    size_t i;

    for (i = 0; i < COUNT_OF(own); i++)
        unlink(own[i]);
    mount(NULL, "/", NULL, MS_PRIVATE, NULL); /* nothing can be moved out of a shared mount */
    for (i = 0; i < COUNT_OF(moved); i++)
        if (is_mount_point(moved[i]) && (path_format(target, "%s%s", new_root, moved[i]) < 0 ||
                                         mount(moved[i], target, NULL, MS_MOVE, NULL) < 0))
            log_failure("cannot move %s", moved[i]);
}

/* If the kernel has none, the next init had better find nothing there than nodes that go stale. */
static void replace_dev(void)
{
    int is_ours = init_mounted_dev && HAS_FEATURE(ueventd) && !release->has_linux_habits;

    if (next_init == NEEDS_DEVTMPFS && is_ours &&
        (umount2("/dev", MNT_DETACH) < 0 ||
         (mount("devtmpfs", "/dev", "devtmpfs", MS_NOSUID, "mode=0755") < 0 && errno != ENODEV)))
        log_failure("cannot put devtmpfs on /dev");
}

/* As the kernel would start it: on the console, with no signal blocked and no other file
 * descriptor. */
static void become_next_init(char **argv)
{
    sigset_t none;
    int console = file_open_blocking("/dev/console", O_RDWR);
    int fd;

    if (console >= 0 && file_become_stdio(console, STDIN_FILENO) < 0)
        log_failure("the next init gets no console");
    replace_dev();
    for (fd = STDERR_FILENO + 1; fd < FD_SETSIZE; fd++)
        fcntl(fd, F_SETFD, FD_CLOEXEC); /* most are not open */
    sigemptyset(&none);
    sys_block_signals(&none);
    umask(022);
    execve(argv[0], argv, environ);
}

/* An update writes to the old root's disk next, so that must not stay mounted out of sight. But a
 * new root in an image or an overlay may rest on it. Returns true if the roots have been swapped.
 */
static int let_go_of_old_root(void)
{
    struct stat next;

    if (root_is_in_memory() || stat(".", &next) < 0)
        return 0;
    if (major(next.st_dev) == 0 || major(next.st_dev) == LOOP_MAJOR || sys_pivot_root(".", ".") < 0)
        return 0;
    if (umount2(".", MNT_DETACH) < 0)
        log_failure("the old root stays mounted");
    return 1;
}

static void cover_old_root(void)
{
    free_ramdisk(".");
    if (mount(".", "/", NULL, MS_MOVE, NULL) < 0)
        log_failure("the new root stays below the old one");
}

static void switch_now(void)
{
    char *args[WORDS_SIZE];

    statement_unpack(request, args);
    args[2] = program_of(args);
    log_notice("switching to %s in %s", args[2], args[1]);
    move_mounts(args[1]);
    if (chdir(args[1]) == 0) {
        if (!let_go_of_old_root())
            cover_old_root();
        if (chroot(".") == 0 && chdir("/") == 0)
            become_next_init(args + 2);
    }
    log_failure("rebooting: cannot switch to %s in %s", args[2], args[1]);
}

static int stop_services(char **args)
{
    if (running->child_status < 0)
        return 0;
    if (shutdown_has_begun())
        return fail("the machine is shutting down");
    request = statement_keep(NULL, 0, args);
    if (!request)
        return -1;
    next_init = running->child_status;
    shutdown_to_hand_over(switch_now);
    return 0;
}

/* Nothing is stopped until a child has found that the new root can work. */
int do_switch_root(char **args)
{
    return command_in_child(check_new_root, args, stop_services);
}
