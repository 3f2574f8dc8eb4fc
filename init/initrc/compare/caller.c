/* Reaching into the process whose call has been stopped. */
#include "initrc/compare/caller.h"
#include "initrc/common/host.h"
#include "initrc/compare/kernel.h"
#include "lib/sys/file.h"
#include "lib/sys/string.h"

#include <limits.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/uio.h>

struct seccomp_notif call;

const char *process_file(pid_t pid, const char *name)
{
    static char text[PAGE_BYTES];
    char path[64];
    int fd;
    ssize_t length;

    snprintf(path, sizeof(path), "%d/%s", (int)pid, name);
    fd = openat(kernel.proc, path, O_RDONLY | O_CLOEXEC);
    if (fd < 0)
        length = 0;
    else
        length = close_after(fd, (int)read(fd, text, sizeof(text) - 1));
    text[length < 0 ? 0 : length] = '\0';
    return text;
}

void *callers_bytes(uint64_t address, void *space, size_t count)
{
    struct iovec local, remote;

    local.iov_base = memset(space, 0, count);
    remote.iov_base = (void *)(uintptr_t)address;
    local.iov_len = count;
    remote.iov_len = count;
    process_vm_readv((pid_t)call.pid, &local, 1, &remote, 1, 0);
    return space;
}

const char *text_at(uint64_t address)
{
    char text[PATH_MAX];

    return formatted("%.*s", (int)sizeof(text), (char *)callers_bytes(address, text, sizeof(text)));
}

struct strings words_at(uint64_t address)
{
    struct strings words = {NULL, 0};
    uintptr_t pointers[WORDS_MAX];

    callers_bytes(address, pointers, sizeof(pointers));
    while (words.count < WORDS_MAX && pointers[words.count])
        strings_add(&words, text_at(pointers[words.count]));
    return words;
}

const char *path_at(uint64_t directory, uint64_t address)
{
    const char *name = text_at(address);
    char start[PATH_MAX] = "";
    const char *link;

    if (*name == '/')
        return name;
    if ((int)directory == AT_FDCWD)
        link = formatted("%u/cwd", call.pid);
    else
        link = formatted("%u/fd/%d", call.pid, (int)directory);
    readlinkat(kernel.proc, link, start, sizeof(start) - 1);
    if (same(start, "/"))
        start[0] = '\0';
    if (after_prefix(name, "./"))
        name += 2;
    return formatted("%s/%s", start, name);
}

unsigned callers_umask(void)
{
    const char *line = strstr(process_file((pid_t)call.pid, "status"), "Umask:");

    if (!line)
        return 0;
    return (unsigned)strtol(line + strlen("Umask:"), NULL, 8);
}

int give_caller(uint64_t address, void *bytes, size_t count)
{
    struct iovec local, remote;

    local.iov_base = bytes;
    remote.iov_base = (void *)(uintptr_t)address;
    local.iov_len = count;
    remote.iov_len = count;
    if (process_vm_writev((pid_t)call.pid, &local, 1, &remote, 1, 0) >= 0)
        return 0;
    return -EFAULT;
}
