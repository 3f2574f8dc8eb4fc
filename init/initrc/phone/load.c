/* From what the user has named to the ramdisk and the partitions' files. */
#include "features/common/common.h"
#include "initrc/common/host.h"
#include "initrc/image/image.h"
#include "initrc/image/links.h"
#include "initrc/image/sources.h"
#include "initrc/image/system_root.h"
#include "initrc/phone/pattern.h"
#include "initrc/phone/rom.h"
#include "lib/release/release.h"
#include "lib/sys/string.h"

#define SCRIPT_DIRECTORY "META-INF/com/google/android/"

static const struct member *update_script; /* NULL if there is none */

static int is_a_directory(const char *path)
{
    struct stat info;

    return stat(path, &info) == 0 && S_ISDIR(info.st_mode);
}

static void take_image(struct bytes file, const char *name)
{
    static struct image image;

    must(image_read(&image, file), "%s", name);
    while (!list_empty(&image.members)) {
        struct member *member = member_of(list_head(&image.members));

        list_remove(&member->node);
        if (member->name && *member->name)
            list_add_tail(&rom.ramdisk, &member->node);
        member->stored.length = 0; /* it will be in another archive */
    }
    rom.cmdline = formatted("%s %s", rom.cmdline, image.cmdline);
}

static void add_to_ramdisk(const char *directories)
{
    char *rest = formatted("%s", directories);
    const char *name;

    while ((name = strtok_r(rest, " ", &rest)))
        if (!member_find(&rom.ramdisk, name))
            member_add(&rom.ramdisk, name, S_IFDIR | 0755, bytes_of_text(""));
}

/* git may have lost the programs' modes, and the empty directories. */
static void take_ramdisk_directory(const char *path)
{
    struct listnode *node;

    directory_read(path, &rom.ramdisk);
    links_restore(&rom.ramdisk);
    list_for_each (node, &rom.ramdisk) {
        struct member *file = member_of(node);

        if (S_ISREG(file->mode) && !(file->mode & 0111) &&
            pattern_find("^(init$|sbin/|system/bin/)", file->name))
            file->mode = S_IFREG | 0750;
    }
    add_to_ramdisk("dev proc sys");
    if (member_find(&rom.ramdisk, "plat_file_contexts") || !member_find(&rom.ramdisk, "init.rc"))
        root_add_mount_points(&rom.ramdisk);
}

/* A copy has lost its owners and modes, so it gets Android's usual ones. */
static void add_file(const char *name, const struct member *copy)
{
    int is_in_bin = pattern_find("(^|/)[xs]?bin(/|$)", name);
    mode_t mode = 0644;
    struct member *file;

    if (S_ISLNK(copy->mode))
        mode = 0777;
    else if (S_ISDIR(copy->mode) || is_in_bin || same(name, "init"))
        mode = 0755;
    file = member_append(&rom.files, name, (copy->mode & S_IFMT) | mode, copy->data);
    if (is_in_bin)
        file->gid = SHELL_GROUP;
}

/* Takes the entries whose names begin with the prefix. */
static void take_partition(const char *directory, const struct listnode *members,
                           const char *prefix)
{
    const char *start = formatted("%s/", directory + 1);
    struct member *mount_point = member_find(&rom.files, directory + 1);
    const struct listnode *node;

    if (same(directory, "/system") && system_is_a_root(members, prefix)) {
        rom.has_system_as_root = 1;
        directory = "/";
        start = "";
    } else if (mount_point) {
        member_change(&rom.files, mount_point, S_IFDIR | 0755, bytes_of_text(""));
    } else {
        member_append(&rom.files, directory + 1, S_IFDIR | 0755, bytes_of_text(""));
    }
    strings_add(&rom.directories, directory);
    list_for_each (node, members) {
        const char *rest = after_prefix(member_of(node)->name, prefix);

        if (rest)
            add_file(formatted("%s%s", start, rest), member_of(node));
    }
}

static void take_directory(const char *directory, const char *path)
{
    struct listnode members;
    const char *unpacked_in;

    if (!is_a_directory(path))
        die(EXIT_BAD_USAGE, "%s is not a directory", path);
    directory_read(path, &members);
    unpacked_in = links_strip_unpacking_directory(&members);
    if (unpacked_in)
        strings_add(&rom.changes,
                    formatted("the links in %s no longer begin with %s", directory, unpacked_in));
    take_partition(directory, &members, "");
}

/* From Android 8.0 a system has further partitions, and a dump has them side by side. */
static void take_partitions_in(const char *dump)
{
    static const char *const directories[] = {"/vendor", "/product", "/system_ext"};
    size_t i;

    if (!member_find(&rom.files, "system/bin/hwservicemanager"))
        return;
    for (i = 0; i < COUNT_OF(directories); i++) {
        const char *path = formatted("%s%s", dump, directories[i]);

        if (strings_have(&rom.directories, directories[i]) || !is_a_directory(path))
            continue;
        take_directory(directories[i], path);
        strings_add(&rom.changes, formatted("%s is taken from %s", directories[i], path));
    }
}

static void find_update_script(const struct listnode *members, const char *top)
{
    update_script = member_find(members, formatted("%s" SCRIPT_DIRECTORY "updater-script", top));
    if (!update_script)
        update_script = member_find(members, formatted("%s" SCRIPT_DIRECTORY "update-script", top));
}

/* The --system directory may be the one of an unpacked ROM. */
static void find_update_script_beside(const char *system)
{
    const char *directory = formatted("%s/../" SCRIPT_DIRECTORY, system);
    static struct listnode members;

    if (!is_a_directory(directory))
        return;
    directory_read(directory, &members);
    update_script = member_find(&members, "updater-script");
    if (!update_script)
        update_script = member_find(&members, "update-script");
}

/* A zip file of a repository has everything in one directory. Returns "" or that, with a slash. */
static const char *top_of(const struct listnode *members, const char *path)
{
    const struct listnode *node;

    if (member_find(members, "system"))
        return "";
    list_for_each (node, members) {
        const char *name = member_of(node)->name;

        if (glob_match("*/system", name, 1))
            return formatted("%.*s", (int)(last_path_part(name) - name), name);
        if (pattern_find("^system\\.(new\\.dat|img)|^payload\\.bin", name))
            die(EXIT_PROBLEM,
                "%s has its system as %s, which is not supported. Unpack that, and name the directory with --system",
                path, escaped(name));
    }
    die(EXIT_PROBLEM, "%s has no directory system/", path);
}

static int is_a_rom(const char *path)
{
    if (is_a_directory(path))
        return access(formatted("%s/boot.img", path), F_OK) == 0 ||
               is_a_directory(formatted("%s/META-INF", path));
    return is_a_zip_file(path);
}

static void take_rom(const char *path, int wants_image)
{
    static struct listnode members;
    const struct member *image;
    const char *top;

    if (is_a_directory(path))
        directory_read(path, &members);
    else
        zip_read(path, &members);
    top = top_of(&members, path);
    image = member_find(&members, formatted("%sboot.img", top));
    if (wants_image && !image)
        die(EXIT_PROBLEM, "%s has no boot.img. Name the image first, and the ROM with --system",
            path);
    if (wants_image)
        take_image(image->data, formatted("%s: boot.img", path));
    if (wants_image && options.system)
        return;
    take_partition("/system", &members, formatted("%ssystem/", top));
    find_update_script(&members, top);
}

static void take_first_operand(const char *path)
{
    if (is_a_rom(path))
        take_rom(path, 1);
    else if (is_a_directory(path))
        take_ramdisk_directory(path);
    else
        take_image(bytes_load(path, IMAGE_BYTES_MAX), path);
}

/* The machine has a first program of its own, which ends by executing this one. */
static void find_first_program(void)
{
    rom.first_program = "/init";
    if (rom.has_system_as_root)
        return;
    if (!member_find(&rom.ramdisk, "init") && pattern_find(".*(^| )init=([^ ]+)", rom.cmdline))
        rom.first_program = groups[2];
    if (pattern_find(".*(^| )rdinit=([^ ]+)", rom.cmdline))
        rom.first_program = groups[2];
}

/* A ROM's zip file may lack this link, and its update script may not make it either. */
static void link_shell(void)
{
    static const char *const shells[] = {"/system/bin/mksh", "/system/bin/ash", "/system/xbin/sh"};
    size_t i;

    if (member_find(&rom.files, "system/bin/sh"))
        return;
    for (i = 0; i < COUNT_OF(shells); i++) {
        if (!member_find(&rom.files, shells[i] + 1))
            continue;
        member_add(&rom.files, "system/bin/sh", S_IFLNK | 0777, bytes_of_text(shells[i]));
        strings_add(&rom.changes,
                    formatted("/system/bin/sh was missing, and is a link to %s", shells[i]));
        return;
    }
}

void rom_load(void)
{
    int restored;

    list_init(&rom.ramdisk);
    list_init(&rom.files);
    rom.cmdline = options.cmdline ? options.cmdline : "";
    if (options.operands.count)
        take_first_operand(options.operands.items[0]);
    if (options.system && is_a_rom(options.system)) {
        take_rom(options.system, 0);
    } else if (options.system) {
        take_directory("/system", options.system);
        find_update_script_beside(options.system);
    }
    if (options.vendor)
        take_directory("/vendor", options.vendor);
    take_partitions_in(options.system ? formatted("%s/..", options.system)
                                      : options.operands.items[0]);
    find_first_program();

    restored = links_restore(&rom.files);
    if (restored)
        strings_add(&rom.changes,
                    formatted("%d small files that only hold a path are links again", restored));
    if (rom.has_system_as_root)
        system_root_complete(&rom.files);
    if (update_script)
        update_script_follow(update_script);
    link_shell();
}
