/* The core's options. Each is called once when it is parsed, to check its arguments; those that
 * shape the process are called again at each start. core/launch.h has the details. */
#include "boot/ids.h"
#include "builtins/builtins.h"
#include "core/keyword.h"
#include "core/launch.h"
#include "core/parser.h"
#include "core/property.h"
#include "lib/release/release.h"
#include "lib/sys/environment.h"
#include "lib/sys/fail.h"
#include "lib/sys/file.h"
#include "lib/sys/kernel.h"
#include "lib/sys/memory.h"
#include "lib/sys/socket.h"
#include "lib/sys/string.h"
#include "lib/text/choice.h"
#include "lib/text/decode.h"
#include "lib/text/number.h"
#include "property/expand.h"

#define MINUTE_MS 60000L

enum { PASSES_CREDENTIALS = 1, LISTENS = 2 };

/* This runs in the child, so it changes only that one's copy of the environment. */
int option_setenv(char **args)
{
    if (only_checking())
        return environment_check_name(args[1]);
    return launch_export(args[1], args[2]);
}

/* "stream+passcred+listen" */
static int parse_socket_type(const char *word, int *extras)
{
    static const struct choice types[] = {
        {"stream", SOCK_STREAM}, {"dgram", SOCK_DGRAM}, {"seqpacket", SOCK_SEQPACKET}, {NULL, 0}};
    static const struct choice additions[] = {
        {"passcred", PASSES_CREDENTIALS}, {"listen", LISTENS}, {NULL, 0}};
    char copy[LOG_STRING_MAX];
    char *rest = copy;
    int type;
    int extra = 0;

    text_format(copy, sizeof(copy), "%s", word); /* what does not fit is wrong anyway */
    type = parse_choice(text_cut(&rest, '+'), types);
    while (type >= 0 && rest && (extra = parse_choice(text_cut(&rest, '+'), additions)) >= 0)
        *extras |= extra;
    if (extra < 0)
        return -1;
    return type;
}

/* The names are looked up at each start, since /etc/passwd may have been mounted after the
 * parsing. */
static int bind_socket(char **args, int type, mode_t mode)
{
    uid_t uid = AID_ROOT;
    gid_t gid = AID_ROOT;

    if (decode_owners(args[4], args[5], &uid, &gid, 1, "root stands for it") < 0)
        return -1;
    return socket_create(args[1], type, mode, uid, gid, args[6]);
}

/* socket name type mode [user [group [label]]]
 *
 * Init binds it and the program inherits it, so a program that is not root can have a socket in
 * /dev/socket. */
int option_socket(char **args)
{
    static const int on = 1;
    struct sockaddr_un address;
    int extras = 0;
    int type = parse_socket_type(args[2], &extras);
    int mode;
    int fd;

    if (type < 0)
        return -1;
    mode = parse_mode(args[3]);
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

int console_path(const char *name, char *path)
{
    if (!name)
        name = property_get_or("ro.boot.console", "console");
    return path_format(path, "%s%s", *name == '/' ? "" : "/dev/", name);
}

/* It is opened in init, so that a missing terminal disables the service and is logged once. */
int option_console(char **args)
{
    char path[PATH_BYTES_MAX];
    int fd;

    if (only_checking())
        return 0;
    if (console_path(args[1], path) < 0)
        return fail_while("%s", path);
    fd = file_open_blocking(path, O_RDWR);
    if (fd < 0)
        return fail_while("%s", path);
    if (launch.console)
        close(launch.console);
    launch.console = fd;
    return 0;
}

/* A `group` option wins, whether it comes before or after. */
int option_user(char **args)
{
    if (only_checking())
        return 0;
    if (release->user_brings_its_group && !launch.group_count &&
        decode_primary_group(args[1], launch.groups) < 0)
        return -1;
    return decode_uid(args[1], &launch.uid);
}

/* Losing a further group only takes rights away. Losing the first would leave root's. */
static int go_without_group(void)
{
    if (fail_cause() || (launch.group_count == 0 && !release->unknown_group_is_nobody))
        return -1;
    if (launch.group_count) {
        log_at(LOG_WARNING, current_place, "%s runs without the %s", launch.program, fail_reason());
        return 0;
    }
    log_at(LOG_WARNING, current_place, "%s runs in group %d: %s", launch.program, AID_NOBODY,
           fail_reason());
    launch.groups[launch.group_count++] = AID_NOBODY;
    return 0;
}

/* The first is the primary group, and the others are supplementary. */
int option_group(char **args)
{
    if (words_count(args + 1) > SERVICE_GROUPS_MAX)
        return fail("more than %d groups", SERVICE_GROUPS_MAX);
    for (launch.group_count = 0; !only_checking() && *++args;) {
        if (decode_gid(*args, &launch.groups[launch.group_count]) == 0)
            launch.group_count++;
        else if (go_without_group() < 0)
            return -1;
    }
    return 0;
}

/* ioprio rt|be|idle level */
int option_ioprio(char **args)
{
    static const struct choice classes[] = {{"rt", 1}, {"be", 2}, {"idle", 3}, {NULL, 0}};
    int io_class = parse_choice(args[1], classes);
    int level;

    if (io_class < 0 || parse_int(args[2], 0, 7, &level) < 0)
        return -1;
    if (only_checking())
        return 0;
    return sys_ioprio_set(io_class, level);
}

/* All of a service's onrestart lines make one action, which is on no list and has its own
 * runner. */
int option_onrestart(char **args)
{
    if (!draft->onrestart) {
        draft->onrestart = memory_keep(sizeof(*draft->onrestart));
        if (!draft->onrestart)
            return -1;
        list_init(&draft->onrestart->action.commands);
        draft->onrestart->action.place = draft->place;
    }
    return parse_command(&draft->onrestart->action.commands, (int)keyword_of_line(args + 1),
                         args + 1, current_place);
}

static int parse_critical_word(const char *word, int *minutes, const char **target)
{
    char expanded[PROPERTY_VALUE_MAX];
    const char *value;

    if (expand_word(word, EXPAND_COMMAND, expanded, sizeof(expanded)) < 0)
        return -1;
    value = after_prefix(expanded, "target=");
    if (value) {
        *target = memory_keep_string(value);
        if (!*target)
            return -1;
        return 0;
    }
    value = after_prefix(expanded, "window=");
    if (!value)
        return fail("'%s' is not window=<minutes> or target=<name>", expanded);
    *minutes = 0;
    if (same(value, "off"))
        return 0;
    return parse_int(value, 1, INT32_MAX, minutes);
}

/* critical [window=<minutes>|off] [target=<name>]. It fills in the definition, and has no part in a
 * start. */
int option_critical(char **args)
{
    const char *target = "recovery";
    int minutes = CRITICAL_WINDOW_MINUTES;

    while (*++args)
        if (parse_critical_word(*args, &minutes, &target) < 0)
            return -1;
    draft->critical = NULL;
    if (minutes == 0) /* window=off */
        return 0;
    draft->critical = memory_keep(sizeof(*draft->critical));
    if (!draft->critical)
        return -1;
    draft->critical->window = (msec_t)minutes * MINUTE_MS;
    draft->critical->target = target;
    return 0;
}
