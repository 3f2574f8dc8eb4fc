/* Finding out in which stage of the boot an init sets a property or makes a file. The phone's first
 * rc file begins each stage by writing to a file of that name, and that call ends up here. */
#include "initrc/common/host.h"
#include "initrc/compare/caller.h"
#include "initrc/compare/kernel.h"
#include "lib/sys/file.h"
#include "lib/sys/string.h"
#include "property/layouts.h"

#define FDS_SEARCHED 16

static int holds_properties(int fd)
{
    unsigned char start[AREA_START_BYTES];

    return read(fd, start, sizeof(start)) == sizeof(start) && area_starts_so(start);
}

/* An old init removes the area's file at once, and keeps it open. */
static int open_callers_area(void)
{
    struct stat info;
    int number, fd;

    for (number = 0; number < FDS_SEARCHED; number++) {
        const char *path = formatted("%u/fd/%d", call.pid, number);

        if (fstatat(kernel.proc, path, &info, 0) < 0 || !S_ISREG(info.st_mode))
            continue;
        fd = openat(kernel.proc, path, O_RDONLY | O_NONBLOCK | O_CLOEXEC);
        if (fd >= 0 && holds_properties(fd))
            return fd;
        close(fd);
    }
    return -1;
}

/* A line of the stage that is ending may have used a device already. Any other file may have
 * needed a mount of that stage, and a property may have overruled a file that it has loaded. */
static int is_wanted_early(const char *subject)
{
    return after_prefix(subject, "/dev/") || last_path_part(subject) == subject + 1;
}

static int is_news(const struct facts *known, const struct fact *fact)
{
    const char *earlier = fact_value(known, fact->kind, fact->subject);

    return !earlier || (fact->kind == FACT_PROPERTY && !same(earlier, fact->value));
}

static const char *present_stage = FIRST_STAGE;

static void note_stage(const char *next)
{
    static struct facts known;
    struct facts present = {NULL, NULL, NULL};
    const struct fact *fact;

    remains_note(&present);
    for (fact = present.first; fact; fact = fact->next)
        if (is_news(&known, fact))
            fact_note(&kernel.facts, FACT_STAGE, fact->subject,
                      is_wanted_early(fact->subject) ? present_stage : next);
    known = present;
}

/* A property that is set between the opening of an input and the next file may come from there. */
static void follow_inputs(const char *path)
{
    static struct facts known;
    static const char *input;
    struct facts present = {NULL, NULL, NULL};
    const struct fact *fact;
    int is_missed = reads_is_an_input(path) && access(path, F_OK) < 0;

    if (!input && !is_missed)
        return;
    remains_note_properties(&present);
    for (fact = present.first; fact && input; fact = fact->next)
        if (is_news(&known, fact))
            fact_note(&kernel.facts, FACT_SOURCE, fact->subject, input);
    known = present;
    input = is_missed ? path : NULL;
}

void stages_note_open(const char *path)
{
    if (kernel.phone->follows_stages && (pid_t)call.pid == kernel.init) {
        if (kernel.area < 0 && access(AREA_PATH, F_OK) < 0)
            kernel.area = open_callers_area();
        follow_inputs(path);
    }
    if (after_prefix(path, EVENT_MARKS))
        fact_note(&kernel.facts, FACT_EVENT, last_path_part(path), present_stage);
    if (!after_prefix(path, STAGE_MARKS))
        return;
    if (kernel.phone->follows_stages)
        note_stage(last_path_part(path));
    present_stage = last_path_part(path);
}

void stages_note_end(void)
{
    if (kernel.phone->follows_stages)
        note_stage(present_stage);
}
