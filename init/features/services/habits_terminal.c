/* The terminal that a program starts on: giving it sane settings, and noticing that it is none. */
#include "core/launch.h"
#include "lib/release/release.h"
#include "lib/sys/fail.h"
#include "lib/sys/file.h"
#include "lib/sys/string.h"

#include <termios.h>

#define CONTROL(letter) ((letter) - '@')
#define RUBOUT 127

/* The program before may have died with the terminal raw. Speed and framing stay as they are. */
int terminal_make_sane(void)
{
    static const unsigned char keys[][2] = {{VINTR, CONTROL('C')}, {VQUIT, CONTROL('\\')},
                                            {VERASE, RUBOUT},      {VKILL, CONTROL('U')},
                                            {VEOF, CONTROL('D')},  {VSTART, CONTROL('Q')},
                                            {VSTOP, CONTROL('S')}, {VSUSP, CONTROL('Z')}};
    struct termios modes;
    size_t i;

    if (!release->has_linux_habits || tcgetattr(STDIN_FILENO, &modes) < 0)
        return 0;
    for (i = 0; i < COUNT_OF(keys); i++)
        modes.c_cc[keys[i][0]] = keys[i][1];
    modes.c_cflag |= CREAD | HUPCL | CLOCAL;
    modes.c_iflag = ICRNL | IXON | IXOFF;
    modes.c_oflag = OPOST | ONLCR;
    modes.c_lflag = ISIG | ICANON | ECHO | ECHOE | ECHOK | ECHOCTL | ECHOKE | IEXTEN;
    if (tcsetattr(STDIN_FILENO, TCSANOW, &modes) < 0)
        log_failure("cannot set up the terminal of %s", launch.program);
    return 0;
}

/* A serial port has a node even if the board lacks it. It opens, and then nothing works. */
int terminal_check(void)
{
    struct service *service = launch.service;
    struct termios modes;

    if (IS_DROPPED(K_console) || !release->awaits_consoles || !launch.console ||
        !definition_has_terminal(service->definition))
        return 0;
    if (tcgetattr(launch.console, &modes) == 0 || service->is_oneshot) {
        service->habits.lacks_terminal = 0;
        return 0;
    }
    if (!service->habits.lacks_terminal)
        log_at(LOG_WARNING, &service->definition->place,
               "the console of service '%s' is no terminal, so it restarts only every %d s: %s",
               service->name, NO_TERMINAL_RESTART_MS / 1000, fail_reason());
    service->habits.lacks_terminal = 1;
    return 0;
}

/* The restart period counts from started_at. */
int terminal_slow_restart(struct service *service)
{
    const msec_t period = service->definition->restart_period;

    if (!IS_DROPPED(K_console) && service->habits.lacks_terminal && period < NO_TERMINAL_RESTART_MS)
        service->started_at += NO_TERMINAL_RESTART_MS - period;
    return 0;
}
