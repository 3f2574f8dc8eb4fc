/* SELinux's commands. Without a policy they succeed and do nothing. */
#include "action/command.h"
#include "property/server.h"
#include "selinux/selinux.h"
#include "service/launch.h"
#include "sys/fail.h"
#include "sys/string.h"
#include "text/choice.h"

static int restore_contexts(char **args)
{
    char **word;
    int recursive = !same(args[0], "restorecon");

    for (word = args + 1; *word; word++) {
        if (after_prefix(*word, "--"))
            recursive |= same(*word, "--recursive");
        else if (selinux_restorecon(*word, recursive) < 0)
            log_at(LOG_ERROR, &running->place, "%s %s: %s", args[0], *word, fail_reason());
    }
    return 0;
}

/* The last three flags change nothing: no digest is kept, and nothing below a path is spared. */
int do_restorecon(char **args)
{
    static const struct choice flags[] = {{"--recursive", 0},
                                          {"--force", 0},
                                          {"--skip-ce", 0},
                                          {"--cross-filesystems", 0},
                                          {NULL, 0}};
    char **word;

    for (word = args + 1; *word; word++)
        if (after_prefix(*word, "--") && parse_choice(*word, flags) < 0)
            return -1;
    if (!selinux_is_on())
        return 0;
    return args[2] || !same(args[0], "restorecon") ? command_in_child(restore_contexts, args, NULL)
                                                   : restore_contexts(args);
}

/* A socket has the context of its maker, and clients are checked against it. */
int do_setcon(char **args)
{
    if (!selinux_is_on())
        return 0;
    if (selinux_set_own("current", args[1]) < 0)
        return -1;
    property_server_start();
    return 0;
}

static const char *parse_switch(const char *word)
{
    static const struct choice switches[] = {{"0", 0},     {"1", 1},    {"off", 0}, {"on", 1},
                                             {"false", 0}, {"true", 1}, {NULL, 0}};
    int choice = parse_choice(word, switches);

    return choice < 0 ? NULL : choice ? "1" : "0";
}

int do_setenforce(char **args)
{
    const char *value = parse_switch(args[1]);

    if (!value)
        return -1;
    return selinux_is_on() ? selinux_write("enforce", value) : 0;
}

/* 4.1 writes name=value. */
int do_setsebool(char **args)
{
    char file[PATH_BYTES_MAX];
    const char *equals = args[2] ? NULL : strchr(args[1], '=');
    const char *value = parse_switch(equals ? equals + 1 : args[2] ? args[2] : "");

    if (!value || path_format(file, "booleans/%.*s", (int)(equals ? equals - args[1] : INT32_MAX),
                              args[1]) < 0)
        return -1;
    if (!selinux_is_on())
        return 0;
    return selinux_write(file, value) < 0 ? -1 : selinux_write("commit_pending_bools", "1");
}

int option_seclabel(char **args)
{
    if (!*args[1])
        return fail("the context is empty");
    if (!only_checking())
        launch.label = args[1];
    return 0;
}
