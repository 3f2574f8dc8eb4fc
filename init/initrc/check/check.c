/* initrc check: has init's own readers read the files, and collects what they log. */
#include "fstab/fstab.h"
#include "init.h"
#include "initrc/check/lint.h"
#include "initrc/check/report.h"
#include "initrc/host.h"
#include "initrc/model/machine.h"
#include "initrc/model/pretend.h"
#include "initrc/model/root.h"
#include "initrc/suggest.h"
#include "property/files.h"
#include "property/permission.h"
#include "rc/imports.h"
#include "release/release.h"
#include "selinux/contexts.h"
#include "selinux/selinux.h"
#include "sys/directory.h"
#include "sys/fail.h"
#include "sys/string.h"
#include "text/glob.h"
#include "text/ids.h"
#include "ueventd/rules.h"

static const char *quoted_word(const char *message)
{
    const char *start = strchr(message, '\'');

    return start ? formatted("%.*s", (int)strcspn(start + 1, "'"), start + 1) : "";
}

/* Some things that are errors on the device only show that the host knows less. */
static void weigh(int level, const struct place *place, const char *message)
{
    const char *import = after_prefix(message, "cannot import ");

    if (import && (strstr(import, "is unset or empty") || strstr(import, "No such file"))) {
        if (root_lacks_partition_of(formatted("%.*s", (int)strcspn(import, ":"), import)))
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

static void check_fstab(const char *path)
{
    struct listnode *node;

    if (fstab_read(path) < 0)
        log_failure_at(NULL);
    list_for_each (node, &fstab) {
        const struct fstab_entry *entry = fstab_entry_of(node);

        if (entry->manager_flags & (FS_AVB | FS_LOGICAL))
            log_at(LOG_WARNING, &entry->place, "%s not offered",
                   entry->manager_flags & FS_LOGICAL ? "logical partitions are"
                                                     : "dm-verity by avb is");
    }
}

static void check_file(const char *host_path)
{
    const char *path = root_adopt(host_path), *name = last_path_part(host_path);

    report_note_file(path);
    if (strstr(name, "ueventd") && !after_prefix(name, "init"))
        rules_read_file(path);
    else if (strstr(name, "fstab") && !glob_match("*.rc", name, 0))
        check_fstab(path);
    else if (glob_match("*.prop", name, 0) || same(name, "prop.default"))
        property_load_file(path, NULL);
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
    if (after_prefix(name, "fstab."))
        check_fstab(formatted("%s", path + (path[1] == '/')));
}

static void note_unchosen_files(void)
{
    static const char *const samsungs[] = {"/lpm.rc", "/recovery.rc", "/fota.rc",
                                           "/factorytest.rc"};
    size_t i;

    for (i = 0; release->has_dialects && i < COUNT_OF(samsungs); i++)
        if (file_exists(samsungs[i]))
            fprintf(stderr,
                    "initrc: %s is for another boot mode, which init does not choose by itself; "
                    "androidboot.init_rc=%s boots it\n",
                    samsungs[i], samsungs[i]);
}

static void check_tree(void)
{
    static const char *const fstab_directories[] = {"/", "/vendor/etc", "/odm/etc"};
    size_t i;

    init_load_configuration();
    note_unchosen_files();
    property_load_system();
    rules_load();
    labels_load();
    for (i = 0; i < COUNT_OF(fstab_directories); i++) /* most trees lack the last two */
        directory_for_each(fstab_directories[i], check_if_fstab, NULL);
}

/* init's state cannot be reset, so each independent check has a process of its own. */
static void check_together(const char *const *files, size_t count, struct tally *tally)
{
    pid_t pid = (pid_t)must(fork(), "cannot fork");
    const char *guess;
    int status;
    size_t i;

    if (pid > 0) {
        must(waitpid(pid, &status, 0), "cannot wait");
        if (status)
            exit(WIFEXITED(status) ? WEXITSTATUS(status) : EXIT_PROBLEM);
        return;
    }
    listener.logged = count ? NULL : weigh;
    guess = machine_power_on(options.root ? NULL : root_adopt(files[0]));
    if (options.root && machine_describe_release())
        fprintf(stderr, "initrc: %s\n", escaped(machine_describe_release()));
    if (guess)
        fprintf(stderr, "initrc: assuming that %s\n", guess);
    listener.logged = weigh;
    listener.line = lint_record_line;
    for (i = 0; i < count; i++)
        check_file(files[i]);
    if (count)
        report_no_further_files();
    if (options.root)
        check_tree();
    lint_lines();
    if (options.root)
        survey_configuration();
    report_print(tally);
    exit(must(fflush(stdout) ? -1 : 0, "cannot write") != 0);
}

int check_main(void)
{
    struct tally *tally =
        mmap(NULL, sizeof(*tally), PROT_READ | PROT_WRITE, MAP_SHARED | MAP_ANONYMOUS, -1, 0);
    const struct strings *files = &options.operands;
    struct stat info;
    size_t i;

    must(tally == MAP_FAILED ? -1 : 0, "no memory");
    if (!options.root && !files->count)
        die(EXIT_BAD_USAGE, "check needs files, or --root DIR");
    for (i = 0; i < files->count; i++) {
        if (stat(files->items[i], &info) < 0)
            die(EXIT_BAD_USAGE, "%s: %s", files->items[i], fail_reason());
        if (S_ISDIR(info.st_mode))
            die(EXIT_BAD_USAGE, "%s is a directory; for a ramdisk, use --root", files->items[i]);
    }
    if (options.root)
        check_together(files->items, files->count, tally);
    for (i = 0; !options.root && i < files->count; i++)
        check_together(files->items + i, 1, tally);
    if (tally->errors || tally->warnings)
        fprintf(stderr, "%d error%s, %d warning%s\n", tally->errors, tally->errors == 1 ? "" : "s",
                tally->warnings, tally->warnings == 1 ? "" : "s");
    return tally->errors || (options.strict && tally->warnings) ? EXIT_PROBLEM : 0;
}
