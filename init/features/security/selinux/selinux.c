/* SELinux's commands. Without a policy they succeed and do nothing. */
#include "features/security/selinux/selinux.h"
#include "core/launch.h"
#include "core/process.h"
#include "core/property.h"
#include "core/runner.h"
#include "core/server.h"
#include "lib/release/release.h"
#include "lib/sys/fail.h"
#include "lib/sys/string.h"
#include "lib/text/choice.h"
#include "property/area.h"

static int parse_flags(char **args)
{
    static const struct choice words[] = {{"--recursive", RELABEL_RECURSIVE},
                                          {"--force", RELABEL_FORCE},
                                          {"--skip-ce", RELABEL_SKIP_LOCKED},
                                          {"--cross-filesystems", RELABEL_ANY_FILE_SYSTEM},
                                          {NULL, 0}};
    int flags = RELABEL_RECURSIVE;

    if (same(args[0], "restorecon"))
        flags = 0;
    while (*++args && flags >= 0)
        if (after_prefix(*args, "--"))
            flags |= parse_choice(*args, words);
    return flags | (release->spares_locked_directories ? RELABEL_SKIP_LOCKED : 0);
}

/* One path's failure does not stop the others. The last is the command's own. */
int restorecon_words(char **args)
{
    int flags = parse_flags(args);
    int result = flags < 0 ? -1 : 0;
    char **word;

    for (word = args + 1; flags >= 0 && *word; word++) {
        if (after_prefix(*word, "--"))
            continue;
        if (result < 0)
            log_failed_command(args);
        result = restorecon(*word, flags);
        if (result < 0 && args[2])
            fail_while("%s", *word);
    }
    return result;
}

/* A whole tree may take minutes, so a child walks it. */
int do_restorecon(char **args)
{
    int flags = parse_flags(args);

    if (flags < 0)
        return -1;
    if (!selinux_is_on())
        return 0;
    if (flags & RELABEL_RECURSIVE)
        return command_in_child(restorecon_words, args, NULL);
    return restorecon_words(args);
}

/* A walk that a program has asked for through selinux.restorecon_recursive. */
static struct walk_request {
    struct child child;
    char path[PROPERTY_VALUE_MAX];
} requests[RELABEL_REQUESTS_MAX] SPARSE;

static const char request_name[] = "selinux.restorecon_recursive";

/* The program waits for the value to appear, so that must happen even after a failure. */
static void walk_ended(struct child *child, int status)
{
    const char *path = node_to_item(child, struct walk_request, child)->path;

    if (status)
        log_at(LOG_ERROR, NULL, "relabelling %s %s", path, describe_status(status));
    child_forget(child);
    property_publish(request_name, path);
}

/* A program asks for a walk by setting a property to the path. The value appears only when the walk
 * has ended. */
int selinux_walk_on_request(const struct assignment *wish)
{
    struct walk_request *request = requests;
    pid_t pid;

    if (!selinuxfs || !release->relabels_on_request || !same(wish->name, request_name) ||
        !*wish->value)
        return 0;
    while (request->child.pid)
        if (++request == requests + RELABEL_REQUESTS_MAX)
            return fail("%d trees are being labelled already", RELABEL_REQUESTS_MAX);
    if (text_format(request->path, sizeof(request->path), "%s", wish->value) < 0)
        return -1;
    pid = process_fork(0);
    if (pid < 0)
        return -1;
    if (pid == 0) {
        if (restorecon(request->path, RELABEL_RECURSIVE) < 0)
            log_failure("cannot label %s", request->path);
        _exit(0);
    }
    child_track(&request->child, pid, walk_ended);
    return HANDLED;
}

/* From 6.0 init starts in its domain, and the policy denies setcon. TWRP still has the command. */
static int is_in_domain(const char *context)
{
    char own[CONTEXT_BYTES_MAX];

    return release->has_second_stage && selinux_get_own("current", own) >= 0 && same(own, context);
}

/* A socket, a pipe or an open file has the context of its maker, and whoever uses it is checked
 * against that. So those that others use are made again. */
int do_setcon(char **args)
{
    if (!selinux_is_on() || is_in_domain(args[1]))
        return 0;
    if (selinux_set_own("current", args[1]) < 0)
        return -1;
    selinux_is_in_kernels_domain = 0;
    if (HAS_FEATURE(server))
        property_server_start();
    process_init();
    area_export_workspace();
    return 0;
}

static const char *parse_switch(const char *word)
{
    static const struct choice switches[] = {{"0", 0},     {"1", 1},    {"off", 0}, {"on", 1},
                                             {"false", 0}, {"true", 1}, {NULL, 0}};
    int choice = parse_choice(word, switches);

    if (choice < 0)
        return NULL;
    if (choice)
        return "1";
    return "0";
}

int do_setenforce(char **args)
{
    const char *value = parse_switch(args[1]);

    if (!value)
        return -1;
    if (DRY_RUN || !selinux_is_on())
        return 0;
    return selinux_write("enforce", value);
}

/* setsebool name value. Android 4.1 writes name=value instead. */
int do_setsebool(char **args)
{
    char file[PATH_BYTES_MAX];
    const char *equals = strchr(args[1], '=');
    int name_length = (int)strlen(args[1]);
    const char *value = "";

    if (args[2]) {
        value = args[2];
    } else if (equals) {
        name_length = (int)(equals - args[1]);
        value = equals + 1;
    }
    value = parse_switch(value);
    if (!value)
        return -1;
    if (path_format(file, "booleans/%.*s", name_length, args[1]) < 0)
        return -1;
    if (DRY_RUN || !selinux_is_on())
        return 0;
    if (selinux_write(file, value) < 0)
        return -1;
    return selinux_write("commit_pending_bools", "1");
}

int option_seclabel(char **args)
{
    if (!*args[1])
        return fail("the context is empty");
    if (!only_checking())
        launch.label = args[1];
    return 0;
}
