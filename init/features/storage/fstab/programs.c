/* Running checkers and formatters. */
#include "core/children.h"
#include "features/common/common.h"
#include "features/storage/fstab/fstab.h"
#include "lib/release/release.h"
#include "lib/sys/buffer.h"
#include "lib/sys/confinement.h"
#include "lib/sys/environment.h"
#include "lib/sys/fail.h"
#include "lib/sys/file.h"
#include "lib/sys/hook.h"
#include "lib/sys/kernel.h"
#include "lib/sys/log.h"
#include "lib/sys/string.h"

/* A higher status is no set of bits. It is 127 if the checker could not run, or 255 for any
 * failure. */
#define FSCK_STATUS_MAX 63

#define CHECKERS_LOG "/dev/fscklogs/log" /* Android's framework reports what it finds there */

/* The directory is there only if the rc files have made it. */
static void copy_for_framework(const char *line, size_t length)
{
    int fd = open(CHECKERS_LOG, O_WRONLY | O_CREAT | O_NOFOLLOW | O_CLOEXEC, 0664);

    if (fd < 0)
        return;
    /* The policies forbid O_APPEND. */
    if (lseek(fd, 0, SEEK_END) < 0 || write_once(fd, line, length) < 0)
        log_failure(CHECKERS_LOG);
    close(fd);
}

/* Until the program has closed its end. What a terminal says then is EIO. */
static void pass_output_on(int from, const char *program)
{
    char line[OUTPUT_LINE_MAX + 1], byte;
    size_t length = 0;
    int has_byte;

    do {
        has_byte = read(from, &byte, 1) == 1;
        if (length && (!has_byte || byte == '\n' || length == OUTPUT_LINE_MAX)) {
            log_notice("%s prints: %.*s", last_path_part(program), (int)length, line);
            line[length] = '\n';
            copy_for_framework(line, length + 1);
            length = 0;
        }
        if (has_byte && byte != '\n')
            line[length++] = (char)(byte ? byte : ' ');
    } while (has_byte);
}

/* The program gets ends[1]. Without a way to hear it, it is still worth running. */
static void open_output(int ends[2])
{
    int terminal[2] = {-1, -1};

    if (!is_confined(may_not_share_pipes) && pipe2(ends, O_CLOEXEC) == 0)
        return;
    if (terminal_open(terminal) < 0) {
        log_failure("a checker's output is lost");
        return;
    }
    ends[0] = terminal[TERMINAL_MASTER];
    ends[1] = terminal[TERMINAL_SLAVE];
}

int run_to_its_end(const char *const *argv)
{
    int status;
    int ends[2] = {-1, -1};
    pid_t pid;

    if (!file_exists(argv[0]))
        return fail_while("%s", argv[0]);
    open_output(ends);
    pid = fork();
    if (pid == 0) {
        if (hook_FORKED() == 0 && (ends[1] < 0 || file_become_stdio(ends[1], STDOUT_FILENO) == 0))
            environment_exec((char *const *)(const void *)argv);
        log_failure_at(NULL);
        _exit(127);
    }
    if (close_after(ends[1], pid) > 0 && ends[0] >= 0)
        pass_output_on(ends[0], argv[0]);
    if (close_after(ends[0], pid) < 0 || waitpid(pid, &status, 0) < 0)
        return fail_while("%s", argv[0]);
    fail("%s %s", argv[0], describe_status(status));
    if (!WIFEXITED(status))
        return -1;
    return WEXITSTATUS(status);
}

/* The kernel replays a journal much faster than e2fsck does, so it gets the first turn. Any process
 * that looks at the directory just then keeps it busy for a moment. */
static int replay_journal(const char *device, const char *type, const char *directory,
                          unsigned long flags)
{
    int tries = CHECK_UNMOUNT_TRIES;

    flags = MS_NOATIME | MS_NOEXEC | MS_NOSUID | (flags & MS_RDONLY);
    if (mount(device, directory, type, flags, "errors=remount-ro") < 0)
        return 0;
    for (; umount(directory) < 0; sleep_ms(CHECK_UNMOUNT_PAUSE_MS))
        if (!--tries)
            return -1;
    return 0;
}

/* Android's own, or on a board the first that it has. Returns false if there is none. */
static int find_checker(const char *type, char *path)
{
    static const char *const directories[] = {"/sbin", "/usr/sbin"};
    int is_ext = after_prefix(type, "ext") != NULL;
    int is_androids = is_ext || same(type, "f2fs");
    const char *androids = is_ext ? "/system/bin/e2fsck" : "/system/bin/fsck.f2fs";
    size_t i;

    for (i = 0; release->has_linux_paths && !(is_androids && file_exists(androids)) &&
                i < COUNT_OF(directories);
         i++)
        if ((path_format(path, "%s/fsck.%s", directories[i], type) >= 0 && file_exists(path)) ||
            (is_ext && path_format(path, "%s/e2fsck", directories[i]) >= 0 && file_exists(path)))
            return 1;
    return is_androids && path_format(path, "%s", androids) >= 0;
}

int check_file_system(const char *device, const char *type, const char *directory,
                      unsigned long flags)
{
    const char *argv[5] = {NULL};
    const char **end = argv;
    char checker[PATH_BYTES_MAX];
    int status;

    if (!find_checker(type, checker)) {
        if (!release->has_linux_paths || *device != '/')
            return 0;
        fail("/sbin has no fsck.%s", type);
        return FSCK_FAILED;
    }
    *end++ = checker;
    if (after_prefix(type, "ext")) {
        if (directory && replay_journal(device, type, directory, flags) < 0)
            return FSCK_FAILED; /* checking it while it is mounted would do harm */
        if (release->forces_e2fsck)
            *end++ = "-f";
        *end++ = "-y";
    } else {
        *end++ = release->forces_f2fs_check ? "-f" : "-a";
    }
    *end = device;
    status = run_to_its_end(argv);
    if (status < 0 && fail_cause() == 0) /* it was killed, perhaps in the middle of a repair */
        return FSCK_ERRORS_LEFT;
    if (status < 0 || status > FSCK_STATUS_MAX)
        return FSCK_FAILED;
    return status;
}
