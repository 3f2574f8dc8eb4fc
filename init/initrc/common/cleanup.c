/* Leaving nothing behind, however initrc ends.
 *
 * A command runs in a child, and may start more processes: make, a compiler, a sandbox. The first
 * process only waits. When the command has exited or crashed, or a signal asks initrc to stop, it
 * kills every descendant, removes the temporary files, and ends as the command did. So no other
 * code needs a signal handler, or has to undo its work before it calls die(). */
#include "initrc/common/cleanup.h"
#include "initrc/common/host.h"
#include "lib/sys/buffer.h"
#include "lib/sys/memory.h"

#include <ftw.h>
#include <limits.h>
#include <sys/random.h>

#define TEMPORARIES_MAX 256

/* In memory that all the processes share. Only one of them adds to it at a time. A path is noted
 * before its file is made, so there is no instant at which a signal could leave one behind. */
static struct leftovers {
    int count;
    char paths[TEMPORARIES_MAX][PATH_MAX];
    char emptied[PATH_MAX]; /* a directory that stays, or "" */
} * leftovers;

static void note_path(char *place, const char *path)
{
    must(text_format(place, PATH_MAX, "%s", path), "%s", path);
}

const char *cleanup_temporary_path(const char *prefix)
{
    unsigned random[2];
    const char *path;

    must(getrandom(random, sizeof(random), 0), "no random bytes");
    path = formatted("%s%08x%04x", prefix, random[0], random[1] & 0xffff);
    if (leftovers->count == TEMPORARIES_MAX)
        die(EXIT_PROBLEM, "more than %d temporary files", TEMPORARIES_MAX);
    note_path(leftovers->paths[leftovers->count], path);
    leftovers->count++;
    return path;
}

void cleanup_contents_of(const char *directory)
{
    note_path(leftovers->emptied, formatted("%s/.", directory));
}

void cleanup_keep_contents(void)
{
    leftovers->emptied[0] = '\0';
}

static int remove_entry(const char *path, const struct stat *info, int kind, struct FTW *where)
{
    (void)info;
    (void)kind;
    if (where->level > 0 && remove(path) < 0)
        fprintf(stderr, "initrc: cannot remove %s: %s\n", escaped(path), strerror(errno));
    return 0;
}

static void remove_contents(const char *directory)
{
    nftw(directory, remove_entry, 16, FTW_DEPTH | FTW_PHYS); /* it may never have been made */
}

static void remove_leftovers(void)
{
    int i;

    if (leftovers->emptied[0])
        remove_contents(leftovers->emptied);
    for (i = 0; i < leftovers->count; i++) {
        remove_contents(leftovers->paths[i]);
        (void)remove(leftovers->paths[i]); /* an output that is complete has been renamed */
    }
}

/* The children of a killed process become this one's, and are killed in the next round. */
static void kill_descendants(void)
{
    const char *list = formatted("/proc/self/task/%d/children", getpid());

    do {
        FILE *children = fopen(list, "r");
        char pid[16];

        while (children && fscanf(children, "%15s", pid) == 1)
            kill((pid_t)strtol(pid, NULL, 10), SIGKILL);
        if (children)
            fclose(children);
    } while (wait(NULL) > 0);
}

/* Returns how the command has ended, or the signal that came first, in the form of wait(2). */
static int await_command(pid_t command, const sigset_t *signals)
{
    int status;

    for (;;) {
        int signal_number = sigwaitinfo(signals, NULL);

        if (signal_number > 0 && signal_number != SIGCHLD) {
            kill(command, SIGKILL);
            return signal_number;
        }
        if (waitpid(command, &status, WNOHANG) == command)
            return status;
    }
}

/* A shell stops a script at Ctrl-C only if the program was really killed by that signal. */
static NEVER_RETURNS void end_with(int status)
{
    const struct rlimit no_core = {0, 0};
    sigset_t none;

    if (WIFEXITED(status))
        _exit(WEXITSTATUS(status));
    setrlimit(RLIMIT_CORE, &no_core); /* it would replace the command's */
    signal(WTERMSIG(status), SIG_DFL);
    sigemptyset(&none);
    raise(WTERMSIG(status));
    sigprocmask(SIG_SETMASK, &none, NULL);
    _exit(EXIT_PROBLEM);
}

static void choose_signals(sigset_t *signals)
{
    static const int stopping[] = {SIGINT, SIGTERM, SIGQUIT, SIGPIPE, SIGALRM, SIGUSR1, SIGUSR2};
    struct sigaction hang_up;
    size_t i;

    sigemptyset(signals);
    sigaddset(signals, SIGCHLD);
    for (i = 0; i < COUNT_OF(stopping); i++)
        sigaddset(signals, stopping[i]);
    must(sigaction(SIGHUP, NULL, &hang_up), "cannot watch signals");
    if (hang_up.sa_handler != SIG_IGN) /* as it is under nohup */
        sigaddset(signals, SIGHUP);
}

void cleanup_supervise(void)
{
    sigset_t signals;
    sigset_t usual;
    pid_t command;
    int status;

    leftovers = memory_borrow_shared(sizeof(*leftovers));
    require(leftovers != NULL, "no memory");
    choose_signals(&signals);
    signal(SIGCHLD, SIG_DFL); /* if it were ignored, no child could be waited for */
    must(sigprocmask(SIG_BLOCK, &signals, &usual), "cannot watch signals");
    must(prctl(PR_SET_CHILD_SUBREAPER, 1), "cannot adopt processes");

    command = (pid_t)must(fork(), "cannot fork");
    if (command == 0) {
        must(prctl(PR_SET_PDEATHSIG, SIGKILL), "cannot follow initrc");
        must(sigprocmask(SIG_SETMASK, &usual, NULL), "cannot unblock signals");
        signal(SIGXFSZ, SIG_IGN); /* so that too large a file is an error with a message */
        return;
    }
    status = await_command(command, &signals);
    kill_descendants();
    remove_leftovers();
    end_with(status);
}
