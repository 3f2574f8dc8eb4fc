/* The verdict on a port whose old init has been run. "Will boot" needs positive evidence for each
 * boot mode, and nothing lost that a boot may depend on. Two failures are no agreement. */
#include "features/common/common.h"
#include "initrc/common/host.h"
#include "initrc/model/root.h"
#include "initrc/port/account.h"
#include "lib/release/release.h"
#include "lib/sys/string.h"

#define UNKNOWN_USER "4294967295:"

static int is_disk(const char *mount)
{
    return mount && strstr(mount, "disk ");
}

/* "disk /dev/block/x as ext4", without the flags and options, which cannot stop a boot. Of several
 * disks on one directory, the last hides the others. */
static const char *device_and_type(const char *mount)
{
    const char *start = strstr(mount, "disk ");
    const char *type;

    while (strstr(start, "; disk "))
        start = strstr(start, "; disk ") + strlen("; ");
    type = strstr(start, " as ");
    if (!type)
        return start;
    type += strlen(" as ");
    return formatted("%.*s", (int)(type + strcspn(type, " ;") - start), start);
}

/* In an ordinary boot that is a recovery image's. In a mode it is any but those of every boot. */
static int is_program_of_mode(const struct boot *boot, const char *command)
{
    static const char *const usual[] = {"ueventd", "adbd", "sh", "watchdogd", "healthd", NULL};
    const char *path = formatted("%.*s", (int)strcspn(command, " "), command);

    if (release->has_stock_first_stage && same(path, "/system/bin/recovery")) /* in the ramdisk */
        return 1;
    if (path_is_within(path, "/system") || path_is_within(path, "/vendor"))
        return 0; /* it needs the mount, which would be evidence enough */
    if (!boot->primary)
        return same(last_path_part(path), "recovery") || same(last_path_part(path), "charger");
    return !is_one_of(last_path_part(path), usual);
}

/* A recovery or a charging mode does not depend on /system. */
static int both_start_program_of_mode(const struct boot *boot)
{
    const struct fact *fact;

    for (fact = boot->theirs.first; fact; fact = fact->next)
        if (fact->kind == FACT_SERVICE && is_program_of_mode(boot, fact->subject) &&
            fact_value(&boot->ours, FACT_SERVICE, fact->subject))
            return 1;
    return 0;
}

static int is_a_recovery_image(const struct boot *boot)
{
    return !boot->primary && both_start_program_of_mode(boot);
}

/* Returns the first vital directory that only the old init mounts, or NULL. */
static const char *lost_vital_mount(const struct boot *boot)
{
    static const char *const vital[] = {"/data", "/system"};
    size_t i;

    if (is_a_recovery_image(boot))
        return NULL;
    for (i = 0; i < COUNT_OF(vital); i++)
        if (is_disk(fact_value(&boot->theirs, FACT_MOUNT, vital[i])) &&
            !is_disk(fact_value(&boot->ours, FACT_MOUNT, vital[i])))
            return vital[i];
    return NULL;
}

static const char *doubt_about_mount(const struct boot *boot, const struct fact *mount)
{
    const char *ours = fact_value(&boot->ours, FACT_MOUNT, mount->subject);

    if (same(mount->subject, "/system") && is_a_recovery_image(boot))
        return NULL;
    if (!ours)
        return formatted("its own init mounts %s, and retroinit does not", mount->subject);
    if (!is_disk(mount->value))
        return NULL;
    if (is_disk(ours) && same(device_and_type(ours), device_and_type(mount->value)))
        return NULL;
    return formatted("%s is not mounted as its own init mounts it", mount->subject);
}

/* The old init ran a service whose user does not exist as nobody in particular. */
static const char *doubt_about_service(const struct boot *boot, const struct fact *service)
{
    const char *ours = fact_value(&boot->ours, FACT_SERVICE, service->subject);

    if (after_prefix(service->value, UNKNOWN_USER))
        return NULL;
    if (!ours)
        return formatted("its own init starts %s, and retroinit does not", service->subject);
    if (strncmp(ours, service->value, strcspn(ours, ":") + 1) != 0)
        return formatted("its own init runs %s as another user", service->subject);
    return NULL;
}

static const char *doubt_about(const struct boots *boots, const struct boot *boot,
                               const struct fact *fact)
{
    const char *place;

    if (report_is_harmless(&boot->theirs, &boot->ours, fact->kind, fact->subject))
        return NULL;
    if (fact->kind == FACT_MOUNT)
        return doubt_about_mount(boot, fact);
    if (fact->kind == FACT_SERVICE)
        return doubt_about_service(boot, fact);
    if (!account_is_lost(boot, fact))
        return NULL;
    if (fact->kind == FACT_DRIVER)
        return formatted("its own init loads the driver %s, and retroinit does not", fact->subject);
    place = account_find_use(boots, boot, fact);
    if (place)
        return formatted("%s is lost, and %s uses it", fact->subject, place);
    return NULL;
}

static const char *find_doubt(const struct boots *boots, const struct boot *boot)
{
    const struct fact *fact;
    const char *doubt = NULL;

    if (trial_failure(&boot->theirs))
        return "its own init could not be run";
    if (trial_failure(&boot->ours))
        return "retroinit could not be run";
    for (fact = boot->theirs.first; fact && !doubt; fact = fact->next)
        doubt = doubt_about(boots, boot, fact);
    return doubt;
}

static int has_evidence(const struct boot *boot)
{
    if (is_disk(fact_value(&boot->theirs, FACT_MOUNT, "/system")) &&
        is_disk(fact_value(&boot->ours, FACT_MOUNT, "/system")))
        return 1;
    return both_start_program_of_mode(boot);
}

static const char *missing_input(const struct boot *boot)
{
    const char *device = fact_value(&boot->theirs, FACT_MISSED_DEVICE, "/system");

    if (boot->primary)
        return "neither init mounts /system or starts a program of the ramdisk's";
    if (device)
        return formatted("neither init finds %s for /system. It may depend on the boot loader's "
                         "--cmdline, or on the phone's tables in --proc",
                         device);
    if (release->has_first_stage)
        return "the phone's device tree says how to mount /system, and is not here. initrc phone boots the whole system";
    if (options.is_x86)
        return "neither init mounts /system. On a PC, an earlier initrd may do that";
    return "neither init mounts /system. It may depend on --prop ro.hardware=NAME, or on the boot "
           "loader's --cmdline";
}

static const char *describe(const struct boot *boot, const char *reason)
{
    if (boot->primary)
        return formatted("in the boot mode of %s, %s", boot->primary, reason);
    if (boot->variant)
        return formatted("%s, %s", boot->variant, reason);
    return reason;
}

static const char *lost_recovery(const struct boots *boots)
{
    size_t i;

    for (i = 0; i < boots->unread.count; i++) {
        const char *path = boots->unread.items[i];
        const char *text = member_text(member_follow(boots->members, path));

        if (strstr(path, "recovery") || strstr(text, "\nservice recovery "))
            return formatted("no way to start the recovery in %s was found", path);
    }
    return NULL;
}

/* The guess has made no difference if the other phone has read the same rc files. */
static int depends_on_guess(const struct boots *boots, const struct boot *boot)
{
    return boot->phone.is_hardware_a_guess &&
           facts_differing(&boot->theirs, &boots->elsewhere, FACT_RC_FILE).count;
}

/* A model on which even the old init does not boot is not the phone's, and does not count. */
static const char *doubt_about_any_boot(const struct boots *boots, struct strings *hardwares)
{
    const struct boot *boot;
    const char *doubt;
    int has_booted = 0;

    for (boot = boots->all; boot < boots->all + boots->count; boot++) {
        if (boot->variant && !is_disk(fact_value(&boot->theirs, FACT_MOUNT, "/system")) &&
            !has_evidence(boot))
            continue;
        doubt = find_doubt(boots, boot);
        if (doubt)
            return describe(boot, doubt);
        if (boot->primary && !has_evidence(boot))
            return describe(boot, missing_input(boot));
        if (boot->primary || !has_evidence(boot))
            continue;
        has_booted = 1;
        if (depends_on_guess(boots, boot) && !strings_have(hardwares, boot->phone.hardware))
            strings_add(hardwares, boot->phone.hardware);
    }
    if (!has_booted)
        return missing_input(boots->all);
    if (boots->is_search_cut_short)
        return "the search for its boot modes was cut short";
    return lost_recovery(boots);
}

static const struct boot *first_with_evidence(const struct boots *boots)
{
    const struct boot *boot = boots->all;

    while (boot->primary || !has_evidence(boot))
        boot++;
    return boot;
}

enum verdict evidence_judge(const struct boots *boots, enum verdict verdict, const char **line)
{
    const char *directory = lost_vital_mount(boots->all);
    struct strings hardwares = {NULL, 0};
    const char *doubt;
    size_t i;

    if (directory) {
        *line =
            formatted("will not boot: its own init mounts %s, and retroinit does not", directory);
        return WILL_NOT_BOOT;
    }
    if (options.fault || (verdict == WILL_NOT_BOOT && find_doubt(boots, boots->all)))
        return verdict;
    doubt = doubt_about_any_boot(boots, &hardwares);
    if (doubt) {
        *line = formatted("cannot tell: %s", escaped(doubt));
        return CANNOT_TELL;
    }
    *line = "will boot: it mounts and starts what its own init does";
    for (i = 0; i < hardwares.count; i++)
        *line = formatted("%s%s %s", *line, i ? " or" : ", if ro.hardware is",
                          escaped(hardwares.items[i]));
    if (!has_evidence(boots->all) && after_prefix(first_with_evidence(boots)->variant, "with "))
        *line = formatted("%s, %s", *line, escaped(first_with_evidence(boots)->variant));
    return WILL_BOOT;
}
