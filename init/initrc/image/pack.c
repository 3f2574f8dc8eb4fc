/* initrc pack and initrc unpack. */
#include "features/common/glob.h"
#include "initrc/check/check.h"
#include "initrc/common/host.h"
#include "initrc/image/image.h"
#include "initrc/image/ramdisk.h"
#include "lib/sys/directory.h"

#include <stdio.h>

static void pack_like(const struct ramdisk *ramdisk, struct bytes *out)
{
    struct image image;

    refuse_to_overwrite(options.like);
    image_load(&image, options.like);
    image_change_as_asked(&image);
    folder_update(ramdisk, &image.members);
    must(image_write(&image, out), "%s", options.output);
    if (!bytes_equal(*out, image.file))
        image_warn(&image);
    options.cmdline = image.cmdline;
}

static void pack_anew(const struct ramdisk *ramdisk, struct bytes *out)
{
    struct bytes archive = {NULL, 0, 0};
    struct listnode members;

    list_init(&members);
    folder_read(ramdisk, &members);
    if (!glob_match("*.gz", options.output, 0)) {
        cpio_write(&members, out);
        return;
    }
    cpio_write(&members, &archive);
    compression_named("gzip")->compress(archive, out);
    bytes_free(&archive);
}

int pack_main(void)
{
    struct bytes out = {NULL, 0, 0};
    struct ramdisk ramdisk;
    struct stat info;

    ramdisk_describe(&ramdisk, 0);
    if (!options.output)
        die(EXIT_BAD_USAGE, "name the archive with -o FILE");
    if (!options.like && (options.append || options.kernel || options.max_size))
        die(EXIT_BAD_USAGE, "--append, --kernel and --max-size need --like");
    if (!ramdisk.init && lstat(formatted("%s/init", ramdisk.directory), &info) < 0)
        fprintf(stderr, "initrc: %s has no init; --init or --add-init adds one\n",
                ramdisk.directory);
    ramdisk.is_for_a_device = 1;
    ramdisk.skip = options.output;
    (options.like ? pack_like : pack_anew)(&ramdisk, &out);
    options.root = ramdisk.directory;
    check_quietly(NULL, NULL);
    bytes_save(options.output, out);
    return 0;
}

int unpack_main(void)
{
    const char *directory = options.operands.count == 2 ? options.operands.items[1] : NULL;
    struct directory listing = {0};
    struct image image;
    int nodes;

    if (!directory)
        die(EXIT_BAD_USAGE, "unpack needs an image and a directory");
    image_load(&image, options.operands.items[0]);
    folder_for_now(
        &image.members); /* so that a bad entry is found before anything is left behind */
    if (mkdir(directory, 0777) < 0 && errno != EEXIST)
        must(-1, "cannot make %s", directory);
    listing.fd = (int)must(open(directory, O_RDONLY | O_DIRECTORY), "%s", directory);
    if (directory_next(&listing))
        die(EXIT_PROBLEM, "%s is not empty", directory);
    nodes = folder_write(&image.members, directory, 1);
    if (nodes)
        fprintf(stderr, "initrc: %d device nodes are left out; pack --like puts them back\n",
                nodes);
    return 0;
}
