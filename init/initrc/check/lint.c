#include "initrc/check/lint.h"
#include "initrc/check/report.h"
#include "initrc/host.h"
#include "initrc/suggest.h"
#include "keyword/keyword.h"
#include "property/area.h"
#include "release/release.h"
#include "sys/string.h"
#include "text/glob.h"
#include "text/lexer.h"
#include "text/statement.h"

#define FIRST_WITH_LONG_NAMES 80
#define FIRST_WITH_AND 60
#define NEWEST_RELEASE 140

struct recorded {
    struct listnode node;
    struct place place;
    int section;
    struct statement *statement;
};

static list_declare(lines);
static struct strings made_in_dev; /* by the rc files, and so not by ueventd */
static int looks_recent;

int is_dynamic(const char *word)
{
    return strstr(word, "${") != NULL;
}

static void note_signs(int keyword, char **words)
{
    const char *made = keyword == K_mkdir     ? words[1]
                       : keyword == K_mount   ? words[3]
                       : keyword == K_symlink ? words[2]
                                              : NULL;

    if (made && after_prefix(made, "/dev/") && !after_prefix(made, "/dev/block"))
        strings_add(&made_in_dev, formatted("%s", made));
    looks_recent |= keyword_info[keyword].first_release >= FIRST_WITH_LONG_NAMES;
    for (; *words; words++)
        looks_recent |= after_prefix(*words, "/vendor/bin/") || strstr(*words, "vendor.") ||
                        strstr(*words, "ffs.ready");
}

void lint_record_line(const struct place *place, char **words, int section)
{
    struct recorded *line = allocate(sizeof(*line));

    line->place = *place;
    line->section = section;
    line->statement = statement_keep(NULL, place->line, words);
    must(line->statement ? 0 : -1, "%s", place->file);
    list_add_tail(&lines, &line->node);
    note_signs(lookup_keyword(words[0]), words);
    report_note_file(place->file);
}

static const char *suggest_keyword(const char *written, int kinds)
{
    struct suggestion suggestion;
    int keyword;

    suggest_begin(&suggestion, written);
    for (keyword = K_UNKNOWN + 1; keyword < K_COUNT; keyword++)
        if (keyword_is(keyword, kinds))
            suggest_consider(&suggestion, keyword_name(keyword));
    return suggest_end(&suggestion);
}

static void lint_release(const struct place *place, int keyword, char **args)
{
    const struct keyword_info *info = &keyword_info[keyword];
    int wanted = options.release;

    if (keyword_is(keyword, DIALECT))
        return;
    if (wanted && !info->first_release)
        log_at(LOG_WARNING, place, "'%s' is CyanogenMod's, and in no Android release", args[0]);
    else if (wanted && (wanted < info->first_release ||
                        (wanted > info->last_release && info->last_release < NEWEST_RELEASE)))
        log_at(LOG_WARNING, place, "Android %d.%d lacks '%s', which is in %d.%d to %d.%d",
               wanted / 10, wanted % 10, args[0], info->first_release / 10,
               info->first_release % 10, info->last_release / 10, info->last_release % 10);
    if (wanted && wanted < FIRST_WITH_AND && keyword == K_on && args[2] && same(args[2], "&&"))
        log_at(LOG_WARNING, place, "Android %d.%d lacks '&&', which came with 6.0", wanted / 10,
               wanted % 10);
}

/* Which arguments are paths, as a mask of their positions. */
static unsigned path_positions(int keyword, char **args)
{
    if (keyword == K_chmod || keyword == K_chown || keyword == K_symlink)
        return 1U << (keyword == K_chown && args[3] ? 3 : 2);
    if (keyword == K_restorecon || keyword == K_restorecon_recursive || keyword == K_writepid ||
        keyword == K_copy || keyword == K_copy_per_line || keyword == K_rm || keyword == K_rmdir)
        return ~1U;
    return keyword == K_mkdir || keyword == K_write || keyword == K_insmod || keyword == K_wait ||
                   keyword == K_import || keyword == K_umount
               ? 1U << 1
               : 0;
}

/* A word with a blank in it was quoted, most likely for a real shell. */
static void lint_shell_habits(const struct place *place, int keyword, char **args)
{
    static const char *const operators[] = {"<", "|", "||", "&", "&&", NULL};
    unsigned paths = path_positions(keyword, args);
    int runs_program = keyword == K_service || keyword == K_exec || keyword == K_exec_background, i;

    for (i = 1; args[i]; i++) {
        const char *word = args[i];
        int is_value =
            i == 2 && (keyword == K_write || keyword == K_setprop || keyword == K_export);

        if (strchr(word, ' ') || (runs_program && same(args[i - 1], "-c")))
            continue;
        if (((i < 32 && paths >> i & 1) || (runs_program && *word == '/')) && strpbrk(word, "*?"))
            log_at(LOG_WARNING, place, "'%s' is a glob, but this is no shell: it is taken as it is",
                   word);
        else if (!args[i + 1] && *word && word[strlen(word) - 1] == ';' &&
                 strchr(word, ';')[1] == '\0' && (word[1] || !runs_program))
            log_at(LOG_WARNING, place, "the trailing ';' is part of the word: this is no shell");
        else if (keyword != K_on && (!is_value || args[3]) &&
                 (*word == '>' || after_prefix(word, "2>") || is_one_of(word, operators)))
            log_at(LOG_WARNING, place, "'%s' is just a word: this is no shell", word);
    }
}

static int is_device_node(const char *path)
{
    static const char *const no_nodes[] = {
        "/dev/socket*",   "/dev/cpuctl*",   "/dev/cpuset*", "/dev/stune*", "/dev/memcg*",
        "/dev/freezer*",  "/dev/fscklogs*", "*/by-name",    "*${*",        "/dev/blkio*",
        "/dev/binderfs*", "/dev/usb-ffs*",  "/dev/pts*",    "/dev/__*",    "/dev/*/"};
    size_t i;

    for (i = 0; i < COUNT_OF(no_nodes); i++)
        if (glob_match(no_nodes[i], path, 0))
            return 0;
    for (i = 0; i < made_in_dev.count; i++) {
        const char *rest = after_prefix(path, made_in_dev.items[i]);

        if (rest && (!*rest || *rest == '/'))
            return 0;
    }
    return after_prefix(path, "/dev/") != NULL;
}

static void lint_name_length(const struct place *place, const char *name, size_t length)
{
    int is_limited = !release->has_long_properties || !area.is_trie ||
                     (!options.root && !options.release && !looks_recent);

    if (is_limited && length >= PROPERTY_FLAT_NAME_MAX && !is_dynamic(name))
        log_at(LOG_WARNING, place,
               "the property name '%.*s' is too long for the flat area, and for Android to 7.1: "
               "%d bytes, of %d",
               (int)length, name, (int)length, PROPERTY_FLAT_NAME_MAX - 1);
}

static void lint_property_names(const struct place *place, int keyword, char **args)
{
    if (keyword == K_setprop || keyword == K_wait_for_prop)
        lint_name_length(place, args[1], strlen(args[1]));
    if (keyword == K_service)
        lint_name_length(place, formatted("init.svc.%s", args[1]),
                         strlen("init.svc.") + strlen(args[1]));
    while (keyword == K_on && *++args) {
        const char *condition = after_prefix(*args, "property:");

        if (condition)
            lint_name_length(place, condition, strcspn(condition, "="));
    }
}

static void lint_statement(const struct place *place, char **args, int kind)
{
    int keyword = keyword_of_line(args);

    if (keyword == K_UNKNOWN)
        report_amend(place, suggest_keyword(args[0], kind | SECTION));
    if (!keyword_is(keyword, kind | SECTION) ||
        words_count(args + 1) < keyword_info[keyword].fewest_args)
        return;
    lint_release(place, keyword, args);
    if (keyword == K_onrestart) {
        lint_statement(place, args + 1, COMMAND);
        return;
    }
    lint_shell_habits(place, keyword, args);
    keyword_check(keyword, args);
    lint_property_names(place, keyword, args);
    lint_ids(place, keyword, args);
    if (keyword_is(keyword, COMMAND))
        lint_values(place, keyword, args);
    if ((keyword == K_chmod || keyword == K_chown) && is_device_node(args[args[3] ? 3 : 2]))
        log_at(LOG_WARNING, place,
               "a node's owner and mode belong in ueventd.rc: it may not exist yet, "
               "and ueventd resets them");
    if (keyword == K_capability)
        log_at(LOG_WARNING, place,
               "'capability' does nothing, in any release; did you mean 'capabilities'?");
}

void lint_lines(void)
{
    struct listnode *node;

    list_for_each (node, &lines) {
        struct recorded *line = node_to_item(node, struct recorded, node);
        char *args[WORDS_SIZE];

        statement_unpack(line->statement, args);
        place_at_hand = &line->place;
        lint_statement(&line->place, args,
                       line->section == K_on        ? COMMAND
                       : line->section == K_service ? OPTION
                                                    : 0);
    }
    place_at_hand = NULL;
}
