/* From facts of the old init's boot to the commands of an rc file. The old init is a stranger's
 * program, so its names and values are quoted. One that cannot be is left to be reported as lost.
 */
#include "initrc/port/ported_rc.h"
#include "core/lexer.h"
#include "features/android/vendor/vendor.h"
#include "features/common/common.h"
#include "initrc/common/host.h"
#include "initrc/common/spell.h"
#include "lib/release/release.h"
#include "lib/sys/string.h"

#include <stdio.h>

/* A dollar means another thing in each release, and a line cannot hold a control character. */
static int can_be_quoted(const char *text)
{
    return !strchr(text, '$') && same(text, escaped(text));
}

static const char *quoted(const char *text)
{
    return spell_word(text, IN_A_COMMAND);
}

static const char *with_owners(const char *command, const char *path, const char *user,
                               const char *group)
{
    if (same(user, "0") && same(group, "0"))
        return command;
    return formatted("%s    chown %s %s %s\n", command, user, group, path);
}

/* Returns the commands that make what the fact describes, or NULL if there are none. */
static const char *commands_for(const struct fact *fact)
{
    const char *value = fact->value;
    const char *target = after_prefix(value, A_LINK);
    const char *path = quoted(fact->subject);
    char type[2], major[11], minor[11], mode[5], user[11], group[11];

    if (!can_be_quoted(fact->subject) || !can_be_quoted(value))
        return NULL;
    if (target)
        return formatted("    symlink %s %s\n", quoted(target), path);
    if (sscanf(value, A_DIRECTORY "%4[0-7] %10[0-9]:%10[0-9]", mode, user, group) == 3)
        return formatted("    mkdir %s %s %s %s\n", path, mode, user, group);
    if (sscanf(value, A_PIPE "%4[0-7] %10[0-9]:%10[0-9]", mode, user, group) == 3)
        return with_owners(formatted("    pipe %s %s\n", mode, path), path, user, group);
    if (sscanf(value, "%1[bc] %10[0-9]:%10[0-9] %4[0-7] %10[0-9]:%10[0-9]", type, major, minor,
               mode, user, group) != 6)
        return NULL;
    return with_owners(formatted("    mknod %s %s %s %s %s\n", path, type, mode, major, minor),
                       path, user, group);
}

/* Modes and owners may differ, since the hardware's own rc file may change them. */
static int is_same_thing(const char *one, const char *other)
{
    const char *mode = strstr(one, " 0");

    if (after_prefix(one, A_LINK) || !mode)
        return same(one, other);
    return strncmp(one, other, (size_t)(mode - one) + 1) == 0;
}

/* The old init must have made it on the other phone too, or it depends on a simulated device. */
static int has_made_by_itself(const struct boots *boots, const struct boot *boot,
                              const struct fact *fact)
{
    const char *elsewhere = fact_value(&boots->elsewhere, fact->kind, fact->subject);
    const char *path = facts_resolve(&boot->ours, fact->subject);

    if (fact->kind != FACT_NODE && fact->kind != FACT_FILE)
        return 0;
    if (!same(path, fact->subject) || member_find(boots->members, path + 1))
        return 0;
    if (fact_value(&boot->ours, FACT_NODE, path) || fact_value(&boot->ours, FACT_FILE, path))
        return 0;
    if (after_prefix(path, "/sys/") || after_prefix(path, "/proc/"))
        return 0;
    return elsewhere && is_same_thing(fact->value, elsewhere) && commands_for(fact);
}

/* These tell of the boot loader, the disks or the services, or they are requests. */
static int is_never_frozen(const char *name)
{
    static const char *const patterns[] = {"ro.boot.*", "ro.serialno", "ro.emmc",   "ro.crypto.*",
                                           "init.*",    "vold.*",      "selinux.*", "net.change",
                                           "ctl.*",     "sys.powerctl"};
    size_t i;

    for (i = 0; i < COUNT_OF(patterns); i++)
        if (glob_match(patterns[i], name, 0))
            return 1;
    return 0;
}

/* True if one of the boot's rc files has that command with that first argument. */
static int has_command(const struct boots *boots, const struct boot *boot, const char *keyword,
                       const char *argument)
{
    static struct lexer line;
    const struct fact *position = NULL;
    const struct member *file;

    while ((file = boots_next_file(boots, boot, &position))) {
        if (!bytes_hold_text(file->data, argument))
            continue;
        for (member_open_lexer(file, &line); lexer_next(&line);)
            if (line.count > 1 && same(line.words[0], keyword) && same(line.words[1], argument))
                return 1;
    }
    return 0;
}

/* Then it follows from something else that is lost, and comes back with that. */
static int is_set_by_a_file(const struct boots *boots, const struct boot *boot, const char *name)
{
    const struct member *file;
    const struct fact *fact;

    if (has_command(boots, boot, "setprop", name))
        return 1;
    for (fact = boot->theirs.first; fact; fact = fact->next) {
        if (fact->kind != FACT_PROPERTY_FILE)
            continue;
        file = member_follow(boots->members, fact->subject);
        if (file && strstr(formatted("\n%s", member_text(file)), formatted("\n%s=", name)))
            return 1;
    }
    return 0;
}

static int has_set_by_itself(const struct boots *boots, const struct boot *boot,
                             const struct fact *fact)
{
    const char *name = fact->subject;
    const char *ours = fact_value(&boot->ours, FACT_PROPERTY, name);
    const char *elsewhere = fact_value(&boots->elsewhere, FACT_PROPERTY, name);

    if (fact->kind != FACT_PROPERTY || !is_name(name, "._-") || !can_be_quoted(fact->value))
        return 0;
    if (ours && (same(ours, fact->value) || after_prefix(name, "ro.")))
        return 0;
    if (!boot->primary && elsewhere && !same(elsewhere, fact->value))
        return 0;
    return !is_never_frozen(name) && !is_set_by_a_file(boots, boot, name);
}

/* Retroinit fires some vendors' events by itself. An init that lacks the name cannot have. */
static struct strings events_never_fired(const struct boots *boots, const struct boot *boot)
{
    const struct strings all = probe_events(boots, boot);
    struct strings events = {NULL, 0};
    size_t i;

    for (i = 0; i < all.count; i++)
        if (vendor_may_fire(all.items[i]) && !bytes_hold_string(boots->old_init, all.items[i]))
            strings_add(&events, all.items[i]);
    return events;
}

/* True if the old init has the event's name, and nothing would make retroinit fire it. */
static int may_fire_by_itself(const struct boots *boots, const struct boot *boot, const char *event)
{
    static const char *const androids[] = {"late-init", "nonencrypted",   "defaultcrypto",
                                           "encrypt",   "verity-logging", "shutdown",
                                           NULL};

    if (is_one_of(event, androids) || vendor_may_fire(event))
        return 0;
    return bytes_hold_string(boots->old_init, event) && !has_command(boots, boot, "trigger", event);
}

static int add_events_never_fired(const struct boots *boots, const struct boot *boot,
                                  struct bytes *text)
{
    struct strings events = events_never_fired(boots, boot);
    size_t i;

    if (events.count)
        bytes_add_text(
            text,
            "\n# The vendor's init did not fire these events by itself. Nor does retroinit, once a\n"
            "# trigger command names them. This action never runs.\n"
            "on property:ported.never=1\n");
    for (i = 0; i < events.count; i++)
        bytes_add_text(text, formatted("    trigger %s\n", events.items[i]));
    return (int)events.count;
}

const char *ported_rc_candidates(const struct boots *boots, const struct boot *boot)
{
    const struct strings events = probe_events(boots, boot);
    struct strings lines = {NULL, 0};
    struct bytes text = {NULL, 0, 0};
    const struct fact *fact;
    size_t i;

    for (fact = boot->theirs.first; fact; fact = fact->next) {
        if (has_made_by_itself(boots, boot, fact))
            strings_add(&lines, commands_for(fact));
        if (has_set_by_itself(boots, boot, fact))
            strings_add(&lines, formatted("%s %s\n", fact->subject, fact->value));
    }
    for (i = 0; i < events.count; i++)
        if (may_fire_by_itself(boots, boot, events.items[i]))
            strings_add(&lines, formatted("%s in %s\n", events.items[i],
                                          boot->primary ? boot->primary : ""));
    strings_sort(&lines);
    for (i = 0; i < lines.count; i++)
        bytes_add_text(&text, lines.items[i]);
    add_events_never_fired(boots, boot, &text);
    bytes_fill(&text, 0, 1);
    return (const char *)text.at;
}

/* ueventd makes /dev/block and its like only after early-init. */
static void add_directories_above(const char *path, struct strings *made, struct bytes *text)
{
    const char *slash = strchr(path + 1, '/');

    while (slash && (slash = strchr(slash + 1, '/'))) {
        const char *directory = formatted("%.*s", (int)(slash - path), path);

        if (!strings_have(made, directory)) {
            bytes_add_text(text, formatted("    mkdir %s\n", quoted(directory)));
            strings_add(made, directory);
        }
    }
}

/* A value such as "unknown" shows that there is an input which has not been found. */
static int may_be_frozen(const struct probe *probe, const struct fact *fact)
{
    return *fact->value && !same(fact->value, "unknown") && probe_is_constant(probe, fact);
}

/* A setprop, or NULL if the value depends on the phone in a way that is not known. */
static const char *setprop_for(const struct probe *probe, const struct fact *fact)
{
    const char *source = probe_source(probe, fact);

    if (after_prefix(fact->subject, "persist."))
        return NULL;
    if (source && release->expands_commands && (!*fact->value || is_name(fact->value, "._-")))
        return formatted("    setprop %s ${%s:-%s}\n", fact->subject, source, fact->value);
    if (may_be_frozen(probe, fact))
        return formatted("    setprop %s %s\n", fact->subject, quoted(fact->value));
    return NULL;
}

static int is_carried_event(const struct boots *boots, const struct probe *probe, const char *event)
{
    const struct fact *fact;

    for (fact = probe->staged.first; fact; fact = fact->next)
        if (fact->kind == FACT_EVENT && same(fact->subject, event))
            return is_name(event, "_-") && may_fire_by_itself(boots, probe->boot, event) &&
                   probe_is_constant(probe, fact);
    return 0;
}

static int makes_path(const struct lexer *line, const char *path)
{
    static const char *const makers[] = {"mkdir", "mknod", NULL};

    if (line->count == 3 && same(line->words[0], "symlink"))
        return same(line->words[2], path);
    return line->count > 1 && is_one_of(line->words[0], makers) && same(line->words[1], path);
}

/* Then it comes back with the event's trigger, and would be made twice. */
static int is_made_on_carried_event(const struct boots *boots, const struct probe *probe,
                                    const char *path)
{
    static struct lexer line;
    const struct fact *position = NULL;
    const struct member *file;
    const char *event = "";

    while ((file = boots_next_file(boots, probe->boot, &position))) {
        if (!bytes_hold_text(file->data, path))
            continue;
        for (member_open_lexer(file, &line); lexer_next(&line);) {
            if (line.count > 1 && same(line.words[0], "on"))
                event = formatted("%s", line.words[1]);
            if (makes_path(&line, path) && is_carried_event(boots, probe, event))
                return 1;
        }
    }
    return 0;
}

static const char *carried_as(const struct boots *boots, const struct probe *probe,
                              const struct fact *fact)
{
    if (has_set_by_itself(boots, probe->boot, fact))
        return setprop_for(probe, fact);
    if (!has_made_by_itself(boots, probe->boot, fact) || !probe_is_constant(probe, fact))
        return NULL;
    if (is_made_on_carried_event(boots, probe, fact->subject))
        return NULL;
    return commands_for(fact);
}

static void add_stage(const struct boots *boots, const struct probe *probe, const char *stage,
                      struct lifted *rc)
{
    struct facts commands = {NULL, NULL, NULL};
    struct strings subjects = {NULL, 0};
    struct strings made = {NULL, 0};
    const struct fact *fact;
    const char *command;
    size_t i;

    for (fact = probe->boot->theirs.first; fact; fact = fact->next) {
        if (!same(probe_stage(probe, fact->subject), stage))
            continue;
        command = carried_as(boots, probe, fact);
        if (!command)
            continue;
        fact_note(&commands, FACT_STAGE, fact->subject, command);
        strings_add(&subjects, fact->subject);
    }
    strings_sort(&subjects); /* so a directory comes before what it holds */
    for (fact = probe->staged.first; fact; fact = fact->next) {
        if (fact->kind != FACT_EVENT || !same(fact->value, stage))
            continue;
        if (!is_carried_event(boots, probe, fact->subject))
            continue;
        fact_note(&commands, FACT_STAGE, fact->subject,
                  formatted("    trigger %s\n", fact->subject));
        strings_add(&subjects, fact->subject);
    }
    if (subjects.count)
        bytes_add_text(&rc->text, formatted("\non %s\n", stage));
    for (i = 0; i < subjects.count; i++) {
        if (same(stage, FIRST_STAGE) && after_prefix(subjects.items[i], "/dev/"))
            add_directories_above(subjects.items[i], &made, &rc->text);
        bytes_add_text(&rc->text, fact_value(&commands, FACT_STAGE, subjects.items[i]));
        strings_add(&made, subjects.items[i]);
        rc->rows++;
    }
}

void ported_rc_write(const struct boots *boots, const struct probe *probe, struct lifted *rc)
{
    const char *const *stage;

    memset(rc, 0, sizeof(*rc));
    bytes_add_text(
        &rc->text,
        "# Written by initrc port: what the vendor's init did although no file asked for it.\n"
        "# /rc_files has this file read first. It may be edited.\n");
    for (stage = probe_stages; *stage; stage++)
        add_stage(boots, probe, *stage, rc);
    rc->rows += add_events_never_fired(boots, probe->boot, &rc->text);
}

void ported_rc_defaults(const struct boots *boots, const struct probe *probe, struct lifted *lines)
{
    const struct fact *fact;

    memset(lines, 0, sizeof(*lines));
    for (fact = probe->boot->theirs.first; fact; fact = fact->next) {
        if (!after_prefix(fact->subject, "persist.") || !is_name(fact->value, "._-,:/"))
            continue;
        if (!has_set_by_itself(boots, probe->boot, fact) || !may_be_frozen(probe, fact))
            continue;
        bytes_add_text(&lines->text, formatted("%s=%s\n", fact->subject, fact->value));
        lines->rows++;
    }
}
