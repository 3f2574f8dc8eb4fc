/* Answering the calls of an init that runs in the sandbox. This process has the sandbox's root as
 * its own, so no path of the stranger's can lead to a file of the host's. */
#include "initrc/compare/kernel.h"
#include "features/common/common.h"
#include "initrc/common/host.h"
#include "initrc/compare/caller.h"
#include "initrc/compare/waits.h"
#include "lib/release/release.h"
#include "lib/sys/file.h"
#include "lib/sys/old_calls.h"
#include "lib/sys/string.h"

#include <linux/filter.h>
#include <linux/magic.h>
#include <linux/netlink.h>
#include <linux/random.h>
#include <linux/seccomp.h>
#include <search.h>
#include <stdlib.h>
#include <sys/sysinfo.h>
#include <sys/sysmacros.h>
#include <sys/vfs.h>

#define DEVICE_BYTES (128 * 1024L)
#define CONTEXT "u:object_r:system_file:s0"

struct kernel kernel;

/* What is simulated of a process or of a file. */
struct record {
    unsigned long key; /* a pid, or an inode */
    unsigned uid, gid;
    const char *text; /* a process's groups; a device's type and numbers */
    int is_held;
};

static void *processes, *files;

static int compare_records(const void *a, const void *b)
{
    unsigned long one = ((const struct record *)a)->key;
    unsigned long other = ((const struct record *)b)->key;

    return (one > other) - (one < other);
}

static struct record *record_of(void **tree, unsigned long key)
{
    struct record *record = allocate(sizeof(*record));

    record->key = key;
    return find_or_add(tree, record, compare_records);
}

static const struct record *look_up(void *const *tree, unsigned long key)
{
    static const struct record blank;
    struct record wanted, **found;

    wanted.key = key;
    found = tfind(&wanted, tree, compare_records);
    return found ? *found : &blank;
}

int kernel_holds(pid_t pid)
{
    return look_up(&processes, (unsigned long)pid)->is_held;
}

int kernel_is_node(const struct stat *info)
{
    return look_up(&files, info->st_ino)->text != NULL;
}

const char *kernel_describe(const struct stat *info)
{
    const struct record *file = look_up(&files, info->st_ino);

    return formatted("%s%04o %u:%u", file->text ? file->text : "", info->st_mode & 07777, file->uid,
                     file->gid);
}

static int begins_with(const char *path, const char *script)
{
    char start[sizeof(STAND_IN)] = "";
    int fd = open(path, O_RDONLY | O_NONBLOCK | O_CLOEXEC);

    return fd >= 0 && close_after(fd, (int)read(fd, start, strlen(script))) > 0 &&
           same(start, script);
}

/* The coldboot's first request brings them all. */
static void announce_devices(void)
{
    static int is_done;
    size_t i, at;
    int fd;

    if (is_done)
        return;
    fd = socket(AF_NETLINK, SOCK_RAW | SOCK_CLOEXEC, NETLINK_KOBJECT_UEVENT);
    for (i = 0; fd >= 0 && i < kernel.phone->events.count; i++) {
        const char *event = kernel.phone->events.items[i];
        struct nlmsghdr *header = allocate(NLMSG_SPACE(strlen(event)));
        char *text = (char *)(header + 1);

        header->nlmsg_len = (uint32_t)NLMSG_LENGTH(strlen(event));
        header->nlmsg_type = NLMSG_MIN_TYPE;
        header->nlmsg_flags = NLM_F_REQUEST;
        for (at = 0; event[at]; at++)
            text[at] = (char)(event[at] == '\n' ? '\0' : event[at]);
        must(send(fd, header, header->nlmsg_len, 0), "cannot send a uevent");
    }
    is_done = 1;
    close(fd);
}

/* Makes the open file the result of the caller's `open`. */
static int hand_over(int fd)
{
    struct seccomp_notif_addfd addition;

    memset(&addition, 0, sizeof(addition));
    addition.id = call.id;
    addition.srcfd = (uint32_t)must(fd, "cannot open a file for init");
    fd = close_after(fd, ioctl(kernel.listener, SECCOMP_IOCTL_NOTIF_ADDFD, &addition));
    return fd < 0 ? -errno : fd;
}

/* A question is written over the start of this, and what follows is read as the answer. */
static const char *spare_contexts(void)
{
    static char text[1024];

    return memset(text, 'x', sizeof(text) - 1);
}

/* A file of /sys or /proc is always there to be written, and holds only the last value. SELinux has
 * no policy, and so gives every process the kernel's context. */
static void prepare_attribute(const char *path, int is_written)
{
    const char *answer;
    int fd;

    if (after_prefix(path, "/proc/") && strstr(path, "/attr/") && !is_written)
        answer = "kernel";
    else if (same(path, "/sys/fs/selinux/create"))
        answer = spare_contexts();
    else
        answer = "";
    if (is_written || *answer) {
        phone_put(path, "", 0644);
        fd = open(path, O_WRONLY | O_NONBLOCK | O_CLOEXEC);
        if (fd >= 0 && write_all(fd, answer, strlen(answer)) >= 0)
            close_after(fd, ftruncate(fd, (off_t)strlen(answer)));
        else
            close(fd);
    }
}

static int answer_open(const __u64 *args)
{
    const char *path = path_at(args[0], args[1]);
    int is_written = (args[2] & O_ACCMODE) != O_RDONLY;
    int is_read = (args[2] & O_ACCMODE) != O_WRONLY;

    if (!is_written && !(args[2] & (O_DIRECTORY | O_PATH)) && begins_with(path, INIT_SCRIPT))
        return hand_over(
            openat(kernel.proc, formatted("self/fd/%d", kernel.binary), O_RDONLY | O_CLOEXEC));
    if (!is_written && (reads_note_firmware(path) || has_waited_enough(args[1])))
        return hand_over(open(TOOLS "/dev/null", O_RDONLY | O_CLOEXEC));
    stages_note_open(path);
    if (is_read)
        reads_note(path);
    if (is_read && strings_have(&kernel.phone->paths, formatted("!%s", path)))
        return GO_ON; /* MediaTek's init opens its inputs for writing too, which would empty them */
    if (is_written && same(last_path_part(path), "uevent"))
        announce_devices();
    else if (after_prefix(path, "/sys/") || after_prefix(path, "/proc/"))
        prepare_attribute(path, is_written);
    return GO_ON;
}

/* A plain file stands for the device. A disk's has the marks of both f2fs and ext4. */
static int answer_mknod(const __u64 *args)
{
    static const char *const sandboxes_own[] = {"/dev/null", "/dev/kmsg", "/dev/urandom", NULL};
    const char *path = path_at(args[0], args[1]);
    mode_t mode = (mode_t)args[2];
    dev_t number = (uint32_t)args[3];
    struct record *file;
    struct stat info = {0};
    int fd;

    if (!S_ISCHR(mode) && !S_ISBLK(mode))
        return GO_ON;
    if (release->has_stock_first_stage &&
        is_one_of(path, sandboxes_own)) /* a first stage gives up if it cannot make these */
        return 0;
    if (S_ISCHR(mode) && (number == makedev(1, 3) || number == makedev(1, 11))) {
        const char *device = minor(number) == 3 ? TOOLS "/null" : TOOLS "/kmsg";

        if (link(device, path) < 0)
            return -errno;
        return 0;
    }
    fd = open(path, O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, mode & 0777 & ~callers_umask());
    if (fd < 0)
        return -errno;
    if (S_ISBLK(mode) &&
        (pwrite(fd, "\x10\x20\xf5\xf2", 4, 1024) < 0 || pwrite(fd, "\x53\xef", 2, 1080) < 0))
        return close_after(fd, -ENOSPC);
    if (ftruncate(fd, DEVICE_BYTES) < 0 || fstat(fd, &info) < 0)
        return close_after(fd, -errno);
    close(fd);
    file = record_of(&files, info.st_ino);
    file->gid = look_up(&processes, call.pid)->gid;
    file->text = formatted("%s %u:%u ", S_ISBLK(mode) ? "b" : "c", major(number), minor(number));
    return 0;
}

static void note_variables(const char *command, struct strings variables)
{
    size_t i;

    /* From the last, since a program finds the first of two. */
    for (i = variables.count; i--;) {
        const char *name =
            formatted("%.*s", (int)strcspn(variables.items[i], "="), variables.items[i]);
        const char *value = variables.items[i] + strlen(name);
        int is_area = same(name, "ANDROID_PROPERTY_WORKSPACE");

        if (*value == '=')
            value++;
        if (is_area && kernel.area < 0)
            kernel.area =
                openat(kernel.proc, formatted("%u/fd/%d", call.pid, (int)strtol(value, NULL, 10)),
                       O_RDONLY | O_NONBLOCK | O_CLOEXEC);
        fact_note(&kernel.facts, FACT_VARIABLE, formatted("%s\t%s", name, command),
                  is_area || after_prefix(name, "ANDROID_SOCKET_") ? "a descriptor" : value);
    }
}

/* Of the ramdisk's programs only init itself runs: as PID 1, and as ueventd. */
static int answer_execve(const __u64 *args)
{
    const char *path = path_at((uint64_t)AT_FDCWD, args[0]);
    const char *command, *identity;
    struct strings argv = words_at(args[1]);
    const struct record *process = look_up(&processes, call.pid);
    int is_init = begins_with(path, INIT_SCRIPT);

    if (!argv.count || (!is_init && !begins_with(path, STAND_IN)))
        return -ENOENT;
    if ((pid_t)call.pid == kernel.init)
        return GO_ON;
    if (is_init && argv.count > 1 && same(argv.items[1], "subcontext")) /* init's own helper */
        return GO_ON;
    kernel.has_started_a_program = 1;
    command = joined((char *const *)(uintptr_t)argv.items);
    identity = formatted("%u:%u%s", process->uid, process->gid, process->text ? process->text : "");
    if (command_among(&kernel.phone->services, command)) {
        fact_note(&kernel.facts, FACT_SERVICE, command,
                  formatted("%s, umask %03o", identity, callers_umask()));
        note_variables(command, words_at(args[2]));
    } else {
        fact_note(&kernel.facts, FACT_PROGRAM, command, identity);
    }
    if (is_init && same(last_path_part(path), "ueventd")) {
        kernel.has_started_ueventd = 1;
        return GO_ON;
    }
    if (!is_init && !command_among(&kernel.phone->daemons, command))
        return GO_ON;
    record_of(&processes, call.pid)->is_held = 1;
    return HOLD;
}

static int set_owners(struct record *record, uint64_t uid, uint64_t gid)
{
    if ((int)uid != -1)
        record->uid = (unsigned)uid;
    if ((int)gid != -1)
        record->gid = (unsigned)gid;
    return 0;
}

static int answer_chown(const __u64 *args)
{
    struct stat info;

    if (fstatat(AT_FDCWD, path_at(args[0], args[1]), &info, (int)args[4] & AT_SYMLINK_NOFOLLOW) < 0)
        return -errno;
    return set_owners(record_of(&files, info.st_ino), args[2], args[3]);
}

static int answer_fchown(const __u64 *args)
{
    struct stat info;

    if (fstatat(kernel.proc, formatted("%u/fd/%d", call.pid, (int)args[0]), &info, 0) < 0)
        return -EBADF;
    return set_owners(record_of(&files, info.st_ino), args[1], args[2]);
}

/* An old init gives -1 for an unknown name. Only setresuid takes that for "as it is": to setuid it
 * is a number like any other, on the kernels before 3.5 that most such phones have. */
static int answer_setuid(const __u64 *args)
{
    if ((int)args[0] != -1 || call.data.nr == __NR_setuid)
        record_of(&processes, call.pid)->uid = (unsigned)args[0];
    return 0;
}

static int answer_setgid(const __u64 *args)
{
    if ((int)args[0] != -1 || call.data.nr == __NR_setgid)
        record_of(&processes, call.pid)->gid = (unsigned)args[0];
    return 0;
}

static int answer_setgroups(const __u64 *args)
{
    struct record *process = record_of(&processes, call.pid);
    uint32_t groups[WORDS_MAX];
    size_t i;

    callers_bytes(args[1], groups, sizeof(groups));
    for (process->text = NULL, i = 0; i < args[0] && i < WORDS_MAX; i++)
        if (groups[i] != UINT32_MAX) /* as old inits give an unknown name */
            process->text =
                formatted("%s %u", process->text ? process->text : " and the groups", groups[i]);
    return 0;
}

/* Android 7 starts no program for which SELinux has no domain, so these two simulate one. */
static int answer_statfs(const __u64 *args)
{
    static struct statfs info;

    info.f_type = SELINUX_MAGIC;
    if (!same(text_at(args[0]), "/sys/fs/selinux"))
        return GO_ON;
    return give_caller(args[1], &info, sizeof(info));
}

static int answer_getxattr(const __u64 *args)
{
    static char context[] = CONTEXT;

    if (!same(text_at(args[1]), "security.selinux") || args[3] < sizeof(context))
        return -ENODATA;
    if (give_caller(args[2], context, sizeof(context)) < 0)
        return -EFAULT;
    return (int)sizeof(context);
}

/* Android 5's C library ends a program whose /dev/urandom is no device, or cannot count its
 * entropy. */
static int answer_stat_or_fstat(const __u64 *args)
{
    struct stat info, urandom;

    if (*text_at(args[1]))
        return answer_stat(args);
    if (fstatat(kernel.proc, formatted("%u/fd/%d", call.pid, (int)args[0]), &info, 0) < 0)
        return GO_ON;
    if (stat("/dev/urandom", &urandom) < 0)
        return GO_ON;
    if (info.st_ino != urandom.st_ino || info.st_dev != urandom.st_dev)
        return GO_ON;
    info.st_mode = S_IFCHR | 0666;
    return give_caller(args[2], &info, sizeof(info));
}

/* The host's memory must not decide what a port writes. */
static int answer_sysinfo(const __u64 *args)
{
    struct sysinfo info;

    memset(&info, 0, sizeof(info));
    info.totalram = kernel.phone->memory_kb;
    info.freeram = info.totalram / 2;
    info.mem_unit = 1024;
    return give_caller(args[0], &info, sizeof(info));
}

/* From Android 10 init watches /proc/mounts, which here is a plain file and cannot be watched. */
static int answer_epoll_ctl(const __u64 *args)
{
    struct stat info;

    if (fstatat(kernel.proc, formatted("%u/fd/%d", call.pid, (int)args[2]), &info, 0) == 0 &&
        S_ISREG(info.st_mode))
        return 0;
    return GO_ON;
}

/* From Android 11 init sets even its own properties through the socket, and asks who it is. */
static int answer_getsockopt(const __u64 *args)
{
    static char context[] = "u:r:init:s0";
    socklen_t length = sizeof(context);

    if ((int)args[1] != SOL_SOCKET || (int)args[2] != SO_PEERSEC)
        return GO_ON;
    if (give_caller(args[3], context, sizeof(context)) < 0)
        return -EFAULT;
    return give_caller(args[4], &length, sizeof(length));
}

/* Only the machine's own root may force a buffer's size, and from Android 10 ueventd insists. */
static int answer_setsockopt(const __u64 *args)
{
    if ((int)args[1] == SOL_SOCKET && (int)args[2] == SO_RCVBUFFORCE &&
        release->has_stock_first_stage)
        return 0;
    return GO_ON;
}

static int answer_ioctl(const __u64 *args)
{
    if ((uint32_t)args[1] == RNDGETENTCNT)
        return 0;
    return GO_ON;
}

/* A signal would make a call fail while it waits for its answer, which on a phone it never does. */
static int answer_sigaction(const __u64 *args)
{
    struct {
        unsigned long handler, flags;
    } action;

    if (args[0] == SIGCHLD && args[1]) {
        callers_bytes(args[1], &action, sizeof(action));
        action.flags |= SA_RESTART;
        give_caller(args[1], &action, sizeof(action));
    }
    return GO_ON;
}

static int answer_yes(const __u64 *args)
{
    (void)args;
    return 0;
}

/* An old call is answered as its *at form. Of the calls that set several ids, the effective counts.
 */
enum form { AS_IT_IS, FROM_HERE, FROM_HERE_NO_LINK, SECOND_ID };

static const struct answer {
    long number;
    int (*function)(const __u64 *args);
    enum form form;
} answers[] = {
    {__NR_openat, answer_open, AS_IT_IS},
    {__NR_open, answer_open, FROM_HERE},
    {__NR_mknodat, answer_mknod, AS_IT_IS},
    {__NR_mknod, answer_mknod, FROM_HERE},
    {__NR_fchownat, answer_chown, AS_IT_IS},
    {__NR_chown, answer_chown, FROM_HERE},
    {__NR_fchown, answer_fchown, AS_IT_IS},
    {__NR_lchown, answer_chown, FROM_HERE_NO_LINK},
    {__NR_mount, answer_mount, AS_IT_IS},
    {__NR_umount2, answer_umount, AS_IT_IS},
    {__NR_execve, answer_execve, AS_IT_IS},
    {__NR_setgroups, answer_setgroups, AS_IT_IS},
    {__NR_setuid, answer_setuid, AS_IT_IS},
    {__NR_setreuid, answer_setuid, SECOND_ID},
    {__NR_setresuid, answer_setuid, SECOND_ID},
    {__NR_setgid, answer_setgid, AS_IT_IS},
    {__NR_setregid, answer_setgid, SECOND_ID},
    {__NR_sysinfo, answer_sysinfo, AS_IT_IS},
    {__NR_setresgid, answer_setgid, SECOND_ID},
    {__NR_getxattr, answer_getxattr, AS_IT_IS},
    {__NR_lgetxattr, answer_getxattr, AS_IT_IS},
    {__NR_setxattr, answer_yes, AS_IT_IS},
    {__NR_lsetxattr, answer_yes, AS_IT_IS},
    {__NR_fsetxattr, answer_yes, AS_IT_IS},
    {__NR_swapon, answer_yes, AS_IT_IS},
    {__NR_ioprio_set, answer_yes, AS_IT_IS},
    {__NR_statfs, answer_statfs, AS_IT_IS},
    {__NR_rt_sigaction, answer_sigaction, AS_IT_IS},
    {__NR_init_module, answer_yes, AS_IT_IS},
    {__NR_finit_module, answer_yes, AS_IT_IS},
    {__NR_faccessat, answer_access, AS_IT_IS},
    {__NR_faccessat2, answer_access, AS_IT_IS},
    {__NR_access, answer_access, FROM_HERE},
    {__NR_newfstatat, answer_stat_or_fstat, AS_IT_IS},
    {__NR_ioctl, answer_ioctl, AS_IT_IS},
    {__NR_epoll_ctl, answer_epoll_ctl, AS_IT_IS},
    {__NR_setsockopt, answer_setsockopt, AS_IT_IS},
    {__NR_getsockopt, answer_getsockopt, AS_IT_IS},
    {__NR_nanosleep, answer_sleep, AS_IT_IS},
    {__NR_clock_nanosleep, answer_clock_sleep, AS_IT_IS},
};

static void set_step(struct sock_filter *step, int code, size_t jump, unsigned long value)
{
    step->code = (uint16_t)code;
    step->jt = (uint8_t)jump;
    step->jf = 0;
    step->k = (uint32_t)value;
}

int kernel_stop_calls(void)
{
    struct sock_filter steps[COUNT_OF(answers) + 3];
    struct sock_fprog filter;
    size_t i;
    long listener;

    set_step(steps, BPF_LD | BPF_W | BPF_ABS, 0, offsetof(struct seccomp_data, nr));
    for (i = 0; i < COUNT_OF(answers); i++)
        set_step(steps + 1 + i, BPF_JMP | BPF_JEQ, COUNT_OF(answers) - i,
                 (unsigned long)answers[i].number);
    set_step(steps + 1 + i, BPF_RET, 0, SECCOMP_RET_ALLOW);
    set_step(steps + 2 + i, BPF_RET, 0, SECCOMP_RET_USER_NOTIF);
    filter.len = COUNT_OF(steps);
    filter.filter = steps;
    /* From Linux 5.19 a call that is being answered can be kept from starting over. */
    listener =
        syscall(__NR_seccomp, SECCOMP_SET_MODE_FILTER,
                SECCOMP_FILTER_FLAG_NEW_LISTENER | SECCOMP_FILTER_FLAG_WAIT_KILLABLE_RECV, &filter);
    if (listener < 0)
        listener = syscall(__NR_seccomp, SECCOMP_SET_MODE_FILTER, SECCOMP_FILTER_FLAG_NEW_LISTENER,
                           &filter);
    return (int)listener;
}

/* Either ioctl fails if the caller has been killed meanwhile, and then nobody needs an answer. */
void kernel_serve(void)
{
    const struct answer *answer = answers;
    struct seccomp_notif_resp response;
    __u64 args[7];
    int result;

    memset(&call, 0, sizeof(call));
    if (ioctl(kernel.listener, SECCOMP_IOCTL_NOTIF_RECV, &call) < 0)
        return;
    while (answer->number != call.data.nr)
        answer++;
    args[0] = (__u64)AT_FDCWD;
    memcpy(args + 1, call.data.args, sizeof(call.data.args));
    if (answer->function == answer_chown && answer->form != AS_IT_IS)
        args[4] = answer->form == FROM_HERE ? 0 : AT_SYMLINK_NOFOLLOW;
    if (answer->form == AS_IT_IS)
        result = answer->function(args + 1);
    else if (answer->form == SECOND_ID)
        result = answer->function(args + 2);
    else
        result = answer->function(args);
    memset(&response, 0, sizeof(response));
    response.id = call.id;
    if (result == GO_ON)
        response.flags = SECCOMP_USER_NOTIF_FLAG_CONTINUE;
    if (result > 0)
        response.val = result;
    if (result < 0 && result != GO_ON)
        response.error = result;
    if (result != HOLD)
        ioctl(kernel.listener, SECCOMP_IOCTL_NOTIF_SEND, &response);
}
