/* initrc timeline: a traced boot as a picture, with a row for each span and time running to the
 * right. */

#include <locale.h>
#include <stdio.h>
#include <wctype.h>

#include "initrc/common/host.h"
#include "initrc/common/options.h"
#include "initrc/image/output.h"
#include "initrc/timeline/spans.h"
#include "lib/sys/kernel.h"
#include "lib/sys/string.h"

#define LOG_BYTES_MAX (256UL << 20)
#define SLOWEST 5

/* In pixels, but for the last two. */
enum {
    WIDTH = 1200,
    MARGIN = 16,
    ROW = 16,
    BARS_AT = 520,
    BARS_WIDTH = 600,
    LABEL_CHARACTERS = 72,
    LINE_CHARACTERS = 160
};

static const struct {
    const char *name, *colour;
    int indent;
} kinds[] = {{"stage", "#334155", 0},           {"action", "#2563eb", 2},
             {"init's own step", "#7c3aed", 0}, {"wait", "#ea580c", 4},
             {"slow command", "#dc2626", 4},    {"service", "#16a34a", 4}};

static struct timeline timeline;
static const struct span *slowest[SLOWEST];
static FILE *svg;

#define duration_of(span) ((span)->end - (span)->start)

/* Whatever the log holds stays text: markup is escaped, and what is no character is spelled out. */
static void put_text(const char *text, int most)
{
    while (*text && most-- > 0) {
        wchar_t character = 0;
        int length = mbtowc(&character, text, strlen(text));

        if (length < 1 || !iswprint((wint_t)character)) {
            fprintf(svg, "\\x%02x", (unsigned char)*text++);
            continue;
        }
        fprintf(svg, character > '~' || strchr("&<>\"'", (int)character) ? "&#%d;" : "%c",
                (int)character);
        text += length;
    }
    fputs(*text ? "..." : "", svg);
}

static void put_label(int x, int y, const char *style, const char *text, int most)
{
    fprintf(svg, "<text x=\"%d\" y=\"%d\"%s>", x, y, style);
    put_text(text, most);
    fputs("</text>\n", svg);
}

static int x_of(msec_t time)
{
    msec_t length = timeline.end - timeline.start;

    return BARS_AT + (int)((time - timeline.start) * BARS_WIDTH / (length ? length : 1));
}

static const char *label_of(const struct span *span)
{
    return formatted("%.*s%s%.*s", LOG_LINE_MAX, span->text, *span->place ? "  " : "", LOG_LINE_MAX,
                     span->place);
}

static void find_slowest(void)
{
    const struct span *span;
    int i;

    for (span = timeline.first; span; span = span->next) {
        const struct span *moving = span;
        const struct span *displaced;

        if (span->kind < SPAN_STEP || span->kind > SPAN_COMMAND)
            continue;
        for (i = 0; moving && i < SLOWEST; i++) {
            if (slowest[i] && duration_of(slowest[i]) >= duration_of(moving))
                continue;
            displaced = slowest[i];
            slowest[i] = moving;
            moving = displaced;
        }
    }
}

/* A quick command is only a part of its action's bar, and a stage without actions is nothing. */
static int has_row(const struct span *span)
{
    if (span->kind == SPAN_COMMAND)
        return duration_of(span) > SLOW_COMMAND_MS;
    if (span->kind == SPAN_STAGE)
        return span->next && span->next->kind == SPAN_ACTION;
    return span->kind != SPAN_STEP || duration_of(span) > 0;
}

static int put_heading(void)
{
    int y = MARGIN + ROW;
    int x = MARGIN;
    int i;

    put_label(MARGIN, y, " font-size=\"16\" font-weight=\"bold\"",
              formatted("The boot took %u ms, from %u ms after the kernel's start",
                        (unsigned)(timeline.end - timeline.start), (unsigned)timeline.start),
              LINE_CHARACTERS);
    put_label(MARGIN, y += 2 * ROW, " font-weight=\"bold\"", "The slowest steps", LINE_CHARACTERS);
    for (i = 0; i < SLOWEST && slowest[i]; i++) {
        put_label(MARGIN + 60, y += ROW, " text-anchor=\"end\"",
                  formatted("%u ms", (unsigned)duration_of(slowest[i])), LINE_CHARACTERS);
        put_label(MARGIN + 74, y, "", label_of(slowest[i]), LINE_CHARACTERS);
    }
    y += 2 * ROW;
    for (i = 0; i < (int)COUNT_OF(kinds); i++) {
        fprintf(svg, "<rect x=\"%d\" y=\"%d\" width=\"10\" height=\"10\" fill=\"%s\"/>\n", x, y - 9,
                kinds[i].colour);
        put_label(x + 14, y, "", kinds[i].name, LINE_CHARACTERS);
        x += 36 + 7 * (int)strlen(kinds[i].name);
    }
    return y + 2 * ROW;
}

/* At most ten lines, a round number of milliseconds apart. */
static void put_grid(int top, int bottom)
{
    msec_t length = timeline.end - timeline.start;
    msec_t step = 1;
    msec_t time;
    int i;

    for (i = 0; length > 10 * step; i++)
        step = i % 3 == 1 ? step * 5 / 2 : step * 2;
    for (time = 0; time <= length; time += step) {
        int x = x_of(timeline.start + time);
        const char *label = formatted("%u ms", (unsigned)time);

        if (step >= 1000)
            label = formatted("%u s", (unsigned)(time / 1000));
        fprintf(svg, "<path d=\"M%d %dV%d\" stroke=\"#cbd5e1\"/>\n", x, top + 4, bottom);
        put_label(x, top, " text-anchor=\"middle\" fill=\"#64748b\"", label, LINE_CHARACTERS);
    }
}

static void put_row(const struct span *span, int y)
{
    int runs_on = span->kind == SPAN_SERVICE && !span->ending;
    int left = x_of(span->start);
    int right = x_of(runs_on ? timeline.end : span->end);
    const char *title = label_of(span);
    const char *duration = "runs on";

    if (right < left + 2)
        right = left + 2;
    if (span->ending)
        title = formatted("%s %.*s", title, LOG_LINE_MAX, span->ending);
    if (!runs_on)
        duration = formatted("%u ms", (unsigned)duration_of(span));
    fputs("<g><title>", svg);
    put_text(title, INT32_MAX);
    fputs("</title>\n", svg);
    if (span->kind == SPAN_STAGE)
        fprintf(svg, "<rect y=\"%d\" width=\"%d\" height=\"%d\" opacity=\"0.07\"/>\n", y - 12,
                WIDTH, ROW);
    put_label(MARGIN + 7 * kinds[span->kind].indent, y,
              formatted(" fill=\"%s\"%s", kinds[span->kind].colour,
                        span->kind == SPAN_STAGE ? " font-weight=\"bold\"" : ""),
              label_of(span), LABEL_CHARACTERS - kinds[span->kind].indent - 3);
    fprintf(svg, "<rect x=\"%d\" y=\"%d\" width=\"%d\" height=\"10\" fill=\"%s\"%s/>\n", left,
            y - 9, right - left, kinds[span->kind].colour, runs_on ? " opacity=\"0.35\"" : "");
    put_label(right + 4, y, " fill=\"#64748b\"", duration, LINE_CHARACTERS);
    fputs("</g>\n", svg);
}

static void put_picture(void)
{
    const struct span *span;
    int rows = 0;
    int height, y;

    for (span = timeline.first; span; span = span->next)
        rows += has_row(span);
    height = 2 * MARGIN + ROW * (rows + SLOWEST + 7);
    fprintf(
        svg,
        "<svg xmlns=\"http://www.w3.org/2000/svg\" xml:space=\"preserve\" width=\"%d\" height=\"%d\" font-family=\"monospace\" font-size=\"11\">\n"
        "<rect width=\"100%%\" height=\"100%%\" fill=\"white\"/>\n",
        WIDTH, height);
    y = put_heading();
    put_grid(y, y + ROW * rows + 4);
    for (span = timeline.first; span; span = span->next)
        if (has_row(span))
            put_row(span, y += ROW);
    fputs("</svg>\n", svg);
}

static void read_log(const char *path)
{
    struct bytes log = {NULL, 0, 0};

    if (same(path, "-"))
        must(bytes_read(STDIN_FILENO, LOG_BYTES_MAX, &log), "cannot read the log");
    else
        log = bytes_load(path, LOG_BYTES_MAX);
    timeline_read(&timeline, log, options.all);
    if (!timeline.first)
        die(EXIT_PROBLEM, "%s has no trace: boot with androidboot.trace=1", path);
    if (timeline.earlier_boots)
        fprintf(stderr, "initrc: the log has %d boots, and the last is drawn\n",
                timeline.earlier_boots + 1);
    if (timeline.later_lines)
        fprintf(stderr, "initrc: %d lines come after a quiet spell, and only --all draws them\n",
                timeline.later_lines);
}

int timeline_main(void)
{
    struct bytes picture = {NULL, 0, 0};
    char *text = NULL;

    if (options.operands.count != 1)
        die(EXIT_BAD_USAGE, "timeline takes one log");
    read_log(options.operands.items[0]);
    setlocale(LC_CTYPE, "C.UTF-8"); /* without it, what is not ASCII is spelled out */
    find_slowest();
    if (options.output)
        svg = open_memstream(&text, &picture.length);
    else
        svg = stdout;
    require(svg != NULL, "cannot draw");
    put_picture();
    if (options.output) {
        must(fclose(svg), "cannot draw");
        picture.at = (unsigned char *)text;
        output_save(options.output, picture);
        free(text);
    }
    return 0;
}
