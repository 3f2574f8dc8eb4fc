/* Running the old init with its stages marked, and with other inputs.
 *
 * Its inputs are the words of the kernel's command line that its strings name, the files in /sys
 * and /proc that it has looked for, and the size of the memory. */
#include "initrc/port/probe.h"

#include "core/lexer.h"
#include "features/common/common.h"
#include "initrc/common/host.h"
#include "initrc/port/program.h"
#include "lib/sys/string.h"

#define CMDLINE_BYTES_READ 1000 /* an old init reads no more of it */
#define WORD_BYTES_MAX 40
#define EVENTS_MAX 200
#define FIRST_TOKEN 700

const char *const probe_stages[] = {FIRST_STAGE,    "init",       "early-fs", "fs",      "post-fs",
                                    "post-fs-data", "early-boot", "boot",     "charger", NULL};

/* In the last boot each word has a value of its own, which shows where a copy has come from. */
static const char *value_for(size_t boot, size_t word)
{
    static const char *const values[] = {"1", "true"};

    if (boot < COUNT_OF(values))
        return values[boot];
    return formatted("%d", FIRST_TOKEN + (int)word);
}

/* The name of the word that a string of the old init's stands for, or NULL. */
static const char *word_named_by(const char *text)
{
    if (strlen(text) > WORD_BYTES_MAX || !is_name(text, "._-="))
        return NULL;
    if (after_prefix(text, "ro.boot."))
        text = formatted("android%s", text + strlen("ro."));
    if (!after_prefix(text, "androidboot.") && !glob_match("??*=", text, 0))
        return NULL;
    return formatted("%.*s", (int)strcspn(text, "="), text);
}

/* These would make it another boot altogether. */
static int may_vary(const struct boots *boots, const struct boot *boot, const char *name)
{
    static const char *const fixed[] = {"androidboot.",
                                        "androidboot.mode",
                                        "androidboot.hardware",
                                        "androidboot.console",
                                        "androidboot.selinux",
                                        "androidboot.slot_suffix",
                                        NULL};

    if (is_one_of(name, fixed) || modes_have_switch(boots, name))
        return 0;
    return !strstr(formatted(" %s", boot->phone.cmdline), formatted(" %s=", name));
}

static void group_words(const struct boots *boots, struct probe *probe)
{
    struct strings strings = {NULL, 0};
    struct strings taken = {NULL, 0};
    size_t used = strlen(probe->boot->phone.cmdline);
    size_t i;

    program_strings(boots->old_init, &strings);
    probe->group_count = 1;
    for (i = 0; i < strings.count; i++) {
        const char *name = word_named_by(strings.items[i]);

        if (!name || strings_have(&taken, name) || !may_vary(boots, probe->boot, name))
            continue;
        strings_add(&taken, name);
        if (used + strlen(name) + strlen(" =true") > CMDLINE_BYTES_READ) {
            if (probe->group_count == PROBE_GROUPS_MAX)
                return;
            probe->group_count++;
            used = strlen(probe->boot->phone.cmdline);
        }
        used += strlen(name) + strlen(" =true");
        strings_add(&probe->groups[probe->group_count - 1].words, name);
    }
    probe->has_tried_all_words = 1;
}

static struct strings switches_of(const struct boot *boot)
{
    struct strings switches = {NULL, 0};

    if (boot->primary)
        strings_add(&switches, boot->switches.items[0]);
    return switches;
}

struct strings probe_events(const struct boots *boots, const struct boot *boot)
{
    static struct lexer line;
    struct strings events = {NULL, 0};
    const struct fact *position = NULL;
    const struct member *file;

    while ((file = boots_next_file(boots, boot, &position))) {
        for (member_open_lexer(file, &line); lexer_next(&line);) {
            const char *event = line.words[1];

            if (!same(line.words[0], "on") || line.count != 2 || !is_name(event, "_-"))
                continue;
            if (!is_one_of(event, probe_stages) && !strings_have(&events, event))
                strings_add(&events, formatted("%s", event));
        }
    }
    return events;
}

/* Puts actions in front of the first rc file. The last ends them, so that the file's first lines do
 * not join them. */
static void add_marks(const struct boots *boots, const struct boot *boot, struct phone *phone)
{
    const struct strings events = probe_events(boots, boot);
    const struct fact *position = NULL;
    const struct member *first = boots_next_file(boots, boot, &position);
    const char *const *stage;
    const char *marks = "";
    size_t i;

    if (!first)
        return;
    for (stage = probe_stages; *stage; stage++)
        marks = formatted("%son %s\n    write " STAGE_MARKS "%s 1\n", marks, *stage, *stage);
    for (i = 0; i < events.count && i < EVENTS_MAX; i++)
        marks = formatted("%son %s\n    write " EVENT_MARKS "%s 1\n", marks, events.items[i],
                          events.items[i]);
    phone_replace_file(phone, position->subject,
                       formatted("%son never\n%s", marks, member_text(first)));
}

static void start_with_other_inputs(const struct boots *boots, const struct boot *boot,
                                    struct probe_group *group, size_t which)
{
    static const unsigned long memory_kb[PROBE_VALUES] = {1UL << 18, 1UL << 19, 3UL << 20};
    struct strings switches = switches_of(boot);
    const struct fact *fact;
    struct phone phone;
    size_t i;

    for (i = 0; i < group->words.count; i++)
        strings_add(&switches, formatted("%s=%s", group->words.items[i], value_for(which, i)));
    boots_plan_with(boots, switches.items, switches.count, &phone);
    for (fact = boot->theirs.first; fact; fact = fact->next)
        if (fact->kind == FACT_LATE_INPUT && !modes_have_switch(boots, fact->subject))
            phone_replace_file(&phone, fact->subject, formatted("%s\n", value_for(which, i)));
    phone_set_memory(&phone, memory_kb[which]);
    phone_set_serial_number(&phone, 1 + (int)which);
    add_marks(boots, boot, &phone);
    phone.may_never_rest = 1;
    trial_start(&phone, boots->members, boots->old_init, "it with other inputs",
                &group->boots[which]);
}

/* A property that only the file at that path sets. */
static const char *witness_of(const struct boot *boot, const char *path)
{
    const struct fact *fact;
    int number = 0;

    for (fact = boot->theirs.first; fact; fact = fact->next) {
        if (fact->kind == FACT_PROPERTY_FILE && same(fact->subject, path))
            break;
        number++;
    }
    return formatted("initrc.file%d", number);
}

static void start_staged(const struct boots *boots, struct probe *probe)
{
    const struct boot *boot = probe->boot;
    struct strings switches = switches_of(boot);
    const struct fact *fact;
    const char *witness;
    struct phone phone;

    boots_plan_with(boots, switches.items, switches.count, &phone);
    add_marks(boots, boot, &phone);
    phone.follows_stages = 1;
    for (fact = boot->theirs.first; fact; fact = fact->next) {
        if (fact->kind != FACT_PROPERTY_FILE || fact_value(&boot->ours, fact->kind, fact->subject))
            continue;
        witness = witness_of(boot, fact->subject);
        phone_replace_file(&phone, fact->subject, formatted("%s=1\nro.%s=1\n", witness, witness));
    }
    trial_start(&phone, boots->members, boots->old_init, "it stage by stage", &probe->staged);
}

void probe_run(const struct boots *boots, const struct boot *boot, struct probe *probe)
{
    size_t group, which;

    memset(probe, 0, sizeof(*probe));
    probe->boot = boot;
    group_words(boots, probe);
    start_staged(boots, probe);
    for (group = 0; group < probe->group_count; group++)
        for (which = 0; which < PROBE_VALUES; which++)
            start_with_other_inputs(boots, boot, &probe->groups[group], which);
    trials_finish();
}

const char *probe_stage(const struct probe *probe, const char *subject)
{
    const char *stage = fact_value(&probe->staged, FACT_STAGE, subject);

    if (stage && is_one_of(stage, probe_stages))
        return stage;
    return FIRST_STAGE;
}

static int has_value(const struct facts *facts, const struct fact *fact, const char *wanted)
{
    const char *value = fact_value(facts, fact->kind, fact->subject);

    return value && same(value, wanted);
}

static int is_constant_in(const struct probe_group *group, const struct fact *fact)
{
    size_t which;

    for (which = 0; which < PROBE_VALUES; which++)
        if (!has_value(&group->boots[which], fact, fact->value))
            return 0;
    return 1;
}

static int has_varied(const struct probe *probe, const struct fact *fact)
{
    size_t group;

    for (group = 0; group < probe->group_count; group++)
        if (!is_constant_in(&probe->groups[group], fact))
            return 1;
    return 0;
}

/* The values that were tried may mean nothing in that file, unless one of them has had an effect.
 */
static int is_understood(const struct probe *probe, const char *input)
{
    const struct fact *fact;
    const char *source;

    for (fact = probe->staged.first; fact; fact = fact->next) {
        source = fact_value(&probe->staged, FACT_SOURCE, fact->subject);
        if (fact->kind == FACT_PROPERTY && source && same(source, input) && has_varied(probe, fact))
            return 1;
    }
    return 0;
}

int probe_is_constant(const struct probe *probe, const struct fact *fact)
{
    const char *input = fact_value(&probe->staged, FACT_SOURCE, fact->subject);

    if (input && !is_understood(probe, input))
        return 0;
    return probe->has_tried_all_words && !has_varied(probe, fact);
}

static int follows_word(const struct probe_group *group, size_t word, const struct fact *property)
{
    size_t which;

    for (which = 0; which < PROBE_VALUES; which++)
        if (!has_value(&group->boots[which], property, value_for(which, word)))
            return 0;
    return 1;
}

const char *probe_source(const struct probe *probe, const struct fact *property)
{
    const struct probe_group *group;
    const char *name;
    size_t word;

    for (group = probe->groups; group < probe->groups + probe->group_count; group++) {
        for (word = 0; word < group->words.count; word++) {
            name = after_prefix(group->words.items[word], "androidboot.");
            if (name && follows_word(group, word, property))
                return formatted("ro.boot.%s", name);
        }
    }
    return NULL;
}

const char *probe_filter(const struct probe *probe, const char *path)
{
    const char *witness = witness_of(probe->boot, path);

    if (fact_value(&probe->staged, FACT_PROPERTY, witness))
        return "";
    if (fact_value(&probe->staged, FACT_PROPERTY, formatted("ro.%s", witness)))
        return "ro.*";
    return NULL;
}
