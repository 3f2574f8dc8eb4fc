/* Running both inits in each way in which the phone can start. */
#include "initrc/port/boots.h"
#include "initrc/common/host.h"
#include "initrc/model/hardware.h"
#include "lib/sys/string.h"

#define HARDWARES_MAX 4
#define SUPPLIED_MAX 6

void boots_plan(const struct boots *boots, struct phone *phone, const char *cmdline,
                const char *hardware)
{
    size_t i;

    phone_plan(phone, boots->members, boots->old_init, cmdline, hardware);
    for (i = 0; i < boots->supplied.count; i++)
        phone_replace_file(phone, boots->supplied.items[i], "0\n");
}

void boots_plan_with(const struct boots *boots, const char *const *switches, size_t count,
                     struct phone *phone)
{
    const char *cmdline = boots->cmdline;
    size_t i;

    for (i = 0; i < count; i++)
        if (*switches[i] != '/')
            cmdline = formatted("%s %s", switches[i], cmdline);
    boots_plan(boots, phone, cmdline, boots->all[0].phone.hardware);
    for (i = 0; i < count; i++) {
        const char *equals = strchr(switches[i], '=');

        if (*switches[i] == '/')
            phone_replace_file(phone, formatted("%.*s", (int)(equals - switches[i]), switches[i]),
                               formatted("%s\n", equals + 1));
    }
}

static void run_ordinary_boot(struct boots *boots, const char *hardware)
{
    struct boot *usual = &boots->all[0];

    boots_plan(boots, &usual->phone, boots->cmdline, hardware);
    phone_ask_for_firmware(&usual->phone);
    trial_run(&usual->phone, boots->members, boots->old_init, "the image's own init",
              &usual->theirs);
}

/* Some inits crash without a file that their own kernel always has. Returns true if there is one
 * more of those to try with. */
static int supply_last_input(struct boots *boots, const struct facts *crashed)
{
    const struct fact *fact;
    const char *last = NULL;

    if (!trial_failure(crashed) || !after_prefix(trial_failure(crashed), "it crashed"))
        return 0;
    for (fact = crashed->first; fact; fact = fact->next)
        if (fact->kind == FACT_INPUT)
            last = fact->subject;
    if (!last || strings_have(&boots->supplied, last) || boots->supplied.count == SUPPLIED_MAX)
        return 0;
    strings_add(&boots->supplied, last);
    return 1;
}

/* An init before Android 2.3 keeps its properties there. */
static void keep_only_ashmem(struct phone *phone)
{
    const struct strings events = phone->events;
    size_t i;

    memset(&phone->events, 0, sizeof(phone->events));
    for (i = 0; i < events.count; i++)
        if (strstr(events.items[i], "/ashmem\n"))
            strings_add(&phone->events, events.items[i]);
}

/* This boot may well fail, and what happened until then still counts. */
static void boot_elsewhere(struct boots *boots)
{
    struct phone phone;

    boots_plan(boots, &phone, boots->cmdline, OTHER_HARDWARE);
    keep_only_ashmem(&phone);
    phone.may_never_rest = 1;
    trial_run(&phone, boots->members, boots->old_init, "it without devices", &boots->elsewhere);
}

int boots_have_read(const struct boots *boots, const char *path)
{
    size_t i;

    for (i = 0; i < boots->count; i++)
        if (fact_value(&boots->all[i].theirs, FACT_RC_FILE, path))
            return 1;
    return 0;
}

const struct member *boots_next_file(const struct boots *boots, const struct boot *boot,
                                     const struct fact **position)
{
    const struct fact *fact = *position ? (*position)->next : boot->theirs.first;
    const struct member *file;

    for (; fact; fact = fact->next) {
        if (fact->kind != FACT_RC_FILE)
            continue;
        file = member_follow(boots->members, fact->subject);
        *position = fact;
        if (file)
            return file;
    }
    return NULL;
}

/* The word is what that model's boot loader passes. */
static void try_variant(struct boots *boots, const char *word, const char *hardware)
{
    struct boot *boot = &boots->all[boots->count];

    if (boots->count == BOOTS_MAX) {
        boots->is_search_cut_short = 1;
        return;
    }
    boots->count++;
    if (*word)
        boot->variant = formatted("with %s", word);
    else
        boot->variant = formatted("as the hardware %s", hardware);
    boots_plan(boots, &boot->phone, formatted("%s %s", word, boots->cmdline), hardware);
    trial_start(&boot->phone, boots->members, boots->old_init, "it on another model",
                &boot->theirs);
}

/* A file that has been read without that name, such as a boot mode's, is not named after one. */
static void try_other_hardware(struct boots *boots, const struct strings *names)
{
    size_t i;

    for (i = 1; i < names->count && i < HARDWARES_MAX; i++) {
        if (boots_have_read(boots, formatted("/init.%s.rc", names->items[i])))
            continue;
        try_variant(boots, "", names->items[i]);
        boots->has_several_hardwares = 1;
    }
}

static int may_be_for_nand(const struct boots *boots)
{
    const struct boot *usual = &boots->all[0];

    if (!usual->phone.may_have_nand || strstr(boots->cmdline, "androidboot.emmc="))
        return 0;
    if (!fact_value(&usual->theirs, FACT_MOUNT, "/system"))
        return 1;
    return usual->phone.is_emmc_a_guess && bytes_hold_string(boots->old_init, "emmc-fs");
}

/* One image may serve models with NAND and with eMMC. Rockchip's has an fstab for each, and its
 * boot loader gives the kind as the mode. */
static void try_other_storage(struct boots *boots)
{
    static const char marker[] = ".bootmode.";
    const struct phone *usual = &boots->all[0].phone;
    const struct listnode *node;
    const char *name, *kind;

    if (may_be_for_nand(boots))
        try_variant(boots, "androidboot.emmc=false", usual->hardware);
    if (strstr(boots->cmdline, "androidboot.mode="))
        return;
    list_for_each (node, boots->members) {
        name = member_of(node)->name;
        if (!name || !after_prefix(name, "fstab.") || !strstr(name, marker))
            continue;
        kind = strstr(name, marker) + strlen(marker);
        if (is_name(kind, "_-") && !same(kind, "unknown"))
            try_variant(boots, formatted("androidboot.mode=%s", kind), usual->hardware);
    }
}

void boots_explore(struct boots *boots, const char *image_cmdline, const char *users_cmdline)
{
    struct boot *usual = &boots->all[0];
    struct strings hardwares = {NULL, 0};
    const char *guess;

    hardware_candidates(&hardwares);
    guess = hardwares.count ? hardwares.items[0] : NULL;
    modes_separate_switches(boots, image_cmdline, users_cmdline);
    boots->count = 1;
    do {
        run_ordinary_boot(boots, guess);
    } while (supply_last_input(boots, &usual->theirs));
    if (trial_failure(&usual->theirs))
        return;
    if (modes_supply_inputs(boots))
        run_ordinary_boot(boots, guess);
    boot_elsewhere(boots);
    usual->files = rc_files_of(boots, &usual->phone, &usual->theirs);
    modes_find(boots);
    if (usual->phone.is_hardware_a_guess)
        try_other_hardware(boots, &hardwares);
    try_other_storage(boots);
    trials_finish();
}

/* The sandbox has no SELinux. The old init may insist on its policy, but ours goes on without. */
void boots_run_new_init(struct boots *boots, struct bytes init)
{
    struct boot *boot;

    for (boot = boots->all; boot < boots->all + boots->count; boot++) {
        boot->phone.hides_policy = 1;
        if (!trial_failure(&boot->theirs))
            trial_start(&boot->phone, boots->members, init, "retroinit", &boot->ours);
    }
    trials_finish();
}
