/* Reading BusyBox's files line by line, and saying what could not be carried over. */
#include "initrc/convert/convert.h"
#include "initrc/model/root.h"
#include "lib/sys/buffer.h"
#include "lib/text/decode.h"

static struct source_line *new_line(const char *path, int number, char *text,
                                    enum comment_style style)
{
    struct source_line *line = allocate(sizeof(*line));

    line->file = path;
    line->number = number;
    line->written = text_trim(formatted("%s", text));
    line->text = text_trim(formatted("%s", text));
    if (style == COMMENTS_ANYWHERE || *line->text == '#')
        line->text[strcspn(line->text, "#")] = '\0';
    line->text = text_trim(line->text);
    if (strlen(line->text) >= LINE_BYTES_MAX / 2) {
        line->written = formatted("%.60s...", text);
        line->text = NULL;
    }
    return line;
}

int source_for_each_line(const char *path, enum comment_style style,
                         void (*visit)(struct source_line *line))
{
    struct source_line *line;
    struct contents contents;
    char *rest, *text;
    int number = 0;

    if (text_read(path, &contents, NULL) < 0) {
        if (file_was_missing())
            return 0;
        return (int)must(-1, "%s", root_display(path));
    }
    if (strlen(contents.text) < contents.length)
        die(EXIT_PROBLEM, "%s has a NUL byte; is it UTF-16 without a byte-order mark?",
            root_display(path));
    for (rest = contents.text; (text = text_cut(&rest, '\n'));) {
        const int first = ++number;

        for (; *text && text[strlen(text) - 1] == '\\' && rest; number++)
            text = formatted("%.*s%s", (int)strlen(text) - 1, text, text_cut(&rest, '\n'));
        line = new_line(path, first, text, style);
        if (!line->text || *line->text)
            visit(line);
    }
    return 1;
}

static const char *with_blanks_for_tabs(const char *text)
{
    char *copy = formatted("%s", text);
    char *tab;

    while ((tab = strchr(copy, '\t')))
        *tab = ' ';
    return copy;
}

const char *source_report(const struct source_line *line, const char *format, ...)
{
    char space[LOG_LINE_MAX];
    struct buffer message;
    va_list arguments;

    buffer_open_message(&message, space, sizeof(space));
    va_start(arguments, format);
    buffer_vformat(&message, format, arguments);
    va_end(arguments);
    fprintf(stderr, "%s:%d: %s\n    %s\n", escaped(root_display(line->file)), line->number,
            escaped(space), escaped(with_blanks_for_tabs(line->written)));
    return formatted("# %s:%d: %s\n", line->file, line->number, escaped(space));
}

struct strings source_words(const char *text)
{
    struct strings words = {NULL, 0};
    char *rest = text_trim(formatted("%s", text));

    while (*rest)
        strings_add(&words, text_cut_word(&rest));
    return words;
}
