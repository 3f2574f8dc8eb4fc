/* ro.boot.release=linux: what BusyBox's and System V's inits give a program, and what scripts and
 * daemons have come to count on. The umask and the time for a shutdown are tests of the same quirk,
 * in core/launch.c and boot/shutdown.c. */
#include "features/services/habits.h"
#include "boot/boot.h"
#include "builtins/builtins.h"
#include "core/launch.h"
#include "lib/release/release.h"
#include "lib/sys/environment.h"
#include "lib/sys/fail.h"
#include "lib/sys/file.h"
#include "lib/sys/string.h"
#include "lib/text/decode.h"
#include "lib/text/number.h"

#include <linux/vt.h>

enum { NAME, PASSWORD, ID, GROUP, MEMBERS = GROUP, COMMENT, HOME, SHELL, FIELD_COUNT };

/* Such a system has the kernel's own /dev. The first mount only asks whether there is one. */
int habits_take_devtmpfs(void)
{
    if (!release->has_linux_habits || !init_mounted_dev)
        return 0;
    if (!HAS_FEATURE(ueventd))
        return 0;
    if (mount("devtmpfs", "/dev", "devtmpfs", 0, NULL) < 0)
        return 0;
    if (umount("/dev") < 0 || umount2("/dev", MNT_DETACH) < 0 ||
        mount("devtmpfs", "/dev", "devtmpfs", 0, NULL) < 0)
        log_failure("cannot put devtmpfs on /dev");
    early_furnish_dev();
    return 0;
}

/* The kernel gives init each NAME=VALUE of its command line that it does not know itself. What
 * depends on the user or on the terminal is set for each program. */
int habits_inherit_environment(char **argv)
{
    static const char *const own[] = {"HOME", "LOGNAME", "PATH", "SHELL", "TERM", "USER", NULL};
    char name[PATH_BYTES_MAX];
    char **variable;
    const char *equals;

    (void)argv;
    for (variable = environ; release->has_linux_habits && *variable; variable++) {
        equals = strchr(*variable, '=');
        if (!equals || path_format(name, "%.*s", (int)(equals - *variable), *variable) < 0)
            continue;
        if (!is_one_of(name, own) && environment_set(name, equals + 1) < 0)
            log_failure("programs do not get %s", name);
    }
    return 0;
}

/* The child changes the environment, so it cannot share init's memory. */
int habits_need_a_copy(void)
{
    launch.may_linger |= release->has_linux_habits;
    return 0;
}

static int is_exec(void)
{
    return launch.program && !launch.service;
}

int habits_print_to_console(void)
{
    char path[PATH_BYTES_MAX];
    int fd = -1;

    if (!release->has_linux_habits || !is_exec() || follows_inittab())
        return 0;
    if (console_path(NULL, path) >= 0)
        fd = file_open_blocking(path, O_WRONLY | O_APPEND);
    if (fd < 0 || close_after(fd, file_become_stdio(fd, STDOUT_FILENO)) < 0)
        log_at(LOG_NOTICE, NULL, "what %s prints is lost: %s: %s", launch.program, path,
               fail_reason());
    return 0;
}

/* Cuts up the next line of passwd or group. Returns false at the end. */
static int next_record(char **rest, const char **fields)
{
    char *line = text_cut(rest, '\n');
    int has_line = line != NULL;
    int i;

    for (i = 0; i < FIELD_COUNT; i++) {
        if (line)
            fields[i] = text_cut(&line, ':');
        else
            fields[i] = "";
    }
    return has_line;
}

/* A file that is missing is empty. The process is about to exec, so the text is never released. */
static int read_records(const char *path, char **text)
{
    struct contents contents;
    int result = text_read(path, &contents, NULL);

    *text = result < 0 ? NULL : contents.text;
    if (result < 0 && !file_was_missing())
        return fail_while("cannot read %s", path);
    return 0;
}

static int offer(const char *name, const char *value)
{
    if (*environment_get(name) || !*value)
        return 0;
    return environment_set(name, value);
}

static int is_among(const char *user, const char *members)
{
    for (;;) {
        const char *rest = after_prefix(members, user);

        if (rest && (!*rest || *rest == ','))
            return 1;
        members = strchr(members, ',');
        if (!members)
            return 0;
        members++;
    }
}

/* The `user` option has put the primary group in its place. */
static int join_groups(const char *user)
{
    const char *fields[FIELD_COUNT];
    char *rest;

    if (read_records("/etc/group", &rest) < 0)
        return -1;
    for (launch.group_count = 1; next_record(&rest, fields);) {
        int64_t gid = word_to_number(fields[ID], 10);

        if (gid < 0 || gid != (gid_t)gid || !is_among(user, fields[MEMBERS]))
            continue;
        if (launch.group_count == SERVICE_GROUPS_MAX)
            return fail("'%s' is in more than %d groups", user, SERVICE_GROUPS_MAX);
        launch.groups[launch.group_count++] = (gid_t)gid;
    }
    return 0;
}

/* The kernel gives init TERM=linux unless told otherwise, also on a serial line. */
const char *habits_terminal_type(int terminal)
{
    const char *kernels = getenv("TERM");
    int number;

    if (kernels && !same(kernels, "linux"))
        return kernels;
    if (ioctl(terminal, VT_OPENQRY, &number) == 0)
        return "linux";
    return "vt102";
}

/* Two names may share a number, so the name counts where a service gives one. */
static int is_the_user(const char **fields, const char *written)
{
    return word_to_number(fields[ID], 10) == (int64_t)launch.uid &&
           (!written || is_digit(*written) || same(written, fields[NAME]));
}

/* BusyBox's init reads no file for these. */
static int offer_as_busybox_does(void)
{
    const char *home = getenv("HOME");

    if (offer("HOME", home ? home : "") < 0 || offer("USER", "root") < 0)
        return -1;
    return offer("SHELL", "/bin/sh");
}

/* Does what login would, after the options have had their say. */
int habits_log_in(void)
{
    const struct statement *option = NULL;
    const char *fields[FIELD_COUNT];
    const char *written = NULL;
    char *rest;

    if (launch.service)
        option = definition_option(launch.service->definition, K_user);
    if (option)
        written = statement_word(option, 1);
    if (!release->has_linux_habits)
        return 0;
    if (follows_inittab() && !written && !launch.uid)
        return offer_as_busybox_does();
    if (read_records("/etc/passwd", &rest) < 0)
        return -1;
    if ((launch.console || is_exec()) &&
        offer("TERM", habits_terminal_type(launch.console ? launch.console : STDOUT_FILENO)) < 0)
        return -1;
    while (next_record(&rest, fields) && !is_the_user(fields, written))
        continue;
    if (!*fields[NAME] && launch.uid)
        return 0;
    if (!*fields[NAME])
        fields[NAME] = "root";
    if (!*fields[HOME])
        fields[HOME] = "/";
    if (!*fields[SHELL])
        fields[SHELL] = "/bin/sh";
    if (offer("HOME", fields[HOME]) < 0)
        return -1;
    if (offer("USER", fields[NAME]) < 0)
        return -1;
    if (offer("LOGNAME", fields[NAME]) < 0)
        return -1;
    if (offer("SHELL", fields[SHELL]) < 0)
        return -1;
    if ((!written && !launch.uid) || launch.group_count)
        return 0;
    return join_groups(fields[NAME]);
}
