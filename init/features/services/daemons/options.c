/* Options for daemons that were not written for Android: how they end, and where they begin. */
#include "core/launch.h"
#include "core/parser.h"
#include "core/service.h"
#include "lib/sys/fail.h"
#include "lib/sys/string.h"
#include "lib/text/choice.h"
#include "lib/text/number.h"

/* SIGTERM first, and SIGKILL only after that long. follower.c sees to it that the whole process
 * group gets that time. */
int option_stop_timeout(char **args)
{
    msec_t grace = parse_seconds(args[1]);

    if (grace > INT32_MAX)
        return fail("%s seconds are more than 24 days", args[1]);
    if (grace >= 0)
        draft->grace_ms = (int)grace;
    if (grace < 0)
        return -1;
    return 0;
}

/* A plain stop is a SIGKILL at once, so the signal also needs some time to work. */
int option_stop_signal(char **args)
{
    static const struct choice signals[] = {
        {"HUP", SIGHUP},   {"INT", SIGINT},     {"QUIT", SIGQUIT}, {"ABRT", SIGABRT},
        {"KILL", SIGKILL}, {"USR1", SIGUSR1},   {"USR2", SIGUSR2}, {"ALRM", SIGALRM},
        {"TERM", SIGTERM}, {"WINCH", SIGWINCH}, {"PWR", SIGPWR},   {NULL, 0}};
    const char *short_name = after_prefix(args[1], "SIG");
    int number = parse_choice(short_name ? short_name : args[1], signals);

    if (number < 0)
        return -1;
    draft->stop_signal = (char)number;
    if (!has_option(draft, K_stop_timeout))
        draft->grace_ms = SIGTERM_STOP_MS;
    return 0;
}

int option_umask(char **args)
{
    int mask = parse_mode(args[1]);

    if (mask > 0777)
        return fail("a umask is at most 0777");
    if (mask < 0)
        return -1;
    return 0;
}

/* At the last moment, since the core sets the usual one after the options have run. */
int daemons_set_umask(void)
{
    const struct statement *option = NULL;

    if (launch.service)
        option = definition_option(launch.service->definition, K_umask);
    if (option)
        umask((mode_t)parse_mode(statement_word(option, 1)));
    return 0;
}

int option_workdir(char **args)
{
    if (*args[1] != '/')
        return fail("'%s' is no absolute path", args[1]);
    if (!only_checking() && chdir(args[1]) != 0)
        return fail_while("%s", args[1]);
    return 0;
}
