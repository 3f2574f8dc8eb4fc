/* Judging a dry boot. A ramdisk boots if the services that matter start, from programs that are
 * there by then. Wherever a file or a property that cannot be seen might change that, the answer
 * is that it cannot be told. */
#include "initrc/check/verdict.h"
#include "boot/imports.h"
#include "builtins/builtins.h"
#include "core/property.h"
#include "features/android/vendor/vendor.h"
#include "features/common/common.h"
#include "features/storage/fstab/fstab.h"
#include "features/storage/mount.h"
#include "initrc/check/lint.h"
#include "initrc/check/shortfall.h"
#include "initrc/common/host.h"
#include "initrc/model/effects.h"
#include "initrc/model/machine.h"
#include "initrc/model/root.h"
#include "initrc/plan/record.h"
#include "lib/release/release.h"
#include "lib/sys/directory.h"
#include "lib/sys/string.h"
#include "lib/text/decode.h"
#include "property/files.h"

struct mounting {
    struct mounting *next;
    const char *directory;
    const struct step *step;
    int has_happened;
    int is_on_nand;
};

static const struct step *steps;
static struct mounting *mountings;
static struct strings started_too_early;
const char *unseen_rc_file;
static const char *unseen_fstab, *missing_fstab;

static void note_mounting(const struct mount_request *request, const struct step *step)
{
    struct mounting *mounting = allocate(sizeof(*mounting));

    mounting->directory = request->target;
    mounting->is_on_nand = after_prefix(request->source, "mtd@") != NULL;
    mounting->step = step;
    mounting->next = mountings;
    mountings = mounting;
    note_mount_point(request->target);
}

static void note_fstab(const struct step *step)
{
    char **word = step->args + 1;
    struct listnode *node;

    while (*word && after_prefix(*word, "--"))
        word++;
    if (fstab_read(*word) < 0) {
        if (!*word || root_lacks_partition_of(*word))
            unseen_fstab = *word ? *word : "the hardware's fstab";
        else
            log_at(LOG_WARNING, &step->place, "%s is missing", missing_fstab = *word);
    }
    list_for_each (node, &fstab)
        if (is_mounted_by_init(fstab_entry_of(node)))
            note_mounting(&fstab_entry_of(node)->mount, step);
}

static void note_mounts(const struct step *step)
{
    struct mount_request request;

    if (same(step->args[0], "mount_all"))
        note_fstab(step);
    if (!same(step->args[0], "mount"))
        return;
    mount_parse_command(step->args, &request, NULL);
    if (!(request.flags & MS_REMOUNT) && !same(request.type, "tmpfs") && !same(request.target, "/"))
        note_mounting(&request, step);
}

static const char *program_of(const struct step *step)
{
    char **dashes;

    if (step->kind == STEP_START)
        return statement_word(step->service->definition->command, 1);
    if (step->kind != STEP_COMMAND || !after_prefix(step->args[0], "exec") ||
        same(step->args[0], "exec_start"))
        return NULL;
    dashes = exec_separator(step->args);
    if (dashes)
        return dashes[1];
    return step->args[1];
}

/* Such as a checker that lies on the very partition that it is to check. */
static void warn_if_too_early(const struct step *step, const char *program)
{
    const struct mounting *mounting;
    const struct mounting *later = NULL;
    const struct place *place = &step->place;

    for (mounting = mountings; mounting; mounting = mounting->next) {
        if (path_is_within(program, mounting->directory) && mounting->has_happened)
            return;
        if (path_is_within(program, mounting->directory))
            later = mounting;
    }
    if (!later || file_exists(program))
        return;
    if (step->kind == STEP_START && step->cause)
        place = &step->cause->place;
    log_at(LOG_WARNING, place, "%s is not there yet: %s is mounted only later, at %s:%d", program,
           later->directory, later->step->place.file, later->step->place.line);
    if (step->kind == STEP_START)
        strings_add(&started_too_early, step->service->name);
}

void verdict_watch_boot(void)
{
    const struct step *step;
    struct mounting *mounting;

    steps = dry_run_boot();
    for (step = steps; step; step = step->next)
        if (step->kind == STEP_COMMAND)
            note_mounts(step);
    for (step = steps; step; step = step->next) {
        for (mounting = mountings; mounting; mounting = mounting->next)
            if (mounting->step == step)
                mounting->has_happened = 1;
        if (program_of(step))
            warn_if_too_early(step, program_of(step));
    }
}

/* Whether that event fired in the simulated boot. */
int verdict_saw_event(const char *event)
{
    const struct step *step = steps;

    while (step && !(step->kind == STEP_FIRING && same(step->action->name, event)))
        step = step->next;
    return step != NULL;
}

int verdict_saw_mount_of(const char *directory)
{
    const struct mounting *mounting = mountings;

    while (mounting && !same(mounting->directory, directory))
        mounting = mounting->next;
    return mounting != NULL;
}

int verdict_is_of_another_mode(void)
{
    return !verdict_saw_event("boot") && !verdict_saw_event("late-init");
}

/* The first action that did not run, and would mount that directory if it did. */
static const struct action *idle_mounter(const char *directory)
{
    struct listnode *node, *command;

    list_for_each (node, &action_list) {
        const struct action *action = node_to_item(node, struct action, alist);

        list_for_each (command, &action->commands) {
            const struct statement *line = statement_of(command);

            if (!action->turn &&
                (line->keyword == K_mount_all ||
                 (line->keyword == K_mount && same(statement_word(line, 2), directory))))
                return action;
        }
    }
    return NULL;
}

static int runs_a_program_of_its_own(void)
{
    const struct step *step = steps;

    while (step &&
           !(step->kind == STEP_COMMAND && program_of(step) && file_exists(program_of(step))))
        step = step->next;
    return step != NULL;
}

static int depends_on_the_device(const struct action *action)
{
    return !action_event(action) || action->triggers->next ||
           vendor_may_fire(action_event(action)->name);
}

static enum verdict judge_system_partition(const struct service *vital, const char **reason)
{
    const struct action *mounter = idle_mounter("/system");
    const char *doubt = unseen_rc_file ? unseen_rc_file : unseen_fstab;

    if (doubt || (!mounter && !missing_fstab && !property_get_or("ro.hardware", NULL)))
        *reason = formatted("nothing that was read mounts /system, and %s is not known",
                            doubt ? doubt : "ro.hardware");
    else if (mounter && depends_on_the_device(mounter))
        *reason = formatted("/system is mounted only %s, and --cmdline does not bring that about",
                            describe_action(mounter));
    else if (runs_a_program_of_its_own())
        *reason = "no command mounts /system, though a program might";
    else if (release->has_first_stage && !missing_fstab)
        *reason = "no command mounts /system, though the phone's device tree might";
    else
        *reason = NULL;
    if (*reason)
        return CANNOT_TELL;
    if (mounter)
        *reason =
            formatted("/system is never mounted: nothing fires '%s'", action_event(mounter)->name);
    else if (missing_fstab)
        *reason = formatted("/system is never mounted: %s is missing", missing_fstab);
    else
        *reason = "nothing mounts /system";
    log_at(LOG_ERROR, mounter ? &mounter->place : &vital->definition->place, "%s", *reason);
    return WILL_NOT_BOOT;
}

struct starters {
    const struct service *service;
    const struct action *by_property, *by_event;
};

/* vold's requests come only where /data is encrypted, and a plain boot must work too. */
static void find_starter(const struct effect *effect, void *context)
{
    struct starters *starters = context;

    if (effect->onrestart_of || !effect_starts(effect, starters->service) ||
        strstr(describe_action(effect->action), "vold.decrypt"))
        return;
    if (depends_on_the_device(effect->action))
        starters->by_property = effect->action;
    else if (!effect->action->turn)
        starters->by_event = effect->action;
}

static enum verdict judge_start(const struct service *service, const char **reason)
{
    const char *program = statement_word(service->definition->command, 1);
    struct starters starters = {NULL, NULL, NULL};

    starters.service = service;
    effects_for_each(find_starter, &starters);
    if (strings_have(&started_too_early, service->name)) {
        *reason = formatted("service '%s' is started before its program is there", service->name);
    } else if (service->starts || child_has_failed(&service->child)) {
        if (child_has_failed(&service->child))
            *reason = service->child.failure;
        else
            *reason = program_problem(program);
        if (!*reason)
            return WILL_BOOT;
        *reason = formatted("service '%s' cannot start: %s", service->name, *reason);
    } else if (starters.by_property || unseen_rc_file || unseen_fstab) {
        if (starters.by_property)
            *reason = formatted("service '%s' starts only %s", service->name,
                                describe_action(starters.by_property));
        else
            *reason = formatted("only %s could start service '%s'",
                                unseen_rc_file ? unseen_rc_file : unseen_fstab, service->name);
        return CANNOT_TELL;
    } else if (starters.by_event) {
        *reason = formatted("nothing starts service '%s': it waits for '%s', which never fires",
                            service->name, action_event(starters.by_event)->name);
    } else {
        *reason = formatted("nothing starts service '%s'", service->name);
    }
    log_at(LOG_ERROR, &service->definition->place, "%s", *reason);
    return WILL_NOT_BOOT;
}

struct search {
    const char *directory, *found;
};

static int is_for_other_hardware(const char *name)
{
    size_t i;

    for (i = 0; i < machine_candidates.count; i++)
        if (same(name, formatted("init.%s.rc", machine_candidates.items[i])))
            return 1;
    return same(name, "init.goldfish.rc") || same(name, "init.ranchu.rc"); /* the emulators */
}

/* A boot has each of these services once. So a file that has its own is a whole boot by itself, for
 * another mode, and is unread with good reason. */
static int marks_a_primary_file(char *const *words)
{
    static const char *const services[] = {"ueventd", "servicemanager", "recovery", NULL};

    return same(words[0], "service") && words[1] && is_one_of(words[1], services);
}

static int mounts_from_a_disk(const struct lexer *line, const char *directory)
{
    if (same(line->words[0], "mount_all"))
        return 1;
    return same(line->words[0], "mount") && line->count > 3 && same(line->words[3], directory) &&
           !after_prefix(line->words[2], "mtd@");
}

static void look_for_mount(const char *written, const char *name, void *context)
{
    static struct lexer line;
    const char *path = formatted("/%s", name);
    struct search *search = context;
    struct contents contents;
    int has_mount = 0;
    int is_primary = 0;

    if (!glob_match("*.rc", name, 0) || symbol_find(SYMBOL_RC_FILE, path))
        return;
    if (is_for_other_hardware(name))
        return;
    if (text_read(written, &contents, NULL) < 0)
        return;
    for (lexer_open(&line, path, &contents); lexer_next(&line);) {
        has_mount |= mounts_from_a_disk(&line, search->directory);
        is_primary |= marks_a_primary_file(line.words);
    }
    if (has_mount && !is_primary)
        search->found = path;
    file_release(&contents);
}

/* Android's sample lines for NAND stand in many an init.rc, and fail on a phone that has none. So
 * they prove nothing beside a line that was not run. /rc_files is known to be what the phone read.
 */
static const char *doubt_about(const char *directory)
{
    const struct mounting *mounting = mountings;
    const struct action *mounter = idle_mounter(directory);
    const int usual_threshold = log_threshold;
    struct search search = {NULL, NULL};
    struct place place = {NULL, 1};

    while (mounting && (mounting->is_on_nand || !same(mounting->directory, directory)))
        mounting = mounting->next;
    if (mounting)
        return NULL;
    search.directory = directory;
    log_threshold = 0; /* init never reads these files, so their mistakes are no findings */
    if (!file_exists(RC_FILES_PATH))
        directory_for_each("/", look_for_mount, &search);
    log_threshold = usual_threshold;
    place.file = search.found;
    if (place.file) {
        log_at(LOG_WARNING, &place, "this file mounts %s, and nothing imports it", directory);
        return formatted("%s would mount %s, and nothing reads that file", search.found, directory);
    }
    if (mounter && !verdict_saw_mount_of(directory) && verdict_saw_mount_of("/system"))
        return formatted("%s is mounted only %s", directory, describe_action(mounter));
    return NULL;
}

static enum verdict judge_android(const char **reason)
{
    static const char *const vital[] = {"servicemanager", "zygote"};
    enum verdict verdict = WILL_BOOT;
    const char *doubt;
    size_t i;

    for (i = 0; i < COUNT_OF(vital) && verdict == WILL_BOOT; i++) {
        const struct service *service = service_find_by_name(vital[i]);
        const char *program;

        if (!service)
            continue;
        program = statement_word(service->definition->command, 1);
        /* On a PC an earlier ramdisk has found the partitions, and mounted them. */
        if (path_is_within(program, "/system") && root_lacks_partition_of(program) &&
            !verdict_saw_mount_of("/system") && (!options.is_x86 || missing_fstab))
            verdict = judge_system_partition(service, reason);
        else
            verdict = judge_start(service, reason);
    }
    if (options.is_x86)
        return verdict;
    doubt = doubt_about("/system"); /* it warns, whatever the verdict is */
    if (verdict == WILL_NOT_BOOT || !service_find_by_name("zygote"))
        return verdict;
    if (!doubt)
        doubt = doubt_about("/data");
    if (!doubt)
        return verdict;
    *reason = doubt;
    return CANNOT_TELL;
}

static int is_refused(const char *file)
{
    struct stat info;

    return file && stat(real_path(file), &info) == 0 && info.st_mode & (S_IWGRP | S_IWOTH);
}

/* The modes in a directory are the host's, but those in an image are real. */
static const char *fault_of_image(void)
{
    const char *file = import_primary_path();
    const struct step *step;

    if (shortfall.fatal && !options.fault)
        return shortfall.fatal;
    if (options.fault || !options.root_name || release->accepts_writable_files)
        return options.fault;
    for (step = steps; step && !is_refused(file); step = step->next)
        if (step->kind == STEP_COMMAND && after_prefix(step->args[0], "mount"))
            file = step->place.file;
    if (!is_refused(file))
        file = "/ueventd.rc";
    if (!is_refused(file))
        return NULL;
    return formatted("init refuses %s, since others may write to it", file);
}

/* The boot may or may not depend on one of the other files that init would refuse. */
static const char *other_refused_file(void)
{
    const char *rules = formatted("/ueventd.%s.rc", property_get_or("ro.hardware", ""));
    const struct step *step;

    if (!options.root_name || release->accepts_writable_files)
        return NULL;
    if (is_refused(rules))
        return rules;
    if (is_refused(DEFAULT_PROP_PATH))
        return DEFAULT_PROP_PATH;
    for (step = steps; step; step = step->next) {
        if (step->kind == STEP_COMMAND && is_refused(step->place.file))
            return step->place.file;
        if (step->kind == STEP_START && is_refused(step->service->definition->place.file))
            return step->service->definition->place.file;
    }
    return NULL;
}

enum verdict verdict_reach(const char **reason)
{
    const struct step *step;
    const char *problem = "no service starts, and no program runs";
    enum verdict verdict;
    int programs = 0;
    int has_problems = 0;

    *reason = fault_of_image();
    if (*reason)
        return WILL_NOT_BOOT;
    if (other_refused_file()) {
        *reason = formatted("init refuses %s, since others may write to it", other_refused_file());
        return CANNOT_TELL;
    }
    if (dry_run_loops) {
        *reason = "its actions fire each other without end";
        return CANNOT_TELL;
    }
    if (!verdict_is_of_another_mode() && !service_find_by_name("recovery")) {
        verdict = judge_android(reason);
        if (verdict != WILL_BOOT)
            return verdict;
    }
    /* What a mounted /system brings is taken on trust, and a recovery's imports are optional. */
    if (unseen_rc_file && !verdict_saw_mount_of("/system") && !service_find_by_name("recovery") &&
        !options.is_x86) {
        *reason = formatted("%s is not in the tree", unseen_rc_file);
        return CANNOT_TELL;
    }
    for (step = steps; step; step = step->next) {
        const char *program = program_of(step);
        const char *its_problem;

        if (!program)
            continue;
        its_problem = program_problem(program);
        if (its_problem) {
            problem = its_problem;
            has_problems = release_is_a_board();
        } else {
            programs++;
        }
    }
    if (!programs)
        *reason = problem;
    else if (programs_out_of_sight)
        *reason = "if its partitions mount and hold the programs that it names";
    else if (has_problems)
        *reason = formatted("some of its programs start, but %s", problem);
    else
        *reason = "its programs are there, and start";
    return programs ? WILL_BOOT : WILL_NOT_BOOT;
}
