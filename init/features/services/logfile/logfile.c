/* log PATH [KIB]: what a service prints is kept in a file. This is init's part.
 *
 * Init makes a pipe for each run of the service, and a helper that reads it, which is drain.c. Init
 * keeps the reading end too. So if the helper is killed, the service gets no SIGPIPE, and another
 * helper can go on where the first has stopped. */
#include "features/services/logfile/logfile.h"
#include "core/launch.h"
#include "features/common/common.h"
#include "lib/sys/fail.h"
#include "lib/sys/file.h"
#include "lib/sys/memory.h"
#include "lib/sys/string.h"
#include "lib/text/number.h"

#define KIB_MAX (1024 * 1024)

/* It may outlast the run, since what a oneshot leaves behind can still print. */
struct logger {
    struct helper helper;
    struct timer restart;
    struct logger *next_spare;
    const struct service *service;
    int pipe; /* the reading end */
};

static struct logger *spares;

/* For the service that is being started: the pipe's writing end, or a terminal to open. */
static int output = -1;
static const char *terminal;

static int parse_log(const char *path, const char *size, struct log_file *log)
{
    log->path = path;
    log->kib = LOG_FILE_KIB;
    if (*path != '/')
        return fail("'%s' is no absolute path", path);
    if (!size)
        return 0;
    return parse_int(size, 1, KIB_MAX, &log->kib);
}

/* This only checks. The work is done by the hooks below, before any option changes the process. */
int option_log(char **args)
{
    struct log_file log;

    return parse_log(args[1], args[2], &log);
}

/* Returns false if the service has no such option. */
static int find_log(const struct service *service, struct log_file *log)
{
    const struct statement *option = definition_option(service->definition, K_log);
    const char *size = NULL;

    if (!option)
        return 0;
    if (option->count > 2)
        size = statement_word(option, 2);
    log->service = service->name;
    return parse_log(statement_word(option, 1), size, log) == 0;
}

static void retire(struct logger *logger)
{
    close_after(logger->pipe, 0);
    logger->next_spare = spares;
    spares = logger;
}

static void start_helper(struct timer *timer);

static void helper_ended(struct helper *helper, int status)
{
    struct logger *logger = node_to_item(helper, struct logger, helper);

    if (WIFEXITED(status))
        retire(logger);
    else
        timer_start(&logger->restart, SHORTAGE_RETRY_MS, start_helper);
}

/* While a fork fails, the pipe holds what the service prints. */
static void start_helper(struct timer *timer)
{
    struct logger *logger = node_to_item(timer, struct logger, restart);
    struct log_file log;
    pid_t pid;

    if (services_are_going_down || !find_log(logger->service, &log)) {
        retire(logger);
        return;
    }
    pid = helper_fork(&logger->helper, "the process that keeps a service's log", helper_ended);
    if (pid == 0) {
        close(output);
        logfile_drain(&log, logger->pipe);
    }
    if (pid < 0)
        timer_start(timer, SHORTAGE_RETRY_MS, start_helper);
}

static int start_logger(const struct service *service)
{
    struct logger *logger = spares;
    int ends[2] = {-1, -1};

    if (logger)
        spares = logger->next_spare;
    else
        logger = memory_keep_for_good(sizeof(*logger));
    if (!logger)
        return -1;
    logger->service = service;
    /* The pipe is open to all, because opening /dev/stderr opens it anew. */
    if (pipe2(ends, O_CLOEXEC) < 0 || fchmod(ends[1], 0666) < 0) {
        logger->pipe = ends[0];
        retire(logger);
        return close_after(ends[1], -1);
    }
    logger->pipe = ends[0];
    output = ends[1];
    start_helper(&logger->restart);
    return 0;
}

/* Init itself looks only in /dev, since a disk may keep it waiting. */
static int is_terminal(const char *path)
{
    struct stat info;

    return after_prefix(path, "/dev/") && lstat(path, &info) == 0 && S_ISCHR(info.st_mode);
}

/* A terminal needs no logger. Without its log, a service is still worth running. */
int logfile_open(void)
{
    struct log_file log;

    if (!launch.service || launch.console || !find_log(launch.service, &log))
        return 0;
    if (is_terminal(log.path))
        terminal = log.path;
    else if (start_logger(launch.service) < 0)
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
