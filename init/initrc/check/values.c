/* Checking a line's arguments: commands check their own, and this adds what init does not mind. */
#include "boot/ids.h"
#include "builtins/builtins.h"
#include "core/keyword.h"
#include "features/android/names.h"
#include "features/storage/mount.h"
#include "initrc/check/lint.h"
#include "initrc/common/host.h"
#include "initrc/common/suggest.h"
#include "lib/sys/fail.h"
#include "lib/sys/log.h"
#include "lib/sys/string.h"
#include "lib/text/number.h"

const char *suggest_id(const char *written)
{
    const char *classic = suggest_from_choices(written, android_ids);

    if (*classic)
        return classic;
    return suggest_from_choices(written, later_android_ids);
}

static int looks_like_a_mode(const char *word)
{
    size_t length = strlen(word);

    if (strspn(word, "01234567") != length || length < 3 || length > 5)
        return 0;
    if (*word == '0')
        return word_to_number(word, 8) > 0;
    return length == 3 && strchr("4567", word[0]) && strspn(word + 1, "04567") == 2;
}

static void lint_id(const struct place *place, const char *word, int is_user)
{
    int (*decode)(const char *name, uint32_t *id) = is_user ? decode_uid : decode_gid;
    uint32_t id;

    if (!word || is_dynamic(word))
        return;
    if (looks_like_a_mode(word))
        log_at(LOG_WARNING, place, "'%s' looks like a mode, but a %s belongs here", word,
               is_user ? "user" : "group");
    else if (decode(word, &id) < 0)
        log_at(LOG_WARNING, place, "%s%s", fail_reason(), suggest_id(word));
}

/* The index of the argument that names a user, or 0. A group may follow it. */
static int user_index(int keyword)
{
    switch (keyword) {
    case K_chown:
    case K_chown_R:
    case K_user:
        return 1;
    case K_mkdir:
    case K_device:
        return 3;
    case K_socket:
        return 4;
    default:
        return 0;
    }
}

void lint_ids(const struct place *place, int keyword, char **args)
{
    int is_chown = keyword == K_chown || keyword == K_chown_R;
    int user = user_index(keyword);
    int i;

    if (user && args[user] && !strchr(args[user], '='))
        lint_id(place, args[user], 1);
    if (user && args[user + 1] && !strchr(args[user + 1], '=') && (!is_chown || args[3]))
        lint_id(place, args[user + 1], 0);
    if (keyword == K_group)
        for (i = 1; args[i]; i++)
            lint_id(place, args[i], 0);
    if (keyword == K_exec || keyword == K_exec_background) {
        char **dashes = exec_separator(args);

        for (i = 2; dashes && args + i < dashes; i++)
            lint_id(place, args[i], i == 2);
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
    if (!keyword_is(keyword, CHECKS))
        return;
    /* A reason that quotes an argument which is yet to be expanded means nothing. */
    if (keyword_info[keyword].function(args) < 0 && !is_dynamic(fail_reason()))
        log_failure_at(place);
}
