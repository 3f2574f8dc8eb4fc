/* log PATH [KIB]: what a service prints is kept in a file.
 *
 *     service --pipe--> drain --pipe--> writer --> PATH
 *
 * A write to a disk may take any time, and cannot be given up. So there are two processes. The
 * writer may stand still; the drain never does for long, and drops what the writer cannot take.
 * Both end when the last of the service's processes has closed its output. */
#include "core/launch.h"
#include "lib/sys/buffer.h"
#include "lib/sys/fail.h"
#include "lib/sys/file.h"
#include "lib/sys/string.h"
#include "lib/text/number.h"

#define KIB_MAX (1024 * 1024)

static struct {
    const char *path;
    int kib;
    unsigned lines_lost; /* the drain and the writer each count their own */
    int is_mid_line;     /* what was passed on last did not end a line */
} kept;

static int parse_log(const char *path, const char *size)
{
    kept.path = path;
    kept.kib = LOG_FILE_KIB;
    if (*path != '/')
        return fail("'%s' is no absolute path", path);
    return size ? parse_int(size, 1, KIB_MAX, &kept.kib) : 0;
}

/* The work is logfile_attach's, which comes before any option has changed the process. */
int option_log(char **args)
{
    return parse_log(args[1], args[2]);
}

/* Writes all of the bytes, or counts them as lost. A gap is marked as soon as there is room again.
 */
static int pass_on(int fd, const char *bytes, size_t count)
{
    char note[64];
    size_t i;

    text_format(note, sizeof(note), "%s[init: %u lines are lost here]\n",
                kept.is_mid_line ? "\n" : "", kept.lines_lost);
    if (fd >= 0 && kept.lines_lost && write_once(fd, note, strlen(note)) == 0)
        kept.lines_lost = (unsigned)(kept.is_mid_line = 0);
    if (fd >= 0 && !kept.lines_lost && (!count || write_once(fd, bytes, count) == 0)) {
        kept.is_mid_line = count ? bytes[count - 1] != '\n' : kept.is_mid_line;
        return 0;
    }
    for (i = 0; i < count; i++)
        kept.lines_lost += bytes[i] == '\n';
    kept.lines_lost += !kept.lines_lost;
    return -1;
}

/* Root writes here, and the directory may be the service's. So no link is followed. */
static int open_log(off_t *size)
{
    struct stat info;
    int fd =
        open(kept.path, O_WRONLY | O_CREAT | O_APPEND | O_NOFOLLOW | O_NONBLOCK | O_NOCTTY, 0640);

    *size = 0;
    if (fd < 0 || fstat(fd, &info) < 0)
        return close_after(fd, -1);
    if (info.st_nlink > 1)
        return close_after(fd, fail("it has another name too"));
    *size = info.st_size;
    return fd;
}

/* The file is opened each time, so it may be moved or mounted at any moment. It is set aside at the
 * end of a line, unless that line has no end. Returns how many of the bytes are dealt with. */
static size_t append(const char *bytes, size_t count)
{
    static int has_complained;
    const off_t most = (off_t)kept.kib * 1024;
    char older[PATH_BYTES_MAX];
    off_t size;
    size_t taken = 0;
    int fd = open_log(&size), result = 0;

    if (size >= (kept.is_mid_line ? 2 * most : most)) {
        result = path_format(older, "%s.1", kept.path) < 0 ? -1 : rename(kept.path, older);
        fd = close_after(fd, result) < 0 ? -1 : open_log(&size);
    }
    while (taken < count && (bytes[taken++] != '\n' || size + (off_t)taken < most))
        continue;
    result = close_after(fd, pass_on(fd, bytes, taken));
    if (result < 0 && !has_complained)
        log_failure("service '%s' loses lines: %s", launch.service->name, kept.path);
    has_complained |= result < 0;
    return taken;
}

static void write_until_end(int from)
{
    char bytes[PAGE_BYTES];
    ssize_t count;
    size_t done;

    append("", 0);
    while ((count = read(from, bytes, sizeof(bytes))) > 0)
        for (done = 0; done < (size_t)count;)
            done += append(bytes + done, (size_t)count - done);
}

/* A burst outruns even a good disk for a moment, so the drain has some patience in each window. */
static void drain_until_end(int from, int to)
{
    char bytes[PAGE_BYTES]; /* a pipe takes this much whole, or not at all */
    struct pollfd writer;
    msec_t window_end = 0, patience = 0, now;
    ssize_t count;

    writer.fd = to;
    writer.events = POLLOUT;
    while ((count = read(from, bytes, sizeof(bytes))) > 0) {
        if ((now = clock_now()) >= window_end) {
            window_end = now + OUTPUT_WINDOW_MS;
            patience = LOG_PATIENCE_MS;
        }
        if (poll(&writer, 1, 0) == 0 && patience > 0 && poll(&writer, 1, (int)patience) >= 0)
            patience -= clock_now() - now;
        pass_on(to, bytes, (size_t)count);
    }
    if (kept.lines_lost && poll(&writer, 1, -1) > 0)
        pass_on(to, "", 0);
}

/* They leave the service's process group and pass over SIGTERM, so as to get its last words. */
static NEVER_RETURNS void become_loggers(int from)
{
    int ends[2], fd;
    pid_t pid;

    for (fd = STDERR_FILENO + 1; fd < FD_SETSIZE; fd++)
        if (fd != from)
            close(fd); /* init's, of which most are not open */
    sys_set_signal_handler(SIGTERM, SIG_IGN);
    sys_set_signal_handler(SIGPIPE, SIG_IGN);
    prctl(PR_SET_NAME, "init: log", 0, 0, 0); /* only for ps */
    if (setsid() < 0 || pipe(ends) < 0 || fcntl(ends[1], F_SETFL, O_NONBLOCK) < 0 ||
        (pid = fork()) < 0)
        _exit(errno);
    if (pid == 0) {
        close(ends[1]);
        close(from);
        write_until_end(ends[0]);
    } else if ((pid = fork()) == 0) {
        close(ends[0]);
        drain_until_end(from, ends[1]);
    }
    _exit(pid < 0 ? errno : 0);
}

/* By way of a child that ends at once, so that the two are init's children and not the service's.
 * The pipe is open to all, as opening /dev/stderr opens it anew. Returns its writing end. */
static int start_loggers(void)
{
    int ends[2], status;
    pid_t pid;

    if (pipe(ends) < 0)
        return -1;
    if ((pid = fchmod(ends[1], 0666) < 0 ? -1 : fork()) == 0)
        become_loggers(ends[0]);
    if (close_after(ends[0], pid) < 0 || waitpid(pid, &status, 0) < 0)
        return close_after(ends[1], -1);
    errno = WIFEXITED(status) ? WEXITSTATUS(status) : EINTR;
    return status ? close_after(ends[1], -1) : ends[1];
}

/* A terminal needs no logger. Without its log, a service is still worth running. */
int logfile_attach(void)
{
    const struct statement *option =
        launch.service ? definition_option(launch.service->definition, K_log) : NULL;
    struct stat info;
    int fd;

    if (!option || parse_log(statement_word(option, 1),
                             option->count > 2 ? statement_word(option, 2) : NULL) < 0)
        return 0;
    fd = lstat(kept.path, &info) == 0 && S_ISCHR(info.st_mode)
             ? file_open_blocking(kept.path, O_WRONLY)
             : start_loggers();
    if (fd < 0 || close_after(fd, file_become_stdio(fd, STDOUT_FILENO)) < 0)
        log_failure("service '%s' has no log", launch.service->name);
    return 0;
}
