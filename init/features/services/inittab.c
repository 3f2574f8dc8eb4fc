/* ro.init.inittab=1: a root that initrc convert has taken over from BusyBox's init.
 *
 * Its scripts were written for an init that mounts nothing, and that starts each program in a
 * session of its own, with the console as its input and output. They must not notice a change. */
#include "boot/boot.h"
#include "builtins/builtins.h"
#include "core/launch.h"
#include "core/property.h"
#include "core/queue.h"
#include "features/devices/ueventd/ueventd.h"
#include "features/services/habits.h"
#include "lib/release/release.h"
#include "lib/sys/environment.h"
#include "lib/sys/fail.h"
#include "lib/sys/file.h"
#include "lib/sys/string.h"

static int console = -1; /* kept open, since a script may hide /dev/console under a mount */
static struct timer next_look;

int inittab_is_asked_for(void)
{
    return release->has_linux_habits && property_is(INITTAB_PROPERTY, "1");
}

int inittab_set_pace(void)
{
    if (follows_inittab())
        usual_restart_period = INITTAB_RETRY_MS;
    return 0;
}

int inittab_start(char **argv)
{
    char path[PATH_BYTES_MAX];

    if (!follows_inittab())
        return 0;
    if (console_path(getenv("CONSOLE"), path) >= 0)
        console = file_open_blocking(path, O_RDWR);
    if (console < 0)
        log_failure("programs get no console: %s", path);
    if (environment_set("TERM", habits_terminal_type(console)) < 0)
        log_failure("cannot set TERM");
    if (argv[0] && argv[1] && environment_set("RUNLEVEL", argv[1]) < 0)
        log_failure("cannot set RUNLEVEL");
    return 0;
}

static void detach(const char *path)
{
    if (umount2(path, MNT_DETACH) < 0)
        log_failure("cannot unmount %s", path);
}

/* `mount -a` passes over what is mounted already, so the root's own options would be lost. Only
 * ueventd cannot do without /proc and /sys. */
int inittab_leave_mounts(char **args)
{
    (void)args;
    if (!follows_inittab())
        return 0;
    if (init_mounted_terminals)
        detach("/dev/pts");
    if (init_mounted_dev && mount(NULL, "/dev", NULL, MS_REMOUNT, NULL) < 0)
        log_failure("cannot remount /dev");
    if (init_mounted_dev && mkdir("/dev/shm", 0755) < 0 && errno != EEXIST)
        log_failure("cannot make /dev/shm");
    if (HAS_FEATURE(ueventd) && ueventd_is_running)
        return 0;
    if (init_mounted_sys)
        detach("/sys");
    if (init_mounted_proc)
        detach("/proc");
    return 0;
}

static void look_again(struct timer *timer)
{
    struct listnode *node;

    (void)timer;
    list_for_each (node, &service_list) {
        struct service *service = service_of(node, slist);

        if (service->put_off_by == K_service || service->put_off_by == K_console)
            service_start(service);
    }
}

static int put_off(const struct service *service, int keyword, const char *path)
{
    if (service->put_off_by != keyword)
        log_at(LOG_ERROR, &service->definition->place,
               "service '%s' waits for %s, which is missing", service->name, path);
    if (!timer_is_running(&next_look))
        timer_start(&next_look, INITTAB_RETRY_MS, look_again);
    return keyword;
}

/* A respawned program is tried for ever: its disk or its USB port may come later. */
int inittab_await_files(struct service *service)
{
    const struct statement *terminal = definition_option(service->definition, K_console);
    const char *program = statement_word(service->definition->command, 1);
    char path[PATH_BYTES_MAX];

    if (!follows_inittab() || service->is_oneshot)
        return 0;
    if (!strchr(program, '$') && !file_exists(program))
        return put_off(service, K_service, program);
    if (IS_DROPPED(K_console) || !terminal || terminal->count < 2)
        return 0;
    if (console_path(statement_word(terminal, 1), path) >= 0 && !file_exists(path))
        return put_off(service, K_console, path);
    return 0;
}

int inittab_ask_for_session(void)
{
    launch.has_own_session = follows_inittab();
    return 0;
}

/* The program leads a new session, so the terminal becomes its own, unless another has it. */
static int use_terminal(const char *name)
{
    char path[PATH_BYTES_MAX];
    int fd = -1;

    launch.label = NULL;
    if (console_path(name, path) >= 0)
        fd = file_open_blocking(path, O_RDWR);
    if (fd < 0)
        return fail_while("%s", path);
    ioctl(fd, TIOCSCTTY, 0); /* it may be no terminal */
    return file_become_stdio(fd, STDIN_FILENO);
}

/* The console does not become the program's controlling terminal, which a shell may need. */
int inittab_use_console(void)
{
    if (launch.label && follows_inittab() && after_prefix(launch.label, EXEC_TERMINAL))
        return use_terminal(launch.label + strlen(EXEC_TERMINAL));
    if (console < 0 || launch.console)
        return 0;
    if (launch.service && has_option(launch.service->definition, K_log))
        return 0;
    return file_become_stdio(console, STDIN_FILENO);
}

int inittab_fire_ctrlaltdel(void)
{
    if (!follows_inittab())
        return 0;
    if (queue_event("ctrlaltdel") < 0)
        log_failure("cannot queue ctrlaltdel");
    return HANDLED;
}
