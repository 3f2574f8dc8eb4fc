/* Running checkers and formatters. */
#include "fstab/programs.h"
#include "release/release.h"
#include "sys/environment.h"
#include "sys/fail.h"
#include "sys/file.h"
#include "sys/log.h"
#include "sys/moment.h"
#include "sys/pids.h"
#include "sys/string.h"

#define CHECKER_CORRECTED_ERRORS 1

int run_to_its_end(const char *const *argv)
{
    int status;
    pid_t pid = file_exists(argv[0]) ? fork() : -1;

    if (pid == 0) {
        if (ask_features(FORKED, NULL) == 0)
            environment_exec((char *const *)(const void *)argv);
        log_failure_at(NULL);
        _exit(127);
    }
    if (pid < 0 || waitpid(pid, &status, 0) < 0)
        return fail_while("%s", argv[0]);
    fail("%s %s", argv[0], describe_status(status));
    return WIFEXITED(status) ? WEXITSTATUS(status) : -1;
}

/* The kernel replays a journal much faster than e2fsck does, so it gets the first turn. */
static int replay_journal(const char *device, const char *type, const char *directory,
                          unsigned long flags)
{
    flags = MS_NOATIME | MS_NOEXEC | MS_NOSUID | (flags & MS_RDONLY);
    return mount(device, directory, type, flags, "errors=remount-ro") == 0 ? umount(directory) : 0;
}

int check_file_system(const char *device, const char *type, const char *directory,
                      unsigned long flags)
{
    const char *argv[5] = {NULL}, **end = argv;
    int status;

    if (after_prefix(type, "ext")) {
        if (directory && replay_journal(device, type, directory, flags) < 0)
            return -1; /* checking it while it is mounted would do harm */
        *end++ = "/system/bin/e2fsck";
        if (release->forces_e2fsck)
            *end++ = "-f";
        *end++ = "-y";
    } else if (same(type, "f2fs")) {
        *end++ = "/system/bin/fsck.f2fs";
        *end++ = release->forces_f2fs_check ? "-f" : "-a";
    } else {
        return 0;
    }
    *end = device;
    status = run_to_its_end(argv);
    return status < 0 || status > CHECKER_CORRECTED_ERRORS ? -1 : 0;
}
