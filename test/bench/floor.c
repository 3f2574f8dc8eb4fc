/* With an argument, a service: it says that it runs, and sleeps. Without, the least that any init
 * must do to start 200 of them; if the root has /sockets, each with a socket and as another user.
 */
#include "lib/sys/system.h"

#define USER 1000

static char program[] = "/service", argument[] = "x";
static char *service[] = {program, argument, NULL};

/* Such a child cannot be made by vfork: the user could stop it, and init with it. */
static void start_with_socket(int number)
{
    static struct sockaddr_un address = {AF_UNIX, "/sockets/xx"};
    int fd = socket(AF_UNIX, SOCK_STREAM, 0);

    address.sun_path[strlen("/sockets/")] = (char)('a' + number / 16);
    address.sun_path[strlen("/sockets/x")] = (char)('a' + number % 16);
    if (bind(fd, (struct sockaddr *)&address, sizeof(address)) < 0 ||
        chown(address.sun_path, USER, USER) < 0 || chmod(address.sun_path, 0660) < 0)
        _exit(1);
    if (fork() == 0)
        _exit(setgroups(0, NULL) < 0 || setgid(USER) < 0 || setuid(USER) < 0 ||
              execve(program, service, service + 2));
    close(fd);
}

int main(int argc, char **argv)
{
    volatile int i;

    if (argc > 1 || strcmp(argv[0], "/init") != 0) {
        if (write(open("/trace", O_WRONLY, 0), "x", 1) != 1)
            return 1;
    } else if (access("/sockets", F_OK) == 0) {
        for (i = 0; i < 200; i++)
            start_with_socket(i);
    } else {
        for (i = 0; i < 200; i++)
            if (vfork() == 0) /* NOLINT: vfork is the point */
                _exit(execve(program, service, service + 2));
    }
    for (;;)
        pause();
}
