/* Writing the card: a GPT disk whose partitions are filled and labelled. No privilege is needed,
 * since debugfs sets the owners and the labels. */
#include "initrc/phone/card.h"
#include "features/security/selinux/selinux.h"
#include "features/storage/fstab/fstab.h"
#include "initrc/common/host.h"
#include "initrc/model/root.h"
#include "initrc/phone/pattern.h"
#include "initrc/phone/programs.h"
#include "initrc/phone/rom.h"
#include "lib/release/release.h"
#include "lib/sys/string.h"

#define IMAGE "partition.img"
#define PRIVATE_KEY "verity.pem"
#define MIB ((off_t)1 << 20)
#define BLOCK_BYTES 4096
#define SECTOR_BYTES 512
#define FOOTER_BYTES 16384 /* vold keeps the key of an encrypted partition there */
#define SPARE_INODES 8192
#define SPARE_MIB 64
#define DATA_MIB_FOR_APPS 512

/* The phones' own checkers refuse the features that mke2fs has gained since. */
#define EXT4_FEATURES \
    "none,has_journal,ext_attr,resize_inode,dir_index,filetype,extent,sparse_super,large_file,uninit_bg"

static const char *number_text(off_t number)
{
    char text[32];

    snprintf(text, sizeof(text), "%.0f", (double)number); /* C89 has no conversion for 64 bits */
    return formatted("%s", text);
}

/* Returns the file's path within the partition, or NULL if it is on another. */
static const char *path_within(const struct partition *partition, const struct member *file)
{
    const char *directory = "";
    const char *path = formatted("/%s", file->name);
    size_t i;

    for (i = 0; i < rom.directories.count; i++)
        if (path_is_within(path, rom.directories.items[i]) &&
            strlen(rom.directories.items[i]) > strlen(directory))
            directory = rom.directories.items[i];
    if (same(partition->mount.directory, "/") && (same(directory, "/") || same(directory, path)))
        return path; /* with the other partitions' mount points */
    if (!*directory || !same(directory, partition->mount.directory))
        return NULL;
    if (same(path, directory))
        return "/";
    return path + strlen(directory);
}

static void add_line(struct bytes *script, const char *line)
{
    bytes_add_text(script, line);
    bytes_add_text(script, "\n");
}

static void add_attributes(struct bytes *script, const char *path, const char *whole_path,
                           const struct member *file)
{
    const char *label = label_for(whole_path, file->mode & S_IFMT);

    add_line(script, formatted("sif \"%s\" mode 0%o", path, (unsigned)file->mode));
    add_line(script, formatted("sif \"%s\" uid %u", path, file->uid));
    add_line(script, formatted("sif \"%s\" gid %u", path, file->gid));
    if (label && is_name(label, "_:,.-"))
        add_line(script, formatted("ea_set \"%s\" security.selinux %s", path, label));
}

/* debugfs reads a command from each line, so a name must not be able to end one. */
static int can_be_quoted(const char *text)
{
    return !strpbrk(text, "\"\r\n") && strlen(text) < PATH_BYTES_MAX;
}

static void add_file(struct bytes *script, const char *path, const struct member *file)
{
    const char *base = last_path_part(path);

    if (!can_be_quoted(file->name) || (S_ISLNK(file->mode) && !can_be_quoted(member_text(file)))) {
        fprintf(stderr, "initrc: /%s is left out, for its name\n", escaped(file->name));
        return;
    }
    add_line(script, formatted("cd \"%.*s\"", (int)(base - path), path));
    if (S_ISREG(file->mode))
        add_line(script, formatted("write \"" STAGED_ROOT "/%s\" \"./%s\"", file->name, base));
    else if (S_ISLNK(file->mode))
        add_line(script, formatted("symlink \"%s\" \"%s\"", base, member_text(file)));
    else if (*base)
        add_line(script, formatted("mkdir \"%s\"", base));
    add_attributes(script, path, formatted("/%s", file->name), file);
}

static void run_debugfs(struct bytes *script, const char *image, const char *directory)
{
    const char *printed;

    bytes_fill(script, 0, 1);
    printed = run_program((const char *)script->at, "debugfs", "-w", "-f", "-", image, END);
    bytes_free(script);
    /* Its exit status says nothing about the commands, but it echoes those in a known form. */
    printed = pattern_replace("^(debugfs[ :].*|Allocated inode: .*|)\n", printed, "");
    if (*printed)
        die(EXIT_PROBLEM, "cannot fill %s: %s", escaped(directory),
            escaped(formatted("%.*s", (int)strcspn(printed, "\n"), printed)));
}

static void fill(const struct partition *partition)
{
    const char *directory = partition->mount.directory;
    struct bytes script = {NULL, 0, 0};
    const struct listnode *node;
    struct member empty;

    memset(&empty, 0, sizeof(empty));
    empty.mode = S_IFDIR | 0755;
    add_attributes(&script, "/", directory, &empty);
    add_attributes(&script, "/lost+found",
                   formatted("%s/lost+found", same(directory, "/") ? "" : directory), &empty);
    list_for_each (node, &rom.files) {
        const char *path = path_within(partition, member_of(node));

        if (path)
            add_file(&script, path, member_of(node));
    }
    run_debugfs(&script, IMAGE, directory);
}

void card_update_file(const char *name, const struct member *file)
{
    const struct partition *partition = card.partitions;
    struct bytes script = {NULL, 0, 0};

    while (!path_within(partition, file))
        partition++;
    add_line(&script, formatted("rm \"%s\"", path_within(partition, file)));
    add_file(&script, path_within(partition, file), file);
    run_debugfs(&script, formatted("%s?offset=%s", name, number_text(partition->start)),
                partition->mount.directory);
}

struct usage {
    off_t bytes, files;
};

static struct usage usage_of(const struct partition *partition)
{
    struct usage usage = {0, 0};
    const struct listnode *node;

    list_for_each (node, &rom.files) {
        if (!path_within(partition, member_of(node)))
            continue;
        usage.bytes += (off_t)member_of(node)->data.length + BLOCK_BYTES;
        usage.files++;
    }
    return usage;
}

static off_t size_of(const struct partition *partition)
{
    if (same(partition->mount.type, "emmc"))
        return MIB;
    if (rom.goal == GOAL_HOME_SCREEN && same(partition->mount.directory, "/data"))
        return DATA_MIB_FOR_APPS * MIB;
    return (usage_of(partition).bytes * 11 / 10 / MIB + SPARE_MIB) * MIB;
}

void card_replace_verity_key(void)
{
    const struct member *key = rom_find("/verity_key");

    if (!key)
        return;
    programs_require("python3 openssl veritysetup");
    run_program("", "python3", script_path("verity.py"), "key", PRIVATE_KEY, "verity_key", END);
    rom_put(key->name, bytes_load("verity_key", PAGE_BYTES));
}

static int is_signed(const struct partition *partition)
{
    return partition->mount.manager_flags & FS_VERIFY && access(PRIVATE_KEY, F_OK) == 0;
}

static void sign(const struct partition *partition)
{
    const char *digest = release_number() > 50 ? "sha256" : "sha1";
    const char *order = release->verity_tree_comes_first ? "tree-first" : "metadata-first";

    run_program("", "python3", script_path("verity.py"), "sign", PRIVATE_KEY, IMAGE,
                partition->mount.source, digest, order, END);
}

static void make_ext(const struct partition *partition, off_t size)
{
    const struct listed_mount *mount = &partition->mount;
    const char *features = "ext_attr";

    if (same(mount->type, "ext4"))
        features = EXT4_FEATURES;
    if (mount->manager_flags & FS_FILE_ENCRYPTION)
        features = formatted("%s,encrypt", features);
    if (!is_signed(partition))
        size -= FOOTER_BYTES;
    run_program("", "mke2fs", "-qF", "-t", mount->type, "-b", number_text(BLOCK_BYTES), "-I", "256",
                "-N", number_text(usage_of(partition).files + SPARE_INODES), "-O", features, "-E",
                "root_owner=0:0", IMAGE, number_text(size / BLOCK_BYTES), END);
    fill(partition);
    if (strstr(mount->options,
               "journal_async_commit")) /* today's ext4 refuses it with data=ordered */
        run_program("", "tune2fs", "-o", "journal_data_writeback", IMAGE, END);
    if (is_signed(partition))
        sign(partition);
}

static void make_file_system(const struct partition *partition, off_t size)
{
    const char *type = partition->mount.type;

    if (after_prefix(type, "ext")) {
        make_ext(partition, size);
    } else if (usage_of(partition).files) {
        die(EXIT_PROBLEM, "%s is mounted as %s, and only ext2, ext3 and ext4 can be filled",
            escaped(partition->mount.directory), type);
    } else if (same(type, "vfat")) {
        programs_require("mkfs.vfat");
        run_program("", "mkfs.vfat", IMAGE, END);
    } else if (same(type, "f2fs")) {
        programs_require("mkfs.f2fs");
        run_program("", "mkfs.f2fs", "-q", IMAGE, number_text((size - FOOTER_BYTES) / SECTOR_BYTES),
                    END);
    }
}

static int is_left_blank(const struct partition *partition)
{
    return options.blank && *partition->mount.directory &&
           strstr(formatted(" %s ", options.blank), formatted(" %s ", partition->mount.directory));
}

/* Returns its size. */
static off_t write_partition(const struct partition *partition, const char *disk, off_t start)
{
    struct stat info;

    work_write(IMAGE, bytes_of_text(""));
    must(truncate(IMAGE, size_of(partition)), IMAGE);
    if (!is_left_blank(partition))
        make_file_system(partition, size_of(partition));
    must(stat(IMAGE, &info), IMAGE);
    run_program("", "dd", "if=" IMAGE, formatted("of=%s", disk), "bs=1M",
                formatted("seek=%s", number_text(start / MIB)), "conv=sparse,notrunc", END);
    must(unlink(IMAGE), IMAGE);
    return info.st_size;
}

void card_write(const char *name)
{
    const char *table = "label: gpt\n";
    struct partition *partition;
    off_t start = MIB;
    off_t whole = MIB;

    labels_load();
    work_write(name, bytes_of_text(""));
    for (partition = card.partitions; partition < card.partitions + card.count; partition++) {
        off_t size = write_partition(partition, name, start);

        partition->start = start;
        table = formatted("%s%s%d: start=%s, size=%s, name=\"%s\"\n", table, name,
                          partition->number, number_text(start / SECTOR_BYTES),
                          number_text(size / SECTOR_BYTES), partition->name);
        start += (size + MIB - 1) / MIB * MIB;
    }
    while (whole < start + MIB) /* QEMU wants a power of two */
        whole *= 2;
    must(truncate(name, whole), "%s", name);
    run_program(table, "sfdisk", "-q", "--no-tell-kernel", "--wipe=never",
                "--wipe-partitions=never", name, END);
}
