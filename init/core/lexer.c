/* The lexer: from a file's text to statements, each a list of words.
 *
 * It knows blanks, quotes, backslashes and comments, and no keywords. A statement with a mistake is
 * logged and marked as damaged, and the next one is read as if nothing had happened. */
#include "core/lexer.h"
#include "lib/sys/fail.h"
#include "lib/sys/string.h"
#include "lib/text/decode.h"

/* The first quote of a statement that runs past the end of its line. If the statement then turns
 * out to have an unclosed quote, this is the one whose partner is missing: it only borrowed the
 * next line's. */
struct runaway {
    const char *quote;
    int line;
};

void lexer_open(struct lexer *lexer, const char *file, const struct contents *contents)
{
    lexer->at = contents->text;
    lexer->end = contents->text + contents->length;
    lexer->line = 1;
    lexer->place.file = file;
}

static void skip_blanks(struct lexer *lexer)
{
    size_t length;

    while ((length = blank_length(lexer->at)))
        lexer->at += length;
}

static int at_line_end(const struct lexer *lexer)
{
    return lexer->at == lexer->end || *lexer->at == '\n';
}

static void skip_to_line_end(struct lexer *lexer)
{
    while (!at_line_end(lexer))
        lexer->at++;
}

/* A backslash at the end of a line joins the next line, less its indent. */
static int skip_fold(struct lexer *lexer)
{
    if (*lexer->at != '\\' || (lexer->at + 1 < lexer->end && lexer->at[1] != '\n'))
        return 0;
    lexer->at++;
    if (lexer->at < lexer->end) {
        lexer->at++;
        lexer->line++;
        skip_blanks(lexer);
    }
    return 1;
}

/* The count goes on when the buffer is full, so that the end of the statement is still found. */
static void put(struct lexer *lexer, char character)
{
    if (lexer->length < LINE_BYTES_MAX)
        lexer->text[lexer->length] = character;
    lexer->length++;
}

/* Copies one byte into the word. A NUL would end the word early, and hide the rest of it. */
static void take(struct lexer *lexer)
{
    if (*lexer->at == '\n')
        lexer->line++;
    if (!*lexer->at)
        lexer->damaged = fail("a NUL byte; is this UTF-16 without a byte-order mark?");
    put(lexer, *lexer->at);
    lexer->at++;
}

/* A backslash before any other character makes that an ordinary one: a blank, a quote, or
 * itself. */
static void read_escape(struct lexer *lexer)
{
    lexer->at++;
    switch (*lexer->at) {
    case 'n':
        put(lexer, '\n');
        break;
    case 'r':
        put(lexer, '\r');
        break;
    case 't':
        put(lexer, '\t');
        break;
    default:
        take(lexer);
        return;
    }
    lexer->at++;
}

/* Between quotes everything is text, even a backslash or a line break. */
static void read_quoted(struct lexer *lexer, struct runaway *runaway)
{
    const char *quote = lexer->at;

    lexer->at++;
    if (DRY_RUN && lexer->count <= 32)
        lexer->quoted |= 1U << (lexer->count - 1);

    while (*lexer->at != '"') {
        if (at_line_end(lexer) && !runaway->quote) {
            runaway->quote = quote;
            runaway->line = lexer->line;
        }
        if (lexer->at == lexer->end || (runaway->quote && lexer->length > LINE_BYTES_MAX)) {
            /* Go back to the quote's own line, or the mistake would swallow the rest of the
             * file. */
            lexer->damaged = fail("the quote is never closed");
            lexer->line = runaway->line;
            lexer->place.line = runaway->line;
            lexer->at = runaway->quote;
            skip_to_line_end(lexer);
            return;
        }
        take(lexer);
    }
    lexer->at++;
}

/* Nearly every byte is a letter or the like, with no meaning of its own. */
static void take_ordinary(struct lexer *lexer)
{
    const char *at = lexer->at;
    size_t length = lexer->length;

    while (*at > '"' && *at <= '~' && *at != '\\' && length < LINE_BYTES_MAX)
        lexer->text[length++] = *at++;
    lexer->at = at;
    lexer->length = length;
}

/* A quote does not end a word, so a"b c"d is one. */
static void read_word(struct lexer *lexer, struct runaway *runaway)
{
    if (lexer->count < LINE_WORDS_MAX && lexer->length < LINE_BYTES_MAX)
        lexer->words[lexer->count++] = lexer->text + lexer->length;
    else
        lexer->damaged = fail("more than %d words", LINE_WORDS_MAX);
    for (;;) {
        take_ordinary(lexer);
        if (at_line_end(lexer) || blank_length(lexer->at))
            break;
        if (*lexer->at == '"')
            read_quoted(lexer, runaway);
        else if (*lexer->at != '\\')
            take(lexer);
        else if (!skip_fold(lexer))
            read_escape(lexer);
    }
    put(lexer, '\0');
}

static void read_statement(struct lexer *lexer)
{
    struct runaway runaway = {NULL, 0};

    lexer->place.line = lexer->line;
    lexer->indented = blank_length(lexer->at) > 0;
    skip_blanks(lexer);
    while (!at_line_end(lexer)) {
        /* Only where a word would start: a#b is a word. */
        if (*lexer->at == '#')
            skip_to_line_end(lexer);
        else if (!skip_fold(lexer))
            read_word(lexer, &runaway);
        skip_blanks(lexer);
    }
    if (lexer->length > LINE_BYTES_MAX) {
        lexer->text[LINE_BYTES_MAX - 1] = '\0';
        if (!runaway.quote || lexer->line != runaway.line)
            lexer->damaged = fail("the line is longer than %d bytes", LINE_BYTES_MAX - 1);
    }
    if (DRY_RUN && runaway.quote && !lexer->damaged)
        log_at(LOG_WARNING, &lexer->place, "a quoted line break: is a closing quote missing?");
    if (lexer->at < lexer->end) {
        lexer->at++;
        lexer->line++;
    }
}

int lexer_next(struct lexer *lexer)
{
    lexer->count = 0;
    lexer->damaged = 0;
    if (DRY_RUN)
        lexer->quoted = 0;
    lexer->length = 0;
    /* Blank lines and comments have no words. */
    while (!lexer->count && lexer->at < lexer->end)
        read_statement(lexer);
    memset(lexer->words + lexer->count, 0, WORDS_PADDING * sizeof(char *));
    if (lexer->damaged)
        log_failure_at(&lexer->place);
    return lexer->count > 0;
}

void lexer_read_text(const char *path, struct contents *contents, int (*parse)(struct lexer *))
{
    struct lexer lexer;
    const struct place *outer = current_place;

    lexer_open(&lexer, path, contents);
    current_place = &lexer.place;
    while (lexer_next(&lexer))
        if (!lexer.damaged && parse(&lexer) < 0)
            log_failure_at(&lexer.place);
    current_place = outer;
    file_release(contents);
}

int lexer_read_file(const char *path, int (*parse)(struct lexer *))
{
    struct contents contents;

    if (!config_read_optional(path, &contents))
        return 0;
    lexer_read_text(path, &contents, parse);
    return 1;
}
