/* Collecting findings by file and line. What would only repeat itself is counted instead. */
#include "initrc/check/report.h"
#include "features/common/common.h"
#include "initrc/common/host.h"
#include "initrc/model/root.h"
#include "lib/sys/memory.h"
#include "lib/sys/string.h"
#include "lib/sys/symbol.h"
#include "lib/text/decode.h"

#include <search.h>

#define SOURCE_COLUMNS_MAX 200
#define SAID_MAX 65536
#define SAMPLE_BYTES 4096

struct finding {
    struct finding *next; /* in its file, by line */
    int line, is_error, repeats;
    const char *message, *subject;
};

struct file {
    struct file *next;
    const char *name; /* NULL for findings that are in no file */
    struct finding *first, *latest;
};

static struct file nowhere;
static int takes_further_files = 1;

static int compare_files(const void *a, const void *b)
{
    return strcmp(((const struct file *)a)->name, ((const struct file *)b)->name);
}

static struct file *file_named(const char *name)
{
    static struct file *last = &nowhere;
    static void *by_name;
    struct file wanted, **found;

    if (!name) {
        if (!takes_further_files)
            return NULL;
        return &nowhere;
    }
    wanted.name = name;
    found = tfind(&wanted, &by_name, compare_files);
    if (found)
        return *found;
    if (!takes_further_files)
        return NULL;
    last->next = allocate(sizeof(*last));
    last = last->next;
    last->name = formatted("%s", name);
    return find_or_add(&by_name, last, compare_files);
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
    struct finding **link;

    if (file->latest && file->latest->line < line)
        link = &file->latest->next;
    else
        link = &file->first;
    while (*link && (*link)->line < line)
        link = &(*link)->next;
    return link;
}

/* The name that a message is about, if every further use of the name would say the same. */
static const char *subject_of(const char *message)
{
    static const char *const openings[] = {"unknown user '", "unknown group '", "the program ",
                                           "'cgroup' is"};
    size_t i;

    if (glob_match("service '*' is not defined*", message, 0))
        return message;
    for (i = 0; i < COUNT_OF(openings); i++) {
        const char *rest = after_prefix(message, openings[i]);

        if (rest)
            return formatted("%.*s%.*s", 1, message, (int)strcspn(rest, "' "), rest);
    }
    return NULL;
}

static int compare_subjects(const void *a, const void *b)
{
    return strcmp(((const struct finding *)a)->subject, ((const struct finding *)b)->subject);
}

static int repeats_a_subject(struct finding *finding)
{
    static void *subjects;
    struct finding *first;

    if (!finding->subject)
        return 0;
    first = find_or_add(&subjects, finding, compare_subjects);
    if (first == finding)
        return 0;
    first->repeats++;
    return 1;
}

void report_add(int level, const struct place *place, const char *message)
{
    struct file *file;
    int line = place ? place->line : 0;
    struct finding **link, *finding;

    if (level > LOG_WARNING)
        return;
    file = file_named(place ? place->file : NULL);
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
    finding->subject = subject_of(message);
    if (!repeats_a_subject(finding)) {
        *link = finding;
        file->latest = *link;
    }
}

void report_amend(const struct place *place, const char *addition)
{
    struct file *file = file_named(place->file);
    struct finding *finding = NULL;

    if (file)
        finding = *link_for(file, place->line);
    for (; finding && finding->line == place->line; finding = finding->next) {
        file->latest = finding;
        if (finding->is_error)
            finding->message = formatted("%s%s", finding->message, escaped(addition));
    }
}

static unsigned *said;

int report_begin(void)
{
    said = memory_borrow_shared(SAID_MAX * sizeof(*said));
    if (!said)
        return -1;
    return 0;
}

/* Slot 0 counts the others. Once half are taken, all is news. */
int report_is_news(const char *text)
{
    unsigned hash = hash_string(text) | 1;
    unsigned slot = 1 + hash / 2 % (SAID_MAX - 1);

    if (said[0] > SAID_MAX / 2)
        return 1;
    for (; said[slot]; slot = 1 + slot % (SAID_MAX - 1))
        if (said[slot] == hash)
            return 0;
    said[slot] = hash;
    said[0]++;
    return 1;
}

static FILE *output;

static const char *paint(const char *code)
{
    const char *terminal = getenv("TERM");
    int in_colour =
        isatty(fileno(output)) && !getenv("NO_COLOR") && !(terminal && same(terminal, "dumb"));

    return in_colour ? code : "";
}

static void print_source(char *text)
{
    char *at;

    text = text_trim(text);
    for (at = text; (at = strchr(at, '\t'));)
        *at = ' ';
    fprintf(output, "    %s%s\n", escaped(formatted("%.*s", SOURCE_COLUMNS_MAX, text)),
            strlen(text) > SOURCE_COLUMNS_MAX ? "..." : "");
}

/* Text has next to no control characters. Zeros at the end are only a file that was cut short. */
static int is_binary(const struct contents *contents)
{
    size_t length = contents->length;
    size_t controls = 0;
    size_t i;

    while (length && !contents->text[length - 1])
        length--;
    for (i = 0; i < length && i < SAMPLE_BYTES; i++) {
        unsigned char byte = (unsigned char)contents->text[i];

        if (byte == 0 || (byte < ' ' && !strchr("\t\r\n\f", byte)))
            controls++;
    }
    return (controls > 2 && controls * 25 > i) || after_prefix(contents->text, "\177ELF");
}

/* A section that lacks its first line puts each of its other lines in the wrong place. */
static void merge_misplaced_lines(struct finding *finding)
{
    for (; finding; finding = finding->next) {
        const char *kind = strstr(finding->message, ", and this is a");

        while (kind && finding->next &&
               finding->next->line == finding->line + finding->repeats + 1 &&
               strstr(finding->next->message, kind)) {
            finding->next = finding->next->next;
            finding->repeats++;
        }
    }
}

static void print_finding(const char *place, const struct finding *finding, char *source)
{
    fprintf(output, "%s%s:%s %s%s:%s %s", paint("\033[1m"), place, paint("\033[0m"),
            paint(finding->is_error ? "\033[1;31m" : "\033[1;35m"),
            finding->is_error ? "error" : "warning", paint("\033[0m"), finding->message);
    if (finding->repeats)
        fprintf(output, finding->subject ? " (in %d places)" : " (%d lines in a row)",
                finding->repeats + 1);
    fputc('\n', output);
    if (source)
        print_source(source);
}

static void print_file(const struct file *file, int with_warnings, struct tally *tally)
{
    static struct finding not_text = {
        NULL, 1, 1, 0, "this is a binary file, or UTF-16 without a byte-order mark", NULL};
    struct contents contents = {NULL, 0, 0};
    struct finding *finding = file->first;
    char *rest = NULL;
    char *text = NULL;
    int line = 0;

    if (file->name && finding && config_read(file->name, &contents) == 0) {
        if (is_binary(&contents))
            finding = &not_text;
        else
            rest = contents.text;
    }
    for (merge_misplaced_lines(finding); finding; finding = finding->next) {
        const char *place = "initrc";

        if (file->name)
            place = formatted("%s:%d", escaped(root_display(file->name)), finding->line);
        for (; line < finding->line; line++)
            text = text_cut(&rest, '\n');
        if (!report_is_news(formatted("%s %s", place, finding->message)))
            continue;
        if (output && (with_warnings || finding->is_error))
            print_finding(place, finding, text);
        if (finding->is_error)
            tally->errors++;
        else
            tally->warnings++;
    }
    file_release(&contents);
}

void report_print(FILE *stream, int with_warnings, struct tally *tally)
{
    const struct file *file;

    output = stream;
    for (file = &nowhere; file; file = file->next)
        print_file(file, with_warnings, tally);
}
