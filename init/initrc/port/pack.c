/* initrc pack and initrc unpack. */
#include "features/common/common.h"
#include "initrc/check/check.h"
#include "initrc/common/cleanup.h"
#include "initrc/common/host.h"
#include "initrc/image/image.h"
#include "initrc/image/output.h"
#include "initrc/image/ramdisk.h"
#include "initrc/model/mdev_use.h"
#include "initrc/model/root.h"
#include "initrc/port/new_init.h"
#include "lib/sys/directory.h"
#include "lib/sys/file.h"
#include "lib/sys/string.h"

#include <stdio.h>

static void pack_like(const struct ramdisk *ramdisk, struct bytes *out)
{
    struct image image;

    image_load(&image, options.like);
    image_change_as_asked(&image);
    folder_update(ramdisk, &image.members);
    if (!ramdisk->init)
        new_init_after_edit(&image);
    must(image_write(&image, out), "%s", options.output);
    if (!bytes_equal(*out, image.file))
        image_warn(&image);
    options.cmdline = image.cmdline;
}

int pack_main(void)
{
    struct bytes out = {NULL, 0, 0};
    struct ramdisk ramdisk;
    struct stat info;

    ramdisk_describe(&ramdisk, FOR_A_DEVICE);
    if (!options.output)
        die(EXIT_BAD_USAGE, "name the archive with -o FILE");
    if (!options.like && (options.append || options.kernel || options.max_size))
        die(EXIT_BAD_USAGE, "--append, --kernel and --max-size need --like");
    if (!ramdisk.init && lstat(formatted("%s/init", ramdisk.directory), &info) < 0)
        fprintf(stderr, "initrc: %s has no init; --init or --add-init adds one\n",
                ramdisk.directory);
    ramdisk.skip = output_resolve(options.output);
    if (options.like)
        pack_like(&ramdisk, &out);
    else
        folder_pack(&ramdisk, glob_match("*.gz", options.output, 0), &out);
    options.root = ramdisk.directory;
    check_quietly(NULL, NULL);
    root_set(options.root);
    if (mdev_warning())
        fprintf(stderr, "%s: warning: %s\n", escaped(root_display(MDEV_CONF_PATH)), mdev_warning());
    output_save(options.output, out);
    return 0;
}

/* The directory may be the shell's own, or a mount point, so it is filled and not replaced. */
static int unpack_into_existing(const struct image *image, const char *directory)
{
    struct directory listing = {0};
    int nodes;

    listing.fd = (int)must(open(directory, O_RDONLY | O_DIRECTORY), "%s", directory);
    if (close_after(listing.fd, directory_next(&listing) != NULL))
        die(EXIT_PROBLEM, "%s is not empty", directory);
    cleanup_contents_of(directory);
    nodes = folder_write(&image->members, directory, 1);
    cleanup_keep_contents();
    return nodes;
}

static int unpack_into_new(const struct image *image, const char *directory)
{
    char *name = formatted("%s", directory);
    const char *temporary;
    int nodes;

    while (*name && !*last_path_part(name))
        name[strlen(name) - 1] = '\0';
    temporary = cleanup_temporary_path(formatted("%s.", output_resolve(name)));
    must(mkdir(temporary, 0777), "cannot make %s", directory);
    nodes = folder_write(&image->members, temporary, 1);
    must(rename(temporary, output_resolve(name)), "cannot make %s", directory);
    return nodes;
}

int unpack_main(void)
{
    const char *directory;
    struct image image;
    int nodes;

    if (options.operands.count != 2)
        die(EXIT_BAD_USAGE, "unpack needs an image and a directory");
    directory = options.operands.items[1];
    image_load(&image, options.operands.items[0]);
    if (access(directory, F_OK) == 0)
        nodes = unpack_into_existing(&image, directory);
    else
        nodes = unpack_into_new(&image, directory);
    if (nodes)
        fprintf(stderr, "initrc: %d device nodes are left out; pack --like puts them back\n",
                nodes);
    return 0;
}
