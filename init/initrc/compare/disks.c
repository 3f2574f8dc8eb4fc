/* Making up block devices for the partitions that a ramdisk's files name. */
#include "initrc/compare/disks.h"
#include "initrc/common/host.h"
#include "lib/release/release.h"
#include "lib/sys/string.h"

#include <stdlib.h>

#define USUAL_CONTROLLER "sdhci.1"
#define CARD_CONTROLLER "sdhci.2"
#define FIRST_NAMED_PARTITION 60 /* above any that a file would give by its number */
#define PARTITIONS_MAX 80        /* with the other devices, as many as a socket's buffer takes */
#define FIRST_WITH_DEVICE_TREE 50

static struct plan {
    struct phone *phone;
    struct strings sources, controllers, named, blocks;
    struct strings on_disks, on_nand, nand_sources; /* mount points, and the latter's sources */
    const char *boot_controller, *boot_device, *by_name, *mtd, *emmc, *partitions;
    const char *named_partitions; /* for the command line, each after a colon */
    int is_mediateks, is_allwinners, links_by_alias, knows_boot_device, disks, mtds;
} plan;

static void add_block(const char *controller, const char *node, int number, const char *name)
{
    int is_on_pci = after_prefix(controller, "pci") != NULL;
    const char *variables;

    if (strings_have(&plan.blocks, node))
        return;
    strings_add(&plan.blocks, node);
    /* Kernels with a device tree have no directory for the platform bus. */
    if (!is_on_pci && release_number() < FIRST_WITH_DEVICE_TREE)
        controller = formatted("platform/%s", controller);
    if (!is_on_pci && !strings_have(&plan.controllers, controller)) {
        strings_add(&plan.controllers, controller);
        phone_add_device(plan.phone, "platform", controller, "");
    }
    plan.disks++;
    variables = formatted("MAJOR=179\nMINOR=%d\nDEVNAME=%s\nDEVTYPE=partition\n", plan.disks, node);
    if (number)
        variables = formatted("%sPARTN=%d\n", variables, number);
    if (name)
        variables = formatted("%sPARTNAME=%s\n", variables, name);
    phone_add_device(plan.phone, "block",
                     formatted("%s/mmc_host/mmc0/block/disk/%s", controller, node), variables);
}

/* Returns its node's name. The files may name one partition in several ways. */
static const char *add_named(const char *controller, const char *name)
{
    const char *key = formatted("%s/%s", controller, name);
    size_t index = 0;
    int number;

    while (index < plan.named.count && !same(plan.named.items[index], key))
        index++;
    number = FIRST_NAMED_PARTITION + (int)index;
    if (index == plan.named.count) {
        strings_add(&plan.named, key);
        add_block(controller, formatted("mmcblk0p%d", number), number, name);
    }
    return formatted("mmcblk0p%d", number);
}

static void add_table_partition(const char *table, const char *name)
{
    const char *node;

    if (same(table, "mtd")) {
        add_block("nand", formatted("mtdblock%d", plan.mtds), 0, NULL);
        plan.mtd = formatted("%smtd%d: 04000000 00020000 \"%s\"\n", plan.mtd, plan.mtds++, name);
        return;
    }
    node = add_named(plan.boot_controller, name);
    if (same(table, "mmc")) {
        plan.partitions =
            formatted("%s 179 %d 262144 %s\t%s\n", plan.partitions, plan.disks, node, name);
    } else if (plan.is_mediateks) {
        plan.emmc =
            formatted("%semmc_%s: 00010000 00010000 \"%s\"\n", plan.emmc, strrchr(node, 'p'), name);
        phone_add_link(plan.phone, formatted("/emmc@%s", name), formatted("/dev/block/%s", node));
    } else {
        plan.emmc = formatted("%s%s: 04000000 00000200 \"%s\"\n", plan.emmc, node, name);
    }
}

/* Motorola's ueventd links a partition by its name, directly in /dev/block. */
static int is_an_alias(const struct partition_name *partition)
{
    const char *node = partition->node;

    return plan.links_by_alias && !is_digit(node[strlen(node) - 1]) && !after_prefix(node, "sd");
}

static void add_partition(const char *source)
{
    struct partition_name partition;
    const char *controller = plan.boot_controller;

    if (!partition_name_parse(source, &partition))
        return;
    if (partition.controller)
        controller = partition.controller;
    else if (after_prefix(partition.name, "mmcblk1"))
        controller = CARD_CONTROLLER;
    if (partition.table)
        add_table_partition(partition.table, partition.name);
    else if (after_prefix(source, "/dev/block/by-name/") && plan.is_allwinners)
        plan.named_partitions = formatted("%s:%s@%s", plan.named_partitions, partition.name,
                                          add_named(controller, partition.name));
    else if (partition.is_by_name)
        add_named(controller, partition.name);
    else if (is_an_alias(&partition))
        add_table_partition("mmc", partition.name);
    else
        add_block(controller, partition.node, partition.number, NULL);
}

/* The files may make /dev/block/by-name a link to a controller's own. */
static const char *behind_link(const char *source)
{
    const char *name = after_prefix(source, "/dev/block/by-name/");

    if (name && plan.by_name)
        return formatted("%s/%s", plan.by_name, name);
    return source;
}

static void note_source(const char *source)
{
    struct partition_name partition;

    if (!partition_name_parse(source, &partition))
        return;
    if (partition.table)
        source = last_path_part(source);
    if (!strings_have(&plan.sources, source) && plan.sources.count < PARTITIONS_MAX)
        strings_add(&plan.sources, source);
}

static void note_mount(const struct listed_mount *mount)
{
    if (after_prefix(mount->source, "mtd@")) {
        strings_add(&plan.nand_sources, mount->source);
        strings_add(&plan.on_nand, mount->directory);
    } else if (strchr(mount->source, '@') || after_prefix(mount->source, "/dev/block/")) {
        strings_add(&plan.on_disks, mount->directory);
        note_source(mount->source);
    }
}

int is_partition_path(const char *path)
{
    if (strchr(path, '@'))
        return 1;
    if (!after_prefix(path, "/dev/block/"))
        return 0;
    if (!strstr(path, "/by-name/") && !is_digit(path[strlen(path) - 1]))
        return 0;
    return strstr(path, "/by-") || !strstr(path, "/platform/");
}

static void note_link(const char *target, const char *path)
{
    const char *below = after_prefix(target, "/dev/block/platform/");

    if (same(path, "/dev/block/by-name") && !strchr(target, '$'))
        plan.by_name = formatted("%s%s", *target == '/' ? "" : "/dev/block/", target);
    if (!same(path, "/dev/block/bootdevice"))
        return;
    plan.knows_boot_device = 1;
    if (below)
        plan.boot_controller = formatted("%.*s%s", (int)strcspn(below, "$"), below,
                                         strchr(below, '$') ? plan.boot_device : "");
}

static void note_command(char **words)
{
    if ((same(words[0], "wait") || same(words[0], "devwait")) && is_partition_path(words[1]))
        note_source(words[1]);
    if (same(words[0], "symlink"))
        note_link(words[1], words[2]);
}

/* A real table has nodes of its own. */
static void add_listed_nodes(const char *table, const char *start, const char *node_prefix)
{
    const char *at;

    for (at = table; at && (at = strstr(at, start)) && plan.disks < 2 * PARTITIONS_MAX; at++)
        if (is_digit(at[strlen(start)]))
            add_block(USUAL_CONTROLLER,
                      formatted("%s%d", node_prefix, (int)strtol(at + strlen(start), NULL, 10)), 0,
                      NULL);
}

static void add_tables(struct phone *phone)
{
    const char *mtd = formatted("dev:    size   erasesize  name\n%s", plan.mtd);
    const char *emmc = NULL;

    add_listed_nodes(phone_add_proc_file(phone, "mtd", mtd), "\nmtd", "mtdblock");
    if (*plan.emmc)
        emmc = formatted("dev:        size     erasesize name\n%s", plan.emmc);
    emmc = phone_add_proc_file(phone, "emmc", emmc);
    add_listed_nodes(emmc, plan.is_mediateks ? "\nemmc_p" : "\nmmcblk0p", "mmcblk0p");
    phone_add_proc_file(phone, "partitions",
                        formatted("major minor  #blocks  name\talias\n\n%s", plan.partitions));
}

/* Android's sample lines for NAND stand in many an init.rc, and fail on most phones. */
static void choose_nand_partitions(void)
{
    const char *emmc = phone_argument(plan.phone, "androidboot.emmc=");
    int has_only_nand = emmc && same(emmc, "false");
    int has_only_emmc = emmc && same(emmc, "true") && strings_have(&plan.on_disks, "/system");
    size_t i;

    for (i = 0; i < plan.on_nand.count && !has_only_emmc; i++)
        if (has_only_nand || !strings_have(&plan.on_disks, plan.on_nand.items[i]))
            note_source(plan.nand_sources.items[i]);
}

/* If nothing says which controller it is, it is the one by which the files name a partition. */
static void choose_boot_device(void)
{
    struct partition_name partition;
    size_t i;

    for (i = 0; i < plan.sources.count && !plan.knows_boot_device; i++) {
        partition_name_parse(plan.sources.items[i], &partition);
        if (!partition.is_by_name || !partition.controller ||
            !after_prefix(plan.sources.items[i], "/dev/block/platform/"))
            continue;
        plan.boot_controller = partition.controller;
        plan.boot_device = last_path_part(partition.controller);
        return;
    }
}

static int any_text_names_boot_device(const struct listnode *members)
{
    const struct listnode *node;

    list_for_each (node, members)
        if (S_ISREG(member_of(node)->mode) && !member_is_program(member_of(node)) &&
            bytes_hold_text(member_of(node)->data, "bootdevice"))
            return 1;
    return 0;
}

static void begin_plan(struct phone *phone, const struct listnode *members, struct bytes init)
{
    memset(&plan, 0, sizeof(plan));
    plan.phone = phone;
    plan.mtd = "";
    plan.emmc = "";
    plan.partitions = "";
    plan.named_partitions = "";
    plan.is_allwinners = bytes_hold_string(init, "partitions=");
    plan.links_by_alias = bytes_hold_string(init, "/proc/partitions");
    plan.is_mediateks = member_find(members, "meta_init.rc") != NULL;
    plan.boot_device = phone_argument(phone, "androidboot.bootdevice=");
    plan.knows_boot_device = plan.boot_device != NULL;
    if (!plan.boot_device)
        plan.boot_device = USUAL_CONTROLLER;
    plan.boot_controller = plan.boot_device;
    /* An init that knows that bus may link no disk outside it. */
    if (bytes_hold_text(init, "/devices/soc.0"))
        plan.boot_controller = formatted("soc.0/%s", plan.boot_device);
}

void disks_add(struct phone *phone, const struct listnode *members, struct bytes init,
               const struct inventory *inventory, const struct strings *ruled)
{
    const struct listnode *node;
    size_t i;

    begin_plan(phone, members, init);
    list_for_each (node, &inventory->mounts)
        note_mount(listed(mount, node));
    list_for_each (node, &inventory->commands)
        note_command(listed(command, node)->words);
    choose_boot_device();
    if (any_text_names_boot_device(members))
        phone_add_argument(phone, "androidboot.bootdevice=", plan.boot_device);
    if (release->has_first_stage && member_find(members, "sbin/recovery"))
        phone_add_argument(phone, "androidboot.mode=", "recovery");
    if (strings_have(&inventory->events, "emmc-fs") || strings_have(&inventory->events, "emmc"))
        phone->is_emmc_a_guess = phone_add_argument(phone, "androidboot.emmc=", "true");
    phone->may_have_nand =
        strings_have(&plan.on_nand, "/system") && strings_have(&plan.on_disks, "/system");

    choose_nand_partitions();
    for (i = 0; i < ruled->count; i++)
        note_source(ruled->items[i]);
    for (i = 0; i < plan.sources.count; i++)
        add_partition(behind_link(plan.sources.items[i]));
    if (*plan.named_partitions)
        phone_add_argument(phone, "partitions=", plan.named_partitions + 1);
    add_tables(phone);
}
