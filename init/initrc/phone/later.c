/* What Android 8.0 and later need on this machine, besides all that the earlier ones do. */
#include "features/storage/fstab/fstab.h"
#include "initrc/common/host.h"
#include "initrc/model/root.h"
#include "initrc/phone/card.h"
#include "initrc/phone/pattern.h"
#include "initrc/phone/policy.h"
#include "initrc/phone/rom.h"
#include "lib/release/release.h"
#include "lib/sys/string.h"

#define BLANKS "[[:blank:]]+"
#define LINE_START "^[[:blank:]]*"

/* The observer's domain, as policy.c adds it to a compiled policy. */
#define OBSERVER_CIL \
    "\n(type " OBSERVER_DOMAIN ")\n(roletype r " OBSERVER_DOMAIN \
    ")\n(typepermissive " OBSERVER_DOMAIN ")\n" \
    "(allow kernel self (process (setcurrent)))\n(allow kernel self (file (write)))\n" \
    "(allow kernel " OBSERVER_DOMAIN " (process (dyntransition)))\n"

static void simplify_fstabs(void)
{
    const struct strings *fstabs = &rom.inventory.fstabs;

    rom_edit(
        fstabs,
        ",(keydirectory|metadata_encryption|checkpoint|wrappedkey|avb|avb_keys|slotselect|fscompress|quota)(=[^,[:space:]]*)?",
        "", "there is no metadata encryption, checkpoint, AVB, slot or quota");
    rom_edit(fstabs,
             "^(/[^[:blank:]]*" BLANKS "[^[:blank:]]*" BLANKS ")f2fs" BLANKS "[^[:blank:]]*",
             "\\1ext4 nosuid,nodev,noatime", "ext4 stands for f2fs");
}

static int is_set_without_hardware(const char *property)
{
    return pattern_find(
        "^((hw)?servicemanager\\.ready|apexd\\.status|ro\\.cold_boot_done|ro\\.persistent_properties\\.ready)$",
        property);
}

/* True for a command that would wait for the phone's hardware, or for a daemon that is a stub here.
 */
static int waits_in_vain(char **words)
{
    if (same(words[0], "wait_for_prop"))
        return !is_set_without_hardware(words[1]);
    if (same(words[0], "wait"))
        return !after_prefix(words[1], "/dev/block/") || strstr(words[1], "/by-name/");
    return 0;
}

static void remove_waits(const struct strings *rc_files)
{
    const char *pattern = "exec.*/vdc keymaster";
    const struct listnode *node;

    list_for_each (node, &rom.inventory.commands) {
        char **words = listed(command, node)->words;

        if (waits_in_vain(words))
            pattern = formatted("%s|%s" BLANKS "%s([[:blank:]]|$)", pattern, words[0],
                                pattern_quote(words[1]));
    }
    rom_edit(rc_files, formatted(LINE_START "(%s).*", pattern), "",
             "nothing waits for the phone's hardware");
    rom_edit(rc_files, LINE_START "(critical|reboot_on_failure)([[:blank:]].*)?$", "",
             "no service that fails reboots the machine");
}

/* Init compiles the policy from these if no precompiled one fits. */
static void adapt_policy_source(void)
{
    const struct member *source = rom_find(SPLIT_POLICY_PATH);
    struct bytes text = {NULL, 0, 0};

    if (!source)
        return;
    bytes_add_text(&text, pattern_replace("\\(handleunknown deny\\)", member_text(source),
                                          "(handleunknown allow)"));
    bytes_add_text(&text, OBSERVER_CIL);
    rom_put(source->name, text);
}

/* A partition that is read-only cannot get them later, and a copy has lost its empty directories.
 */
static void add_mount_points(void)
{
    const struct listnode *node;

    list_for_each (node, &rom.inventory.mounts) {
        const char *name =
            after_prefix(path_on_host(listed(mount, node)->directory), STAGED_ROOT "/");

        if (name && listed(mount, node)->source[0] == '/' &&
            *listed(mount, node)->directory == '/' &&
            !pattern_find("^(mnt|dev|sys|proc|data|storage|apex|linkerconfig)/", name))
            rom_add_directory(formatted("%s", name));
    }
}

/* A 32-bit Android 8 may use either protocol. The number of binder's main request has the size of
 * its argument in its upper half, which is 0xc030 in the later one. This is how Thumb code loads
 * that. */
static int has_32_bit_binder(void)
{
    const struct member *manager = rom_find("/system/bin/servicemanager");

    if (!manager || release->has_property_info || !same(rom.arch, "armhf"))
        return 0;
    return !bytes_hold_text(manager->data, "\xcc\xf2\x30");
}

void rom_adapt_later_release(void)
{
    struct strings rc_files = rom_paths_matching("\\.rc$");

    if (rom.goal == GOAL_RECOVERY && !strstr(rom.cmdline, "androidboot.mode="))
        rom_set_argument("androidboot.mode", "recovery");
    if (rom.goal == GOAL_RECOVERY)
        return;
    rom.has_32_bit_binder = has_32_bit_binder();
    if (rom.has_32_bit_binder)
        strings_add(&rom.changes,
                    "binder has the 32-bit protocol, as servicemanager seems to expect");
    simplify_fstabs();
    remove_waits(&rc_files);
    adapt_policy_source();
    add_mount_points();
    rom_set_argument("androidboot.boot_devices", CARD_CONTROLLER);
}

/* A phone's own device tree is not among its files, so the one here has a line for each partition
 * that a first stage must mount. */
const char *early_mounts_node(void)
{
    const char *lines = "";
    int i;

    for (i = 0; i < card.count; i++) {
        const struct partition *partition = &card.partitions[i];
        const char *directory = partition->mount.directory;
        const char *point = same(directory, "/") ? "/system" : directory;
        const char *node = point + 1; /* Android 8 goes by this name alone */

        if (partition->mounter != BY_FIRST_STAGE)
            continue;
        if (!is_name(node, "_"))
            node = formatted("p%d", partition->number);
        lines = formatted("%s %s { dev = \"/dev/block/platform/" CARD_CONTROLLER
                          "/by-name/%s\"; mnt_point = \"%s\";"
                          " type = \"ext4\"; mnt_flags = \"%s\"; fsmgr_flags = \"wait\"; };",
                          lines, node, partition->name, point,
                          strings_have(&rom.directories, directory) ? "ro" : "nosuid,nodev");
    }
    if (!*lines)
        return "";
    return formatted("/ { firmware { android { compatible = \"android,firmware\";"
                     " fstab { compatible = \"android,fstab\";%s }; }; }; };",
                     lines);
}
