/* With an argument, a service: it says that it runs, and sleeps. Without, the least that any init
 * must do to start 200 of them. */
#include "lib/sys/system.h"

int main(int argc, char **argv)
{
    static char program[] = "/service", argument[] = "x";
    char *service[] = {program, argument, NULL};
    volatile int i;

    if (argc > 1 || strcmp(argv[0], "/init") != 0) {
        if (write(open("/trace", O_WRONLY, 0), "x", 1) != 1)
            return 1;
    } else {
        for (i = 0; i < 200; i++)
            if (vfork() == 0) /* NOLINT: vfork is the point */
                _exit(execve(program, service, service + 2));
    }
    for (;;)
        pause();
}
