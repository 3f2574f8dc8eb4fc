/* Which partitions the card needs, for the mounts of this boot. */
#include "features/storage/fstab/fstab.h"
#include "initrc/common/host.h"
#include "initrc/phone/card.h"
#include "initrc/phone/rom.h"
#include "lib/release/release.h"
#include "lib/sys/string.h"

struct card card;

/* A later line for the same partition replaces one with an earlier type. */
static const char *const types[] = {"emmc", "f2fs", "vfat", "ext2", "ext3", "ext4"};

static int rank_of(const char *type)
{
    int rank = COUNT_OF(types) - 1;

    while (rank >= 0 && !same(types[rank], type))
        rank--;
    return rank;
}

/* MediaTek's kernel makes links such as /emmc@android, which a ramdisk may have been given. */
static const char *behind_link(const char *source)
{
    const struct member *link = member_find(&rom.ramdisk, source + strspn(source, "/"));

    if (link && S_ISLNK(link->mode))
        return member_text(link);
    return source;
}

/* Fills in the name and any number. Returns false if the card cannot have that partition. A table
 * in /proc is simulated only for a ramdisk that boots alone. */
static int identify(struct partition *partition)
{
    struct partition_name written, linked;

    if (!partition_name_parse(partition->mount.source, &written) ||
        !partition_name_parse(behind_link(partition->mount.source), &linked))
        return 0;
    partition->name = written.name;
    if (linked.table)
        return rom.goal == GOAL_SETTLE_ALONE && !same(linked.table, "mtd");
    if (linked.is_by_name)
        return 1;
    partition->number = linked.number;
    if (!written.table)
        partition->name = formatted("p%d", linked.number);
    return after_prefix(linked.node, "mmcblk0p") && linked.number > 0 &&
           linked.number <= CARD_PARTITIONS_MAX;
}

static void add_partition(const struct partition *wanted)
{
    struct partition *place = card.partitions;

    while (place < card.partitions + card.count && !same(place->name, wanted->name))
        place++;
    if (place == card.partitions + CARD_PARTITIONS_MAX)
        die(EXIT_PROBLEM, "the files name more than %d partitions", CARD_PARTITIONS_MAX);
    if (place == card.partitions + card.count)
        card.count++;
    else if (rank_of(wanted->mount.type) <= rank_of(place->mount.type))
        return;
    *place = *wanted;
}

static void add_for_mount(const struct listed_mount *mount)
{
    struct partition partition;

    memset(&partition, 0, sizeof(partition));
    partition.mount = *mount;
    if (release->has_first_stage &&
        (mount->manager_flags & FS_RECOVERY_ONLY || same(mount->directory, "/")))
        return;
    if (rom.has_system_as_root && same(mount->directory, "/system"))
        return;
    if (mount->manager_flags & FS_FIRST_STAGE && is_name(mount->directory, "/_-"))
        partition.mounter = BY_FIRST_STAGE;
    if (rank_of(mount->type) >= 0 && identify(&partition))
        add_partition(&partition);
}

const struct partition *card_find(const char *directory)
{
    int i;

    for (i = 0; i < card.count; i++)
        if (same(card.partitions[i].mount.directory, directory))
            return &card.partitions[i];
    return NULL;
}

/* Debian's kernel has no yaffs2 or rfs, and QEMU no NAND. */
static void add_for_loader(const struct listed_mount *mount)
{
    static const char *const needed[] = {"/system", "/data", "/cache", NULL};
    struct partition partition;

    if (!is_one_of(mount->directory, needed) || card_find(mount->directory) ||
        same(mount->type, "tmpfs"))
        return;
    memset(&partition, 0, sizeof(partition));
    partition.mount = *mount;
    partition.mount.type = "ext4";
    partition.mount.options = "";
    partition.mount.manager_flags = 0;
    partition.name = formatted("loader-%s", mount->directory + 1);
    partition.mounter = BY_LOADER;
    add_partition(&partition);
}

/* From Android 8.0, a partition that no fstab mounts is the first stage's. The root of 9 is the
 * kernel's. */
static void add_for_first_stage(const char *directory)
{
    struct partition partition;
    int is_root = same(directory, "/");

    if (card_find(directory))
        return;
    memset(&partition, 0, sizeof(partition));
    partition.mount.source = "";
    partition.mount.directory = directory;
    partition.mount.type = "ext4";
    partition.mount.options = "";
    partition.name = is_root ? "system" : directory + 1;
    partition.mounter = is_root && !release->has_stock_first_stage ? BY_LOADER : BY_FIRST_STAGE;
    add_partition(&partition);
}

static int is_taken(int number)
{
    int i;

    for (i = 0; i < card.count; i++)
        if (card.partitions[i].number == number)
            return 1;
    return 0;
}

static void give_numbers(void)
{
    int next = 1;
    int i;

    for (i = 0; i < card.count; i++) {
        while (!card.partitions[i].number && is_taken(next))
            next++;
        if (!card.partitions[i].number)
            card.partitions[i].number = next;
    }
}

void card_plan(void)
{
    const struct listnode *node;
    size_t i;

    card.count = 0;
    list_for_each (node, &rom.inventory.mounts)
        add_for_mount(listed(mount, node));
    for (i = 0; release->has_first_stage && i < rom.directories.count; i++)
        add_for_first_stage(rom.directories.items[i]);
    list_for_each (node, &rom.inventory.mounts)
        if (rom.goal != GOAL_SETTLE_ALONE && !release->has_first_stage)
            add_for_loader(listed(mount, node));
    give_numbers();
}
