/* log PATH [KIB] [time]: what a service prints is kept in a file. This is init's part.
 *
 * Init makes a pipe for each run of the service, and keeps the two helpers going. It holds every
 * pipe and the socket open too. So if a helper is killed, nobody gets a SIGPIPE, and another helper
 * goes on where the first has stopped. */
#include "features/services/logfile/logfile.h"
#include "core/launch.h"
#include "core/lexer.h"
#include "core/process.h"
#include "features/common/common.h"
#include "lib/sys/fail.h"
#include "lib/sys/file.h"
#include "lib/sys/memory.h"
#include "lib/sys/socket.h"
#include "lib/sys/string.h"
#include "lib/text/number.h"

#define KIB_MAX (1024 * 1024)
#define WRITERS_JOB "the writer of the services' logs"

enum { WRITERS_END, DRAINS_END };

static struct logs *logs;
static struct helper drain, writer;
static struct timer next_look;
static int channel[2]; /* 0 while it is closed */

/* For the service that is being started: the pipe's writing end, or a terminal to open. */
static int output = -1;
static const char *terminal;

/* Fills in the settings that the option's arguments give. */
static int parse_log(char **args, struct log *log)
{
    int count = words_count(args);

    log->kib = LOG_FILE_KIB;
    log->has_time = (char)(count > 2 && same(args[count - 1], "time"));
    if (log->has_time)
        count--;
    if (*args[1] != '/')
        return fail("'%s' is no absolute path", args[1]);
    if (count > 3)
        return fail("expected log <path> [<KiB>] [time]");
    if (count > 2 && parse_int(args[2], 1, KIB_MAX, &log->kib) < 0)
        return -1;
    if (text_format(log->path, sizeof(log->path), "%s", args[1]) < 0)
        return fail("the path is longer than %d bytes", PATH_BYTES_MAX - 1);
    return 0;
}

/* This only checks. The work is done by the hooks below, before any option changes the process. */
int option_log(char **args)
{
    struct log log;

    return parse_log(args, &log);
}

/* Returns true if any is left. */
static int close_ended_streams(void)
{
    struct stream *stream;
    int has_any = 0;

    for (stream = logs->streams; stream < logs->streams + LOGS_MAX; stream++) {
        if (stream->log && stream->has_ended) {
            close_after(stream->fd, 0);
            stream->log = NULL;
        }
        if (stream->log)
            has_any = 1;
    }
    return has_any;
}

static void tend_helpers(struct timer *timer);

static void helper_ended(struct helper *helper, int status)
{
    (void)helper;
    if (WIFEXITED(status))
        tend_helpers(NULL);
    else if (!services_are_going_down)
        timer_start(&next_look, SHORTAGE_RETRY_MS, tend_helpers);
}

/* Returns true in the child. Both ignore SIGTERM, so that they get the last output at a shutdown.
 */
static int start_helper(struct helper *helper, const char *job)
{
    pid_t pid = helper_fork(helper, job, helper_ended);

    if (pid < 0)
        timer_start(&next_look, SHORTAGE_RETRY_MS, tend_helpers);
    if (pid != 0)
        return 0;
    sys_set_signal_handler(SIGTERM, SIG_IGN);
    sys_set_signal_handler(SIGPIPE, SIG_IGN);
    sys_set_signal_handler(SIGXFSZ, SIG_IGN);
    prctl(PR_SET_NAME, "init: log", 0, 0, 0); /* only for ps */
    return 1;
}

static void close_channel_end(int end)
{
    if (channel[end])
        close_after(channel[end], 0);
    channel[end] = 0;
}

/* The writer exits when it has read all, and the drain's end is closed everywhere. */
static void wind_down(void)
{
    close_channel_end(DRAINS_END);
    if (channel[WRITERS_END] && !writer.child.pid && start_helper(&writer, WRITERS_JOB))
        logfile_write(logs, channel[WRITERS_END]);
    if (writer.child.pid)
        close_channel_end(WRITERS_END);
}

static int open_channel(void)
{
    int ends[2];

    if (socketpair(AF_UNIX, SOCK_SEQPACKET | SOCK_CLOEXEC, 0, ends) < 0)
        return -1;
    if (fcntl(ends[DRAINS_END], F_SETFL, O_NONBLOCK) < 0)
        return close_after(ends[0], close_after(ends[1], -1));
    close_channel_end(WRITERS_END);
    memcpy(channel, ends, sizeof(channel));
    return 0;
}

/* While a fork fails, the pipes hold what the services print. A writer that is still busy with an
 * earlier socket is waited for, which keeps the lines in their order. */
static void tend_helpers(struct timer *timer)
{
    (void)timer;
    if (!drain.child.pid && !close_ended_streams()) {
        wind_down();
        return;
    }
    if (!channel[DRAINS_END] && open_channel() < 0) {
        timer_start(&next_look, SHORTAGE_RETRY_MS, tend_helpers);
        return;
    }
    if (!writer.child.pid && start_helper(&writer, WRITERS_JOB))
        logfile_write(logs, channel[WRITERS_END]);
    if (drain.child.pid) {
        if (logs->has_new_stream)
            process_signal_alone(drain.child.pid, NEW_STREAM_SIGNAL);
        return;
    }
    logs->has_new_stream = 0;
    logfile_choose_streams(logs);
    if (start_helper(&drain, "the process that keeps a service's log"))
        logfile_drain(logs, channel[DRAINS_END]);
}

/* A service keeps its entry from run to run, and with it the count of its lost lines. */
static struct log *entry_for(const char *service, const char *path)
{
    char name[LOG_NAME_BYTES];
    struct log *log = logs->all;

    text_format(name, sizeof(name), "%s", service); /* it is only for messages, so a part will do */
    while (log < logs->all + logs->count && !(same(log->service, name) && same(log->path, path)))
        log++;
    if (log == logs->all + LOGS_MAX) {
        fail("more than %d services have one", LOGS_MAX);
        return NULL;
    }
    if (log == logs->all + logs->count) {
        memcpy(log->service, name, sizeof(name));
        memcpy(log->path, path, strlen(path) + 1);
        logs->count++;
    }
    return log;
}

static int add_stream(struct log *log)
{
    struct stream *stream = logs->streams;
    int ends[2] = {-1, -1};

    close_ended_streams();
    while (stream < logs->streams + LOGS_MAX && stream->log)
        stream++;
    if (stream == logs->streams + LOGS_MAX)
        return fail("more than %d are open", LOGS_MAX);
    /* The pipe is open to all, because opening /dev/stderr opens it anew. */
    if (pipe2(ends, O_CLOEXEC) < 0 || fchmod(ends[1], 0666) < 0)
        return close_after(ends[0], close_after(ends[1], -1));
    output = ends[1];
    stream->fd = ends[0];
    stream->has_ended = 0;
    stream->log = log;
    log->is_new = 1;
    log->has_complained = 0;
    logs->has_new_stream = 1;
    timer_start(&next_look, 0, tend_helpers);
    return 0;
}

static int start_log(const struct log *settings)
{
    struct log *log;

    if (!logs)
        logs = memory_borrow_shared(sizeof(*logs));
    if (!logs)
        return -1;
    log = entry_for(launch.service->name, settings->path);
    if (!log)
        return -1;
    log->kib = settings->kib;
    log->has_time = settings->has_time;
    return add_stream(log);
}

/* Init itself looks only in /dev, since a disk may keep it waiting. */
static int is_terminal(const char *path)
{
    struct stat info;

    return after_prefix(path, "/dev/") && lstat(path, &info) == 0 && S_ISCHR(info.st_mode);
}

/* A terminal needs no helper. Without its log, a service is still worth running. */
int logfile_open(void)
{
    struct statement *option = NULL;
    char *args[WORDS_SIZE];
    struct log settings;

    if (launch.service && !launch.console)
        option = definition_option(launch.service->definition, K_log);
    if (!option)
        return 0;
    statement_unpack(option, args);
    if (is_terminal(args[1]))
        terminal = args[1];
    else if (parse_log(args, &settings) < 0 || start_log(&settings) < 0)
        log_failure("service '%s' has no log", launch.service->name);
    return 0;
}

/* In the service's process. */
int logfile_redirect(void)
{
    int fd = output;

    if (!terminal && output < 0)
        return 0;
    if (terminal)
        fd = file_open_blocking(terminal, O_WRONLY);
    if (fd < 0 || close_after(fd, file_become_stdio(fd, STDOUT_FILENO)) < 0)
        log_failure("service '%s' has no log", launch.service->name);
    return 0;
}

int logfile_let_go(pid_t pid)
{
    (void)pid;
    if (output >= 0)
        close_after(output, 0);
    output = -1;
    terminal = NULL;
    return 0;
}
