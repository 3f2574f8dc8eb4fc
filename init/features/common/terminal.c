/* Opening a pseudo-terminal, which klibc has no function for. */
#include "features/common/common.h"
#include "lib/sys/buffer.h"
#include "lib/sys/fail.h"
#include "lib/sys/file.h"

#include <termios.h>

/* The slave's modes are set through the master, since a policy may allow no ioctl on the slave. */
int terminal_open(int ends[2])
{
    char path[32];
    struct termios modes;
    int locked = 0;
    int number;
    int master = file_open_blocking("/dev/ptmx", O_RDWR);

    if (master < 0 || ioctl(master, TIOCSPTLCK, &locked) < 0 ||
        ioctl(master, TIOCGPTN, &number) < 0 || tcgetattr(master, &modes) < 0)
        return close_after(master, fail_while("/dev/ptmx"));
    modes.c_iflag = 0;
    modes.c_oflag = 0;
    modes.c_lflag = 0;
    text_format(path, sizeof(path), "/dev/pts/%d", number);
    ends[TERMINAL_MASTER] = master;
    if (tcsetattr(master, TCSANOW, &modes) < 0)
        ends[TERMINAL_SLAVE] = -1;
    else
        ends[TERMINAL_SLAVE] = file_open_blocking(path, O_RDWR);
    if (ends[TERMINAL_SLAVE] >= 0)
        return 0;
    return close_after(master, fail_while("%s", path));
}
