/* Reading the observer's report. It has sections, each of which begins with a line "@@ name". */
#include "initrc/phone/observation.h"
#include "initrc/common/host.h"
#include "initrc/phone/card.h"
#include "initrc/phone/pattern.h"
#include "initrc/phone/programs.h"
#include "initrc/phone/rom.h"
#include "lib/release/release.h"
#include "lib/sys/string.h"
#include "lib/text/decode.h"

#define TRACE_LINE "-([0-9]+) +\\[[0-9]+\\] [^ ]+ +([0-9]+\\.[0-9]{6}): ([a-z_]+): (.*)"
#define VENDORS_HELPER "init's helper for the vendor's commands"
#define DENIAL \
    "avc: +denied +\\{ ([^}]*) \\} for +(.*)scontext=[^:]*:[^:]*:([^: ]+).* tcontext=[^:]*:[^:]*:([^: ]+).* tclass=([^ ]+)"

static long number_in(const char *text)
{
    return strtol(text, NULL, 10);
}

static void read_memory(struct observation *seen, char *line)
{
    long resident = strtol(line, &line, 10);

    if (!seen->resident) {
        seen->resident = resident;
        seen->anonymous = number_in(line);
    }
    seen->anonymous_of_all += number_in(line);
}

static void read_mode(struct observation *seen, char *line)
{
    seen->selinux_mode = line;
}

static const char *without_usual_parts(const char *labels)
{
    return pattern_replace("u:(object_)?r:([^: ]*):s0", labels, "\\2");
}

static void read_log(struct observation *seen, char *line)
{
    const char *domain_and_type, *example, *permission;
    char *permissions;

    strings_add(&seen->log, line);
    if (!strstr(line, "avc: ") || !pattern_find(DENIAL, line))
        return;
    permissions = formatted("%s", groups[1]);
    domain_and_type = formatted("%s %s:%s", groups[3], groups[4], groups[5]);
    example = pattern_replace("(pid|ino|dev)=[^ ]+ | $", groups[2], "");
    while ((permission = text_cut(&permissions, ' ')))
        fact_note(&seen->facts, FACT_DENIAL, formatted("%s %s", domain_and_type, permission),
                  example);
}

static struct run *run_of(const struct observation *seen, long pid)
{
    struct run *run = seen->runs;

    while (run && run->pid != pid)
        run = run->next;
    return run;
}

static void add_child(struct observation *seen, long pid)
{
    struct run **end = &seen->runs;

    while (*end)
        end = &(*end)->next;
    *end = allocate(sizeof(**end));
    (*end)->pid = pid;
    (*end)->program = "";
}

/* The stock first stage runs before either init, and does not count. */
static const char *timed_program(void)
{
    if (rom.has_system_as_root && release->has_stock_first_stage)
        return INIT_ON_SYSTEM;
    return rom.first_program;
}

static void note_exec(struct observation *seen, long pid, long time, const char *program)
{
    struct run *run = run_of(seen, pid);

    if (pid == 1 && !seen->init_began && same(program, timed_program()))
        seen->init_began = time;
    if (!run || *run->program)
        return;
    run->program = program;
    run->microseconds = time - seen->init_began;
    fact_note(&seen->facts, FACT_STARTED, program, "started");
}

static void note_event(struct observation *seen, long pid, long time, const char *event,
                       const char *details)
{
    struct run *run;

    if (same(event, "sched_process_exec") && pattern_find("^filename=([^ ]*)", details)) {
        note_exec(seen, pid, time, groups[1]);
    } else if (same(event, "sched_process_exit")) {
        run = run_of(seen, pid);
        if (run)
            run->has_ended = 1;
    } else if (pid != 1 || !seen->init_began) {
        return;
    } else if (pattern_find("child_pid=([0-9]+)$", details)) {
        add_child(seen, number_in(groups[1]));
    } else if (pattern_find("^sig=(9|15) .* pid=([0-9]+) .* res=0", details)) {
        run = run_of(seen, number_in(groups[2]));
        if (run && !run->has_ended)
            run->was_stopped_by_init = 1;
    }
}

static void read_trace(struct observation *seen, char *line)
{
    if (pattern_find(TRACE_LINE, line))
        note_event(seen, number_in(groups[1]), microseconds_in(groups[2]), groups[3], groups[4]);
}

/* The two inits call their stages and their helper by different words. */
static const char *plain_command(const char *command)
{
    if (pattern_find("init (--)?subcontext", command))
        return VENDORS_HELPER;
    return pattern_replace("( --second-stage| second_stage)? *$", command, "");
}

/* Several processes may have one command line. They are listed in order, so that theirs is no
 * difference. */
static void read_process(struct observation *seen, char *line)
{
    const char *command = plain_command(text_cut(&line, '\t'));
    const char *others = fact_value(&seen->facts, FACT_PROCESS, command);
    char *rest = formatted("%s", others ? others : "");
    struct strings all = {NULL, 0};
    char *other;

    if (!line)
        return;
    while ((other = strtok_r(rest, ";", &rest)))
        strings_add(&all, text_trim(other));
    if (same(command, VENDORS_HELPER)) /* the stock init of 9 has two */
        all.count = 0;
    strings_add(&all, without_usual_parts(pattern_replace("[[:blank:]]+", text_trim(line), " ")));
    strings_sort(&all);
    fact_note(&seen->facts, FACT_PROCESS, command, strings_joined(&all, "; "));
}

static void read_mount(struct observation *seen, char *line)
{
    const char *source = text_cut(&line, ' ');
    const char *directory = text_cut(&line, ' ');

    if (line)
        fact_note(&seen->facts, FACT_MOUNT, directory, formatted("%s %s", source, line));
}

static int is_of_one_boot(const char *property)
{
    return after_prefix(property, "ro.boottime.") || after_prefix(property, "init.svc_debug_pid.");
}

static void read_property(struct observation *seen, char *line)
{
    if (pattern_find("^\\[([^]]*)\\]: \\[(.*)\\]$", line))
        fact_note(&seen->facts, FACT_PROPERTY, groups[1],
                  is_of_one_boot(groups[1]) ? "a number" : groups[2]);
}

static void read_file(struct observation *seen, enum fact_kind kind, char *line)
{
    const char *path = text_cut(&line, '\t');

    /* Below the phone's name for the controller, QEMU's own is one platform device more. */
    if (line && !pattern_find("^/dev/block/platform/.+/" CARD_CONTROLLER, path))
        fact_note(&seen->facts, kind, path, without_usual_parts(text_trim(line)));
}

static void read_dev(struct observation *seen, char *line)
{
    read_file(seen, FACT_IN_DEV, line);
}

static void read_data(struct observation *seen, char *line)
{
    read_file(seen, FACT_IN_DATA, line);
}

static const struct section {
    const char *title;
    void (*read_line)(struct observation *seen, char *line);
} sections[] = {
    {"@@ memory", read_memory},       {"@@ mode", read_mode},         {"@@ log", read_log},
    {"@@ trace", read_trace},         {"@@ processes", read_process}, {"@@ mounts", read_mount},
    {"@@ properties", read_property}, {"@@ /dev", read_dev},          {"@@ /data", read_data}};

/* They come in this order, so a process that is named like an earlier title cannot open that. */
void observation_read(struct observation *seen, const struct machine *machine)
{
    char *rest = work_read(formatted("%s.report", machine->name));
    size_t next = 0;
    char *line;

    memset(seen, 0, sizeof(*seen));
    seen->name = machine->name;
    seen->why_cut_short = machine_why_cut_short(machine);
    seen->selinux_mode = "unobserved";
    while ((line = text_cut(&rest, '\n'))) {
        if (next < COUNT_OF(sections) && same(line, sections[next].title))
            next++;
        else if (next == COUNT_OF(sections) && same(line, "@@ end"))
            seen->is_whole = 1;
        else if (next)
            sections[next - 1].read_line(seen, line);
    }
}

long microseconds_in(const char *seconds)
{
    char *fraction;
    long whole = strtol(seconds, &fraction, 10);

    return whole * 1000000 + number_in(fraction + 1);
}

int observation_count_exits(const struct observation *seen, const char *program)
{
    const struct run *run;
    int count = 0;

    for (run = seen->runs; run; run = run->next)
        if (same(run->program, program) && run->has_ended && !run->was_stopped_by_init)
            count++;
    return count;
}
