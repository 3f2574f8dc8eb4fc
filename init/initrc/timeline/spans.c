/* From the lines that init/trace writes to spans. A log may have lost its start, or be damaged, so
 * a line that makes no sense is passed over. */

#include <limits.h>

#include "initrc/common/host.h"
#include "initrc/timeline/spans.h"
#include "lib/sys/memory.h"
#include "lib/sys/string.h"
#include "lib/text/decode.h"
#include "lib/text/number.h"

#define QUIET_MS 10000

static struct span **last_link;
static struct span *stage, *queued_action, *restart_action; /* the latest of each */
static void *services;                                      /* the latest span of each name */

/* Some kernels put the writer's name in brackets first. Only the first tag outside them counts, so
 * that what a service has printed is never taken for the trace. */
static char *after_tag(char *line)
{
    int depth = 0;

    for (; *line; line++) {
        if (*line == '[')
            depth++;
        if (*line == ']' && depth)
            depth--;
        if (!depth && after_prefix(line, "init: ")) {
            if (!after_prefix(line, "init: trace "))
                return NULL;
            return line + strlen("init: trace ");
        }
    }
    return NULL;
}

/* Cuts "file:line " off the front. */
static const char *cut_place(char **text)
{
    char *place = *text;
    char *colon;

    for (colon = place; (colon = strchr(colon, ':')); colon++) {
        char *end = colon + 1 + strspn(colon + 1, "0123456789");

        if (end > colon + 1 && *end == ' ') {
            *end = '\0';
            *text = end + 1;
            return place;
        }
    }
    return "";
}

/* Cuts ": 12 ms" off the end, and returns the number, or -1. */
static msec_t cut_duration(char *text)
{
    char *colon = strrchr(text, ':');
    const char *digits = NULL;
    msec_t duration;

    if (colon)
        digits = after_prefix(colon, ": ");
    if (!digits)
        return -1;
    duration = scan_digits(&digits, 10);
    if (duration < 0 || !same(digits, " ms"))
        return -1;
    *colon = '\0';
    return duration;
}

static struct span *add_span(enum span_kind kind, char *text, msec_t start, msec_t end)
{
    struct span *span = allocate(sizeof(*span));

    span->kind = kind;
    if (kind == SPAN_ACTION || kind == SPAN_WAIT || kind == SPAN_COMMAND)
        span->place = cut_place(&text);
    else
        span->place = "";
    span->text = text;
    span->start = start;
    span->end = end;
    *last_link = span;
    last_link = &span->next;
    return span;
}

/* How many lines below the action's heading the command stands, if in the same file. */
static long distance(const struct span *action, const struct span *command)
{
    const char *colon = strrchr(command->place, ':');
    size_t file = colon ? (size_t)(colon + 1 - command->place) : 0;
    long lines = 0;

    if (action && file && !strncmp(action->place, command->place, file))
        lines = strtol(command->place + file, NULL, 10) - strtol(action->place + file, NULL, 10);
    return lines > 0 ? lines : LONG_MAX;
}

/* onrestart commands run beside the queue's, so the nearer heading tells whose a command is. */
static void lengthen_action(const struct span *command)
{
    struct span *action;

    if (distance(restart_action, command) < distance(queued_action, command))
        action = restart_action;
    else
        action = queued_action;
    if (distance(action, command) == LONG_MAX)
        return;
    action->end = command->end;
    if (stage && action == queued_action &&
        strstr(formatted("%s ", action->text), formatted(" %s ", stage->text)))
        stage->end = command->end;
}

struct named_service {
    const char *name;
    struct span *run;
};

static int compare_services(const void *a, const void *b)
{
    return strcmp(((const struct named_service *)a)->name, ((const struct named_service *)b)->name);
}

/* "NAME running, by ...", or "NAME stopped, as it exited ...". */
static void note_service(char *text, msec_t time)
{
    struct named_service *service = allocate(sizeof(*service));
    char *name = text_cut(&text, ' ');
    const char *ending = NULL;

    if (text)
        ending = strstr(text, ", as it ");
    service->name = name;
    service = find_or_add(&services, service, compare_services);
    if (text && after_prefix(text, "running,")) {
        service->run = add_span(SPAN_SERVICE, name, time, time);
    } else if (ending && service->run && !service->run->ending) {
        service->run->ending = ending + strlen(", as it ");
        service->run->end = time;
    }
}

static void note_line(const char *kind, char *text, msec_t time, msec_t duration)
{
    if (same(kind, "stage")) {
        stage = add_span(SPAN_STAGE, text, time, time);
    } else if (same(kind, "action")) {
        struct span *action = add_span(SPAN_ACTION, text, time, time);

        if (same(action->text, "onrestart"))
            restart_action = action;
        else
            queued_action = action;
    } else if (same(kind, "service")) {
        note_service(text, time);
    } else if (same(kind, "step") && duration >= 0) {
        add_span(SPAN_STEP, text, time - duration, time);
    } else if (duration >= 0) {
        lengthen_action(
            add_span(same(kind, "wait") ? SPAN_WAIT : SPAN_COMMAND, text, time - duration, time));
    }
}

static void begin_boot(struct timeline *timeline, msec_t start)
{
    if (last_link)
        timeline->earlier_boots++;
    timeline->first = NULL;
    stage = NULL;
    queued_action = NULL;
    restart_action = NULL;
    timeline->end = start;
    timeline->start = timeline->end;
    timeline->later_lines = 0;
    last_link = &timeline->first;
    services = NULL;
}

/* A log that was kept through a reboot may have NUL bytes, and one saved on Windows be UTF-16. */
static char *as_text(struct bytes log)
{
    struct contents contents;
    size_t i;

    contents.length = log.length;
    contents.size = log.length + 1;
    contents.text = memory_borrow(contents.size);
    if (!contents.text)
        die(EXIT_PROBLEM, "out of memory");
    if (log.length)
        memcpy(contents.text, log.at, log.length);
    must(text_decode(&contents), "cannot read the log");
    for (i = 0; i < contents.length; i++)
        if (!contents.text[i])
            contents.text[i] = ' ';
    return contents.text;
}

void timeline_read(struct timeline *timeline, struct bytes log, int all)
{
    static const char *const timed[] = {"command", "wait", "step", NULL};
    char *rest = as_text(log);
    char *line;
    msec_t latest = 0;

    memset(timeline, 0, sizeof(*timeline));
    while ((line = text_cut(&rest, '\n'))) {
        char *text = after_tag(text_trim(line));
        msec_t duration = -1;
        msec_t time, start;
        const char *kind;

        if (!text)
            continue;
        time = word_to_number(text_cut(&text, ' '), 10);
        kind = text_cut(&text, ' ');
        if (time < 0 || time > UINT32_MAX || !text)
            continue;
        if (is_one_of(kind, timed))
            duration = cut_duration(text);
        if (duration > time)
            continue;
        start = duration > 0 ? time - duration : time;
        if (!last_link || time < latest)
            begin_boot(timeline, start);
        latest = time;
        if (!all && (timeline->later_lines || start - timeline->end >= QUIET_MS)) {
            timeline->later_lines++;
            continue;
        }
        note_line(kind, text, time, duration);
        timeline->start = start < timeline->start ? start : timeline->start;
        timeline->end = time;
    }
}
