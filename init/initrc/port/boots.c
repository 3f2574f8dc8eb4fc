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

static void run_ordinary_boot(struct boots *boots, struct boot *boot, const char *hardware)
{
    boots_plan(boots, &boot->phone, boots->cmdline, hardware);
    if (boot == boots->all)
        phone_ask_for_firmware(&boot->phone);
    trial_run(&boot->phone, boots->members, boots->old_init, "the image's own init", &boot->theirs);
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

/* This boot may well fail, and what happened until then still counts. */
static void boot_elsewhere(struct boots *boots)
{
    struct phone phone;

    boots_plan(boots, &phone, boots->cmdline, OTHER_HARDWARE);
    phone.events.count = 0;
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

/* A file that has been read without that name, such as a boot mode's, is not named after one. */
static void try_other_hardware(struct boots *boots, const struct strings *names)
{
    size_t i;

    for (i = 1; i < names->count && i < HARDWARES_MAX && boots->count < BOOTS_MAX; i++) {
        if (boots_have_read(boots, formatted("/init.%s.rc", names->items[i])))
            continue;
        run_ordinary_boot(boots, &boots->all[boots->count], names->items[i]);
        boots->count++;
        boots->has_several_hardwares = 1;
    }
}

void boots_explore(struct boots *boots, const char *image_cmdline, const char *users_cmdline)
{
    struct boot *usual = &boots->all[0];
    struct strings hardwares = {NULL, 0};

    hardware_candidates(&hardwares);
    modes_separate_switches(boots, image_cmdline, users_cmdline);
    boots->count = 1;
    do {
        run_ordinary_boot(boots, usual, hardwares.count ? hardwares.items[0] : NULL);
    } while (supply_last_input(boots, &usual->theirs));
    if (trial_failure(&usual->theirs))
        return;
    boot_elsewhere(boots);
    usual->files = rc_files_of(boots, &usual->phone, &usual->theirs);
    modes_find(boots);
    if (usual->phone.is_hardware_a_guess)
        try_other_hardware(boots, &hardwares);
}

/* The sandbox has no SELinux. The old init may insist on its policy, but ours goes on without. */
void boots_run_new_init(struct boots *boots, struct bytes init)
{
    struct boot *boot;

    for (boot = boots->all; boot < boots->all + boots->count; boot++) {
        boot->phone.hides_policy = 1;
        if (!trial_failure(&boot->theirs))
            trial_run(&boot->phone, boots->members, init, "retroinit", &boot->ours);
    }
}
