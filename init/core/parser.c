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
    struct action *firing;

    if (keyword_is(keyword, SECTION))
        return fail("'%s' is not a command", args[0]);
    if (!keyword_is(keyword, COMMAND))
        return misplaced(keyword, args[0]);
    if (check_arguments(keyword, args, place) < 0)
        return -1;
    /* The event gets its memory now, so that firing it cannot fail later. */
    if (keyword == K_trigger) {
        if (!(firing = event_prepare(args[1])))
            return -1;
        firing->is_triggered = 1;
    }
    if (any_keyword_is(DIALECT) && keyword_is(keyword, DIALECT) &&
        !keyword_set_has(commands_in_use, keyword))
        log_at(LOG_NOTICE, place, "following the phone makers' keyword '%s'", args[0]);
    keyword_set_add(commands_in_use, keyword);
    return keep(commands, keyword, args + 1, place) ? 0 : -1;
}

static int parse_line_action(struct parse_state *state, int keyword)
{
    return parse_command(&state->action->commands, keyword, state->lexer.words, current_place);
}

/* The option's function is called now to check its arguments. If a start will need them, they are
 * kept. */
static int parse_line_service(struct parse_state *state, int keyword)
{
    char **args = state->lexer.words;

    if (!keyword_is(keyword, OPTION))
        return misplaced(keyword, args[0]);
    if (check_arguments(keyword, args, current_place) < 0 ||
        keyword_info[keyword].function(args) < 0)
        return -1;
    if (keyword != K_onrestart && (args[1] || keyword_is(keyword, PREPARES | IN_CHILD)) &&
        !keep(&draft->options, keyword, args, current_place))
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
    (void)keyword;
    log_at(LOG_WARNING, current_place, "'%s' is skipped: it is %s", state->lexer.words[0],
           state->section == K_import ? "after an import, which ends a section" : "in no section");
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
    if (!definition ||
        !(definition->command = statement_keep(NULL, current_place->line, words + 1)))
        return -1;
    definition->place = *current_place;
    definition->restart_period = RESTART_PERIOD_MS;
    definition->grace_ms = release->stops_with_sigterm ? SIGTERM_STOP_MS : 0;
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
        if (release->imports_in_place ? import_in_place(args[1]) < 0
                                      : import_later(args[1], current_place, NULL) < 0)
            log_failure_at(current_place);
    } else {
        if (open_service(args) < 0 || keyword_info[keyword].function(args) < 0)
            return -1;
        state->parse_line = parse_line_service;
    }
    state->section = draft ? K_service : keyword;
    return 0;
}

/* To 2.3 import was a command, for files on a partition that the action has just mounted. */
static int parse_import_command(struct parse_state *state)
{
    char **args = state->lexer.words;
    struct statement *command =
        check_arguments(K_import, args, current_place) < 0
            ? NULL
            : keep(&state->action->commands, K_import, args + 1, current_place);

    return command ? import_later(args[1], current_place, command) : -1;
}

/* Indentation means nothing, but for an import. It is the keyword that opens a section. */
static void parse_statement(struct parse_state *state)
{
    const struct lexer *line = &state->lexer;
    int keyword = (int)keyword_of_line(state->lexer.words);
    int result = line->damaged;
    struct line_read read;

    if (DRY_RUN && !line->words[line->count - 1]) { /* `chown -R` has become one word */
        state->lexer.count--;
        state->lexer.quoted >>= 1;
    }
    read.lexer = &state->lexer;
    read.section = state->section;
    if (DRY_RUN && !line->damaged)
        hook_LINE_READ(&read);
    if (!IS_DROPPED(K_import) && keyword == K_import && line->indented && state->section == K_on &&
        !release->imports_in_place)
        result = line->damaged ? 0 : parse_import_command(state);
    else if (keyword_is(keyword, SECTION))
        result = parse_new_section(state, keyword);
    else if (!line->damaged)
        result = state->parse_line(state, keyword);
    if (result < 0 && !line->damaged)
        log_failure_at(current_place);
    /* Skipping a wrong `user` line would run the service as root. */
    if (result < 0 && draft && keyword_is(keyword, RESTRICTS))
        draft->broken_line = current_place->line;
}

/* An import may call this again from within, so the place at hand is put back at the end. */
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
