/* Finding the old init's boot modes by experiment.
 *
 * A switch is NAME=VALUE: a word of the kernel's command line, or a file in /sys or /proc and what
 * it holds. It selects a mode if it makes the old init read other rc files. Most switches do
 * nothing, so they are tried in groups, and only a group that has an effect is split. */
#include "features/common/common.h"
#include "initrc/common/host.h"
#include "initrc/image/image.h"
#include "initrc/port/boots.h"
#include "initrc/port/program.h"
#include "lib/sys/kernel.h"
#include "lib/sys/string.h"

#define GROUP_MAX 24 /* an old init reads only 1,023 bytes of the command line */
#define SWITCH_BYTES_MAX 40
#define SIDE_BY_SIDE 2 /* fixed, or the number of CPUs would decide the order of the modes */
#define PENDING_MAX 256
#define SEARCH_MS 15000

static struct strings users_switches;
static msec_t deadline;

/* Switches that are tried together. */
struct trial_group {
    struct strings switches;
    struct phone phone;
    struct facts facts;
};

static void start_group(const struct boots *boots, struct trial_group *group)
{
    boots_plan_with(boots, group->switches.items, group->switches.count, &group->phone);
    group->phone.stops_after_rc_files = 1;
    group->phone.may_never_rest = 1;
    trial_start(&group->phone, boots->members, boots->old_init, "it in search of boot modes",
                &group->facts);
}

/* The switch may be NULL. */
static struct strings files_read_with(const struct boots *boots, const char *a_switch)
{
    struct trial_group group;

    memset(&group, 0, sizeof(group));
    if (a_switch)
        strings_add(&group.switches, a_switch);
    start_group(boots, &group);
    trials_finish();
    return rc_files_of(boots, &group.phone, &group.facts);
}

static int are_equal(const struct strings *one, const struct strings *other)
{
    size_t i;

    if (one->count != other->count)
        return 0;
    for (i = 0; i < one->count; i++)
        if (!same(one->items[i], other->items[i]))
            return 0;
    return 1;
}

/* The first of the files that an ordinary boot does not read, or NULL. */
static const char *first_new_file(const struct strings *files, const struct strings *usual)
{
    size_t i;

    for (i = 0; i < files->count; i++)
        if (!strings_have(usual, files->items[i]) && !is_dynamic(files->items[i]))
            return files->items[i];
    return NULL;
}

static int is_switch(const char *text)
{
    const char *equals = strchr(text, '=');

    return equals && equals != text && equals[1] && is_name(text, "/._-=:,");
}

/* Returns NULL at the end. */
static const char *next_kernel_word(const char **rest)
{
    const char *start = *rest + strspn(*rest, " ");
    const size_t length = cmdline_word_length(start);

    *rest = start + length;
    if (!length)
        return NULL;
    return formatted("%.*s", (int)length, start);
}

void modes_separate_switches(struct boots *boots, const char *image_cmdline, const char *words)
{
    const char *kept = "";
    const char *word;
    struct strings usual, files;

    boots->cmdline = image_cmdline;
    if (!*words)
        return;
    usual = files_read_with(boots, NULL);
    while ((word = next_kernel_word(&words))) {
        files = usual;
        if (is_switch(word) && !strstr(word, "hardware="))
            files = files_read_with(boots, word);
        /* A word such as Huawei's platform only adds a file. A mode does without a usual one. */
        if (first_new_file(&files, &usual) && first_new_file(&usual, &files))
            strings_add(&users_switches, word);
        else
            kept = formatted("%s%s ", kept, word);
    }
    boots->cmdline = formatted("%s%s", kept, image_cmdline);
}

/* Of a binary's thousands of strings, only those that speak of booting are worth a trial. */
static int may_name_a_switch(const char *text)
{
    static const char *const stems[] = {"mode", "boot", "lpm",     "charg",
                                        "fota", "cali", "factory", "recover"};
    static const char *const others[] = {"ro.*", "sys.*", "persist.*", "init.*", "*.rc", "mode=0*"};
    size_t i;

    if (strlen(text) > SWITCH_BYTES_MAX || !is_name(text, "._-=") || *text == '=')
        return 0;
    for (i = 0; i < COUNT_OF(others); i++)
        if (glob_match(others[i], text, 0))
            return 0;
    for (i = 0; i < COUNT_OF(stems); i++)
        if (strcasestr(text, stems[i]))
            return 1;
    return 0;
}

int modes_supply_inputs(struct boots *boots)
{
    const struct boot *usual = &boots->all[0];
    const size_t before = boots->supplied.count;
    const struct strings without = rc_files_of(boots, &usual->phone, &usual->theirs);
    const struct fact *fact;
    struct strings files;

    for (fact = usual->theirs.first; fact; fact = fact->next) {
        if (fact->kind != FACT_INPUT || !is_name(fact->subject, "/._-:,") ||
            !may_name_a_switch(last_path_part(fact->subject)))
            continue;
        files = files_read_with(boots, formatted("%s=0", fact->subject));
        if (files.count && !are_equal(&files, &without))
            strings_add(&boots->supplied, fact->subject);
    }
    return boots->supplied.count > before;
}

/* Without a new file, the mode's own is not in this ramdisk, and the old init cannot boot it. */
static void note_mode(struct boots *boots, const char *found, struct strings files)
{
    const char *primary = first_new_file(&files, &boots->all[0].files);
    struct boot *mode = boots->all;

    if (!primary)
        return;
    while (mode < boots->all + boots->count && !are_equal(&mode->files, &files))
        mode++;
    if (mode == boots->all + BOOTS_MAX) {
        boots->is_search_cut_short = 1;
        return;
    }
    if (strings_have(&mode->switches, found))
        return;
    strings_add(&mode->switches, found);
    if (mode->primary)
        return;
    boots->count++;
    mode->primary = primary;
    mode->files = files;
}

int modes_have_switch(const struct boots *boots, const char *name)
{
    size_t boot, i;

    for (boot = 0; boot < boots->count; boot++)
        for (i = 0; i < boots->all[boot].switches.count; i++)
            if (after_prefix(boots->all[boot].switches.items[i], formatted("%s=", name)))
                return 1;
    return 0;
}

/* The groups that are still to be tried. The last is next. */
static struct strings pending[PENDING_MAX];
static size_t pending_count;

static void add_group(struct boots *boots, const char *const *switches, size_t count)
{
    struct strings group = {NULL, 0};

    if (pending_count == PENDING_MAX) {
        boots->is_search_cut_short = 1;
        return;
    }
    while (group.count < count)
        strings_add(&group, switches[group.count]);
    if (count)
        pending[pending_count++] = group;
}

static void judge_group(struct boots *boots, const struct trial_group *group)
{
    const struct strings files = rc_files_of(boots, &group->phone, &group->facts);
    const struct strings *switches = &group->switches;
    const size_t half = switches->count / 2;

    if (are_equal(&files, &boots->all[0].files))
        return;
    if (switches->count == 1) {
        note_mode(boots, switches->items[0], files);
        return;
    }
    add_group(boots, switches->items + half, switches->count - half);
    add_group(boots, switches->items, half);
}

/* Tries a few groups side by side. */
static void try_next_groups(struct boots *boots)
{
    static struct trial_group groups[SIDE_BY_SIDE];
    size_t count, i;

    for (count = 0; count < SIDE_BY_SIDE && pending_count; count++) {
        groups[count].switches = pending[--pending_count];
        start_group(boots, &groups[count]);
    }
    trials_finish();
    for (i = 0; i < count; i++)
        judge_group(boots, &groups[i]);
}

static void try_pending_groups(struct boots *boots, size_t left)
{
    while (pending_count > left) {
        if (clock_now() > deadline) {
            boots->is_search_cut_short = 1;
            return;
        }
        try_next_groups(boots);
    }
}

/* A name that has had an effect is tried alone, since it would make its group split each time. */
static void add_value(struct boots *boots, const struct strings *names, const char *value)
{
    struct strings switches = {NULL, 0};
    size_t i;

    for (i = 0; i < names->count; i++) {
        const char *assignment = formatted("%s=%s", names->items[i], value);

        if (modes_have_switch(boots, names->items[i]))
            add_group(boots, &assignment, 1);
        else
            strings_add(&switches, assignment);
    }
    for (i = 0; i < switches.count; i += GROUP_MAX) {
        size_t left = switches.count - i;

        add_group(boots, switches.items + i, left < GROUP_MAX ? left : GROUP_MAX);
    }
}

static void add_once(struct strings *list, const char *item)
{
    if (!strings_have(list, item))
        strings_add(list, item);
}

static void list_candidates(const struct boots *boots, const struct strings *strings,
                            struct strings *names, struct strings *whole)
{
    const struct fact *fact;
    size_t i;

    add_once(names, "androidboot.mode");
    for (i = 0; i < strings->count; i++) {
        const char *text = strings->items[i];

        if (after_prefix(text, "ro.boot."))
            text = formatted("android%s", text + strlen("ro."));
        if (!may_name_a_switch(text) || same(text, "androidboot."))
            continue;
        if (is_switch(text))
            add_once(whole, text);
        else
            add_once(names, formatted("%.*s", (int)strcspn(text, "="), text));
    }
    for (fact = boots->all[0].theirs.first; fact; fact = fact->next)
        if (fact->kind == FACT_INPUT && is_name(fact->subject, "/._-:,"))
            add_once(names, fact->subject);
}

static struct strings find_unread_files(const struct boots *boots, const struct strings *strings)
{
    struct strings unread = {NULL, 0};
    size_t i;

    for (i = 0; i < strings->count; i++) {
        const char *name = strings->items[i];
        const char *path = formatted("/%s", name + strspn(name, "/"));

        if (!glob_match("*?.rc", name, 0) || !is_name(name, "/._-") || strstr(name, "ueventd"))
            continue;
        if (member_follow(boots->members, path) && !boots_have_read(boots, path))
            add_once(&unread, path);
    }
    return unread;
}

static void run_mode(const struct boots *boots, struct boot *mode)
{
    boots_plan_with(boots, mode->switches.items, 1, &mode->phone);
    trial_start(&mode->phone, boots->members, boots->old_init, formatted("its %s", mode->primary),
                &mode->theirs);
}

void modes_find(struct boots *boots)
{
    static const char *const values[] = {"1",        "2",       "3",    "4",   "5",
                                         "6",        "7",       "8",    "9",   "charger",
                                         "recovery", "factory", "fota", "true"};
    struct strings strings = {NULL, 0};
    struct strings names = {NULL, 0};
    struct strings whole = users_switches;
    size_t i;

    program_strings(boots->old_init, &strings);
    boots->unread = find_unread_files(boots, &strings);
    if (!boots->all[0].files.count || (!boots->unread.count && !whole.count))
        return;
    deadline = clock_now() + SEARCH_MS;
    list_candidates(boots, &strings, &names, &whole);
    for (i = 0; i < whole.count; i++) {
        add_group(boots, whole.items + i, 1);
        try_pending_groups(boots, SIDE_BY_SIDE - 1);
    }
    for (i = 0; i < COUNT_OF(values); i++) {
        add_value(boots, &names, values[i]);
        try_pending_groups(boots, SIDE_BY_SIDE - 1);
    }
    try_pending_groups(boots, 0);
    for (i = 1; i < boots->count; i++)
        run_mode(boots, &boots->all[i]);
    trials_finish();
    boots->unread = find_unread_files(boots, &strings);
}
