/* Is the home screen up? No one sign proves it: Android sets dev.bootcomplete even while its
 * launcher crashes. If it is not up, this says what is known of the cause. */
#include "initrc/common/host.h"
#include "initrc/phone/observation.h"
#include "initrc/phone/pattern.h"
#include "initrc/phone/rom.h"
#include "lib/sys/string.h"

#define LOG_ENTRY "logcat: (.)/([^(]*)\\(([0-9]+)\\): (.*)"

struct diagnosis {
    struct strings missing; /* the signs that were not seen */
    struct strings homes;   /* the activities that were started as the home screen */
    const char *launcher;   /* the one of those that was displayed, or NULL */
    struct strings deaths;  /* a name for each process that has died */
    struct strings dying;   /* each of the names that stand there more than once */
    const char *last_seen;  /* the last entry that the framework has logged, or NULL */
    const char *last_error;
    struct strings framework; /* the pids of zygote, the system server and SurfaceFlinger */
};

static int count_in(const struct strings *list, const char *item)
{
    int count = 0;
    size_t i;

    for (i = 0; i < list->count; i++)
        if (same(list->items[i], item))
            count++;
    return count;
}

static void note_activity(struct diagnosis *found, const char *message)
{
    if (pattern_find("android\\.intent\\.category\\.HOME.* co?mp=\\{?([^ }]+)", message))
        strings_add(&found->homes, groups[1]);
    else if (pattern_find("^Displayed (activity )?([^ :]+)", message) &&
             strings_have(&found->homes, groups[2]) && !strstr(groups[2], "ResolverActivity"))
        found->launcher = groups[2];
    else if (pattern_find("^Process ([^ ]+) \\(pid [0-9]+\\) has died", message))
        strings_add(&found->deaths, groups[1]);
}

static void note_entry(struct diagnosis *found, const char *line)
{
    static const char *const frameworks_tags[] = {"Zygote", "SystemServer", "sysproc",
                                                  "SurfaceFlinger", NULL};
    const char *priority, *tag, *pid, *message;

    if (!pattern_find(LOG_ENTRY, line))
        return;
    priority = groups[1];
    tag = groups[2];
    pid = groups[3];
    message = groups[4];
    if (same(tag, "ActivityManager"))
        note_activity(found, message);
    if (same(tag, "DEBUG") && pattern_find(">>> ([^/][^ ]*) <<<", message))
        strings_add(&found->deaths, groups[1]);
    if (is_one_of(tag, frameworks_tags) && !strings_have(&found->framework, pid))
        strings_add(&found->framework, pid);
    if (!strings_have(&found->framework, pid) || same(tag, "dalvikvm") || *message == '\t')
        return;
    found->last_seen = formatted("%s: %s", tag, message);
    if (strchr("EF", *priority))
        found->last_error = found->last_seen;
}

static int property_begins(const struct observation *seen, const char *name, const char *start)
{
    const char *value = fact_value(&seen->facts, FACT_PROPERTY, name);

    return value && after_prefix(value, start);
}

static int count_zygotes(const struct observation *seen)
{
    const struct run *run;
    int count = 0;

    for (run = seen->runs; run; run = run->next)
        if (strstr(run->program, "app_process"))
            count++;
    return count;
}

static void look_for_signs(const struct observation *seen, struct diagnosis *found)
{
    if (!seen->is_whole) {
        strings_add(&found->missing, seen->why_cut_short);
        return;
    }
    if (count_zygotes(seen) == 0)
        strings_add(&found->missing, "zygote was never started");
    if (count_zygotes(seen) > 1)
        strings_add(&found->missing, "zygote was started more than once");
    if (!property_begins(seen, "dev.bootcomplete", "1"))
        strings_add(&found->missing, "dev.bootcomplete is not set");
    if (property_begins(seen, "init.svc.bootanim", "r"))
        strings_add(&found->missing, "the boot animation is still running");
    if (!found->launcher && !options.again) /* a second boot shows the lock screen */
        strings_add(&found->missing, "no launcher was displayed");
}

static void diagnose(const struct observation *seen, struct diagnosis *found)
{
    const struct run *run;
    size_t i;

    memset(found, 0, sizeof(*found));
    for (run = seen->runs; run; run = run->next)
        if (*run->program && run->has_ended && !run->was_stopped_by_init &&
            is_a_daemon(run->program))
            strings_add(&found->deaths, run->program);
    for (i = 0; i < seen->log.count; i++)
        note_entry(found, seen->log.items[i]);
    for (i = 0; i < found->deaths.count; i++)
        if (count_in(&found->deaths, found->deaths.items[i]) > 1 &&
            !strings_have(&found->dying, found->deaths.items[i]))
            strings_add(&found->dying, found->deaths.items[i]);
    strings_sort(&found->dying);
    look_for_signs(seen, found);
}

static void print_diagnosis(const char *whose, const struct diagnosis *found)
{
    struct strings counted = {NULL, 0};
    size_t i;

    if (!found->missing.count) {
        printf("Under %s the home screen is up: %s\n", whose,
               escaped(found->launcher ? found->launcher : "the lock screen"));
        return;
    }
    printf("Under %s no home screen came: %s.\n", whose, strings_joined(&found->missing, "; "));
    for (i = 0; i < found->dying.count; i++)
        strings_add(&counted, formatted("%s (%d times)", found->dying.items[i],
                                        count_in(&found->deaths, found->dying.items[i])));
    printf("    Keeps dying:    %s\n",
           counted.count ? escaped(strings_joined(&counted, ", ")) : "nothing");
    if (found->last_error)
        printf("    Last error:     %s\n", escaped(found->last_error));
    printf("    Last seen:      %s\n",
           escaped(found->last_seen ? found->last_seen : "the framework has logged nothing"));
}

static int fail_alike(const struct diagnosis *one, const struct diagnosis *other)
{
    return same(strings_joined(&one->missing, ";"), strings_joined(&other->missing, ";")) &&
           same(strings_joined(&one->dying, " "), strings_joined(&other->dying, " "));
}

int screen_judge(const struct observation *theirs, const struct observation *ours)
{
    struct diagnosis own, new;

    if (theirs) {
        diagnose(theirs, &own);
        print_diagnosis("its own init", &own);
    }
    diagnose(ours, &new);
    print_diagnosis("retroinit", &new);
    if (!theirs || !new.missing.count)
        return !new.missing.count;
    if (!own.missing.count)
        printf("The ROM's own init does not fail, so the cause is in retroinit or in the port.\n");
    else if (fail_alike(&own, &new))
        printf(
            "The ROM's own init fails in the same way, so the cause is in the ROM or in this machine.\n");
    else
        printf("The ROM's own init fails too, but in another way.\n");
    return 0;
}
