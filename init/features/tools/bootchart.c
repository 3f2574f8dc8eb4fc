/* The bootchart commands: a child samples /proc for the bootchart tools to draw. */
#include "core/process.h"
#include "core/runner.h"
#include "lib/sys/directory.h"
#include "lib/sys/fail.h"
#include "lib/sys/file.h"
#include "lib/sys/string.h"
#include "lib/text/choice.h"
#include "lib/text/number.h"

#define DIRECTORY "/data/bootchart/"
#define JIFFY_MS 10

static struct child sampler;

static int append_file(int log, const char *path)
{
    int fd = file_open(path, O_RDONLY);

    if (fd < 0)
        return -1;
    return close_after(fd, file_stream(fd, log));
}

static void append_process(const char *path, const char *name, void *log)
{
    char stat_path[PATH_BYTES_MAX];

    if (is_digit(*name) && path_format(stat_path, "%s/stat", path) >= 0)
        append_file(*(int *)log, stat_path); /* it may just have ended */
}

static int open_log(const char *name, int flags)
{
    char path[PATH_BYTES_MAX];

    path_format(path, DIRECTORY "%s", name);
    return open(path, O_WRONLY | O_CREAT | O_NOFOLLOW | flags, 0644);
}

/* Without a source, each process's own line is appended. */
static int append_source(int log, const char *source)
{
    if (source)
        return append_file(log, source);
    return directory_for_each("/proc", append_process, &log);
}

/* With no source, it is every process's. */
static int sample(const char *name, const char *source, int flags)
{
    char uptime[24];
    int log = open_log(name, flags);
    int length = text_format(uptime, sizeof(uptime), "%u\n", (unsigned)(clock_now() / JIFFY_MS));

    if (log < 0 || write_once(log, uptime, (size_t)length) < 0 || append_source(log, source) < 0)
        return close_after(log, fail_while("%s", name));
    return close_after(log, write_once(log, "\n", 1));
}

static int write_header(void)
{
    static const char start[] =
        "version = " RETROINIT_VERSION "\ntitle = retroinit\nsystem.uname = ";
    static const char options[] = "system.kernel.options = ";
    int log = open_log("header", O_TRUNC);

    if (log < 0 || write_once(log, start, sizeof(start) - 1) < 0 ||
        append_file(log, "/proc/version") < 0 || write_once(log, options, sizeof(options) - 1) < 0)
        return close_after(log, -1);
    return close_after(log, append_file(log, "/proc/cmdline"));
}

/* To 7.1 there was no stop command: `start` held a number of seconds, and a file `stop` ended it.
 */
static int keep_sampling(void)
{
    char text[24];
    const char *digits = text;
    int64_t seconds = -1;
    msec_t began = clock_now();
    int flags = O_TRUNC;

    if (file_read_value(DIRECTORY "start", text, sizeof(text)) >= 0)
        seconds = scan_digits(&digits, 10);
    unlink(DIRECTORY "stop");
    if (write_header() < 0)
        return -1;
    while (!file_exists(DIRECTORY "stop") &&
           (seconds <= 0 || (clock_now() - began) / 1000 < seconds)) {
        sigset_t all, none;

        sigemptyset(&none);
        sigfillset(&all); /* so that stopping leaves no half sample */
        if (sys_block_signals(&all) < 0)
            return -1;
        if (sample("proc_stat.log", "/proc/stat", flags) < 0)
            return -1;
        if (sample("proc_diskstats.log", "/proc/diskstats", flags) < 0)
            return -1;
        if (sample("proc_ps.log", NULL, flags) < 0)
            return -1;
        if (sys_block_signals(&none) < 0)
            return -1;
        flags = O_APPEND;
        sleep_ms(BOOTCHART_PERIOD_MS);
    }
    return 0;
}

static void sampler_ended(struct child *child, int status)
{
    (void)status;
    child_forget(child);
}

/* Starts the sampler, but only if the user has asked for it with a file. Stock rc files always call
 * this. */
int do_bootchart_init(char **args)
{
    pid_t pid;

    if (sampler.pid || !(file_exists(DIRECTORY "enabled") || file_exists(DIRECTORY "start")))
        return 0;
    pid = process_fork(0);
    if (pid == 0) {
        if (keep_sampling() < 0)
            log_failed_command(args);
        _exit(0);
    }
    if (pid > 0)
        child_track(&sampler, pid, sampler_ended);
    if (pid < 0)
        return -1;
    return 0;
}

/* bootchart start|stop */
int do_bootchart(char **args)
{
    static const struct choice verbs[] = {{"start", 0}, {"stop", 1}, {NULL, 0}};
    int stop = parse_choice(args[1], verbs);

    if (stop < 0)
        return -1;
    if (DRY_RUN)
        return 0;
    if (!stop)
        return do_bootchart_init(args);
    if (sampler.pid)
        process_signal(sampler.pid, SIGTERM);
    child_forget(&sampler);
    return 0;
}
