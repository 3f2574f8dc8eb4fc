/* A label must be there from the first instant, so a hook is called before the system call. */
#include "lib/sys/create.h"
#include "lib/sys/file.h"
#include "lib/sys/hook.h"

int creation_begin(struct creation *creation, const char *path, mode_t type, const char *label)
{
    creation->path = path;
    creation->type = type;
    creation->label = label;
    creation->link_count = 0;
    return hook_CREATING(creation);
}

void creation_end(struct creation *creation)
{
    int saved_errno = errno;

    hook_CREATED(creation);
    errno = saved_errno;
}

int create_file(const char *path, mode_t mode, dev_t device, const char *link_target)
{
    struct creation creation;
    int result = creation_begin(&creation, path, mode & S_IFMT, NULL);

    if (result == 0) {
        if (S_ISDIR(mode))
            result = mkdir(path, mode & 07777);
        else if (S_ISLNK(mode))
            result = symlink(link_target, path);
        else
            result = mknod(path, mode, device);
    }
    creation_end(&creation);
    return result;
}

int make_parents(char *path)
{
    char *slash = path;
    int result = 0;

    while (result == 0 && (slash = strchr(slash + 1, '/'))) {
        *slash = '\0';
        if (!file_exists(path) && create_file(path, S_IFDIR | 0755, 0, NULL) < 0 && errno != EEXIST)
            result = -1;
        *slash = '/';
    }
    return result;
}
