/* initctl start|stop|restart --wait. Init never waits, so the tool asks until the work is done. */
#include "features/tools/tools.h"
#include "lib/sys/buffer.h"
#include "lib/sys/fail.h"
#include "lib/sys/kernel.h"
#include "lib/sys/string.h"
#include "lib/text/number.h"
#include "property/protocol.h"

enum { NOT_YET_DONE = 1 };

static char status[STATUS_BYTES_MAX];

static int is_in_state(const char *state)
{
    return same(word_at(status, STATUS_STATE), state);
}

/* Returns how often the service has been started, or -1. */
static int ask_starts(const char *service)
{
    if (status_ask(service, "", status) < 0)
        return -1;
    return (int)word_to_number(strrchr(word_at(status, STATUS_FIGURES), ' ') + 1, 10);
}

/* A daemon has started if it runs, and a oneshot has if it has exited with 0. */
static int judge_start(int has_started)
{
    const char *history = word_at(status, STATUS_HISTORY);
    const char *outcome = word_at(status, STATUS_OUTCOME);
    const int is_a_daemon = same(outcome, OUTCOME_DAEMON);

    if (!has_started && (!is_in_state("stopped") || after_prefix(history, "waits")))
        return NOT_YET_DONE;
    if (has_started && is_a_daemon && is_in_state("running"))
        return 0;
    if (has_started && !is_a_daemon && !is_in_state("stopped"))
        return NOT_YET_DONE;
    if (has_started && same(outcome, OUTCOME_JOB_DONE))
        return 0;
    return fail("%s", *history ? history : "it was stopped meanwhile");
}

/* The first look comes after a pause, by which time a program that cannot run has shown that. */
static int control_and_wait(const char *verb, const char *service)
{
    char request[PROPERTY_FLAT_NAME_MAX];
    int before = ask_starts(service);
    int result = NOT_YET_DONE;
    int starts;

    text_format(request, sizeof(request), "ctl.%s", verb);
    if (before < 0)
        return -1;
    if (same(verb, "start") && is_in_state("running"))
        before--; /* this run is the one that is asked for */
    if (client_set(request, service) < 0)
        return -1;
    while (result == NOT_YET_DONE) {
        sleep_ms(CONTROL_LOOK_MS);
        starts = ask_starts(service);
        if (starts < 0)
            return -1;
        if (!same(verb, "stop"))
            result = judge_start(starts > before);
        else if (!is_in_state("stopping"))
            result = is_in_state("stopped") ? 0 : fail("it has been started again");
    }
    return result;
}

int control_waiting_main(const char *verb, char **services)
{
    int exit_status = 0;

    if (!*services)
        return usage();
    for (; *services; services++)
        if (control_and_wait(verb, *services) < 0)
            exit_status = complain(*services);
    return exit_status;
}
