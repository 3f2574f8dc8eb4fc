/* Looking at each line by itself, once every file has been parsed. */
#include "initrc/check/lint.h"
#include "core/keyword.h"
#include "core/lexer.h"
#include "core/parser.h"
#include "core/statement.h"
#include "features/common/common.h"
#include "initrc/check/report.h"
#include "initrc/common/host.h"
#include "initrc/common/suggest.h"
#include "initrc/model/root.h"
#include "lib/release/release.h"
#include "lib/sys/string.h"
#include "property/area.h"

#define FIRST_WITH_LONG_NAMES 80
#define FIRST_WITH_AND 60
#define NEWEST_RELEASE 140
#define LINES_NEAR_A_MODULE 3

struct recorded {
    struct listnode node;
    struct place place;
    int section;
    uint32_t quoted;
    struct statement *statement;
};

static list_declare(lines);
static struct strings made_in_dev; /* by the rc files, and so not by ueventd */
static int looks_recent;
static int is_recording;

static void note_signs(int keyword, char **words)
{
    const char *made;

    if (keyword == K_mkdir)
        made = words[1];
    else if (keyword == K_mount)
        made = words[3];
    else if (keyword == K_symlink)
        made = words[2];
    else
        made = NULL;
    if (made && after_prefix(made, "/dev/") && !after_prefix(made, "/dev/block"))
        strings_add(&made_in_dev, formatted("%s", made));
    if (keyword_info[keyword].first_release >= FIRST_WITH_LONG_NAMES)
        looks_recent = 1;
    for (; *words; words++)
        if (after_prefix(*words, "/vendor/bin/") || strstr(*words, "vendor.") ||
            strstr(*words, "ffs.ready"))
            looks_recent = 1;
}

void lint_begin_recording(void)
{
    is_recording = 1;
}

int lint_record_line(const struct line_read *parsed)
{
    struct lexer *read = parsed->lexer;
    struct recorded *line;

    if (!is_recording)
        return 0;
    line = allocate(sizeof(*line));
    line->place = read->place;
    line->section = parsed->section;
    line->quoted = read->quoted;
    line->statement = statement_keep(NULL, read->place.line, read->words);
    require(line->statement != NULL, "%s", read->place.file);
    list_add_tail(&lines, &line->node);
    note_signs(lookup_keyword(read->words[0]), read->words);
    note_what_is_made(lookup_keyword(read->words[0]), read->words);
    report_note_file(read->place.file);
    return 0;
}

static const char *suggest_keyword(const char *written, int kinds)
{
    struct suggestion suggestion;
    int keyword;

    if (suggest_for_shell_command(written))
        return suggest_for_shell_command(written);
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
        log_at(LOG_WARNING, place, "'%s' is %s, and in no Android release", args[0],
               keyword_is(keyword, OURS) ? "retroinit's" : "CyanogenMod's");
    else if (wanted && (wanted < info->first_release ||
                        (wanted > info->last_release && info->last_release < NEWEST_RELEASE)))
        log_at(LOG_WARNING, place, "Android %d.%d lacks '%s', which is in %d.%d to %d.%d",
               wanted / 10, wanted % 10, args[0], info->first_release / 10,
               info->first_release % 10, info->last_release / 10, info->last_release % 10);
    if (wanted && wanted < FIRST_WITH_AND && keyword == K_on && args[2] && same(args[2], "&&"))
        log_at(LOG_WARNING, place, "Android %d.%d lacks '&&', which came with 6.0", wanted / 10,
               wanted % 10);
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
    for (i = 0; i < made_in_dev.count; i++)
        if (path_is_within(path, made_in_dev.items[i]))
            return 0;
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

/* By the stage `init`, ueventd has made every node. Only before that, or just after a module, can
 * one be late. */
static void lint_node_access(const struct place *place, int keyword, char **args)
{
    static const char *why_late, *settled;
    static int lines_left;
    const char *path = NULL;

    if (keyword == K_chmod || keyword == K_chown)
        path = args[3] ? args[3] : args[2];
    if (keyword == K_insmod) {
        why_late = "its module has only just been loaded";
        lines_left = LINES_NEAR_A_MODULE;
    } else if (keyword == K_on) {
        why_late = "/dev is filled only after early-init";
        lines_left = same(args[1], "early-init") ? INT32_MAX : 0;
    } else if (lines_left) {
        lines_left--;
        if (path && is_device_node(path) && !(settled && same(settled, path)))
            log_at(LOG_WARNING, place,
                   "%s may not exist yet, as %s: its owner and mode belong in ueventd.rc", path,
                   why_late);
    }
    if (path || keyword == K_wait || keyword == K_devwait || keyword == K_mknod)
        settled = path ? path : args[1];
}

static void lint_statement(const struct place *place, char **args, int kind, uint32_t quoted)
{
    int keyword = keyword_of_line(args);

    if (keyword == K_UNKNOWN)
        report_amend(place, suggest_keyword(args[0], kind | SECTION));
    if (!keyword_is(keyword, kind | SECTION))
        return;
    if (keyword != K_onrestart)
        lint_shell_habits(place, keyword, args, quoted);
    if (words_count(args + 1) < keyword_info[keyword].fewest_args)
        return;
    lint_release(place, keyword, args);
    if (keyword == K_onrestart) {
        lint_statement(place, args + 1, COMMAND, quoted >> 1);
        return;
    }
    keyword_check(keyword, args);
    lint_property_names(place, keyword, args);
    lint_ids(place, keyword, args);
    if (keyword_is(keyword, COMMAND))
        lint_values(place, keyword, args);
    lint_node_access(place, keyword, args);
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
        int kind = 0;

        statement_unpack(line->statement, args);
        current_place = &line->place;
        if (line->section == K_on)
            kind = COMMAND;
        if (line->section == K_service)
            kind = OPTION;
        lint_statement(&line->place, args, kind, line->quoted);
    }
    current_place = NULL;
}

void lint_for_each_line(void (*visit)(const struct place *place, char **words, int section))
{
    struct listnode *node;

    list_for_each (node, &lines) {
        struct recorded *line = node_to_item(node, struct recorded, node);
        char *words[WORDS_SIZE];

        statement_unpack(line->statement, words);
        visit(&line->place, words, line->section);
    }
}
