#include "initrc/check/report.h"
#include "initrc/host.h"
#include "initrc/model/root.h"
#include "sys/string.h"
#include "text/decode.h"

#define SOURCE_COLUMNS_MAX 200

struct finding {
    struct finding *next; /* in its file, by line */
    int line, is_error;
    const char *message;
};

struct file {
    struct file *next;
    const char *name; /* NULL for findings that are in no file */
    struct finding *first, *latest;
};

static struct file nowhere;
static int takes_further_files = 1;

static struct file *file_named(const char *name)
{
    static struct file *recent = &nowhere;
    struct file **link;

    if (!name)
        return takes_further_files ? &nowhere : NULL;
    if (recent->name && same(recent->name, name))
        return recent;
    for (link = &nowhere.next; *link && !same((*link)->name, name);)
        link = &(*link)->next;
    if (!*link && takes_further_files) {
        *link = allocate(sizeof(**link));
        (*link)->name = formatted("%s", name);
    }
    return *link ? recent = *link : NULL;
}

void report_note_file(const char *file)
{
    file_named(file);
}

void report_no_further_files(void)
{
    takes_further_files = 0;
}

/* The first link that is not to an earlier line. Findings mostly come in order. */
static struct finding **link_for(struct file *file, int line)
{
    struct finding **link =
        file->latest && file->latest->line < line ? &file->latest->next : &file->first;

    while (*link && (*link)->line < line)
        link = &(*link)->next;
    return link;
}

void report_add(int level, const struct place *place, const char *message)
{
    struct file *file = level <= LOG_WARNING ? file_named(place ? place->file : NULL) : NULL;
    int line = place ? place->line : 0;
    struct finding **link, *finding;

    if (!file)
        return;
    message = escaped(root_display_in(message));
    for (link = link_for(file, line); *link && (*link)->line == line; link = &(*link)->next)
        if (same((*link)->message, message))
            return;
    finding = allocate(sizeof(*finding));
    finding->next = *link;
    finding->line = line;
    finding->is_error = level <= LOG_ERROR;
    finding->message = message;
    file->latest = *link = finding;
}

void report_amend(const struct place *place, const char *addition)
{
    struct file *file = file_named(place->file);
    struct finding *finding = file ? *link_for(file, place->line) : NULL;

    for (; finding && finding->line == place->line; finding = finding->next) {
        file->latest = finding;
        if (finding->is_error)
            finding->message = formatted("%s%s", finding->message, escaped(addition));
    }
}

static const char *paint(const char *code)
{
    const char *terminal = getenv("TERM");
    int in_colour =
        isatty(STDOUT_FILENO) && !getenv("NO_COLOR") && !(terminal && same(terminal, "dumb"));

    return in_colour ? code : "";
}

static void print_source(char *text)
{
    char *at;

    text = text_trim(text);
    for (at = text; (at = strchr(at, '\t'));)
        *at = ' ';
    printf("    %s%s\n", escaped(formatted("%.*s", SOURCE_COLUMNS_MAX, text)),
           strlen(text) > SOURCE_COLUMNS_MAX ? "..." : "");
}

static void print_file(const struct file *file, struct tally *tally)
{
    struct contents contents = {NULL, 0, 0};
    const struct finding *finding;
    char *rest = NULL, *text = NULL;
    int line = 0;

    if (file->name && file->first && config_read(file->name, &contents) == 0)
        rest = contents.text;
    for (finding = file->first; finding; finding = finding->next) {
        for (; line < finding->line; line++)
            text = text_cut(&rest, '\n');
        printf("%s%s:%s %s%s:%s %s\n", paint("\033[1m"),
               file->name ? formatted("%s:%d", escaped(root_display(file->name)), line) : "initrc",
               paint("\033[0m"), paint(finding->is_error ? "\033[1;31m" : "\033[1;35m"),
               finding->is_error ? "error" : "warning", paint("\033[0m"), finding->message);
        if (text)
            print_source(text);
        ++*(finding->is_error ? &tally->errors : &tally->warnings);
    }
    file_release(&contents);
}

void report_print(struct tally *tally)
{
    const struct file *file;

    for (file = &nowhere; file; file = file->next)
        print_file(file, tally);
}
