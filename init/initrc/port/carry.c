/* Carrying over what only the old init has done: into rc files, /property_files and ueventd's
 * rules. */
#include "initrc/port/carry.h"
#include "core/lexer.h"
#include "features/android/propfiles.h"
#include "features/android/vendor/vendor.h"
#include "features/common/common.h"
#include "initrc/common/host.h"
#include "initrc/port/edits.h"
#include "initrc/port/new_init.h"
#include "initrc/port/ported_rc.h"
#include "lib/release/release.h"
#include "lib/sys/string.h"
#include "property/files.h"

#define PATH_CHARACTERS "/._-+@:,"
#define BY_BOOT_DEVICE "/dev/block/bootdevice/by-name/"

static void begin(struct lifted *lines, const char *comment)
{
    memset(lines, 0, sizeof(*lines));
    bytes_add_text(&lines->text, comment);
}

static void add_line(struct lifted *lines, const char *line)
{
    bytes_add_text(&lines->text, line);
    lines->rows++;
}

static int is_only_theirs(const struct boot *boot, const struct fact *fact, enum fact_kind kind)
{
    if (fact->kind != kind || fact_value(&boot->ours, kind, fact->subject))
        return 0;
    return *fact->subject == '/' && is_name(fact->subject, PATH_CHARACTERS);
}

/* A new /ueventd.rc would hide the one that Android 11 and later have. */
static const char *primary_rules(const struct listnode *members)
{
    if (!member_find(members, "ueventd.rc") && member_find(members, "system/etc/ueventd.rc"))
        return "/system/etc/ueventd.rc";
    return "/ueventd.rc";
}

static void carry_firmware_directories(const struct boot *boot, struct listnode *members)
{
    struct lifted lines;
    const struct fact *fact;

    begin(&lines, "# Added by initrc port: the vendor's init looked for firmware here too.\n");
    for (fact = boot->theirs.first; fact; fact = fact->next)
        if (is_only_theirs(boot, fact, FACT_FIRMWARE))
            add_line(&lines, formatted("firmware_directories %s\n", fact->subject));
    edit_append(members, primary_rules(members), &lines,
                formatted("%d directories that its init searches for firmware", lines.rows));
}

/* True for a rule that names a partition by the boot device, and that only the old init obeyed. */
static int is_lost_rule(const struct boot *boot, const struct lexer *line)
{
    const char *node = facts_resolve(&boot->theirs, line->words[0]);
    const char *theirs = fact_value(&boot->theirs, FACT_NODE, node);
    const char *ours = fact_value(&boot->ours, FACT_NODE, node);

    if (line->count != 4 || !after_prefix(line->words[0], BY_BOOT_DEVICE))
        return 0;
    return is_name(joined(line->words), "/._- ") && theirs && ours && !same(theirs, ours);
}

static void carry_rules_in(const struct boot *boot, struct listnode *members, struct member *file)
{
    static struct lexer line;
    struct lifted lines;

    begin(&lines,
          "# Added by initrc port: the vendor's ueventd applied the rules for " BY_BOOT_DEVICE
          ".\n");
    for (member_open_lexer(file, &line); lexer_next(&line);)
        if (is_lost_rule(boot, &line))
            add_line(&lines, formatted("/dev/block/platform/*/by-name/%s no_fnm_pathname\n",
                                       joined(line.words) + strlen(BY_BOOT_DEVICE)));
    edit_append(members, formatted("/%s", file->name), &lines,
                formatted("%d rules for the boot device's partitions", lines.rows));
}

static void carry_rules(const struct boot *boot, struct listnode *members)
{
    struct listnode *node;

    list_for_each (node, members)
        if (S_ISREG(member_of(node)->mode) && glob_match("ueventd*.rc", member_of(node)->name, 1))
            carry_rules_in(boot, members, member_of(node));
}

static int is_on_same_partition(const char *one, const char *other)
{
    return strncmp(one, other, strcspn(one + 1, "/") + strlen("//")) == 0;
}

static int is_usual_file_of_both(const struct boot *boot, const struct fact *fact)
{
    return fact->kind == FACT_PROPERTY_FILE && property_file_is_usual(fact->subject) &&
           fact_value(&boot->ours, fact->kind, fact->subject);
}

/* "before FILE" or "after FILE", for a file that both inits read at about that time; or NULL. A
 * mount between two files shows that they belong to different times. */
static const char *place_among_files(const struct boot *boot, const struct fact *further)
{
    const char *earlier = NULL;
    const char *later = NULL;
    const struct fact *fact;

    for (fact = boot->theirs.first; fact != further; fact = fact->next) {
        if (fact->kind == FACT_MOUNT && strstr(fact->value, "disk "))
            earlier = NULL;
        if (is_usual_file_of_both(boot, fact))
            earlier = fact->subject;
    }
    for (; fact && !later; fact = fact->next)
        if (is_usual_file_of_both(boot, fact))
            later = fact->subject;
    if (earlier && is_on_same_partition(further->subject, earlier))
        return formatted("after %s", earlier);
    if (later && is_on_same_partition(further->subject, later))
        return formatted("before %s", later);
    if (after_prefix(further->subject, "/data/"))
        return "before " STORED_PROPERTIES_PATH;
    if (earlier)
        return formatted("after %s", earlier);
    if (later)
        return formatted("before %s", later);
    return NULL;
}

/* The other phone shows whether a name is the hardware's. */
static const char *with_hardware_named(const struct boots *boots, const char *path)
{
    const char *hardware = boots->all[0].phone.hardware;
    const char *found = hardware ? strstr(path, hardware) : NULL;
    const char *start, *end;

    if (!found)
        return path;
    start = formatted("%.*s", (int)(found - path), path);
    end = found + strlen(hardware);
    if (!fact_value(&boots->elsewhere, FACT_PROPERTY_FILE,
                    formatted("%s" OTHER_HARDWARE "%s", start, end)))
        return path;
    return formatted("%s${ro.hardware}%s", start, end);
}

static void carry_property_files(const struct boots *boots, const struct probe *probe,
                                 struct listnode *members)
{
    const struct fact *fact;
    const char *place, *filter;
    struct lifted lines;

    begin(&lines, "# Further property files that the vendor's init read, and when.\n");
    for (fact = probe->boot->theirs.first; fact; fact = fact->next) {
        if (!is_only_theirs(probe->boot, fact, FACT_PROPERTY_FILE))
            continue;
        place = place_among_files(probe->boot, fact);
        filter = probe_filter(probe, fact->subject);
        if (place && filter)
            add_line(&lines,
                     formatted("%s %s%s%s\n", place, with_hardware_named(boots, fact->subject),
                               *filter ? " " : "", filter));
    }
    edit_lift(members, PROPERTY_FILES_PATH, &lines, "property files that its init reads too");
}

static int reads_further_property_files(const struct boot *boot)
{
    const struct fact *fact;

    for (fact = boot->theirs.first; fact; fact = fact->next)
        if (is_only_theirs(boot, fact, FACT_PROPERTY_FILE))
            return 1;
    return 0;
}

/* A boot mode gets a file of its own if no earlier one fits. Returns its path, or NULL. */
static const char *add_ported_rc(const struct boots *boots, const struct probe *probe,
                                 struct listnode *members)
{
    const char *path = PORTED_RC_PATH;
    const struct boot *earlier;
    struct lifted rc;

    ported_rc_write(boots, probe, &rc);
    if (!rc.rows)
        return NULL;
    for (earlier = boots->all; earlier < probe->boot; earlier++)
        if (earlier->ported && bytes_equal(member_follow(members, earlier->ported)->data, rc.text))
            return earlier->ported;
    if (probe->boot->primary)
        path = formatted("/ported.%s", last_path_part(probe->boot->primary));
    if (probe->boot->primary && member_find(members, path + 1))
        path = formatted("/ported.%d.rc", (int)(probe->boot - boots->all));
    edit_lift(members, path, &rc, "things that its init does unasked");
    return path;
}

static void carry_ordinary_boot(struct boots *boots, int may_add_rc, struct listnode *members)
{
    static struct probe probe;
    struct boot *usual = &boots->all[0];
    struct lifted lines;

    if (!*ported_rc_candidates(boots, usual) && !reads_further_property_files(usual))
        return;
    probe_run(boots, usual, &probe);
    if (may_add_rc)
        usual->ported = add_ported_rc(boots, &probe, members);
    carry_property_files(boots, &probe, members);
    ported_rc_defaults(boots, &probe, &lines);
    edit_append(members, DEFAULT_PROP_PATH, &lines,
                formatted("%d persistent properties that its init sets unasked", lines.rows));
}

static void carry_mode(const struct boots *boots, struct boot *mode, struct listnode *members)
{
    static struct probe probe;
    const char *candidates = ported_rc_candidates(boots, mode);
    const struct boot *earlier;

    if (!*candidates || trial_failure(&mode->theirs) || trial_failure(&mode->ours))
        return;
    for (earlier = boots->all; earlier < mode; earlier++) {
        if (same(ported_rc_candidates(boots, earlier), candidates)) {
            mode->ported = earlier->ported;
            return;
        }
    }
    probe_run(boots, mode, &probe);
    mode->ported = add_ported_rc(boots, &probe, members);
}

/* Returns true if the port has written the list, and so may still change it. */
static int lift_rc_files(const struct boots *boots, struct listnode *members)
{
    int is_new = !member_find(members, last_path_part(RC_FILES_PATH));
    struct lifted list;

    if (!boots->all[0].files.count || !release->has_dialects)
        return 0;
    list.text = rc_files_text(boots);
    list.rows = (int)boots->all[0].files.count;
    edit_lift(members, RC_FILES_PATH, &list, "rc files that its init reads unasked");
    return is_new;
}

void carry_over(struct boots *boots, struct listnode *members)
{
    int may_add_rc = lift_rc_files(boots, members);
    size_t i;

    boots_run_new_init(boots, new_init_untailored());
    if (trial_failure(&boots->all[0].ours))
        return;
    carry_ordinary_boot(boots, may_add_rc, members);
    for (i = 1; may_add_rc && i < boots->count; i++)
        if (boots->all[i].primary)
            carry_mode(boots, &boots->all[i], members);
    if (may_add_rc)
        edit_put_file(members, last_path_part(RC_FILES_PATH), S_IFREG | 0644, rc_files_text(boots));
    carry_firmware_directories(boots->all, members);
    carry_rules(boots->all, members);
}

/* The comparison has no modules, so this goes by what such a ueventd has to name. Such an init is
 * also the program that the kernel calls when it wants a module. */
void carry_drivers(struct listnode *members, struct bytes old_init, const char *init)
{
    struct lifted lines;

    if (release->has_stock_first_stage) /* every ueventd can, and its files say whether to */
        return;
    if (!bytes_hold_text(old_init, "MODALIAS=") || !bytes_hold_text(old_init, "modules.alias"))
        return;
    begin(&lines, "# Added by initrc port: the vendor's init loaded drivers by their aliases.\n");
    add_line(&lines, "modalias_handling enabled\n");
    edit_append(members, primary_rules(members), &lines, "loading drivers by their aliases");
    edit_link_to_init(members, "sbin/modprobe", init);
}
