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
#define CAN_RUN(flags) (!DRY_RUN || (flags) & (SECTION | OPTION | STEERS))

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

/* Phone makers' keywords have a -R first, or a -p last but one. */
enum keyword keyword_of_line(char **args)
{
    char both[KEYWORD_BYTES_MAX], **flag = args + 1;
    enum keyword keyword = K_UNKNOWN;
    const char *name;

    while (release->has_dialects && *flag && !same(*flag, flag == args + 1 ? "-R" : "-p"))
        flag++;
    if (release->has_dialects && *flag && (flag == args + 1 || (flag[1] && !flag[2])) &&
        text_format(both, sizeof(both), "%s %s", args[0], *flag) >= 0)
        keyword = lookup_keyword(both);
    if (keyword == K_UNKNOWN)
        return lookup_keyword(args[0]);
    name = keyword_name(keyword);
    memmove(flag, flag + 1, (size_t)words_count(flag) * sizeof(*args));
    memcpy(args, &name, sizeof(name)); /* no command writes to it */
    return keyword;
}

/* Since the table has the numbers of arguments, no do_* function needs to count its own. */
int keyword_check(int keyword, char **args)
{
    const struct keyword_info *info = &keyword_info[keyword];
    int count = words_count(args + 1), extra = 0;

    if (info->flags & DIALECT && !release->has_dialects)
        return fail("unknown keyword '%s': it is a phone maker's, for Android to 7.1", args[0]);
    if (info->flags & LEFT_OUT || (DRY_RUN && keyword_set_has(keywords_left_out, keyword)))
        return fail("'%s' is not in this build", args[0]);
    if (count < info->fewest_args)
        return fail("'%s' needs %d argument%s", args[0], info->fewest_args,
                    info->fewest_args == 1 ? "" : "s");
    if (count > info->most_args && keyword == K_chown && release->chown_refuses_extra_arguments)
        return fail("'chown' takes one path, and Android skips such a line");
    for (; count > info->most_args; extra++)
        args[count--] = NULL;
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
