/* keyword_info, the table that keywords.h yields, and finding a keyword in it. */
#include "core/keyword.h"
#include "core/statement.h"
#include "lib/release/release.h"
#include "lib/sys/buffer.h"
#include "lib/sys/fail.h"
#include "lib/sys/string.h"

keyword_set commands_in_use;
keyword_set keywords_left_out;

/* A keyword that is left out keeps its row, so that it is not taken for a typing mistake. Nothing
 * refers to its function, so the linker drops that. */
#define CAN_RUN(flags) (!DRY_RUN || (flags) & (SECTION | OPTION | STEERS | CHECKS))

const struct keyword_info keyword_info[K_COUNT] = {
    {"", NULL, 0, 0, 0, RELEASES(0, 0)},
#define ROW(id, word, feature, function, fewest, most, first, last, flags) \
    {word, \
     IS_BUILT(K_##id, feature) && CAN_RUN(flags) ? (function) : NULL, \
     (flags) | (IS_BUILT(K_##id, feature) ? 0 : LEFT_OUT), \
     fewest, \
     most, \
     RELEASES(first, last)},
#include "keywords.h"
};

/* A plain scan. It runs once for each line that is parsed, and never when a command runs. */
enum keyword lookup_keyword(const char *word)
{
    int keyword;

    for (keyword = K_UNKNOWN + 1; keyword < K_COUNT; keyword++)
        if (*keyword_name(keyword) == *word && same(keyword_name(keyword), word))
            return (enum keyword)keyword;
    return K_UNKNOWN;
}

/* A phone maker's keyword may include a flag: -R as the first argument, or -p as the last but one.
 * Returns the flag's place in the line, or NULL. */
static char **find_dialect_flag(char **args)
{
    char **word;

    if (!args[1])
        return NULL;
    if (same(args[1], "-R"))
        return args + 1;
    for (word = args + 2; *word; word++)
        if (same(*word, "-p"))
            break;
    if (*word && word[1] && !word[2])
        return word;
    return NULL;
}

/* If the line has such a keyword, the flag is removed and args[0] becomes the full name. */
static enum keyword take_dialect_keyword(char **args)
{
    char both[KEYWORD_BYTES_MAX];
    char **flag = find_dialect_flag(args);
    enum keyword keyword;
    const char *name;

    if (!flag)
        return K_UNKNOWN;
    if (text_format(both, sizeof(both), "%s %s", args[0], *flag) < 0)
        return K_UNKNOWN;
    keyword = lookup_keyword(both);
    if (keyword == K_UNKNOWN)
        return K_UNKNOWN;
    name = keyword_name(keyword);
    memmove(flag, flag + 1, (size_t)words_count(flag) * sizeof(*args));
    memcpy(args, &name, sizeof(name)); /* no command writes to it */
    return keyword;
}

enum keyword keyword_of_line(char **args)
{
    if (release->has_dialects) {
        enum keyword keyword = take_dialect_keyword(args);

        if (keyword != K_UNKNOWN)
            return keyword;
    }
    return lookup_keyword(args[0]);
}

/* Since the table has the numbers of arguments, no do_* function needs to count its own. */
int keyword_check(int keyword, char **args)
{
    const struct keyword_info *info = &keyword_info[keyword];
    int count = words_count(args + 1);
    int extra = 0;

    if (info->flags & DIALECT && !release->has_dialects)
        return fail("unknown keyword '%s': it is a phone maker's, for Android to 7.1", args[0]);
    if (info->flags & LEFT_OUT || (DRY_RUN && keyword_set_has(keywords_left_out, keyword)))
        return fail("'%s' is not in this build", args[0]);
    if (count < info->fewest_args)
        return fail("'%s' needs %d argument%s", args[0], info->fewest_args,
                    info->fewest_args == 1 ? "" : "s");
    if (count > info->most_args && keyword == K_chown && release->chown_refuses_extra_arguments)
        return fail("'chown' takes one path, and Android skips such a line");
    for (; count > info->most_args; count--) {
        args[count] = NULL;
        extra++;
    }
    return extra;
}

void command_unpack(struct statement *command, char **args)
{
    const char *name = keyword_name(command->keyword);

    memcpy(args, &name, sizeof(name)); /* no command writes to it */
    statement_unpack(command, args + 1);
}

/* For keywords whose presence is all that counts. */
int just_noted(char **args)
{
    (void)args;
    return 0;
}
