/* Fitting a real system's files to QEMU's machine and to Debian's kernel. */
#include "features/security/selinux/selinux.h"
#include "initrc/common/host.h"
#include "initrc/phone/card.h"
#include "initrc/phone/pattern.h"
#include "initrc/phone/policy.h"
#include "initrc/phone/rom.h"
#include "lib/release/release.h"
#include "lib/sys/fail.h"
#include "lib/sys/string.h"

#define COMPILED_CONTEXTS "/file_contexts.bin"
#define KEY_REFERENCE "ABCDEFGH" /* the guest's helper adds the key that this names */
#define FLAG_VALUE "[^,[:space:]]*"
#define FIRST_TO_NAME_INNERMOST_DEVICE 60
#define RELEASE_WITH_OWN_VERITY_MODES 60

static const char *type_flag(mode_t type)
{
    static const struct {
        mode_t type;
        const char *flag;
    } flags[] = {{S_IFREG, "--"}, {S_IFDIR, "-d"},  {S_IFCHR, "-c"}, {S_IFBLK, "-b"},
                 {S_IFLNK, "-l"}, {S_IFSOCK, "-s"}, {S_IFIFO, "-p"}};
    size_t i;

    for (i = 0; i < COUNT_OF(flags); i++)
        if (flags[i].type == type)
            return flags[i].flag;
    return "";
}

/* Android 7 reads the text form under that name too, and only that can be edited. */
static void decompile_contexts(const char *pattern_to_edit)
{
    const struct member *file = rom_find(COMPILED_CONTEXTS);
    struct bytes text = {NULL, 0, 0};
    struct file_contexts contexts;
    const struct context_entry *entry;

    if (!file || contexts_read(COMPILED_CONTEXTS, &contexts) < 0)
        return;
    for (entry = contexts.entries; entry < contexts.entries + contexts.count; entry++)
        bytes_add_text(&text, formatted("%s %s %s\n", entry->pattern, type_flag(entry->type),
                                        entry->label ? entry->label : "<<none>>"));
    contexts_release(&contexts);
    bytes_fill(&text, 0, 1);
    if (pattern_find(pattern_to_edit, (const char *)text.at))
        rom_put(file->name, bytes_part(text, 0, text.length - 1));
}

/* In a pattern of file_contexts, a dot may have a backslash in front. */
static void rename_controller(const char *name)
{
    static const char spell_it_out[] = "\\.rc$|(^|/)fstab\\.|file_contexts(\\.bin)?$";
    const char *spelled = pattern_replace("\\\\\\.", pattern_quote(name), "\\\\?\\.");
    const char *pattern = formatted("/dev/block/platform/%s", spelled);
    struct strings paths = rom_paths_matching(spell_it_out);

    decompile_contexts(pattern);
    rom_edit(&paths, pattern, "/dev/block/platform/" CARD_CONTROLLER,
             formatted("%s is " CARD_CONTROLLER, name));
}

static const char *controller_in_files(int *uses_boot_device)
{
    struct partition_name parsed;
    const char *controller = NULL;
    int i;

    for (i = 0; i < card.count; i++) {
        const char *source = card.partitions[i].mount.source;

        if (!controller && partition_name_parse(source, &parsed))
            controller = parsed.controller;
        if (strstr(source, "/bootdevice/"))
            *uses_boot_device = 1;
    }
    return controller;
}

/* The card's controller is below no bus such as soc. */
static void name_the_boot_device(void)
{
    struct strings rc_files = rom_paths_matching("\\.rc$");

    rom_set_argument("androidboot.bootdevice", CARD_CONTROLLER);
    rom_edit(&rc_files, "/dev/block/platform/[^[:space:]$]+/(\\$\\{ro\\.boot\\.bootdevice\\})",
             "/dev/block/platform/\\1", "the boot device is right below /dev/block/platform");
}

/* Up to 5.1 ueventd goes by the outermost platform device, which can have any name. Later it goes
 * by the innermost, which is named after its address, so there the files must change. */
static const char *name_the_controller(void)
{
    int uses_boot_device = 0;
    const char *written = controller_in_files(&uses_boot_device);
    const char *name = written;

    if (pattern_find("androidboot\\.bootdevice=([^ ]+)", rom.cmdline)) {
        uses_boot_device = 1;
        if (!name)
            name = groups[1];
    }
    if (name && is_name(name, "._-")) {
        if (release_number() < FIRST_TO_NAME_INNERMOST_DEVICE || rom.goal == GOAL_SETTLE_ALONE)
            return name;
    }
    if (rom.goal == GOAL_SETTLE_ALONE)
        return "sdhci";
    if (written)
        rename_controller(written);
    if (uses_boot_device)
        name_the_boot_device();
    return NULL;
}

static void set_encryption(const struct strings *fstabs)
{
    if (same(options.encryption, "fstab"))
        return;
    if (same(options.encryption, "file")) {
        rom_edit(
            fstabs,
            "([[:blank:]]/data[[:blank:]].*)(forceencrypt|forcefdeorfbe|encryptable|fileencryption)" FLAG_VALUE,
            "\\1fileencryption=software", "/data has file encryption, with a key that is supplied");
        strings_add(&rom.directories, "/data");
        rom_put("data/unencrypted/ref", bytes_of_text(KEY_REFERENCE));
    } else {
        rom_edit(fstabs,
                 "(forceencrypt|forcefdeorfbe)=", "encryptable=", "encryption is not forced");
        rom_edit(fstabs, "fileencryption" FLAG_VALUE, "notrim", "files are not encrypted");
    }
    if (release_number() == RELEASE_WITH_OWN_VERITY_MODES)
        rom_edit(fstabs, "verify=" FLAG_VALUE, "verify",
                 "dm-verity has no mode, which 6.0 cannot tell this kernel");
}

/* These ext4 options may also have "no" in front. */
static const char *const ext4_switches[] = {"acl",
                                            "auto_da_alloc",
                                            "barrier",
                                            "block_validity",
                                            "delalloc",
                                            "dioread_nolock",
                                            "discard",
                                            "grpid",
                                            "init_itable",
                                            "journal_checksum",
                                            "mblk_io_submit",
                                            "quota",
                                            "user_xattr",
                                            NULL};

static const char *const ext4_settings[] = {"abort",
                                            "bsddf",
                                            "commit",
                                            "context",
                                            "data",
                                            "data_err",
                                            "debug",
                                            "defcontext",
                                            "dirsync",
                                            "errors",
                                            "fscontext",
                                            "grpjquota",
                                            "grpquota",
                                            "inlinecrypt",
                                            "inode_readahead_blks",
                                            "journal_ioprio",
                                            "jqfmt",
                                            "lazytime",
                                            "max_batch_time",
                                            "min_batch_time",
                                            "minixdf",
                                            "nobh",
                                            "noload",
                                            "norecovery",
                                            "prjquota",
                                            "resgid",
                                            "resuid",
                                            "rootcontext",
                                            "sb",
                                            "seclabel",
                                            "stripe",
                                            "sync",
                                            "usrjquota",
                                            "usrquota",
                                            NULL};

/* True if Debian's kernel accepts that option of an ext4 mount. */
static int ext4_accepts(const struct listed_mount *mount, const char *option)
{
    const char *name = formatted("%.*s", (int)strcspn(option, "="), option);
    const char *negated = after_prefix(name, "no");

    if (same(option, "journal_async_commit"))
        return !strstr(mount->options, "data=ordered");
    if (negated && is_one_of(negated, ext4_switches))
        return 1;
    return is_one_of(name, ext4_switches) || is_one_of(name, ext4_settings);
}

/* A phone's kernel may have options of its own. Here one would fail the mount, and with it the
 * boot. user_xattr is on in any case, and keeps the list from becoming empty. */
static void replace_unknown_options(const struct listed_mount *mount, const struct strings *files)
{
    char *rest = formatted("%s", mount->options);
    const char *option;

    while ((option = strtok_r(rest, ",", &rest))) {
        if (ext4_accepts(mount, option))
            continue;
        rom_edit(files,
                 formatted("([[:blank:]]ext4[[:blank:]](.*[,[:blank:]])?)%s([,[:blank:]]|$)",
                           pattern_quote(option)),
                 "\\1user_xattr\\3", formatted("ext4 is mounted without %s", option));
    }
}

static void adapt_mount_options(void)
{
    struct strings files = rom_paths_matching("\\.rc$|(^|/)fstab\\.");
    int i;

    for (i = 0; i < card.count; i++)
        if (same(card.partitions[i].mount.type, "ext4"))
            replace_unknown_options(&card.partitions[i].mount, &files);
}

static void adapt_policy(const char *path)
{
    const struct member *policy = rom_find(path);
    struct bytes adapted = {NULL, 0, 0};

    if (!policy)
        return;
    if (policy_adapt(policy->data, same(options.encryption, "file"), &adapted) < 0)
        die(EXIT_PROBLEM, "%s: %s", path, fail_reason());
    rom_put(policy->name, adapted);
}

/* logd would take the denials out of the kernel's log, and drop some. */
static void leave_denials_to_kernel(void)
{
    const struct member *file =
        rom_find(release->has_first_stage ? "/system/build.prop" : "/default.prop");
    struct bytes text = {NULL, 0, 0};

    if (!file || !rom_find("/system/bin/logd"))
        return;
    bytes_add(&text, file->data.at, file->data.length);
    bytes_add_text(&text,
                   release->has_first_stage ? "\nro.logd.auditd=false\n" : "\nlogd.auditd=false\n");
    rom_put(file->name, text);
}

static void require_partition(const char *directory)
{
    if (!card_find(directory))
        die(EXIT_PROBLEM,
            "the ramdisk mounts no partition on %s. If its fstab goes by the hardware, give --cmdline androidboot.hardware=NAME",
            escaped(directory));
}

static void check_partitions(void)
{
    char *blank = formatted("%s", options.blank ? options.blank : "");
    struct strings by_loader = {NULL, 0};
    const char *directory;
    size_t i;

    for (i = 0; i < rom.directories.count; i++)
        require_partition(rom.directories.items[i]);
    while ((directory = strtok_r(blank, " ", &blank)))
        require_partition(directory);
    if (card_find("/vendor") && !strings_have(&rom.directories, "/vendor"))
        fprintf(stderr,
                "initrc: /vendor is a partition of its own, and stays empty without --vendor\n");
    for (i = 0; i < (size_t)card.count; i++) {
        const struct listed_mount *mount = &card.partitions[i].mount;

        if (card.partitions[i].mounter == BY_LOADER && !rom.has_system_as_root)
            strings_add(&by_loader, formatted("%s on %s", mount->source, mount->directory));
    }
    if (by_loader.count)
        strings_add(
            &rom.changes,
            formatted(
                "these mounts cannot work here, and are not tested; ext4 is mounted in their place before init starts: %s",
                strings_joined(&by_loader, ", ")));
}

const char *rom_adapt(void)
{
    const char *controller;

    card_plan();
    controller = name_the_controller();
    if (rom.goal == GOAL_SETTLE_ALONE)
        return controller;
    set_encryption(&rom.inventory.fstabs);
    adapt_mount_options();
    adapt_policy("/sepolicy");
    adapt_policy("/vendor/etc/selinux/precompiled_sepolicy");
    adapt_policy("/odm/etc/selinux/precompiled_sepolicy");
    if (release->has_first_stage)
        rom_adapt_later_release();
    leave_denials_to_kernel();
    card_replace_verity_key();
    rom_survey();
    card_plan();
    check_partitions();
    return controller;
}

int rom_name_the_nodes(void)
{
    size_t listed_changes = rom.changes.count;
    int has_changed = 0;
    int i;

    for (i = 0; i < card.count; i++) {
        const struct partition *partition = &card.partitions[i];

        has_changed |=
            rom_edit(&rom.inventory.fstabs,
                     formatted("%s([,[:blank:]]|$)", pattern_quote(partition->mount.source)),
                     formatted("/dev/block/mmcblk0p%d\\1", partition->number), "");
    }
    if (!has_changed)
        return 0;
    rom.changes.count = listed_changes;
    strings_add(
        &rom.changes,
        "the fstab names the partitions' nodes, since the image's own ueventd does not link them");
    rom_survey();
    card_plan();
    return 1;
}
