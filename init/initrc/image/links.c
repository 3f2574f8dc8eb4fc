/* Mending the symbolic links in a copy of a file system.
 *
 * A copy that has been through git, a zip file or Windows may hold a link as a small file with its
 * target. Cygwin puts a mark and a byte-order mark in front, and writes UTF-16. */
#include "initrc/image/links.h"
#include "initrc/common/host.h"
#include "lib/sys/string.h"

#define CYGWIN_MARK "!<symlink>"
#define TARGET_BYTES_MAX 200
#define UNPACKING_DEPTH_MIN 3

static const char *cygwins_target(const struct member *file)
{
    struct member rest = *file;

    rest.data = bytes_from(file->data, strlen(CYGWIN_MARK));
    return member_decoded_text(&rest);
}

/* Other files may hold one word too, so a relative target must exist. */
static const char *target_in(const struct listnode *members, const struct member *file)
{
    const char *name = file->name;
    const char *text;

    if (!name || !S_ISREG(file->mode) || file->data.length > (size_t)2 * TARGET_BYTES_MAX)
        return NULL;
    if (bytes_start_with(file->data, CYGWIN_MARK))
        return cygwins_target(file);
    text = member_text(file);
    if (strlen(text) != file->data.length || !is_name(text, "_@+./-") ||
        file->data.length > TARGET_BYTES_MAX)
        return NULL;
    if (*text == '/')
        return text;
    if (same(text, last_path_part(name)) || !member_beside(members, file, text))
        return NULL;
    return text;
}

int links_restore(struct listnode *members)
{
    struct listnode *node;
    int count = 0;

    list_for_each (node, members) {
        const char *target = target_in(members, member_of(node));

        if (!target || !*target)
            continue;
        member_change(members, member_of(node), S_IFLNK | 0777, bytes_of_text(target));
        count++;
    }
    return count;
}

static const char *absolute_target(const struct member *file)
{
    if (!S_ISLNK(file->mode) || !bytes_start_with(file->data, "/"))
        return NULL;
    return member_text(file);
}

/* It is named after a partition, and lies deeper than Android's own /mnt/vendor or
 * /system/product. */
static const char *unpacking_directory_in(const char *target)
{
    static const char *const partitions[] = {"system", "vendor", "product", "system_ext", NULL};
    const char *slash = target;
    int depth = 0;

    while ((slash = strchr(slash + 1, '/'))) {
        const char *directory = formatted("%.*s", (int)(slash - target), target);

        depth++;
        if (depth >= UNPACKING_DEPTH_MIN && is_one_of(last_path_part(directory), partitions))
            return directory;
    }
    return NULL;
}

static const char *shared_unpacking_directory(const struct listnode *members)
{
    const struct listnode *node;
    const char *shared = NULL;

    list_for_each (node, members) {
        const char *target = absolute_target(member_of(node));
        const char *directory;

        if (!target)
            continue;
        directory = unpacking_directory_in(target);
        if (!directory || (shared && !same(shared, directory)))
            return NULL;
        shared = directory;
    }
    return shared;
}

const char *links_strip_unpacking_directory(struct listnode *members)
{
    const char *directory = shared_unpacking_directory(members);
    struct listnode *node;

    if (!directory)
        return NULL;
    list_for_each (node, members) {
        struct member *link = member_of(node);
        const char *target = absolute_target(link);

        if (target)
            member_change(members, link, link->mode, bytes_of_text(target + strlen(directory)));
    }
    return directory;
}
