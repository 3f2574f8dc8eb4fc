/* initrc port --system DIR. Where the system partition is the root, init lies in it, and no boot
 * image can carry the change. So init is replaced in the directory itself, and the old one stays
 * beside it. */
#include "features/common/common.h"
#include "initrc/check/check.h"
#include "initrc/common/host.h"
#include "initrc/image/inventory.h"
#include "initrc/image/links.h"
#include "initrc/image/output.h"
#include "initrc/image/ramdisk.h"
#include "initrc/image/sources.h"
#include "initrc/image/system_root.h"
#include "initrc/model/root.h"
#include "initrc/port/edits.h"
#include "initrc/port/later.h"
#include "initrc/port/new_init.h"
#include "initrc/port/old_init.h"
#include "initrc/tailor/own_init.h"
#include "lib/release/release.h"
#include "lib/sys/string.h"
#include "property/files.h"

#include <sys/xattr.h>

#define KEPT_SUFFIX ".stock"
#define LABEL "security.selinux"
#define READ_BYTES_MAX (512 * 1024L)
#define ELF_HEADER_BYTES 4096

/* The files, as those of a root. Only the start of a program or of a large file is kept. */
static struct image root;

static void add_files(const char *directory, const char *prefix)
{
    struct listnode files;
    const struct listnode *node;
    const char *unpacked_in;

    directory_read(directory, &files);
    unpacked_in = links_strip_unpacking_directory(&files);
    if (unpacked_in)
        printf(
            "Links:      those in %s begin with %s, where it was unpacked. They are read without that, "
            "and must be mended before it becomes a partition again\n",
            directory, escaped(unpacked_in));
    if (*prefix && !member_find(&root.members, prefix))
        member_add(&root.members, prefix, S_IFDIR | 0755, bytes_of_text(""));
    list_for_each (node, &files) {
        const struct member *file = member_of(node);
        struct bytes data = file->data;
        mode_t mode = (file->mode & S_IFMT) | 0755;

        if (!same(last_path_part(file->name), "init") && data.length > ELF_HEADER_BYTES &&
            (member_is_program(file) || data.length > READ_BYTES_MAX))
            data = bytes_part(data, 0, ELF_HEADER_BYTES);
        member_append(&root.members, formatted("%s%s%s", prefix, *prefix ? "/" : "", file->name),
                      mode, data);
    }
}

/* Returns what the entries' names have in front of the files' own: "system/" or "". */
static const char *read_partitions(void)
{
    int is_a_root = access(formatted("%s/system/build.prop", options.system), F_OK) == 0;

    if (!is_a_root && access(formatted("%s/build.prop", options.system), F_OK) < 0)
        die(EXIT_PROBLEM, "%s is no system partition: it has no build.prop", options.system);
    list_init(&root.members);
    root.cmdline = "";
    add_files(options.system, is_a_root ? "" : "system");
    if (options.vendor)
        add_files(options.vendor, "vendor");
    links_restore(&root.members);
    if (!member_find(&root.members, "init") && member_find(&root.members, "system/bin/init"))
        member_add(&root.members, "init", S_IFLNK | 0777, bytes_of_text(INIT_ON_SYSTEM));
    system_root_complete(&root.members);
    return is_a_root ? "" : "system/";
}

static int settle_release(void)
{
    char sdk[PROPERTY_VALUE_MAX];

    if (options.release)
        return options.release;
    if (!property_file_peek("/system/build.prop", "ro.build.version.sdk", sdk, sizeof(sdk)) ||
        release_of_sdk(sdk) < 0)
        die(EXIT_PROBLEM, "its build.prop does not tell the release; give that with --android");
    return release_of_sdk(sdk);
}

/* From 10 retroinit needs the stock first stage in front of it. A build for a phone without a
 * ramdisk says so in one of these files. */
static void require_first_stage(void)
{
    static const char *const files[] = {"/system/build.prop", "/vendor/build.prop",
                                        "/vendor/default.prop"};
    char value[PROPERTY_VALUE_MAX];
    size_t i;

    for (i = 0; i < COUNT_OF(files); i++)
        if (property_file_peek(files[i], "ro.build.system_root_image", value, sizeof(value)) &&
            same(value, "true"))
            scope_refuse("this phone has no ramdisk, so its " INIT_ON_SYSTEM
                         " is its first stage too, which is not supported");
}

/* Where the directory is a mounted partition, the old init has a label that the new one needs. */
static void write_init(const char *path, struct bytes old, struct bytes fresh, int is_retroinit)
{
    const char *kept = formatted("%s" KEPT_SUFFIX, path);
    char label[CONTEXT_BYTES_MAX];
    ssize_t length = lgetxattr(path, LABEL, label, sizeof(label));

    if (!is_retroinit && access(kept, F_OK) == 0 &&
        !bytes_equal(bytes_load(kept, IMAGE_BYTES_MAX), old))
        die(EXIT_PROBLEM, "%s exists already, and is another program. Nothing is written", kept);
    if (!is_retroinit)
        output_add(kept, old, OUTPUT_PROGRAM);
    output_add(path, fresh, OUTPUT_PROGRAM);
    output_commit();
    printf("Replaced:   %s\n", path);
    if (!is_retroinit)
        printf("Kept:       the old init, as %s\n", kept);
    if (length <= 0 || lsetxattr(path, LABEL, label, (size_t)length, 0) < 0)
        printf(
            "Label:      in the partition, the new file needs the label u:object_r:init_exec:s0\n");
    printf("Verity:     the partition has changed, so dm-verity and AVB must be off for it\n");
}

static void print_differences(void)
{
    static const struct old_init unknown;

    differences_print(&unknown, 0);
}

int port_system(void)
{
    const char *prefix = read_partitions();
    struct member *init = member_follow(&root.members, "/init");
    struct program old;
    struct bytes fresh;
    enum verdict verdict;
    const char *line;

    if (!init || !S_ISREG(init->mode) || !program_read(&old, init->data))
        die(EXIT_PROBLEM,
            "%s has no init. Up to Android 8.1, and in some of 9, init is in the boot image: port that",
            options.system);
    strings_add(&options.operands, options.system);
    options.output = formatted("%s/%s", options.system, init->name + strlen(prefix));
    ramdisk_make_root(&root, options.system);
    options.release = settle_release();
    release_become(options.release);
    say("Release:    %s, whose init is /%s\n", release_name(), escaped(init->name));
    if (release->has_stock_first_stage)
        require_first_stage();
    scope_refuse_unsupported(&root.members);
    if (!root_has_files_in("/vendor"))
        say("Not seen:   /vendor, whose fstab may ask for what is not supported; --vendor DIR names it\n");

    new_init_require(&old);
    fresh = new_init_for(&root);
    say("Sizes:      init from %lu to %lu bytes\n", (unsigned long)old.file.length,
        (unsigned long)fresh.length);
    member_change(&root.members, init, init->mode, fresh);
    ramdisk_make_root(&root, options.system);
    own_init_judge();
    say("Not seen:   what the maker compiled into the old init, such as properties that depend on the phone\n");
    verdict = check_quietly(print_differences, &line);
    printf("Verdict:    %s. This rests on the files alone; initrc phone boots them\n", line);
    if (verdict == WILL_NOT_BOOT && !options.force)
        die(EXIT_PROBLEM, "nothing is written; --force writes it all the same");
    write_init(options.output, old.file, fresh, bytes_hold_text(old.file, "retroinit "));
    return 0;
}
