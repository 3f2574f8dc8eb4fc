/* Options that give a service something: variables, sockets, files, a terminal. */
#include "core/keyword.h"
#include "core/launch.h"
#include "property/property.h"
#include "release/release.h"
#include "selinux/selinux.h"
#include "sys/environment.h"
#include "sys/fail.h"
#include "sys/file.h"
#include "sys/kmsg.h"
#include "sys/socket.h"
#include "text/decode.h"
#include "text/ids.h"
#include "text/number.h"

enum { PASSES_CREDENTIALS = 1, LISTENS = 2 };

int option_setenv(char **args)
{
    return only_checking() ? environment_check_name(args[1]) : launch_export(args[1], args[2]);
}

/* "stream+passcred+listen" */
static int parse_socket_type(const char *word, int *extras)
{
    static const int types[] = {SOCK_STREAM, SOCK_DGRAM, SOCK_SEQPACKET};
    char copy[LOG_STRING_MAX], *rest = copy;
    int type, extra = 0;

    text_format(copy, sizeof(copy), "%s", word); /* what does not fit is wrong anyway */
    type = parse_choice(text_cut(&rest, '+'), "stream\0dgram\0seqpacket\0");
    while (type >= 0 && rest &&
           (extra = parse_choice(text_cut(&rest, '+'), "passcred\0listen\0")) >= 0)
        *extras |= 1 << extra;
    return type < 0 || extra < 0 ? -1 : types[type];
}

static int label_next_socket(const char *name, const char *own_label)
{
    char computed[CONTEXT_BYTES_MAX], path[PATH_BYTES_MAX];
    const char *label = own_label ? own_label : launch.label;

    if (!label && selinux_context_for_program(launch.program, computed) < 0)
        return -1;
    if (selinux_set_own("sockcreate", label ? label : computed) < 0 ||
        path_format(path, SOCKET_DIRECTORY "%s", name) < 0)
        return -1;
    selinux_label_next(path, S_IFSOCK);
    return 0;
}

static int bind_socket(char **args, int type, mode_t mode)
{
    uid_t uid = 0;
    gid_t gid = 0;
    int fd, saved_errno;

    if (decode_owners(args[4], args[5], &uid, &gid, release->runs_without_socket,
                      "root stands for it") < 0 ||
        (selinux_is_on() && label_next_socket(args[1], args[6]) < 0))
        return -1;
    fd = socket_create(args[1], type, mode, uid, gid);
    saved_errno = errno;
    if (selinux_is_on())
        selinux_set_own("sockcreate", "");
    selinux_label_next(NULL, 0);
    errno = saved_errno;
    return fd;
}

int option_socket(char **args)
{
    static const int on = 1;
    struct sockaddr_un address;
    int extras = 0, type = parse_socket_type(args[2], &extras);
    int mode = type < 0 ? -1 : parse_mode(args[3]);
    int fd;

    if (mode < 0)
        return -1;
    if (socket_address(&address, args[1]) < 0)
        return fail_while("%s", args[1]);
    if (only_checking())
        return 0;
    fd = bind_socket(args, type, (mode_t)mode);
    if (launch_hand_over(fd, "SOCKET", args[1]) < 0 ||
        (extras & PASSES_CREDENTIALS &&
         setsockopt(fd, SOL_SOCKET, SO_PASSCRED, &on, sizeof(on)) < 0) ||
        (extras & LISTENS && listen(fd, PROPERTY_BACKLOG) < 0))
        return fail_while("%s", args[1]);
    return 0;
}

int option_file(char **args)
{
    static const int access_modes[] = {O_RDONLY, O_WRONLY, O_RDWR};
    int choice = parse_choice(args[2], "r\0w\0rw\0");

    if (choice < 0 || only_checking())
        return choice < 0 ? -1 : 0;
    if (launch_hand_over(file_open_blocking(args[1], access_modes[choice]), "FILE", args[1]) < 0)
        return fail_while("%s", args[1]);
    return 0;
}

int option_console(char **args)
{
    char path[PATH_BYTES_MAX];
    const char *name = args[1] ? args[1] : property_get_or("ro.boot.console", "console");
    int fd;

    if (only_checking())
        return 0;
    fd = path_format(path, "%s%s", *name == '/' ? "" : "/dev/", name) < 0
             ? -1
             : file_open_blocking(path, O_RDWR);
    if (fd < 0)
        return fail_while("%s", path);
    if (launch.console)
        close(launch.console);
    launch.console = fd;
    return 0;
}

int option_stdio_to_kmsg(char **args)
{
    int fd;

    (void)args;
    if (only_checking())
        return 0;
    fd = open_memory_device("/dev/kmsg", KMSG_MINOR, O_WRONLY | O_APPEND);
    if (fd < 0)
        return -1;
    return close_after(fd, dup2(fd, STDOUT_FILENO) < 0 || dup2(fd, STDERR_FILENO) < 0 ? -1 : 0);
}
