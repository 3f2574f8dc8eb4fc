/* Files, with the care that PID 1 needs: opening never waits, and nothing leaks into a child. */
#include "lib/sys/file.h"
#include "lib/sys/buffer.h"
#include "lib/sys/confinement.h"
#include "lib/sys/fail.h"
#include "lib/sys/log.h"
#include "lib/sys/memory.h"

struct confinement confinement;

/* Without O_NONBLOCK, opening a pipe or a serial port may wait for ever. Without O_NOCTTY a
 * terminal would become init's own, and send it signals. */
int file_open(const char *path, int flags)
{
    return open(real_path(path), flags | O_NONBLOCK | O_NOCTTY | O_CLOEXEC, 0600);
}

/* When the kernel cannot tell, the next step is to try the file, not to go without it. */
int file_exists(const char *path)
{
    if (access(real_path(path), F_OK) == 0)
        return 1;
    if (fail_is_shortage())
        log_failure("cannot look for %s", path);
    return fail_is_shortage();
}

int file_open_blocking(const char *path, int flags)
{
    int fd = file_open(path, flags);

    if (fd >= 0 && fcntl(fd, F_SETFL, flags & O_APPEND) < 0)
        return close_after(fd, -1);
    return fd;
}

int file_was_missing(void)
{
    return errno == ENOENT || errno == ENOTDIR;
}

/* Nearly every error path closes something, and the reason must survive that. */
int close_after(int fd, int result)
{
    int saved_errno = errno;

    close(fd);
    errno = saved_errno;
    return result;
}

/* dup2 may be dup3, which refuses to copy a file descriptor onto itself. */
int file_become_stdio(int fd, int first)
{
    for (; first <= STDERR_FILENO; first++) {
        if (fd == first && fcntl(fd, F_SETFD, 0) < 0)
            return -1;
        if (fd != first && dup2(fd, first) < 0)
            return -1;
    }
    return 0;
}

static int make_room(struct contents *contents, size_t size)
{
    char *larger = memory_borrow(size);

    if (!larger)
        return -1;
    if (contents->text)
        memcpy(larger, contents->text, contents->length);
    memory_return(contents->text, contents->size);
    contents->text = larger;
    contents->size = size;
    return 0;
}

/* The size is only a guess: files in /proc report 0, and any file may grow. The last byte of the
 * space is never read into, so the text ends in a NUL. */
static int read_to_end(int fd, struct contents *contents, off_t expected)
{
    ssize_t count = 1;

    while (count > 0) {
        if (expected > FILE_BYTES_MAX || contents->length > FILE_BYTES_MAX)
            return fail("larger than %d bytes", (int)FILE_BYTES_MAX);
        if (contents->length + 1 >= contents->size &&
            make_room(contents, (size_t)expected + 2 * contents->size + PAGE_BYTES) < 0)
            return -1;
        count = read(fd, contents->text + contents->length, contents->size - 1 - contents->length);
        contents->length += (size_t)count;
    }
    return (int)count;
}

int file_read(const char *path, struct contents *contents, struct stat *info)
{
    struct stat unwanted;
    int fd = file_open(path, O_RDONLY);
    int result;

    memset(contents, 0, sizeof(*contents));
    if (fd < 0)
        return -1;
    if (!info)
        info = &unwanted;
    result = fstat(fd, info);
    if (result == 0)
    /* A device such as /dev/zero has no end. */
    {
        if (S_ISREG(info->st_mode))
            result = read_to_end(fd, contents, info->st_size);
        else
            result = fail("not a regular file");
    }
    if (result < 0)
        file_release(contents);
    return close_after(fd, result);
}

void file_release(struct contents *contents)
{
    memory_return(contents->text, contents->size);
    contents->text = NULL;
}

/* A read that fills the space cannot tell whether more was to come, so it counts as too long. */
int file_read_value(const char *path, char *value, size_t size)
{
    int fd = file_open(path, O_RDONLY | O_NOFOLLOW);
    int length;

    if (fd < 0)
        return -1;
    length = close_after(fd, (int)read(fd, value, size));
    if (length < 0)
        return -1;
    if (length == (int)size)
        return fail("longer than %d bytes", length - 1);
    value[length] = '\0';
    return length;
}

/* Init is root. Through a link that a user has planted, it would overwrite any file for them. */
int file_create(const char *path)
{
    return file_open(path, O_WRONLY | O_CREAT | O_TRUNC | O_NOFOLLOW);
}

int file_create_through_links(const char *path, mode_t mode)
{
    return open(path, O_WRONLY | O_CREAT | O_TRUNC | O_NONBLOCK | O_NOCTTY | O_CLOEXEC, mode);
}

/* A file in /sys takes each write for a whole value, so the rest cannot be sent afterwards. */
int write_once(int fd, const void *bytes, size_t count)
{
    ssize_t written = write(fd, bytes, count);

    if (written >= 0 && (size_t)written < count)
        return fail("only %d of %d bytes were written", (int)written, (int)count);
    if (written < 0)
        return -1;
    return 0;
}

int file_write(const char *path, const char *text)
{
    int fd = file_create(path);

    if (fd < 0)
        return -1;
    return close_after(fd, write_once(fd, text, strlen(text)));
}

int file_write_number(const char *path, int number)
{
    char text[12];

    text_format(text, sizeof(text), "%d", number);
    return file_write(path, text);
}

int file_stream(int from, int to)
{
    char block[4 * PAGE_BYTES];
    ssize_t count;

    while ((count = read(from, block, sizeof(block))) > 0) {
        ssize_t done, written;

        for (done = 0; done < count; done += written) {
            written = write(to, block + done, (size_t)(count - done));
            if (written < 0)
                return -1;
            if (written == 0)
                return fail("the target takes no more");
        }
    }
    return (int)count;
}

int is_symbolic_link(const char *path)
{
    char first;

    return readlink(path, &first, 1) >= 0;
}

/* Linux has no lchmod. A file descriptor closes the gap between looking and changing, but opening a
 * device or a pipe has effects of its own, and some files in /sys cannot be opened for reading. */
int file_chmod(const char *path, mode_t mode)
{
    struct stat info;

    if (is_confined(may_not_stat)) {
        if (is_symbolic_link(path))
            return fail("it is a symbolic link");
        if (errno != EINVAL)
            return -1;
        return chmod(path, mode);
    }

    if (lstat(path, &info) < 0)
        return -1;
    if (S_ISREG(info.st_mode) || S_ISDIR(info.st_mode) || S_ISLNK(info.st_mode)) {
        int fd = file_open(path, O_RDONLY | O_NOFOLLOW);

        if (fd >= 0)
            return close_after(fd, fchmod(fd, mode));
        if (errno == ELOOP || S_ISLNK(info.st_mode))
            return fail("it is a symbolic link");
    }
    return chmod(path, mode);
}

/* rename(2) compares the two mounts before it refuses to move ".", so this changes nothing. Unlike
 * comparing st_dev, the second opinion, it notices bind mounts, and it needs no /proc. */
int is_mount_point(const char *path)
{
    char inside[PATH_BYTES_MAX], above[PATH_BYTES_MAX];
    struct stat one, other;

    if (path_format(inside, "%s/.", path) < 0)
        return 0;
    if (path_format(above, "%s/../.", path) < 0)
        return 0;
    if (rename(inside, above) < 0 && errno == EXDEV)
        return 1;
    return stat(inside, &one) == 0 && stat(above, &other) == 0 && one.st_dev != other.st_dev;
}
