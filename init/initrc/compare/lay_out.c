/* Making the simulated phone's files, inside the sandbox. */
#include "initrc/common/host.h"
#include "initrc/compare/phone.h"
#include "lib/sys/file.h"
#include "lib/sys/string.h"

static void make_directories_above(const char *path)
{
    char *copy = formatted("%s", path);
    char *slash = copy;

    while (*slash && (slash = strchr(slash + 1, '/'))) {
        *slash = '\0';
        /* Where one path names a directory of another, the directory wins. */
        if (mkdir(copy, 0755) < 0 && after_prefix(copy, "/sys/") && unlink(copy) == 0)
            mkdir(copy, 0755);
        *slash = '/';
    }
}

/* The files may name anything, so what cannot be made is simply absent, for both inits. */
void phone_put(const char *path, const char *text, mode_t mode)
{
    int fd;

    make_directories_above(path);
    fd = open(path, O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, mode);
    if (fd >= 0)
        close_after(fd, write_all(fd, text, strlen(text)));
}

/* A path with a '!' in front replaces the ramdisk's file. */
void phone_lay_out(const struct phone *phone)
{
    size_t i;

    for (i = 0; i < phone->paths.count; i++) {
        const char *path = phone->paths.items[i];
        const char *text = phone->texts.items[i];

        if (*path == '!')
            unlink(++path);
        phone_put(path, text, after_prefix(text, "#!") ? 0755 : 0644);
    }
    if (phone->hides_policy)
        unlink("/sepolicy");
    for (i = 0; i < phone->links.count; i++) {
        make_directories_above(phone->links.items[i]);
        symlink(phone->targets.items[i], phone->links.items[i]);
    }
}
