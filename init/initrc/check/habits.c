/* The habits of people who are used to a shell. Init takes all of these as plain text, in silence.
 * A word in double quotes was meant as it stands, and so was the word after a shell's -c. */
#include "core/keyword.h"
#include "features/common/common.h"
#include "initrc/check/lint.h"
#include "initrc/check/report.h"
#include "initrc/common/host.h"
#include "lib/sys/string.h"
#include "lib/text/decode.h"

/* Which arguments are paths, as a mask of their positions. */
static unsigned path_positions(int keyword, char **args)
{
    switch (keyword) {
    case K_chown:
        return args[3] ? 1U << 3 : 1U << 2;
    case K_chmod:
    case K_symlink:
        return 1U << 2;
    case K_restorecon:
    case K_restorecon_recursive:
    case K_writepid:
    case K_copy:
    case K_copy_per_line:
    case K_rm:
    case K_rmdir:
        return ~1U;
    case K_mkdir:
    case K_write:
    case K_insmod:
    case K_wait:
    case K_import:
    case K_umount:
        return 1U << 1;
    default:
        return 0;
    }
}

static int takes_no_options(int keyword)
{
    static const unsigned char keywords[] = {K_mkdir,  K_rm,    K_rmdir,    K_mount,
                                             K_umount, K_chmod, K_chown,    K_symlink,
                                             K_copy,   K_write, K_hostname, K_export};

    return memchr(keywords, keyword, sizeof(keywords)) != NULL;
}

/* Properties have dots and small letters, and environment variables capitals. */
static int names_a_variable(const char *word)
{
    const char *dollar = strchr(word, '$');

    return dollar && dollar[1] != '$' && strspn(dollar + 1, "ABCDEFGHIJKLMNOPQRSTUVWXYZ_") >= 2;
}

/* What the word would be to a shell, or NULL. */
static const char *shell_meaning(const char *word)
{
    if (strstr(word, "$(") || *word == '`')
        return "runs no command";
    if (names_a_variable(word))
        return "is no variable here; only ${property} is expanded";
    if (glob_match("*{*,*}*", word, 0) && !is_dynamic(word))
        return "stands for one word, with its braces";
    return NULL;
}

static int is_shell_operator(const char *word)
{
    static const char *const operators[] = {"<", "|", "||", "&", "&&", NULL};

    return *word == '>' || after_prefix(word, "2>") || is_one_of(word, operators);
}

/* Returns true if it found one. */
static int lint_word(const struct place *place, int keyword, char **args, int index)
{
    const char *word = args[index];
    int runs_program = keyword == K_service || keyword == K_exec || keyword == K_exec_background;
    int is_value =
        index == 2 && (keyword == K_write || keyword == K_setprop || keyword == K_export);
    int is_path = (index < 32 && path_positions(keyword, args) >> index & 1) ||
                  (runs_program && *word == '/');

    if (runs_program && *word != '\'' && same(args[index - 1], "-c")) /* a shell will read it */
        return 0;
    if (*word == '\'' || (keyword == K_on && strstr(word, "='")))
        log_at(LOG_WARNING, place,
               "single quotes are part of the word %s: only double quotes keep words together",
               word);
    else if (index == 1 && *word == '-' && takes_no_options(keyword))
        log_at(LOG_WARNING, place, "'%s' has no option '%s': this is no shell", args[0], word);
    else if (shell_meaning(word))
        log_at(LOG_WARNING, place, "'%s' %s: this is no shell", word, shell_meaning(word));
    else if (is_path && strpbrk(word, "*?"))
        log_at(LOG_WARNING, place, "'%s' is a glob, but this is no shell: it is taken as it is",
               word);
    else if (!args[index + 1] && *word && strchr(word, ';') == word + strlen(word) - 1 &&
             (word[1] || !runs_program))
        log_at(LOG_WARNING, place, "the trailing ';' is part of the word: this is no shell");
    else if (keyword != K_on && (!is_value || args[3]) && is_shell_operator(word))
        log_at(LOG_WARNING, place, "'%s' is just a word: this is no shell", word);
    else
        return 0;
    return 1;
}

void lint_shell_habits(const struct place *place, int keyword, char **args, uint32_t quoted)
{
    int i;

    if ((keyword == K_export || keyword == K_setprop) && args[1] && !args[2] &&
        strchr(args[1], '='))
        report_amend(place,
                     formatted("; '%s' is one, as a blank goes between name and value", args[1]));
    for (i = 1; args[i]; i++)
        if (!strchr(args[i], ' ') && !(i < 32 && quoted >> i & 1) &&
            lint_word(place, keyword, args, i))
            return;
}

const char *suggest_for_shell_command(const char *word)
{
    static const char *const words[][2] = {{"ln", "symlink"},      {"echo", "write"},
                                           {"cp", "copy"},         {"cd", "chdir"},
                                           {"modprobe", "insmod"}, {"ulimit", "setrlimit"}};
    size_t i;

    for (i = 0; i < COUNT_OF(words); i++)
        if (same(words[i][0], word))
            return formatted("; this is no shell, and init's keyword is '%s'", words[i][1]);
    if (*word != '/')
        return NULL;
    return "; a program is run by 'exec'";
}

void lint_property_file(const char *path)
{
    struct contents contents;
    struct place place;
    char *rest, *line;

    if (text_read(path, &contents, NULL) < 0)
        return;
    place.file = path;
    for (place.line = 1, rest = contents.text; (line = text_cut(&rest, '\n')); place.line++) {
        const char *name = text_trim(text_cut(&line, '='));
        const char *value = "";

        if (line)
            value = text_trim(line);
        if (*name == '#')
            continue;
        lint_encoding(&place, name, value);
        if (strstr(value, " #") || strstr(value, "\t#"))
            log_at(LOG_WARNING, &place, "the comment is part of the value of %s", name);
        else if (glob_match("\"*\"", value, 0) || glob_match("'*'", value, 0))
            log_at(LOG_WARNING, &place, "the quotes are part of the value of %s", name);
    }
    file_release(&contents);
}
