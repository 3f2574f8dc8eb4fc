/* Reading ueventd.rc and its kin into one list of rules, and asking that list. */
#include "boot/cmdline.h"
#include "boot/ids.h"
#include "core/property.h"
#include "features/common/common.h"
#include "features/devices/ueventd/ueventd.h"
#include "features/storage/mount.h"
#include "lib/release/release.h"
#include "lib/sys/fail.h"
#include "lib/sys/hook.h"
#include "lib/sys/string.h"
#include "lib/sys/symbol.h"
#include "lib/text/number.h"
#include "property/expand.h"
#include "property/origin.h"

#define ANY_DEPTH "no_fnm_pathname"

list_declare(rules);
int rules_buffer_bytes = UEVENT_BUFFER_BYTES;
int rules_want_modules;

const struct choice rule_keywords[] = {
    {"subsystem", RULE_SUBSYSTEM},
    {"devname", RULE_DEVNAME},
    {"dirname", RULE_DIRNAME},
    {"firmware_directories", RULE_FIRMWARE},
    {"run", RULE_RUN},
    {"import", RULE_IMPORT},
    {"uevent_socket_rcvbuf_size", RULE_BUFFER_SIZE},
    {"modalias_handling", RULE_MODULES},
    {"parallel_restorecon", RULE_NOT_SUPPORTED},
    {"parallel_restorecon_dir", RULE_NOT_SUPPORTED},
    {"external_firmware_handler", RULE_NOT_SUPPORTED},
    {NULL, 0},
};

/* For a board that has no ueventd.rc. */
static const struct {
    const char *path, *mode, *user, *group;
} boards_rules[] = {
    {"/dev/null", "0666", "root", "root"},
    {"/dev/zero", "0666", "root", "root"},
    {"/dev/full", "0666", "root", "root"},
    {"/dev/ptmx", "0666", "root", "root"},
    {"/dev/tty", "0666", "root", "root"},
    {"/dev/random", "0666", "root", "root"},
    {"/dev/urandom", "0666", "root", "root"},
    {"/dev/ashmem", "0666", "root", "root"},
    {"/dev/binder", "0666", "root", "root"},
    {"/dev/log/*", "0662", "root", "log"},
    {"/dev/alarm", "0664", "system", "radio"},
    {"/dev/tty0", "0660", "root", "system"},
    {"/dev/graphics/*", "0660", "root", "graphics"},
    {"/dev/input/*", "0660", "root", "input"},
    {"/dev/eac", "0660", "root", "audio"},
    {"/dev/pmem*", "0660", "system", "graphics"},
    {"/dev/android_adb*", "0660", "adb", "adb"},
    {"/dev/ppp", "0660", "radio", "vpn"},
};

static struct statement *keep_rule(enum rule_kind kind, char *const *words)
{
    struct statement *rule = statement_keep(&rules, 0, words);

    if (rule)
        rule->keyword = (unsigned char)kind;
    return rule;
}

int rule_access(const struct statement *rule, struct access *access)
{
    const char *mode = statement_word(rule, rule->keyword == RULE_ATTRIBUTE ? 2 : 1);
    const char *user = next_word(mode);

    access->mode = (mode_t)parse_mode(mode);
    access->uid = AID_ROOT;
    access->gid = AID_ROOT;
    return decode_owners(user, next_word(user), &access->uid, &access->gid,
                         release->unknown_rule_owner_is_root, "root stands for it");
}

int rule_matches(const struct statement *rule, const char *path)
{
    const char *pattern = rule->words;
    const char *star = strchr(pattern, '*');
    const char *partition = after_prefix(pattern, "mtd@");
    const char *number = after_prefix(path, "/dev/mtd/mtd");

    if (partition)
        return number && word_to_number(number, 10) >= 0 &&
               word_to_number(number, 10) == mtd_number(partition);
    if (release->has_kernels_node_names && (strchr(pattern, '[') || strchr(pattern, '?')) &&
        glob_match(pattern, path, 1))
        return 1;
    if (!star)
        return same(pattern, path);
    if (!star[1])
        return strncmp(pattern, path, (size_t)(star - pattern)) == 0;
    return glob_match(pattern, path, !same(statement_word(rule, rule->count - 1), ANY_DEPTH));
}

static int is_wildcard(char character)
{
    return character && strchr("*?[\\", character);
}

/* Only what comes before a rule's first wildcard is compared, so the answer errs towards yes. */
int rules_may_name(const char *path)
{
    const struct listnode *node;

    list_for_each (node, &rules) {
        const char *pattern = statement_of(node)->words;
        const char *rest = path;

        if (statement_of(node)->keyword != RULE_ATTRIBUTE)
            continue;
        for (; *rest && *rest == *pattern && !is_wildcard(*pattern); rest++)
            pattern++;
        if (!*rest || is_wildcard(*pattern))
            return 1;
    }
    return 0;
}

/* A rule with an unknown name is kept: the file that has the name may be mounted later. */
static int add_permission(char **words)
{
    int is_attribute = after_prefix(words[0], "/sys/") != NULL;
    int count = words_count(words);
    const struct statement *rule;
    struct access access;

    if (!is_attribute && !after_prefix(words[0], "/dev/") && !after_prefix(words[0], "mtd@"))
        return fail("'%s' is no keyword, and is not under /dev or /sys", words[0]);
    if (count - same(words[count - 1], ANY_DEPTH) != 4 + is_attribute)
        return fail("expected <path> %s<mode> <user> <group>", is_attribute ? "<attribute> " : "");
    if (parse_mode(words[1 + is_attribute]) < 0)
        return -1;
    rule = keep_rule(is_attribute ? RULE_ATTRIBUTE : RULE_NODE, words);
    if (!rule)
        return -1;
    return rule_access(rule, &access);
}

/* The last rule that matches wins. Where the first did, a new one goes before all the others. */
int rules_add_device(char **words)
{
    const struct listnode *last = rules.prev;
    int result = add_permission(words);
    struct listnode *added = rules.prev;

    if (release->has_compiled_device_rules && added != last) {
        list_remove(added);
        list_add_tail(list_head(&rules), added);
    }
    return result;
}

static int parse_size(const char *word)
{
    static const struct choice shifts[] = {{"", 0}, {"K", 10}, {"M", 20}, {NULL, 0}};
    const char *unit = word;
    int64_t number = scan_digits(&unit, 10);
    int shift = find_choice(unit, shifts);

    if (number < 1 || shift < 0 || number > INT32_MAX >> shift)
        return fail("'%s' is not a size such as 16M", word);
    rules_buffer_bytes = (int)number << shift;
    return 0;
}

static int parse_module_switch(const char *word)
{
    static const struct choice switches[] = {{"enabled", 1}, {"disabled", 0}, {NULL, 0}};
    int choice = parse_choice(word, switches);

    if (choice > 0 && !HAS_FEATURE(modules))
        return fail("'modalias_handling' is not in this build");
    rules_want_modules = choice > 0;
    if (choice < 0)
        return -1;
    return 0;
}

static int import_rules(const char *written)
{
    static int depth;
    char path[PATH_BYTES_MAX];
    int was_read;

    if (expand_word(written, EXPAND_COMMAND, path, sizeof(path)) < 0)
        return -1;
    if (depth == RULES_IMPORT_DEPTH_MAX)
        return fail("imports are more than %d deep", RULES_IMPORT_DEPTH_MAX);
    depth++;
    was_read = rules_read_file(path);
    depth--;
    if (!was_read && file_was_missing())
        return fail_while("cannot import %s", path);
    return 0;
}

static int parse_subsystem_line(enum rule_kind kind, char **words)
{
    static const struct choice sources[] = {
        {"uevent_devname", 0}, {"uevent_devpath", 0}, {NULL, 0}};
    int previous = RULE_NODE;
    const char *below_dev = after_prefix(words[1], "/dev/");

    if (!list_empty(&rules))
        previous = statement_of(rules.prev)->keyword;
    if (previous < RULE_SUBSYSTEM || previous > RULE_DIRNAME)
        return fail("'%s' belongs after a subsystem line", words[0]);
    if (kind == RULE_DEVNAME && parse_choice(words[1], sources) < 0)
        return -1;
    if (kind == RULE_DIRNAME && !same(words[1], "/dev") && !below_dev)
        return fail("'%s' is not under /dev", words[1]);
    if (!keep_rule(kind, words + 1))
        return -1;
    return 0;
}

static int is_helpers_pattern(const char *pattern)
{
    if (*pattern == '/')
        return after_prefix(pattern, "/dev/") != NULL;
    return strchr(pattern, '/') != NULL;
}

/* A pattern for every subsystem does not count, or each of thousands of devices would be announced.
 */
int rules_run_for_subsystem(const char *subsystem)
{
    const struct listnode *node;
    const char *rest;

    list_for_each (node, &rules) {
        const struct statement *rule = statement_of(node);

        if (!HAS_FEATURE(hotplug) || rule->keyword != RULE_RUN || strchr("/*", *rule->words))
            continue;
        if (!subsystem)
            return 1;
        rest = after_prefix(rule->words, subsystem);
        if (rest && *rest == '/')
            return 1;
    }
    return 0;
}

static int add_helper(char **words)
{
    if (!HAS_FEATURE(hotplug))
        return fail("'run' is not in this build");
    if (!words[1] || !words[2] || !is_helpers_pattern(words[1]) || *words[2] != '/')
        return fail("expected run </dev/pattern>|<subsystem/name> </program> [<argument>...]");
    if (!keep_rule(RULE_RUN, words + 1))
        return -1;
    return 0;
}

int rules_parse_line(struct lexer *line)
{
    char **words = line->words;
    int kind = find_choice(words[0], rule_keywords);

    if (kind < 0)
        return add_permission(words);
    if (kind == RULE_NOT_SUPPORTED) {
        log_at(LOG_WARNING, &line->place, "'%s' is not supported", words[0]);
        return 0;
    }
    if (kind == RULE_RUN)
        return add_helper(words);
    if (line->count < 2 || (line->count > 2 && kind != RULE_FIRMWARE))
        return fail("'%s' takes one argument", words[0]);
    if (kind == RULE_DEVNAME || kind == RULE_DIRNAME)
        return parse_subsystem_line((enum rule_kind)kind, words);
    if (kind == RULE_IMPORT)
        return import_rules(words[1]);
    if (kind == RULE_MODULES)
        return parse_module_switch(words[1]);
    if (kind == RULE_BUFFER_SIZE)
        return parse_size(words[1]);
    if (!keep_rule((enum rule_kind)kind, words + 1))
        return -1;
    return 0;
}

int rules_read_file(const char *path)
{
    if (symbol_find(SYMBOL_FILE, path))
        return 1;
    if (file_exists(path))
        symbol_intern(SYMBOL_FILE, path); /* without the memory, the depth still ends a cycle */
    return lexer_read_file(path, rules_parse_line);
}

static void add_built_in(const char *path, const char *mode, const char *user, const char *group)
{
    const char *words[5] = {NULL};

    words[0] = path;
    words[1] = mode;
    words[2] = user;
    words[3] = group;
    if (!keep_rule(RULE_NODE, (char *const *)(void *)words))
        log_failure("no rule for %s", path);
}

static int read_hardware_file(const char *hardware)
{
    char path[PATH_BYTES_MAX];

    return path_format(path, "/ueventd.%s.rc", hardware) >= 0 && rules_read_file(path);
}

static void load_boards_rules(void)
{
    const char *primary = "/ueventd.rc";
    size_t i;

    if (!file_exists(primary))
        primary = "/system/etc/ueventd.rc";
    if (!rules_read_file(primary))
        for (i = 0; i < COUNT_OF(boards_rules); i++)
            add_built_in(boards_rules[i].path, boards_rules[i].mode, boards_rules[i].user,
                         boards_rules[i].group);
    rules_read_file("/vendor/ueventd.rc");
    rules_read_file("/odm/ueventd.rc");
    read_hardware_file(property_get_or("ro.hardware", ""));
}

/* A port gives its vendor's table as /ueventd.rc. The emulator names its modem's terminal. */
static void load_compiled_rules(void)
{
    char modem[PROPERTY_VALUE_MAX], path[PATH_BYTES_MAX];

    if (!rules_read_file("/ueventd.rc"))
        release_for_each_device(add_built_in);
    if (cmdline_value("android.ril", modem, sizeof(modem)) &&
        path_format(path, "/dev/%s", modem) >= 0)
        add_built_in(path, "0660", "radio", "root");
}

static void load_androids_rules(void)
{
    char hardware[PROPERTY_VALUE_MAX];

    if (!rules_read_file("/ueventd.rc") && file_was_missing())
        log_at(LOG_WARNING, NULL, "there is no /ueventd.rc, so devices are root's alone");
    if (!(release->rules_named_by_cpuinfo && cpuinfo_value("Hardware", hardware) &&
          read_hardware_file(hardware)))
        read_hardware_file(property_get_or("ro.hardware", ""));
    hook_AFTER_RULE_FILES();
}

void rules_load(void)
{
    static int is_loaded;

    if (is_loaded)
        return;
    is_loaded = 1;
    if (release->has_boards_device_rules)
        load_boards_rules();
    else if (release->has_compiled_device_rules)
        load_compiled_rules();
    else
        load_androids_rules();
}
