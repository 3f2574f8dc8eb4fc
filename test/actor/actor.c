/* actor NAME HABITS: a service's program, which behaves as each letter of HABITS says.
 *
 *     s  is a script, which waits for its program and ends at SIGTERM
 *     d  forks a daemon, which writes /out/NAME.pid; it refuses to start while that exists
 *     n  the daemon takes a new session and forks again       l  it writes the file late
 *     f  the starter fails after it has forked                w  there is a worker
 *     t  takes its time after SIGTERM                         i  ignores SIGTERM
 *     x  crashes at once                                      q  quits soon
 *
 * A process that is still running when a later start has begun writes "twice" to /trace. */
#include <fcntl.h>
#include <signal.h>
#include <stdio.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/wait.h>
#include <unistd.h>

#define TICK_US 4000

static const char *name, *habits;
static volatile unsigned *latest_start;
static unsigned own_start;
static volatile sig_atomic_t ticks_left = -1;

static int has(int habit)
{
    return strchr(habits, habit) != NULL;
}

static const char *own_file(const char *ending)
{
    static char path[100];

    snprintf(path, sizeof(path), "/out/%s.%s", name, ending);
    return path;
}

static void count_start(void)
{
    int fd = open(own_file("starts"), O_RDWR | O_CREAT, 0600);

    if (ftruncate(fd, sizeof(*latest_start)) < 0)
        _exit(2);
    latest_start = mmap(NULL, sizeof(*latest_start), PROT_READ | PROT_WRITE, MAP_SHARED, fd, 0);
    own_start = ++*latest_start;
}

static void tidy_up(int signal_number)
{
    (void)signal_number;
    if (ticks_left < 0)
        ticks_left = 15;
}

static void work(void)
{
    for (; ticks_left; usleep(TICK_US)) {
        if (*latest_start != own_start) {
            dprintf(open("/trace", O_WRONLY), "twice:%s\n", name);
            _exit(2);
        }
        if (ticks_left > 0)
            ticks_left--;
    }
    _exit(0);
}

static void become_daemon(void)
{
    if (access(own_file("pid"), F_OK) == 0)
        _exit(1);
    if (fork() != 0)
        _exit(has('f'));
    if (has('n') && setsid() > 0 && fork() != 0)
        _exit(0);
    if (has('l'))
        usleep(10 * TICK_US);
    dprintf(open(own_file("pid"), O_WRONLY | O_CREAT, 0600), "%d\n", getpid());
}

int main(int argc, char **argv)
{
    if (argc != 3)
        return 2;
    name = argv[1];
    habits = argv[2];
    count_start();
    if (has('s') && fork() != 0)
        return wait(NULL) < 0;
    if (has('d'))
        become_daemon();
    if (has('t') || has('i'))
        signal(SIGTERM, has('t') ? tidy_up : SIG_IGN);
    if (has('w') && fork() == 0)
        work();
    if (has('q'))
        ticks_left = 8;
    if (!has('x'))
        work();
    return 1;
}
