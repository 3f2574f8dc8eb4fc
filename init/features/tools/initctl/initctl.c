/* initctl: what the services are doing, and telling init what to do. */
#include "core/property.h"
#include "features/tools/tools.h"
#include "lib/release/release.h"
#include "lib/sys/fail.h"
#include "lib/sys/string.h"
#include "lib/text/choice.h"
#include "lib/text/decode.h"
#include "lib/text/number.h"
#include "property/protocol.h"

#define NAME_COLUMN 24

static void print_cell(const char *text, int width)
{
    int padding = width - (int)strlen(text);

    print_escaped(text);
    print(" %.*s", padding < 0 ? 0 : padding, "                        ");
}

static void print_row(const char *name, const char *state, const char *const figures[3],
                      const char *place)
{
    print_cell(name, NAME_COLUMN);
    print_cell(state, sizeof("restarting") - 1);
    print_cell(figures[0], 7);
    print_cell(figures[1], 9);
    print_cell(figures[2], 6);
    print_escaped(place);
    print("\n");
}

static void print_service(char *fields)
{
    char uptime[24];
    const char *figures[3];
    const char *place = word_at(fields, STATUS_PLACE);
    const char *history = next_word(place);
    const char *state = word_at(fields, STATUS_STATE);
    char *rest = fields + (next_word(state) - fields);
    const char *pid = text_cut(&rest, ' ');
    unsigned seconds = 0;
    unsigned hours, minutes;

    if (rest)
        seconds = (unsigned)word_to_number(text_cut(&rest, ' '), 10);
    hours = seconds / 3600;
    minutes = seconds / 60 - hours * 60; /* for % 60, gcc would link ARM's signed division too */
    text_format(uptime, sizeof(uptime), "%u:%02u:%02u", hours, minutes, seconds % 60);
    if (same(pid, "0"))
        figures[0] = "-";
    else
        figures[0] = pid;
    if (same(pid, "0"))
        figures[1] = "-";
    else
        figures[1] = uptime;
    figures[2] = rest ? rest : "";
    print_row(fields, state, figures, place);
    if (*history) {
        print("    ");
        print_escaped(history);
        print("\n");
    }
}

int status_ask(const char *service, const char *which, char *fields)
{
    int reply = client_request(MESSAGE_STATUS, service, which, fields);

    if (reply == REPLY_DENIED)
        return fail("only root, system and shell may ask");
    if (reply > 0)
        return fail("there is no service '%s'", service);
    return reply;
}

static int print_status(const char *only)
{
    static const char *const headings[] = {"PID", "UPTIME", "STARTS"};
    char fields[STATUS_BYTES_MAX], name[STATUS_BYTES_MAX];
    int result;

    if (only)
        result = status_ask(only, "", fields);
    else
        result = status_ask("", "next", fields);
    if (result < 0)
        return complain("status");
    print_row("SERVICE", "STATE", headings, "DEFINED AT");
    while (*fields) {
        memcpy(name, fields, sizeof(name));
        print_service(fields);
        if (only)
            return 0;
        if (status_ask(name, "next", fields) < 0)
            return complain("status");
    }
    if (status_ask("", "", fields) < 0)
        return complain("status");
    if (property_attach() == 0)
        print("release: %s\n", release_name());
    print("queue: ");
    print_escaped(fields);
    print("\n");
    return 0;
}

static int request_reload(int is_forced)
{
    char errors[STATUS_BYTES_MAX] = "";
    int reply = client_request(MESSAGE_RELOAD, is_forced ? "force" : "", "", errors);

    print_to(STDERR_FILENO);
    print("%s", errors);
    if (reply == REPLY_DONE)
        return 0;
    if (reply < 0)
        return complain("reload");
    if (reply == REPLY_DENIED)
        fail("only root may ask for that");
    else if (reply == REPLY_UNKNOWN_COMMAND)
        fail("it is not in this build");
    else if (!*errors)
        fail("nothing has changed; init's log says why");
    else if (is_forced || strstr(errors, "read only in part"))
        fail("see above");
    else
        fail("nothing has changed; --force takes the files as they are");
    return complain("reload");
}

static int request_power(const char *kind, const char *argument)
{
    char request[PROPERTY_LONG_VALUE_MAX]; /* if it is cut short here, it is too long anyway */

    if (argument)
        text_format(request, sizeof(request), "%s,%s", kind, argument);
    else
        text_format(request, sizeof(request), "%s", kind);
    if (client_set("sys.powerctl", request) < 0)
        return complain(kind);
    return 0;
}

int initctl_main(char **argv)
{
    enum { STATUS, RELOAD, REBOOT, POWEROFF, CONTROL };
    static const struct choice verbs[] = {
        {"status", STATUS}, {"reload", RELOAD}, {"reboot", REBOOT},   {"poweroff", POWEROFF},
        {"start", CONTROL}, {"stop", CONTROL},  {"restart", CONTROL}, {NULL, 0}};
    int verb;

    if (!argv[1])
        return usage();
    verb = find_choice(argv[1], verbs);
    if (verb == CONTROL && argv[2] && same(argv[2], "--wait"))
        return control_waiting_main(argv[1], argv + 3);
    if (verb == CONTROL)
        return start_stop_main(argv + 1);
    if (verb < 0 || (argv[2] && (argv[3] || !*argv[2])))
        return usage();
    if (verb == RELOAD) {
        if (argv[2] && !same(argv[2], "--force"))
            return usage();
        if (HAS_FEATURE(reload))
            return request_reload(argv[2] != NULL);
        fail("it is not in this build");
        return complain("reload");
    }
    if (verb == STATUS)
        return print_status(argv[2]);
    return request_power(verb == REBOOT ? "reboot" : "shutdown", argv[2]);
}
