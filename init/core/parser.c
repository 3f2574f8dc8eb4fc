/* The parser. A section's first line picks the function, parse_line, that gets the lines after it.
 *
 * Nothing is run here. An `on` section joins action_list with its commands, and a `service` section
 * joins service_list. A mistake is logged with its file and line, and costs that line alone. */
#include "core/parser.h"
#include "boot/imports.h"
#include "core/lexer.h"
#include "core/queue.h"
#include "lib/release/release.h"
#include "lib/sys/fail.h"
#include "lib/sys/memory.h"
#include "lib/sys/string.h"

struct parse_state {
    struct lexer lexer;
    int (*parse_line)(struct parse_state *state, int keyword);
    int section;           /* the keyword that opened it, or K_UNKNOWN */
    struct action *action; /* which parse_line_action adds to; for a service, see `draft` */
};

struct definition *draft;

static int check_arguments(int keyword, char **args, const struct place *place)
{
    int extra = keyword_check(keyword, args);

    if (extra > 0)
        log_at(LOG_WARNING, place, "'%s' ignores its last %d argument%s", args[0], extra,
               extra == 1 ? "" : "s");
    return extra;
}

/* Says which mistake it is. "Unknown" would mislead where a keyword is only in the wrong section.
 */
static int misplaced(int keyword, const char *word)
{
    if (keyword == K_UNKNOWN)
        return fail("unknown keyword '%s'", word);
    if (keyword_is(keyword, OPTION))
        return fail("'%s' is a service option, and this is an action", word);
    return fail("'%s' is a command, and this is a service", word);
}

static struct statement *keep(struct listnode *list, int keyword, char **args,
                              const struct place *place)
{
    struct statement *statement = statement_keep(list, place->line, args);

    if (statement)
        statement->keyword = (unsigned char)keyword;
    return statement;
}

int parse_command(struct listnode *commands, int keyword, char **args, const struct place *place)
{
    if (keyword_is(keyword, SECTION))
        return fail("'%s' is not a command", args[0]);
    if (!keyword_is(keyword, COMMAND))
        return misplaced(keyword, args[0]);
    if (check_arguments(keyword, args, place) < 0)
        return -1;
    /* The event gets its memory now, so that firing it cannot fail later. */
    if (keyword == K_trigger) {
        struct action *firing = event_prepare(args[1]);

        if (!firing)
            return -1;
        firing->is_triggered = 1;
    }
    if (any_keyword_is(DIALECT) && keyword_is(keyword, DIALECT) &&
        !keyword_set_has(commands_in_use, keyword))
        log_at(LOG_NOTICE, place, "following the phone makers' keyword '%s'", args[0]);
    keyword_set_add(commands_in_use, keyword);
    if (!keep(commands, keyword, args + 1, place))
        return -1;
    return 0;
}

static int parse_line_action(struct parse_state *state, int keyword)
{
    return parse_command(&state->action->commands, keyword, state->lexer.words, current_place);
}

/* For an option without arguments, its bit in `given` says all, unless it runs at each start.
 * onrestart keeps its command itself. */
static int must_keep_option(int keyword, char **args)
{
    if (keyword == K_onrestart)
        return 0;
    return args[1] || keyword_is(keyword, PREPARES | IN_CHILD);
}

/* The option's function is called now to check its arguments. If a start will need them, they are
 * kept. */
static int parse_line_service(struct parse_state *state, int keyword)
{
    char **args = state->lexer.words;

    if (!keyword_is(keyword, OPTION))
        return misplaced(keyword, args[0]);
    if (check_arguments(keyword, args, current_place) < 0)
        return -1;
    if (keyword_info[keyword].function(args) < 0)
        return -1;
    if (must_keep_option(keyword, args) && !keep(&draft->options, keyword, args, current_place))
        return -1;
    keyword_set_add(draft->given, keyword);
    return 0;
}

/* For a section that could not be opened, which has had its message. */
static int parse_line_no_op(struct parse_state *state, int keyword)
{
    (void)state;
    (void)keyword;
    return 0;
}

/* For lines before the first section, and after an import. */
static int parse_line_outside(struct parse_state *state, int keyword)
{
    const char *where = "in no section";

    (void)keyword;
    if (state->section == K_import)
        where = "after an import, which ends a section";
    log_at(LOG_WARNING, current_place, "'%s' is skipped: it is %s", state->lexer.words[0], where);
    return 0;
}

static int open_service(char **words)
{
    struct definition *definition;

    if (!is_name(words[1], "_-.@:"))
        return fail("'%s' cannot name a service: use letters, digits and _ - . @ :", words[1]);
    if (strlen(words[1]) >= SERVICE_NAME_MAX)
        return fail("the name is longer than %d bytes", SERVICE_NAME_MAX - 1);
    definition = memory_keep(sizeof(*definition));
    if (!definition)
        return -1;
    definition->command = statement_keep(NULL, current_place->line, words + 1);
    if (!definition->command)
        return -1;
    definition->place = *current_place;
    definition->restart_period = usual_restart_period;
    if (release->stops_with_sigterm)
        definition->grace_ms = SIGTERM_STOP_MS;
    list_init(&definition->options);
    draft = definition;
    return 0;
}

/* Only now is it known whether the section replaces an earlier one. */
static void close_service(void)
{
    if (draft && service_define(draft) < 0)
        log_failure_at(&draft->place);
    draft = NULL;
}

static int parse_import(const char *path)
{
    if (release->imports_in_place)
        return import_in_place(path);
    return import_later(path, current_place, NULL);
}

static int parse_new_section(struct parse_state *state, int keyword)
{
    char **args = state->lexer.words;

    close_service();
    /* If this line is wrong, those below it must not end up in the section above. */
    state->parse_line = parse_line_no_op;
    state->section = K_UNKNOWN;
    if (state->lexer.damaged)
        return 0;
    if (check_arguments(keyword, args, current_place) < 0)
        return -1;
    if (keyword == K_on) {
        state->action = action_create(args + 1, current_place);
        if (!state->action)
            return -1;
        state->parse_line = parse_line_action;
    } else if (!IS_DROPPED(K_import) && keyword == K_import) {
        state->parse_line = parse_line_outside;
        if (parse_import(args[1]) < 0)
            log_failure_at(current_place);
    } else {
        if (open_service(args) < 0)
            return -1;
        if (keyword_info[keyword].function(args) < 0)
            return -1;
        state->parse_line = parse_line_service;
    }
    state->section = draft ? K_service : keyword;
    return 0;
}

/* Up to Android 2.3 import was a command, for files on a partition that the action has just
 * mounted. This is the only place where indentation matters. */
static int is_import_command(const struct parse_state *state, int keyword)
{
    if (IS_DROPPED(K_import) || keyword != K_import || release->imports_in_place)
        return 0;
    return state->lexer.indented && state->section == K_on;
}

static int parse_import_command(struct parse_state *state)
{
    char **args = state->lexer.words;
    struct statement *command;

    if (state->lexer.damaged)
        return 0;
    if (check_arguments(K_import, args, current_place) < 0)
        return -1;
    command = keep(&state->action->commands, K_import, args + 1, current_place);
    if (!command)
        return -1;
    return import_later(args[1], current_place, command);
}

/* In a dry run, initrc is shown each line before it is parsed. */
static void show_line(struct parse_state *state)
{
    struct lexer *line = &state->lexer;
    struct line_read read;

    if (!line->words[line->count - 1]) { /* `chown -R` has become one word */
        line->count--;
        line->quoted >>= 1;
    }
    read.lexer = line;
    read.section = state->section;
    if (!line->damaged)
        hook_LINE_READ(&read);
}

/* A section's keyword opens a new section. Any other line belongs to the current one. */
static void parse_statement(struct parse_state *state)
{
    const struct lexer *line = &state->lexer;
    int keyword = (int)keyword_of_line(state->lexer.words);
    int result;

    if (DRY_RUN)
        show_line(state);
    if (is_import_command(state, keyword))
        result = parse_import_command(state);
    else if (keyword_is(keyword, SECTION))
        result = parse_new_section(state, keyword);
    else if (line->damaged)
        result = -1;
    else
        result = state->parse_line(state, keyword);
    if (result >= 0)
        return;
    if (!line->damaged) /* the lexer has logged those */
        log_failure_at(current_place);
    /* Skipping a wrong `user` line would run the service as root. */
    if (draft && keyword_is(keyword, RESTRICTS))
        draft->broken_line = current_place->line;
}

/* An import may call this again from within, so current_place is put back at the end. */
void parse_config(const char *file, const struct contents *contents)
{
    const struct place *outer = current_place;
    struct parse_state state;

    state.parse_line = parse_line_outside;
    state.section = K_UNKNOWN;
    state.action = NULL;
    current_place = &state.lexer.place;
    lexer_open(&state.lexer, file, contents);
    while (lexer_next(&state.lexer))
        parse_statement(&state);
    close_service();
    hook_FILE_PARSED();
    current_place = outer;
}
