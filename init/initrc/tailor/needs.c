/* What a root file system needs of init.
 *
 * Every rc file in it is parsed, whether or not anything imports it, since the kernel's command
 * line may choose any. Where a line reads a file that is not in the root, all that such a file
 * could hold is kept. */
#include <ftw.h>

#include "boot/imports.h"
#include "builtins/builtins.h"
#include "core/action.h"
#include "core/init.h"
#include "core/lexer.h"
#include "core/parser.h"
#include "core/property.h"
#include "core/service.h"
#include "features/android/names.h"
#include "features/android/treble/treble.h"
#include "features/android/vendor/vendor.h"
#include "features/common/common.h"
#include "features/devices/ueventd/ueventd.h"
#include "features/devices/watchdogd/watchdogd.h"
#include "features/services/conditions.h"
#include "features/services/habits.h"
#include "features/storage/fstab/fstab.h"
#include "initrc/check/lint.h"
#include "initrc/common/host.h"
#include "initrc/model/machine.h"
#include "initrc/model/root.h"
#include "initrc/tailor/parts.h"
#include "lib/release/release.h"
#include "lib/sys/file.h"
#include "lib/sys/string.h"
#include "lib/text/decode.h"
#include "property/area.h"
#include "property/files.h"

struct feature_name {
    enum feature feature;
    const char *name;
};

static const struct feature_name tools[] = {
#define TOOL(feature, name, arguments, main) {FEATURE_##feature, name},
#include "features/features.h"
};

static const struct feature_name signs[] = {
#define CALLED_FOR(feature, sign) {FEATURE_##feature, sign},
#include "features/features.h"
};

int root_is_idle;

static int is_noting_lines;
static struct strings fstabs; /* those that lines name, and those that are named as one */
static struct strings imports, importers, mount_points;
static const char *mount_all_place; /* the first, or NULL */

static void keep_feature(enum feature feature, enum demand demand, const char *why)
{
    part_keep(&feature_parts[feature], demand, why);
}

static int release_has_keyword(int keyword)
{
    const struct keyword_info *info = &keyword_info[keyword];

    if (keyword == K_restorecon_R && !release_has_keyword(K_restorecon))
        return 0;
    if (keyword_is(keyword, OURS))
        return release_is_a_board();
    if (keyword_is(keyword, DIALECT))
        return release->has_dialects;
    return release_is_a_board() || release_number() >= info->first_release;
}

static void keep_for_unseen_rc(const char *why)
{
    int keyword;

    keep_feature(FEATURE_names, OPTIONAL, why);
    keep_feature(FEATURE_directories, OPTIONAL, why);
    for (keyword = K_UNKNOWN + 1; keyword < K_COUNT; keyword++)
        if (release_has_keyword(keyword))
            part_keep(&keyword_parts[keyword], OPTIONAL, why);
}

/* A name that is only partly known could be any file in its directory, and those are all read. */
static void note_import(const char *where, const char *path)
{
    strings_add(&imports, formatted("%s", path));
    strings_add(&importers, where);
    if (!glob_match("*.rc", path, 0))
        keep_feature(FEATURE_directories, OPTIONAL, formatted("%s reads %s", where, path));
    if (*path == '$' || root_lacks_partition_of(path) ||
        is_dynamic(formatted("%.*s", (int)(last_path_part(path) - path), path)) ||
        (is_dynamic(path) && !glob_match("*.rc", path, 0)))
        keep_for_unseen_rc(formatted("%s reads %s, which is not in the tree", where, path));
}

static void note_fstab(const char *where, const char *path)
{
    const char *why;

    if (path && !is_dynamic(path) && file_exists(path)) {
        strings_add(&fstabs, formatted("%s", path));
        return;
    }
    why = formatted("%s reads %s, which cannot be seen from here", where,
                    path ? path : "the hardware's fstab");
    keep_feature(FEATURE_verity, OPTIONAL, why);
    keep_feature(FEATURE_crypto, OPTIONAL, why);
    if (release->asks_for_wipe)
        keep_feature(FEATURE_wipe, OPTIONAL, why);
    if (release->reads_etc_init_in_mount_all)
        keep_for_unseen_rc(why);
}

static void note_mount_all(const char *where, char **args)
{
    const char *path = NULL;

    mount_all_place = mount_all_place ? mount_all_place : where;
    while (*++args) {
        if (after_prefix(*args, "--"))
            continue;
        if (path)
            note_import(where, *args);
        else
            path = *args;
    }
    note_fstab(where, path);
}

/* One that the root lacks is taken for a link that `initrc pack` will add. */
static void note_program(const char *where, char **argv)
{
    const char *name;
    size_t i;

    if (same(argv[0], root_init_path()) && argv[1])
        name = argv[1];
    else
        name = last_path_part(argv[0]);
    if (watchdog_is_feeder(name) || (argv[1] && watchdog_is_feeder(argv[1])))
        keep_feature(FEATURE_watchdogd, OPTIONAL, formatted("%s starts a watchdog", where));
    if (!root_leads_to_init(argv[0]) && (file_exists(argv[0]) || root_is_on_a_partition(argv[0])))
        return;
    for (i = 0; i < COUNT_OF(tools); i++)
        if (same(tools[i].name, name))
            keep_feature(tools[i].feature, NEEDED, formatted("%s runs %s", where, name));
}

static void note_source(const char *where, const char *source)
{
    const char *why = formatted("%s names %s", where, source);

    if (after_prefix(source, "mtd@"))
        keep_feature(FEATURE_mount, NEEDED, why);
    else if (release->has_dialects &&
             (glob_match("*mmc@*", source, 0) || after_prefix(source, "ubi@")))
        keep_feature(FEATURE_vendor, NEEDED, why);
}

/* Some lines need more than their keyword says. */
static void note_arguments(const char *where, int keyword, char **args)
{
    const char *request = NULL;
    char **dashes;

    if (keyword == K_setprop)
        request = after_prefix(args[1], "ctl.");
    if (keyword == K_import)
        note_import(where, args[1]);
    if (keyword == K_mount)
        strings_add(&mount_points, formatted("%s", args[3]));
    if (keyword == K_mount_all)
        note_mount_all(where, args);
    if (keyword == K_mount || keyword == K_wait)
        note_source(where, args[keyword == K_mount ? 2 : 1]);
    if (keyword == K_load_persist_props || keyword == K_load_all_props)
        keep_feature(FEATURE_server, NEEDED, formatted("%s loads stored properties", where));
    if (keyword == K_stdio_to_kmsg)
        keep_feature(FEATURE_output, OPTIONAL, formatted("%s would lose lines without it", where));
    if (keyword == K_service)
        note_program(where, args + 2);
    if (keyword == K_exec || keyword == K_exec_background) {
        dashes = exec_separator(args);
        if (!dashes)
            note_program(where, args + 1);
        else if (dashes[1])
            note_program(where, dashes + 1);
    }
    if (keyword == K_parse_apex_configs || keyword == K_perform_apex_config)
        keep_for_unseen_rc(formatted("%s reads the rc files of APEX packages", where));
    if (keyword == K_on && vendor_may_fire(args[1]))
        keep_feature(FEATURE_vendor, NEEDED, formatted("%s waits for %s", where, args[1]));
    if (keyword == K_mount_all || (keyword == K_mkdir && same(args[1], STORED_PROPERTIES_PATH)) ||
        (keyword == K_setprop && after_prefix(args[1], "persist.")))
        keep_feature(FEATURE_saver, OPTIONAL, formatted("%s may lead to stored properties", where));
    if (request && !control_operation(request))
        keep_feature(FEATURE_lifecycle, NEEDED, formatted("%s sets %s", where, args[1]));
    while (keyword == K_mkdir && *++args)
        if (after_prefix(*args, "encryption=") || after_prefix(*args, "key="))
            keep_feature(FEATURE_crypto, NEEDED, formatted("%s has %s", where, *args));
}

static void note_statement(const char *where, char **args)
{
    int keyword = keyword_of_line(args);

    if (keyword == K_UNKNOWN || (keyword_is(keyword, DIALECT) && !release->has_dialects))
        return;
    part_keep(&keyword_parts[keyword], NEEDED, formatted("%s uses '%s'", where, args[0]));
    if (words_count(args + 1) < keyword_info[keyword].fewest_args)
        return;
    if (keyword == K_onrestart)
        note_statement(where, args + 1);
    else
        note_arguments(where, keyword, args);
}

int needs_note_line(const struct line_read *parsed)
{
    const struct lexer *line = parsed->lexer;
    char *args[WORDS_SIZE];
    int i;

    if (!is_noting_lines)
        return 0;
    for (i = 1; i < line->count; i++)
        if (find_choice(line->words[i], later_android_ids) >= 0 || is_dynamic(line->words[i]))
            keep_feature(
                FEATURE_names, OPTIONAL,
                formatted("%s:%d may name one of them", line->place.file, line->place.line));
    for (i = 1; i < line->count; i++)
        if (release->publishes_exits && strstr(line->words[i], EXIT_PROPERTY))
            keep_feature(
                FEATURE_conditions, NEEDED,
                formatted("%s:%d names an exit status", line->place.file, line->place.line));
    memcpy(args, line->words, sizeof(args)); /* the parser has yet to see them */
    note_statement(formatted("%s:%d", line->place.file, line->place.line), args);
    return 0;
}

static int holds_rc_files(const char *directory)
{
    static const char *const partitions[] = {"/system", "/system_ext", "/vendor",
                                             "/odm",    "/product",    NULL};

    return is_one_of(directory, partitions);
}

static int may_need_wipe(const struct fstab_entry *entry)
{
    if (entry->manager_flags & FS_FORMATTABLE)
        return release->formats_blank;
    return entry->manager_flags & FS_HAS_DISK_KEY && release->asks_for_wipe;
}

static void read_fstab(const char *path)
{
    struct listnode *node;

    if (fstab_read(path) < 0)
        return;
    list_for_each (node, &fstab) {
        const struct fstab_entry *entry = fstab_entry_of(node);
        const char *where = formatted("%s:%d", path, entry->place.line);
        const char *directory = entry->mount.target;

        note_source(where, entry->mount.source);
        strings_add(&mount_points, directory);
        if (may_need_wipe(entry))
            keep_feature(FEATURE_wipe, OPTIONAL,
                         formatted("%s may find %s blank", where, directory));
        if (entry->manager_flags & FS_VERIFY)
            keep_feature(FEATURE_verity, NEEDED, formatted("%s verifies %s", where, directory));
        if (entry->manager_flags & (FS_FILE_ENCRYPTION | FS_FORCE_EITHER))
            keep_feature(FEATURE_crypto, NEEDED, formatted("%s encrypts %s", where, directory));
        if (release->reads_etc_init_in_mount_all && holds_rc_files(directory))
            note_import(mount_all_place, formatted("%s/etc/init/", directory));
    }
}

static void note_rules(const char *path)
{
    struct listnode *node;

    keep_feature(FEATURE_ueventd, NEEDED, formatted("the tree has %s", path));
    keep_feature(FEATURE_names, OPTIONAL, formatted("%s may name them", path));
    rules_read_file(path);
    list_for_each (node, &rules)
        if (statement_of(node)->keyword == RULE_RUN)
            keep_feature(FEATURE_hotplug, NEEDED, formatted("%s has 'run'", path));
    if (rules_want_modules)
        keep_feature(FEATURE_modules, NEEDED, formatted("%s has modalias_handling", path));
}

static int visit_file(const char *host_path, const struct stat *info, int kind, struct FTW *where)
{
    const char *name = host_path + where->base;
    const char *path = host_path + strlen(options.root) + strlen("/.");
    struct stat target;
    size_t i;

    path = formatted("%s", path); /* nftw's own does not last */
    if (kind == FTW_DNR || kind == FTW_NS)
        die(EXIT_PROBLEM, "cannot read %s", host_path);
    for (i = 0; S_ISLNK(info->st_mode) && i < COUNT_OF(tools); i++)
        if (same(tools[i].name, name) && root_leads_to_init(path))
            keep_feature(tools[i].feature, OPTIONAL, formatted("%s is a link to init", path));
    if (glob_match("/*/etc/init", path, 1) &&
        (release->reads_etc_init_at_start || release->reads_etc_init_in_mount_all))
        keep_feature(FEATURE_directories, NEEDED, formatted("the tree has %s", path));
    if (S_ISLNK(info->st_mode) && glob_match("ueventd*.rc", name, 0) && !file_exists(path))
        keep_feature(FEATURE_ueventd, NEEDED, formatted("%s leads to a partition", path));
    if (stat(real_path(path), &target) < 0 || !S_ISREG(target.st_mode))
        return 0;
    if (glob_match("ueventd*.rc", name, 0))
        note_rules(path);
    else if (glob_match("*.rc", name, 0))
        must(import_now(path), "%s", host_path);
    else if (release->policy_has_version_suffix && after_prefix(path, "/sepolicy."))
        keep_feature(FEATURE_selinux, NEEDED, formatted("the tree has %s", path));
    else if (strstr(name, "fstab"))
        strings_add(&fstabs, path);
    return 0;
}

/* What a mount covers is not what the root shows there. */
static void keep_for_mounted_files(void)
{
    size_t i, j;

    for (i = 0; i < mount_points.count; i++) {
        const char *directory = mount_points.items[i];

        for (j = 0; j < imports.count; j++)
            if (!same(directory, "/") &&
                (is_dynamic(directory) || path_is_within(imports.items[j], directory)))
                keep_for_unseen_rc(formatted("%s reads %s, which a mount may bring",
                                             importers.items[j], imports.items[j]));
        if (release->reads_etc_init_at_start && holds_rc_files(directory) &&
            keyword_parts[K_mount_all].demand)
            keep_for_unseen_rc(formatted("%s may bring rc files", directory));
    }
}

static int may_mount_over_dev(void)
{
    return release->has_linux_habits || strings_have(&mount_points, "/dev") ||
           keyword_parts[K_mount_all].demand || keyword_parts[K_exec].demand ||
           file_exists("/bin/mount");
}

static int all_services_spare_their_groups(void)
{
    const struct listnode *node;

    list_for_each (node, &service_list)
        if (!service_of(node, slist)->definition->spares_group)
            return 0;
    return follows_inittab();
}

/* A list without boot modes leaves MediaTek's to be guessed. */
static int has_a_whole_list_of_rc_files(void)
{
    struct contents list;

    if (text_read(RC_FILES_PATH, &list, NULL) < 0 || !strchr(list.text, '/'))
        return 0;
    return !vendor_is_mediatek() || strstr(list.text, "\nwhen ");
}

static void keep_for_later_release(const char *why)
{
    int has_split_files = split_contexts_exist("file") || file_exists(SPLIT_POLICY_PATH);

    keep_feature(FEATURE_buildprops, NEEDED, why);
    if (release->has_one_stored_file)
        keep_feature(FEATURE_propstore, NEEDED, why);
    keep_feature(FEATURE_firststage, has_split_files ? NEEDED : OPTIONAL, why);
    /* The first stage of 8 and 9 may mount a /system with the policy and with rc files. */
    if (!release->has_stock_first_stage && !root_has_files_in("/system/bin") &&
        !root_is_a_recovery()) {
        keep_for_unseen_rc("the first stage may mount /system");
        keep_feature(FEATURE_treble, OPTIONAL, why);
        keep_feature(FEATURE_subcontext, OPTIONAL, why);
    }
    if (!has_split_files)
        return;
    keep_feature(FEATURE_treble, NEEDED, "the tree has split contexts files");
    keep_feature(FEATURE_subcontext, NEEDED, "the policy may have a domain for the vendor");
    keep_feature(FEATURE_names, NEEDED, why);
    if (release->writes_cgroup_info)
        keep_feature(FEATURE_cgroups, OPTIONAL, why);
    if (root_lacks_partition_of("/vendor/etc/init/") && !root_is_a_recovery())
        keep_for_unseen_rc("/vendor may have rc files");
}

static void keep_for_release(void)
{
    const char *why = formatted("Android %s has it", release_name());

    part_keep(&layout_parts[area.is_trie ? LAYOUT_TRIE : LAYOUT_FLAT], NEEDED,
              "this tree's programs read that layout");
    if (release_number() != RELEASE_OF_A_BOARD)
        keep_feature(FEATURE_android, NEEDED, machine_describe_release());
    if (file_exists("/property_perms") || file_exists("/etc/cgroups.json"))
        keep_feature(FEATURE_names, OPTIONAL, "a table of the tree's may name them");
    if (!release_is_a_board()) {
        keep_feature(FEATURE_server, NEEDED, why);
        keep_feature(FEATURE_directories, OPTIONAL, why);
    }
    if (release->has_usual_dev_links && !follows_inittab())
        keep_feature(FEATURE_board, OPTIONAL, "a board's programs expect it");
    if (release->has_linux_paths && may_mount_over_dev())
        keep_feature(FEATURE_keepdev, OPTIONAL, "a line or a script may mount over /dev");
    if (release->has_linux_habits)
        keep_feature(FEATURE_habits, NEEDED, machine_describe_release());
    if (release->encloses_services && !all_services_spare_their_groups())
        keep_feature(FEATURE_enclosure, OPTIONAL, machine_describe_release());
    if (!release_is_a_board())
        keep_feature(FEATURE_hints, OPTIONAL, "a port needs it when something fails");
    if (release->has_dialects || release->export_extends_itself)
        keep_feature(FEATURE_vendor, OPTIONAL, "the kernel may call for a phone maker's dialect");
    if (release->has_dialects && !has_a_whole_list_of_rc_files())
        keep_feature(FEATURE_guesses, OPTIONAL, "no " RC_FILES_PATH " lists its rc files");
    if (release->has_mediatek_files && vendor_is_mediatek()) {
        keep_feature(FEATURE_vendor, NEEDED, "the tree has /meta_init.rc");
        keep_feature(FEATURE_mediatek, OPTIONAL, "the tree has /meta_init.rc");
    }
    if (release->has_area_for_each_context && file_exists("/property_contexts"))
        keep_feature(FEATURE_areas, NEEDED, why);
    if (release->has_subcontext && file_exists("/sepolicy"))
        keep_feature(FEATURE_subcontext, OPTIONAL, "the policy may have a domain for the vendor");
    if (release->has_first_stage)
        keep_for_later_release(why);
    if (release->sets_recovery_id)
        keep_feature(FEATURE_fstab, OPTIONAL, why);
}

void parts_keep_for_root(void)
{
    size_t i;

    machine_power_on(NULL);
    is_noting_lines = 1;
    init_load_configuration();
    if (list_empty(&action_list) && list_empty(&service_list))
        root_is_idle = 1;
    must(nftw(formatted("%s/.", options.root), visit_file, 16, FTW_PHYS), "%s", options.root);
    for (i = 0; mount_all_place && i < fstabs.count; i++)
        read_fstab(fstabs.items[i]);
    keep_for_mounted_files();
    keep_for_release();
    for (i = 0; i < COUNT_OF(signs); i++)
        if (*signs[i].name != '/' && property_get(signs[i].name) &&
            signs[i].feature != FEATURE_android)
            keep_feature(signs[i].feature, NEEDED, formatted("%s is set", signs[i].name));
        else if (*signs[i].name == '/' && file_exists(signs[i].name))
            keep_feature(signs[i].feature, NEEDED, formatted("the tree has %s", signs[i].name));
}
