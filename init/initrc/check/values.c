/* Puts a line's arguments to the functions that init parses them with when it runs. */
#include "boot/ids.h"
#include "boot/shutdown.h"
#include "builtins/builtins.h"
#include "core/keyword.h"
#include "core/property.h"
#include "features/android/names.h"
#include "features/services/extras/extras.h"
#include "features/storage/mount/mount.h"
#include "features/tools/bootchart.h"
#include "initrc/check/lint.h"
#include "initrc/common/host.h"
#include "initrc/common/suggest.h"
#include "lib/sys/environment.h"
#include "lib/sys/fail.h"
#include "lib/sys/log.h"
#include "lib/sys/string.h"
#include "lib/text/number.h"
#include "lib/text/rlimit.h"

const char *suggest_id(const char *written)
{
    const char *classic = suggest_from_choices(written, android_ids);

    return *classic ? classic : suggest_from_choices(written, later_android_ids);
}

static int looks_like_a_mode(const char *word)
{
    size_t length = strlen(word);

    return strspn(word, "01234567") == length && length >= 3 && length <= 5 &&
           ((*word == '0' && word_to_number(word, 8) > 0) ||
            (length == 3 && strchr("4567", word[0]) && strspn(word + 1, "04567") == 2));
}

static void lint_id(const struct place *place, const char *word, int is_user)
{
    uint32_t id;

    if (!word || is_dynamic(word))
        return;
    if (looks_like_a_mode(word))
        log_at(LOG_WARNING, place, "'%s' looks like a mode, but a %s belongs here", word,
               is_user ? "user" : "group");
    else if ((is_user ? decode_uid(word, &id) : decode_gid(word, &id)) < 0)
        log_at(LOG_WARNING, place, "%s%s", fail_reason(), suggest_id(word));
}

void lint_ids(const struct place *place, int keyword, char **args)
{
    int is_chown = keyword == K_chown || keyword == K_chown_R;
    int user = is_chown || keyword == K_user               ? 1
               : keyword == K_mkdir || keyword == K_device ? 3
               : keyword == K_socket                       ? 4
                                                           : 0;
    char **dashes = keyword == K_exec || keyword == K_exec_background ? exec_separator(args) : NULL;
    int i;

    if (user && args[user] && !strchr(args[user], '='))
        lint_id(place, args[user], 1);
    if (user && args[user + 1] && !strchr(args[user + 1], '=') && (!is_chown || args[3]))
        lint_id(place, args[user + 1], 0);
    for (i = 1; keyword == K_group && args[i]; i++)
        lint_id(place, args[i], 0);
    for (i = 2; dashes && args + i < dashes; i++)
        lint_id(place, args[i], i == 2);
}

static int check_setprop(char **args)
{
    unsigned command;

    if (!property_name_is_accepted(args[1]))
        return fail("illegal property name '%s'", args[1]);
    if (!args[2] || strchr(args[2], '$'))
        return 0;
    if (same(args[1], "sys.powerctl"))
        return shutdown_parse(args[2], &command);
    if (strlen(args[2]) >= PROPERTY_VALUE_MAX && !after_prefix(args[1], "ro."))
        return fail("the value is longer than %d bytes", PROPERTY_VALUE_MAX - 1);
    return 0;
}

static int check_values(int keyword, char **args)
{
    struct resource_limit limit;
    unsigned command;
    char **dashes;
    int number;

    switch (keyword) {
    case K_chmod:
    case K_chmod_R:
    case K_chmod_p:
        return parse_mode(args[1]);
    case K_mkdir:
        return args[2] && !strchr(args[2], '=') ? parse_mode(args[2]) : 0;
    case K_device:
        return parse_mode(args[2]);
    case K_mknod:
        return parse_choice(args[2], node_types);
    case K_setrlimit:
        return parse_rlimit(args + 1, &limit);
    case K_wait:
        return args[2] && parse_seconds(args[2]) < 0 ? -1 : 0;
    case K_loglevel:
        return parse_int(args[1], 0, INT32_MAX, &number);
    case K_sysclktz:
        return parse_int(args[1], -ZONE_MINUTES_MAX, ZONE_MINUTES_MAX, &number);
    case K_powerctl:
        return shutdown_parse(args[1], &command);
    case K_setprop:
        return check_setprop(args);
    case K_export:
        return environment_check_name(args[1]);
    case K_restart:
        return args[2] ? expect_word(args[1], "--only-if-running") : 0;
    case K_class_restart:
        return args[2] ? expect_word(args[1], "--only-enabled") : 0;
    case K_bootchart:
        return parse_choice(args[1], bootchart_verbs);
    case K_readahead:
        return args[2] ? expect_word(args[2], "--fully") : 0;
    case K_exec:
    case K_exec_background:
        dashes = exec_separator(args);
        return dashes && !dashes[1] ? fail("no program follows the --") : 0;
    default:
        return 0;
    }
}

void lint_encoding(const struct place *place, const char *name, const char *value)
{
    while (*value && utf8_length(value))
        value += utf8_length(value);
    if (*value)
        log_at(LOG_WARNING, place, "the value of %s is not UTF-8, which Android's Java needs",
               name);
}

/* An fstab, a `mount` line and mount(8) each have their own order. */
void lint_columns(const struct place *place, const char *source, const char *directory,
                  const char *type)
{
    if (*type == '/' || strchr(type, '@') ||
        (after_prefix(directory, "/dev/block/") && !after_prefix(source, "/dev/")))
        log_at(LOG_WARNING, place,
               "the directory is '%s' and the type '%s': are the columns swapped?", directory,
               type);
}

/* A reason that quotes a word which is yet to be expanded means nothing. */
void lint_values(const struct place *place, int keyword, char **args)
{
    struct mount_request request;
    char **word;

    if (keyword == K_mount) {
        mount_parse_command(args, &request, place);
        lint_columns(place, request.source, request.target, request.type);
    }
    if (keyword == K_setprop)
        lint_encoding(place, args[1], args[2]);
    for (word = args + 1; *word; word++) {
        const char *brace = strrchr(*word, '{');

        if (brace && brace > *word && brace[-1] == '$' && !strchr(brace, '}') &&
            !strstr(*word, "$${"))
            log_at(LOG_ERROR, place, "'${' is never closed");
    }
    if (check_values(keyword, args) < 0 && !is_dynamic(fail_reason()))
        log_failure_at(place);
}
