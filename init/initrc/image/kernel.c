/* Replacing a boot image's kernel. The old one may carry things that the boot loader needs. */
#include "features/common/common.h"
#include "initrc/common/host.h"
#include "initrc/image/image.h"

#include <stdio.h>

#define TREE_MAGIC "\xd0\x0d\xfe\xed"

enum { TREE_SIZE_AT = 4, TREE_HEADER_BYTES = 40 };

/* True if the bytes are one or more device trees, with nothing but zeros after them. */
static int is_chain_of_trees(struct bytes rest)
{
    size_t i;

    while (rest.length >= TREE_HEADER_BYTES && bytes_start_with(rest, TREE_MAGIC)) {
        size_t size = big_endian_at(rest.at + TREE_SIZE_AT);

        if (size < TREE_HEADER_BYTES || size > rest.length)
            return 0;
        rest = bytes_from(rest, size);
    }
    for (i = 0; i < rest.length; i++)
        if (rest.at[i])
            return 0;
    return 1;
}

/* Searching for them works for a zImage and for arm64's Image.gz alike. Empty if there are none. */
static struct bytes appended_trees(struct bytes kernel)
{
    size_t at;

    for (at = 0; at < kernel.length; at++)
        if (bytes_start_with(bytes_from(kernel, at), TREE_MAGIC) &&
            is_chain_of_trees(bytes_from(kernel, at)))
            break;
    return bytes_from(kernel, at);
}

void image_change_kernel(struct image *image, struct bytes kernel)
{
    struct bytes old = image->parts[KERNEL];
    struct bytes trees = appended_trees(old);
    struct bytes whole = {NULL, 0, 0};

    if (!kernel.length)
        die(EXIT_BAD_USAGE, "%s is empty", options.kernel);
    if (old.length >= MEDIATEK_BYTES && bytes_start_with(old, MEDIATEK_MAGIC) &&
        !bytes_start_with(kernel, MEDIATEK_MAGIC))
        bytes_add(&whole, old.at, MEDIATEK_BYTES);
    bytes_add(&whole, kernel.at, kernel.length);
    if (trees.length && !appended_trees(kernel).length) {
        fprintf(stderr, "initrc: %s has no appended device tree, so it gets the old kernel's\n",
                options.kernel);
        bytes_add(&whole, trees.at, trees.length);
    }
    if (whole.length > kernel.length && bytes_start_with(whole, MEDIATEK_MAGIC))
        little_endian_put(whole.at + MEDIATEK_SIZE_AT, (uint32_t)(whole.length - MEDIATEK_BYTES));
    image->parts[KERNEL] = whole;
}
