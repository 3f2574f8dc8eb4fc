/* initrc check: has init's own readers read the files, and collects what they log. */
#include "initrc/check/check.h"
#include "boot/ids.h"
#include "boot/imports.h"
#include "core/init.h"
#include "core/keyword.h"
#include "features/android/vendor/vendor.h"
#include "features/common/common.h"
#include "features/devices/ueventd/ueventd.h"
#include "features/security/selinux/selinux.h"
#include "features/storage/fstab/fstab.h"
#include "initrc/check/lint.h"
#include "initrc/check/report.h"
#include "initrc/check/shortfall.h"
#include "initrc/check/verdict.h"
#include "initrc/common/host.h"
#include "initrc/common/suggest.h"
#include "initrc/model/machine.h"
#include "initrc/model/mdev_use.h"
#include "initrc/model/root.h"
#include "lib/release/release.h"
#include "lib/sys/directory.h"
#include "lib/sys/fail.h"
#include "lib/sys/memory.h"
#include "lib/sys/string.h"
#include "property/files.h"
#include "property/permission.h"

/* What the processes that check tell the one that waits for them. */
static struct results {
    struct tally tally;
    size_t candidates;
    enum verdict verdict;
    char reason[LOG_LINE_MAX];
} * results;

static enum { EVERYTHING, ERRORS_ONLY, COUNTS_ONLY } shown;
static void (*own_report)(void);
static int is_collecting; /* what init logs is a finding */

static void note(const char *text)
{
    if (shown == EVERYTHING && report_is_news(text))
        fprintf(stderr, "initrc: %s\n", escaped(text));
}

static const char *quoted_word(const char *message)
{
    const char *start = strchr(message, '\'');

    if (!start)
        return "";
    return formatted("%.*s", (int)strcspn(start + 1, "'"), start + 1);
}

/* Some things that are errors on the device only show that the host knows less. */
static void weigh(int level, const struct place *place, const char *message)
{
    const char *import = after_prefix(message, "cannot import ");
    const char *lack = shortfall_warning_for(place, message);

    if (lack) {
        level = LOG_WARNING;
        message = lack;
    } else if (import && (strstr(import, "is unset or empty") || strstr(import, "No such file"))) {
        const char *path = formatted("%.*s", (int)strcspn(import, ":"), import);

        if (root_lacks_partition_of(path) || strstr(import, "is unset or empty"))
            survey_note_unseen(path, root_lacks_partition_of(path));
        if (root_lacks_partition_of(path))
            return;
        level = LOG_WARNING;
        if (strstr(import, "is unset or empty"))
            message = formatted("%s; give it with --prop", message);
    } else if (after_prefix(message, "unknown user '") ||
               after_prefix(message, "unknown group '")) {
        level = LOG_WARNING;
        if (!strstr(message, "did you mean"))
            message = formatted("%s%s", message, suggest_id(quoted_word(message)));
    } else if (strstr(message, "is no keyword")) {
        message =
            formatted("%s%s", message, suggest_from_choices(quoted_word(message), rule_keywords));
    }
    report_add(level, place, message);
}

int check_note_message(const struct log_message *message)
{
    if (is_collecting)
        weigh(message->level, message->place, message->text);
    return 0;
}

static void check_fstab(const char *path)
{
    struct listnode *node;

    if (fstab_read(path) < 0)
        log_failure_at(NULL);
    list_for_each (node, &fstab) {
        const struct fstab_entry *entry = fstab_entry_of(node);

        note_mount_point(entry->mount.target);
        lint_columns(&entry->place, entry->mount.source, entry->mount.target, entry->mount.type);
        if (entry->manager_flags & (FS_AVB | FS_LOGICAL))
            log_at(LOG_WARNING, &entry->place, "%s not supported",
                   entry->manager_flags & FS_LOGICAL ? "logical partitions are"
                                                     : "dm-verity by avb is");
    }
}

static void check_property_file(const char *path)
{
    property_load_file(path, NULL);
    lint_property_file(path);
}

static void check_file(const char *host_path)
{
    const char *path = root_adopt(host_path);
    const char *name = last_path_part(host_path);

    report_note_file(path);
    if (strstr(name, "ueventd") && !after_prefix(name, "init"))
        rules_read_file(path);
    else if (strstr(name, "fstab") && !glob_match("*.rc", name, 0))
        check_fstab(path);
    else if (glob_match("*.prop", name, 0) || same(name, "prop.default"))
        check_property_file(path);
    else if (same(name, "ids"))
        ids_read_file(path);
    else if (same(name, "property_perms"))
        permission_read_file(path);
    else if (same(name, "file_contexts"))
        labels_parse_file(path);
    else if (import_now(path) < 0)
        log_failure("cannot read %s", path);
}

static void check_if_fstab(const char *path, const char *name, void *context)
{
    (void)context;
    if (path[1] == '/')
        path++;
    if (after_prefix(name, "fstab."))
        check_fstab(formatted("%s", path));
}

static void check_if_line_names_fstab(const struct place *place, char **words, int section)
{
    (void)place;
    if (section != K_on || !(same(words[0], "mount_all") || same(words[0], "swapon_all")))
        return;
    if (!words[1] || *words[1] != '/' || glob_match("*/fstab.*", words[1], 0))
        return;
    if (file_exists(words[1]) && report_is_news(words[1]))
        check_fstab(formatted("%s", words[1]));
}

static int is_in_rc_files(const char *path)
{
    struct contents list;

    return file_read(RC_FILES_PATH, &list, NULL) >= 0 && strstr(list.text, path);
}

static void note_unchosen_files(void)
{
    static const char *const samsungs[] = {"/lpm.rc", "/recovery.rc", "/fota.rc",
                                           "/factorytest.rc"};
    size_t i;

    for (i = 0; release->has_dialects && i < COUNT_OF(samsungs); i++)
        if (file_exists(samsungs[i]) && !is_in_rc_files(samsungs[i]))
            note(formatted(
                "%s is for another boot mode, which init does not choose by itself; androidboot.init_rc=%s boots it",
                samsungs[i], samsungs[i]));
}

static void check_mdev_conf(void)
{
    const struct place place = {MDEV_CONF_PATH, 1};
    const char *warning = mdev_warning();

    if (warning)
        log_at(LOG_WARNING, &place, "%s", warning);
}

static void check_root(void)
{
    static const char *const fstab_directories[] = {"/", "/vendor/etc", "/odm/etc"};
    size_t i;

    shortfall_log();
    init_load_configuration();
    verdict_watch_boot();
    note_unchosen_files();
    property_load_system();
    lint_property_file(DEFAULT_PROP_PATH);
    lint_property_file("/system/build.prop");
    rules_load();
    labels_load();
    for (i = 0; i < COUNT_OF(fstab_directories); i++) /* most roots lack the last two */
        directory_for_each(fstab_directories[i], check_if_fstab, NULL);
    lint_for_each_line(check_if_line_names_fstab);
    check_mdev_conf();
}

/* init's state cannot be reset, so each independent check has a process of its own. */
static void check_here(const char *const *files, size_t count)
{
    const char *lone_file = NULL;
    const char *guess;
    size_t i;

    is_collecting = count == 0;
    if (!options.root)
        lone_file = root_adopt(files[0]);
    guess = machine_power_on(lone_file);
    results->candidates = machine_candidates.count;
    if (options.root && machine_describe_release())
        note(machine_describe_release());
    if (guess)
        note(formatted("assuming that %s", guess));
    is_collecting = 1;
    lint_begin_recording();
    for (i = 0; i < count; i++)
        check_file(files[i]);
    if (count)
        report_no_further_files();
    if (options.root)
        check_root();
    lint_lines();
    if (options.root) {
        const char *reason;

        survey_configuration();
        if (survey_what_is_unknown())
            note(survey_what_is_unknown());
        results->verdict = verdict_reach(&reason);
        results->verdict = shortfall_judge(results->verdict, &reason);
        if (options.doubt && results->verdict == WILL_BOOT) {
            results->verdict = CANNOT_TELL;
            reason = options.doubt;
        }
        if (machine_candidates.count > 1)
            reason = formatted("as %s, %s", machine_candidates.items[machine_candidate], reason);
        text_format(results->reason, sizeof(results->reason), "%s", reason);
    }
    if (shown == EVERYTHING)
        report_print(stdout, 1, &results->tally);
    else if (shown == ERRORS_ONLY)
        report_print(stderr, 0, &results->tally);
    else
        report_print(NULL, 0, &results->tally);
    is_collecting = 0;
    if (own_report)
        own_report();
}

/* init's state cannot be reset, so each independent check has a process of its own. */
static void check_together(const char *const *files, size_t count)
{
    pid_t pid;
    int status;

    if (!results) {
        results = memory_borrow_shared(sizeof(*results));
        require(results != NULL, "no memory");
        must(report_begin(), "no memory");
    }
    require(fflush(stdout) == 0, "cannot write");
    pid = (pid_t)must(fork(), "cannot fork");
    if (pid == 0) {
        check_here(files, count);
        require(fflush(stdout) == 0, "cannot write");
        exit(0);
    }
    must(waitpid(pid, &status, 0), "cannot wait");
    if (status)
        exit(exit_code_of(status));
}

/* Where the hardware is in doubt, the ramdisk is checked as each that it could be. */
static const char *check_each_candidate(const char *const *files, size_t count)
{
    static const char *const words[] = {"will boot", "cannot tell", "will not boot"};
    const char *reason = NULL;
    enum verdict worst = WILL_BOOT;
    enum verdict best = WILL_NOT_BOOT;

    do {
        check_together(files, count);
        if (!reason || results->verdict > worst) {
            worst = results->verdict;
            reason = formatted("%s", results->reason);
        }
        best = results->verdict < best ? results->verdict : best;
    } while (++machine_candidate < results->candidates);
    results->verdict = best == worst ? worst : CANNOT_TELL;
    if (best != worst)
        reason = formatted("it depends on ro.hardware, which --prop can give: %s", reason);
    if (worst == WILL_BOOT && results->candidates > 1)
        reason = "as each hardware that it may be";
    return escaped(formatted("%s: %s", words[results->verdict], reason));
}

static const char *describe_tally(void)
{
    const struct tally *tally = &results->tally;

    return formatted("%d error%s, %d warning%s", tally->errors, tally->errors == 1 ? "" : "s",
                     tally->warnings, tally->warnings == 1 ? "" : "s");
}

enum verdict check_quietly(void (*report)(void), const char **line)
{
    const char *verdict;

    own_report = report;
    shown = report ? COUNTS_ONLY : ERRORS_ONLY;
    verdict = check_each_candidate(NULL, 0);
    if (report) {
        printf("Check:      %s, which initrc check lists\n", describe_tally());
        *line = verdict;
    }
    require(fflush(stdout) == 0, "cannot write");
    return results->verdict;
}

int check_main(void)
{
    const char *verdict = NULL;
    const struct strings *files = &options.operands;
    struct stat info;
    size_t i;

    if (!options.root && !files->count)
        die(EXIT_BAD_USAGE, "check needs files, an image, or --root DIR");
    for (i = 0; i < files->count; i++) {
        if (stat(files->items[i], &info) < 0)
            die(EXIT_BAD_USAGE, "%s: %s", files->items[i], fail_reason());
        if (S_ISDIR(info.st_mode))
            die(EXIT_BAD_USAGE, "%s is a directory; for a ramdisk, use --root", files->items[i]);
    }
    if (options.root)
        verdict = check_each_candidate(files->items, files->count);
    for (i = 0; !options.root && i < files->count; i++)
        check_together(files->items + i, 1);
    if (results->tally.errors || results->tally.warnings)
        fprintf(stderr, "%s\n", describe_tally());
    if (verdict)
        printf("%s\n", verdict);
    if (!results->tally.errors && (!options.strict || !results->tally.warnings))
        return 0;
    return EXIT_PROBLEM;
}
