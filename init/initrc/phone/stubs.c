/* A stub takes a program's place and so its label, and either sleeps or exits at once. */
#include "initrc/phone/stubs.h"
#include "initrc/common/host.h"
#include "initrc/phone/machine.h"
#include "initrc/phone/pattern.h"
#include "initrc/phone/rom.h"
#include "lib/release/release.h"
#include "lib/sys/string.h"

/* Many other programs are links to these. */
#define NEVER_REPLACED "(^|/)(toybox|toolbox|busybox|sh|mksh|init)$"

static struct strings replaced;

static int replace(const char *program, const char *stub)
{
    const struct member *file = rom_find(program);

    if (!file || pattern_find(NEVER_REPLACED, file->name) || strings_have(&replaced, program))
        return 0;
    rom_put(file->name, tools_program(stub));
    strings_add(&replaced, program);
    return 1;
}

/* From Android 8.0 each driver has a daemon of the vendor's. Finding them all by trial would take
 * many minutes. */
static int needs_hardware(const char *program)
{
    return pattern_find("/(vendor|odm)/|/(netd|audioserver|cameraserver|keystore2?)$", program);
}

static int service_runs(const char *name, const char *program)
{
    const struct listnode *node;

    list_for_each (node, &rom.inventory.services)
        if (same(listed(service, node)->name, name))
            return same(listed(service, node)->command[0], program);
    return 0;
}

static int is_awaited(const char *program)
{
    const struct listnode *node;
    char **word;

    list_for_each (node, &rom.inventory.commands) {
        word = listed(command, node)->words;
        if (same(*word, "exec_start") && service_runs(word[1], program))
            return 1;
        if (!same(*word, "exec"))
            continue;
        while (*++word)
            if (same(*word, program))
                return 1;
    }
    return 0;
}

/* Zygote needs ashmem. On 32 bits Debian's binder has another protocol, and a critical service that
 * fails would end the trial that finds the rest. */
static int is_known_to_fail(const struct listed_service *service)
{
    if (rom.goal != GOAL_CLASS_MAIN)
        return 0;
    if (strstr(service->command[0], "app_process") || same(service->name, "surfaceflinger"))
        return 1;
    if (release->has_first_stage)
        return !service->is_oneshot && needs_hardware(service->command[0]) &&
               !is_awaited(service->command[0]);
    return service->is_critical && same(rom.arch, "armhf");
}

void stubs_add_known(void)
{
    static const char *const useless[] = {"/system/bin/bpfloader", "/system/bin/odsign",
                                          "/system/bin/crash_dump32", "/system/bin/crash_dump64"};
    char *named = formatted("%s", options.stand_in ? options.stand_in : "");
    const struct listnode *node;
    const char *program;
    size_t i;

    while ((program = strtok_r(named, " ", &named)))
        if (!replace(program, "helper"))
            fprintf(stderr, "initrc: %s cannot be replaced by a stub\n", escaped(program));
    list_for_each (node, &rom.inventory.services)
        if (is_known_to_fail(listed(service, node)))
            replace(listed(service, node)->command[0], "helper");
    for (i = 0; rom.goal == GOAL_CLASS_MAIN && release->has_first_stage && i < COUNT_OF(useless);
         i++)
        replace(useless[i], "done");
}

static int has_links_to_partitions(const struct observation *trial)
{
    const struct fact *fact;

    for (fact = trial->facts.first; fact; fact = fact->next)
        if (fact->kind == FACT_IN_DEV && strstr(fact->subject, "/by-name/"))
            return 1;
    return 0;
}

enum trial_outcome stubs_add_after(const struct observation *trial)
{
    enum trial_outcome outcome = TRIAL_CHANGED_NOTHING;
    const struct run *run;

    for (run = trial->runs; run; run = run->next)
        if (is_a_daemon(run->program) && observation_count_exits(trial, run->program) > 1 &&
            replace(run->program, "helper"))
            outcome = TRIAL_REPLACED_DAEMONS;
    for (run = trial->runs; run; run = run->next)
        if (!run->has_ended && is_awaited(run->program) && !is_a_daemon(run->program) &&
            replace(run->program, "done"))
            outcome = TRIAL_MUST_BE_REPEATED;
    /* A vendor's ueventd may link only the disks below a controller that it knows. */
    if (trial->is_whole && !rom.has_system_as_root &&
        !fact_value(&trial->facts, FACT_MOUNT, "/system") && !has_links_to_partitions(trial) &&
        rom_name_the_nodes())
        outcome = TRIAL_MUST_BE_REPEATED;
    return outcome;
}

void stubs_list(void)
{
    strings_sort(&replaced);
    if (replaced.count)
        strings_add(&rom.changes, formatted("stand-ins for %s", strings_joined(&replaced, " ")));
}
