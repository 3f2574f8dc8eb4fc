/* The readahead command. */
#include "core/runner.h"
#include "features/common/common.h"
#include "lib/sys/file.h"
#include "lib/text/choice.h"

static int read_ahead(const char *path, mode_t type, void *fully)
{
    char block[4 * PAGE_BYTES];
    int fd = 0;
    ssize_t count;

    if (S_ISREG(type))
        fd = file_open(path, O_RDONLY);
    if (fd <= 0)
        return fd;
    if (!fully)
        return close_after(fd, sys_readahead(fd, INT32_MAX));
    while ((count = read(fd, block, sizeof(block))) > 0)
        continue;
    return close_after(fd, (int)count);
}

/* The point is to get ahead of the boot, so the queue does not wait. */
int do_readahead(char **args)
{
    char path[PATH_BYTES_MAX];
    struct stat info;
    pid_t pid;
    int result;

    if (args[2] && expect_word(args[2], "--fully") < 0)
        return -1;
    if (DRY_RUN)
        return 0;
    if (stat(args[1], &info) < 0)
        return -1;
    if (path_format(path, "%s/.", args[1]) < 0)
        return -1;
    pid = helper_fork_and_forget("readahead");
    if (pid < 0)
        return -1;
    if (pid > 0)
        return 0;
    if (S_ISDIR(info.st_mode))
        result = tree_for_each(path, ANY_FILE_SYSTEM, read_ahead, args[2]);
    else
        result = read_ahead(args[1], info.st_mode & S_IFMT, args[2]);
    if (result != 0)
        log_failed_command(args);
    _exit(0);
}
