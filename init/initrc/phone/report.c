/* Setting two boots side by side. */
#include "initrc/common/host.h"
#include "initrc/compare/trial.h"
#include "initrc/phone/observation.h"
#include "initrc/phone/pattern.h"
#include "initrc/phone/programs.h"
#include "initrc/phone/rom.h"
#include "lib/release/release.h"
#include "lib/sys/string.h"
#include "lib/text/decode.h"

#define INSTRUCTIONS_PER_MICROSECOND 500 /* as QEMU is told to count */
#define LAST_WORDS 20
#define COMPLAINTS_SHOWN 40

static long until_mounted(const struct observation *seen, const char *directory)
{
    const char *mount = fact_value(&seen->facts, FACT_MOUNT, directory);
    const char *pattern;
    size_t i;

    if (!mount || !pattern_find("^/dev/block/([a-z0-9-]+) ", mount))
        return NEVER;
    pattern = formatted("([0-9]+\\.[0-9]{6})\\] [^ ]+ \\(%s\\): [Mm]ounted", groups[1]);
    for (i = 0; i < seen->log.count; i++)
        if (pattern_find(pattern, seen->log.items[i]) &&
            microseconds_in(groups[1]) > seen->init_began)
            return microseconds_in(groups[1]) - seen->init_began;
    return NEVER;
}

/* From Android 8.0 the rc files start several services of class main long before their class. */
static int is_started_by_name(const struct listed_service *service)
{
    const struct listnode *node;

    if (!release->has_first_stage)
        return 0;
    list_for_each (node, &rom.inventory.commands) {
        char **words = listed(command, node)->words;

        if ((same(words[0], "start") || same(words[0], "exec_start")) &&
            same(words[1], service->name))
            return 1;
    }
    return 0;
}

/* A program that another class runs too tells nothing. Before 4.0 there is no class main, and
 * zygote stands for it. */
static int marks_goal(const char *program)
{
    const struct listnode *node;
    int is_in_main = 0;

    if (rom.goal == GOAL_HOME_SCREEN)
        return strstr(program, "app_process") != NULL;
    if (rom.goal == GOAL_RECOVERY)
        return same(last_path_part(program), "recovery");
    list_for_each (node, &rom.inventory.services) {
        if (!same(listed(service, node)->command[0], program))
            continue;
        if (!listed(service, node)->is_in_class_main || is_started_by_name(listed(service, node)))
            return 0;
        is_in_main = 1;
    }
    return is_in_main;
}

static long until_goal(const struct observation *seen)
{
    const struct run *run;
    long first = NEVER;

    for (run = seen->runs; run; run = run->next)
        if (marks_goal(run->program) && (first == NEVER || run->microseconds < first))
            first = run->microseconds;
    return first;
}

static const char *goal_name(void)
{
    if (rom.goal == GOAL_HOME_SCREEN)
        return "the start of zygote";
    if (rom.goal == GOAL_RECOVERY)
        return "the start of recovery";
    return "class_start main";
}

static const char *in_unit(long figure, long divisor, const char *unit)
{
    if (figure == NEVER)
        return "never";
    return formatted("%d %s", (int)((figure + divisor / 2) / divisor), unit);
}

static void print_row(const char *title, long theirs, long ours, long divisor, const char *unit)
{
    printf("    %-38s%10s%11s", title, in_unit(theirs, divisor, unit),
           in_unit(ours, divisor, unit));
    if (theirs > 0 && ours > 0)
        printf("%7.2f", (double)ours / (double)theirs);
    printf("\n");
}

static void print_figures(const struct observation *theirs, const struct observation *ours)
{
    const long per_million = 1000000 / INSTRUCTIONS_PER_MICROSECOND;

    printf("\n%-42s%10s%11s%7s\n", "Instructions from the start of init", "own init", "retroinit",
           "ratio");
    if (until_mounted(theirs, "/system") != NEVER || until_mounted(ours, "/system") != NEVER)
        print_row("to the mounting of /system", until_mounted(theirs, "/system"),
                  until_mounted(ours, "/system"), per_million, "M");
    print_row(formatted("to %s", goal_name()), until_goal(theirs), until_goal(ours), per_million,
              "M");
    printf("Memory\n");
    print_row("PID 1, resident (RSS)", theirs->resident, ours->resident, 1, "KiB");
    print_row("PID 1, private", theirs->anonymous, ours->anonymous, 1, "KiB");
    print_row("with ueventd and helpers, private", theirs->anonymous_of_all, ours->anonymous_of_all,
              1, "KiB");
    printf("\n");
}

static void print_last_words(const struct observation *seen, const char *whose)
{
    char *rest = work_read(formatted("%s.log", seen->name));
    struct strings lines = {NULL, 0};
    const char *line;
    size_t i;

    while ((line = strtok_r(rest, "\r\n", &rest)))
        strings_add(&lines, line);
    printf("Under %s %s. Its last words:\n", whose, seen->why_cut_short);
    for (i = 0; i < lines.count; i++)
        if (i + LAST_WORDS >= lines.count)
            printf("    %s\n", escaped(lines.items[i]));
}

/* A denial's details may differ, and do not count. Returns the number that only retroinit has. */
static int print_denials(const struct facts *theirs, const struct facts *ours)
{
    struct strings all = facts_differing(theirs, ours, FACT_DENIAL);
    struct facts aligned = *ours;
    int further = 0;
    size_t i;

    for (i = 0; i < all.count; i++) {
        const char *example = fact_value(theirs, FACT_DENIAL, all.items[i]);

        if (!example)
            further++;
        else if (fact_value(ours, FACT_DENIAL, all.items[i]))
            fact_note(&aligned, FACT_DENIAL, all.items[i], example);
    }
    report_section(theirs, &aligned, FACT_DENIAL, facts_differing(theirs, &aligned, FACT_DENIAL));
    return further;
}

/* The phone's drivers are missing, and with them their files. */
static void print_complaints(const struct observation *ours)
{
    struct strings complaints = {NULL, 0};
    size_t i;

    for (i = 0; i < ours->log.count; i++) {
        const char *text;

        if (!pattern_find("^<1[12]>\\[[^]]*\\] ((init|ueventd): .*)", ours->log.items[i]))
            continue;
        text = groups[1];
        if (!pattern_find(" /(sys|proc|dev|d)/", text) && !strings_have(&complaints, text))
            strings_add(&complaints, text);
    }
    printf("Retroinit's errors and warnings, but for those about the kernel's files: %d\n",
           (int)complaints.count);
    for (i = 0; i < complaints.count && (i < COMPLAINTS_SHOWN || options.all); i++)
        printf("    %s\n", escaped(complaints.items[i]));
    if (i < complaints.count)
        printf("    and %d more, which --all shows\n", (int)(complaints.count - i));
}

static void print_differences(const struct facts *theirs, const struct facts *ours)
{
    static const enum fact_kind kinds[] = {FACT_PROCESS,  FACT_STARTED, FACT_MOUNT,
                                           FACT_PROPERTY, FACT_IN_DEV,  FACT_IN_DATA};
    size_t i;

    for (i = 0; i < COUNT_OF(kinds); i++)
        report_section(theirs, ours, kinds[i], facts_differing(theirs, ours, kinds[i]));
}

int report_boots(const struct observation *theirs, const struct observation *ours)
{
    int has_booted = until_goal(ours) != NEVER;
    int further = 0;

    if (!theirs->is_whole)
        print_last_words(theirs, "its own init");
    if (!ours->is_whole)
        print_last_words(ours, "retroinit");
    if (theirs->is_whole && ours->is_whole) {
        print_figures(theirs, ours);
        print_differences(&theirs->facts, &ours->facts);
    }
    if (rom.goal != GOAL_HOME_SCREEN)
        further = print_denials(&theirs->facts, &ours->facts);
    print_complaints(ours);
    printf("\n");
    if (rom.goal == GOAL_HOME_SCREEN)
        return screen_judge(theirs, ours);
    printf("retroinit %s %s, %s, with %d denials that its own init does not have.\n",
           has_booted ? "reaches" : "does not reach", goal_name(), escaped(ours->selinux_mode),
           further);
    return has_booted && !further;
}
