#include "selinux/create.h"
#include "selinux/selinux.h"
#include "sys/file.h"

int create_labelled(const char *path, mode_t mode, dev_t device, const char *link_target)
{
    int result;

    selinux_label_next(path, mode & S_IFMT);
    if (S_ISDIR(mode))
        result = mkdir(path, mode & 07777);
    else if (S_ISLNK(mode))
        result = symlink(link_target, path);
    else
        result = mknod(path, mode, device);
    selinux_label_next(NULL, 0);
    return result;
}

int make_parents(char *path)
{
    char *slash = path;
    int result = 0;

    while (result == 0 && (slash = strchr(slash + 1, '/'))) {
        *slash = '\0';
        if (!file_exists(path) && create_labelled(path, S_IFDIR | 0755, 0, NULL) < 0 &&
            errno != EEXIST)
            result = -1;
        *slash = '/';
    }
    return result;
}
