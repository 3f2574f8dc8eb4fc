/* The log's way out: one write to the kernel for each line, which never waits. */
#include "lib/sys/kmsg.h"
#include "lib/sys/buffer.h"
#include "lib/sys/confinement.h"
#include "lib/sys/log.h"
#include "lib/sys/string.h"

const char *kmsg_tag = "init";

static int spare = -1;
static int spare_may_block;
static int lines_lost;

/* The name matters: a policy may label the node by it. */
static int open_own_node(const char *path, int minor_number, int flags)
{
    char temporary[32];
    int fd;

    text_format(temporary, sizeof(temporary), "/dev/__%s__", last_path_part(path));
    if (mknod(temporary, S_IFCHR | 0600, device_number(MEMORY_MAJOR, minor_number)) < 0 &&
        errno != EEXIST)
        return -1;
    fd = open(temporary, flags & ~O_APPEND, 0);
    unlink(temporary);
    return fd;
}

int open_memory_device(const char *path, int minor_number, int flags)
{
    int fd = open(path, flags, 0);

    if (fd >= 0 || errno != ENOENT)
        return fd;
    return open_own_node(path, minor_number, flags);
}

/* /proc leads to the node that the spare was opened through, though that has lost its name. */
static int open_kmsg(void)
{
    const int flags = O_WRONLY | O_NONBLOCK | O_NOCTTY | O_CLOEXEC;
    char path[32];

    if (is_confined_by_treble())
        return open("/dev/kmsg", flags, 0);
    if (!is_confined(needs_own_log))
        return open_memory_device("/dev/kmsg", KMSG_MINOR, flags | O_APPEND);
    if (spare < 0)
        return open_own_node("/dev/kmsg", KMSG_MINOR, flags);
    text_format(path, sizeof(path), "/proc/self/fd/%d", spare);
    return open(path, flags, 0);
}

void kmsg_keep_spare(void)
{
    int fd = open_kmsg();
    int kept;

    if (fd < 0 && spare >= 0)
        return;
    kept = fcntl(fd < 0 ? STDERR_FILENO : fd, F_DUPFD_CLOEXEC, STDERR_FILENO + 1);
    if (kept >= 0) {
        close(spare);
        spare = kept;
        spare_may_block = fd < 0;
    }
    close(fd);
}

/* The kernel limits the rate of lines on each open file descriptor, so each line gets its own. */
static int write_line(const char *line, size_t length)
{
    struct pollfd output;
    int fresh = open_kmsg();
    int written;

    output.fd = fresh < 0 ? spare : fresh;
    output.events = POLLOUT;
    /* Standard error is shared with others, so it cannot be made non-blocking. The kernel's log
     * never blocks, and never polls as writable either. */
    written = (fresh >= 0 || !spare_may_block || poll(&output, 1, 0) > 0) &&
              write(output.fd, line, length) >= 0;
    if (fresh >= 0)
        close(fresh);
    return written;
}

void log_deliver(int level, const struct place *place, const char *message)
{
    char space[LOG_LINE_MAX];
    struct buffer line;

    if (lines_lost) {
        int length = text_format(space, sizeof(space), "<%d>%s: the log lost %d lines\n",
                                 LOG_WARNING, kmsg_tag, lines_lost);

        if (write_line(space, (size_t)length))
            lines_lost = 0;
    }
    buffer_open_message(&line, space, sizeof(space));
    buffer_format(&line, "<%d>%s: ", level, kmsg_tag);
    if (place) {
        buffer_add_escaped(&line, place->file);
        buffer_format(&line, ":%d: ", place->line);
    }
    buffer_add_escaped(&line, message);
    /* In the place of the NUL, so there is room even in a full line. */
    space[line.length] = '\n';
    if (!write_line(space, line.length + 1))
        lines_lost++;
}
