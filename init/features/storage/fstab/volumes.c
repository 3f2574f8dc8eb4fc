/* Sources that name a disk by what is written on it: UUID=, LABEL= and PARTUUID=.
 *
 * Anyone can plug in a disk that claims to be another. So every disk is read, and two that answer
 * to one name are an error. */
#include "builtins/builtins.h"
#include "features/storage/fstab/fstab.h"
#include "lib/release/release.h"
#include "lib/sys/buffer.h"
#include "lib/sys/directory.h"
#include "lib/sys/fail.h"
#include "lib/sys/file.h"
#include "lib/sys/string.h"
#include "lib/text/choice.h"

enum { BY_LABEL, BY_UUID, BY_PARTUUID };

static struct {
    int kind, count;
    const char *wanted, *disk;
    char first[PATH_BYTES_MAX], second[PATH_BYTES_MAX];
    dev_t number; /* of the first */
} search SPARSE;

/* One device may have two nodes. */
static void note_match(const char *path)
{
    struct stat info;

    if (stat(real_path(path), &info) < 0)
        return;
    if (search.count && info.st_rdev && info.st_rdev == search.number)
        return;
    if (!search.count)
        search.number = info.st_rdev;
    if (search.count < 2)
        path_format(search.count++ ? search.second : search.first, "%s", path);
}

/* As the kernel names them: sda1, but mmcblk0p1. */
static int partition_path(char *path, int number)
{
    const char *separator = "";

    if (is_digit(search.disk[strlen(search.disk) - 1]))
        separator = "p";
    return path_format(path, "%s%s%d", search.disk, separator, number);
}

static void note_partition(int number)
{
    char path[PATH_BYTES_MAX];

    if (partition_path(path, number) >= 0)
        note_match(path);
}

/* Partitioning a disk leaves the superblock of a file system that once filled it. To mount that
 * would overwrite the partitions. */
static int has_partitions(void)
{
    char path[PATH_BYTES_MAX];
    int number;

    for (number = 1; number <= GPT_ENTRIES_MAX; number++)
        if (partition_path(path, number) >= 0 && file_exists(path))
            return 1;
    return 0;
}

/* In /dev itself, merely opening a node may start something, such as a watchdog. */
static void examine(const char *path, const char *name, void *only_block_devices)
{
    struct identity identity;
    struct stat info;
    int fd;

    (void)name;
    if (*(int *)only_block_devices && (lstat(real_path(path), &info) < 0 || !S_ISBLK(info.st_mode)))
        return;
    fd = file_open(path, O_RDONLY | O_NOFOLLOW);
    if (fd < 0)
        return; /* a link, or a slot with no card in it */
    search.disk = path;
    if (search.kind == BY_PARTUUID) {
        identity_find_partition(fd, search.wanted, note_partition);
    } else if (identity_read(fd, &identity)) {
        const char *written = search.kind == BY_LABEL ? identity.label : identity.uuid;

        if (same(written, search.wanted) && !has_partitions())
            note_match(path);
    }
    close(fd);
}

static int examine_all(const char *directory, int only_block_devices)
{
    if (directory_for_each(directory, examine, &only_block_devices) < 0 && !file_was_missing())
        return -1;
    return 0;
}

static void make_lower_case(char *text)
{
    for (; *text; text++)
        if (*text >= 'A' && *text <= 'Z')
            *text = (char)(*text - 'A' + 'a');
}

/* Returns HANDLED for such a source, with its device's path. */
int volumes_resolve(const struct source *source)
{
    static const struct choice kinds[] = {
        {"LABEL", BY_LABEL}, {"UUID", BY_UUID}, {"PARTUUID", BY_PARTUUID}, {NULL, 0}};
    char copy[PATH_BYTES_MAX], *wanted;

    if (!release->fstab_finds_labels)
        return 0;
    if (path_format(copy, "%s", source->written) < 0)
        return 0;
    wanted = strchr(copy, '=');
    if (!wanted)
        return 0;
    *wanted++ = '\0';
    search.kind = find_choice(copy, kinds);
    if (search.kind < 0)
        return 0;
    if (!*wanted || getpid() == 1)
        return fail(*wanted ? "only a mount reads the disks for %s" : "%s names nothing",
                    source->written);
    if (search.kind != BY_LABEL)
        make_lower_case(wanted);
    search.wanted = wanted;
    search.count = 0;
    if ((release->has_kernels_node_names && examine_all("/dev", 1) < 0) ||
        examine_all("/dev/block", 0) < 0)
        return fail_while("cannot list the disks");
    if (search.count == 0)
        return fail("no disk has %s", source->written);
    if (search.count > 1)
        return fail("both %s and %s have %s", search.first, search.second, source->written);
    path_format(source->path, "%s", search.first);
    return HANDLED;
}
