#include "ueventd/rules.h"
#include "fs/mount.h"
#include "property/expand.h"
#include "property/property.h"
#include "sys/fail.h"
#include "sys/string.h"
#include "sys/symbol.h"
#include "text/glob.h"
#include "text/ids.h"
#include "text/number.h"

#define ANY_DEPTH "no_fnm_pathname"

list_declare(rules);
int rules_buffer_bytes = UEVENT_BUFFER_BYTES;

/* A line that starts with a mode holds for the names after it. */
static const char rules_of_1_6[] =
    "0666\0root\0root\0null\0zero\0full\0ptmx\0tty\0random\0urandom\0ashmem\0binder\0"
    "0662\0root\0log\0log/*\0"
    "0664\0system\0radio\0alarm\0"
    "0660\0root\0system\0tty0\0"
    "0660\0root\0graphics\0graphics/*\0"
    "0660\0root\0input\0input/*\0"
    "0660\0root\0audio\0eac\0"
    "0660\0system\0graphics\0pmem*\0"
    "0660\0adb\0adb\0android_adb*\0"
    "0660\0radio\0vpn\0ppp\0";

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
    return decode_uid(user, &access->uid) < 0 ? -1 : decode_gid(next_word(user), &access->gid);
}

int rule_matches(const struct statement *rule, const char *path)
{
    const char *pattern = rule->words, *star = strchr(pattern, '*');
    const char *partition = after_prefix(pattern, "mtd@"),
               *number = after_prefix(path, "/dev/mtd/mtd");

    if (partition)
        return number && word_to_number(number, 10) >= 0 &&
               word_to_number(number, 10) == mtd_number(partition);
    if (!star)
        return same(pattern, path);
    if (!star[1])
        return strncmp(pattern, path, (size_t)(star - pattern)) == 0;
    return glob_match(pattern, path, !same(statement_word(rule, rule->count - 1), ANY_DEPTH));
}

/* A rule with an unknown name is kept: the file that has the name may be mounted later. */
int rules_add_permission(char **words)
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
    return rule ? rule_access(rule, &access) : -1;
}

static int parse_size(const char *word)
{
    const char *unit = word;
    int64_t number = scan_digits(&unit, 10);
    int power = *unit ? word_index("K\0M\0", unit) + 1 : 0;

    if (number < 1 || (*unit && !power) || number > INT32_MAX >> 10 * power)
        return fail("'%s' is not a size such as 16M", word);
    rules_buffer_bytes = (int)number << 10 * power;
    return 0;
}

static int import_rules(const char *written)
{
    static int depth;
    char path[PATH_BYTES_MAX];
    int was_read;

    if (expand_word(written, EXPAND_COMMAND, path, sizeof(path)) < 0)
        return -1;
    depth++;
    was_read = depth <= RULES_IMPORT_DEPTH_MAX && rules_read_file(path);
    if (depth-- > RULES_IMPORT_DEPTH_MAX)
        return fail("imports are more than %d deep", RULES_IMPORT_DEPTH_MAX);
    if (!was_read && file_was_missing())
        return fail_while("cannot import %s", path);
    return 0;
}

static int parse_subsystem_line(enum rule_kind kind, char **words)
{
    int previous = list_empty(&rules) ? RULE_NODE : statement_of(rules.prev)->keyword;
    const char *below_dev = after_prefix(words[1], "/dev/");

    if (previous < RULE_SUBSYSTEM || previous > RULE_DIRNAME)
        return fail("'%s' belongs after a subsystem line", words[0]);
    if (kind == RULE_DEVNAME && parse_choice(words[1], "uevent_devname\0uevent_devpath\0") < 0)
        return -1;
    if (kind == RULE_DIRNAME && !same(words[1], "/dev") && !below_dev)
        return fail("'%s' is not under /dev", words[1]);
    return keep_rule(kind, words + 1) ? 0 : -1;
}

int rules_parse_line(struct lexer *line)
{
    enum { SUBSYSTEM, DEVNAME, DIRNAME, FIRMWARE, IMPORT, BUFFER_SIZE, NOT_OFFERED };
    char **words = line->words;
    int word = word_index(RULE_KEYWORDS, words[0]);

    if (word < 0)
        return rules_add_permission(words);
    if (word >= NOT_OFFERED) {
        log_at(LOG_WARNING, &line->place, "'%s' is not offered", words[0]);
        return 0;
    }
    if (line->count < 2 || (line->count > 2 && word != FIRMWARE))
        return fail("'%s' takes one argument", words[0]);
    if (word == DEVNAME || word == DIRNAME)
        return parse_subsystem_line(word == DEVNAME ? RULE_DEVNAME : RULE_DIRNAME, words);
    if (word == IMPORT || word == BUFFER_SIZE)
        return word == IMPORT ? import_rules(words[1]) : parse_size(words[1]);
    return keep_rule(word == SUBSYSTEM ? RULE_SUBSYSTEM : RULE_FIRMWARE, words + 1) ? 0 : -1;
}

int rules_read_file(const char *path)
{
    if (symbol_find(SYMBOL_FILE, path))
        return 1;
    if (file_exists(path))
        symbol_intern(SYMBOL_FILE, path); /* without the memory, the depth still ends a cycle */
    return lexer_read_file(path, rules_parse_line);
}

static void add_rules_of_1_6(void)
{
    char path[32];
    const char *words[5] = {NULL}, *word;

    words[0] = path;
    words_for_each (word, rules_of_1_6) {
        if (is_digit(*word)) {
            words[1] = word;
            words[2] = word = next_word(word);
            words[3] = word = next_word(word);
        } else if (text_format(path, sizeof(path), "/dev/%s", word) < 0 ||
                   !keep_rule(RULE_NODE, (char *const *)(void *)words)) {
            log_failure("no rule for %s", path);
        }
    }
}

void rules_load(void)
{
    static int is_loaded;
    char path[PATH_BYTES_MAX];
    const char *primary;

    if (is_loaded)
        return;
    is_loaded = 1;
    primary = first_existing("/ueventd.rc\0/system/etc/ueventd.rc\0");
    if (!primary || !rules_read_file(primary))
        add_rules_of_1_6();
    rules_read_file("/vendor/ueventd.rc");
    rules_read_file("/odm/ueventd.rc");
    if (path_format(path, "/ueventd.%s.rc", property_get_or("ro.hardware", "")) >= 0)
        rules_read_file(path);
}
