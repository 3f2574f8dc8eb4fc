/* The contexts files of the partitions, which are read one after another as if they were one. A
 * recovery has them in its root. */
#include "features/android/treble/treble.h"
#include "lib/release/release.h"
#include "lib/sys/buffer.h"
#include "lib/sys/confinement.h"
#include "lib/sys/fail.h"
#include "lib/sys/hook.h"
#include "lib/sys/log.h"
#include "lib/sys/string.h"
#include "lib/text/decode.h"

/* For properties, the vendor's comes before the product's. */
static const struct part {
    const char *partition, *prefix, *only_for;
} parts[] = {{"system", "plat", NULL},
             {"system_ext", "system_ext", NULL},
             {"product", "product", "file"},
             {"vendor", "vendor", NULL},
             {"vendor", "nonplat", NULL},
             {"product", "product", "property"},
             {"odm", "odm", NULL}};

/* An earlier policy denies the mere look into a partition that it does not know. */
static int release_knows(const char *partition)
{
    if (same(partition, "system_ext"))
        return release->has_system_ext_contexts;
    return !same(partition, "product") || release->has_product_contexts;
}

/* Returns true if the file can be read. A policy may keep one from the vendor's helper. */
static int find_part(const struct part *part, const char *kind, char *path)
{
    static const char on_system[] = "/system/etc/selinux/plat_file_contexts";

    if (!release_knows(part->partition) || (part->only_for && !same(part->only_for, kind)))
        return 0;
    if (file_exists(on_system))
        path_format(path, "/%s/etc/selinux/%s_%s_contexts", part->partition, part->prefix, kind);
    else
        path_format(path, "/%s_%s_contexts", part->prefix, kind);
    return access(real_path(path), R_OK) == 0;
}

int split_contexts_exist(const char *kind)
{
    char path[PATH_BYTES_MAX];

    return find_part(parts, kind, path);
}

int split_contexts_for_each(const char *kind,
                            int (*visit)(const char *path, struct contents *file, void *context),
                            void *context)
{
    char path[PATH_BYTES_MAX];
    struct contents file;
    size_t i;

    for (i = 0; i < COUNT_OF(parts); i++)
        if (find_part(&parts[i], kind, path) &&
            (config_read(path, &file) < 0 || visit(path, &file, context) < 0))
            return fail_while("cannot read %s", path);
    return 0;
}

/* Decoding UTF-16 can make a text half as long again. */
size_t split_contexts_size(const char *kind)
{
    char path[PATH_BYTES_MAX];
    struct stat info;
    size_t size = 0;
    size_t i;

    for (i = 0; i < COUNT_OF(parts); i++)
        if (find_part(&parts[i], kind, path) && stat(real_path(path), &info) == 0 &&
            info.st_size <= FILE_BYTES_MAX)
            size += (size_t)info.st_size * 3 / 2 + 1;
    return size;
}

struct loading {
    struct file_contexts contexts;
    size_t room;
};

/* The digest of them all is that of their digests, one after another. */
static int add_file(const char *path, struct contents *file, void *context)
{
    struct loading *loading = context;
    unsigned char digests[2 * SHA1_BYTES];
    int fits = file->length < loading->room;

    if (fits && !contexts_need_no_digest) {
        memcpy(digests, loading->contexts.digest, SHA1_BYTES);
        sha1(file->text, file->length, digests + SHA1_BYTES);
        sha1(digests, sizeof(digests), loading->contexts.digest);
    }
    if (fits) {
        loading->room -= file->length + 1;
        contexts_parse_text(path, file->text, &loading->contexts);
    }
    file_release(file);
    if (!fits)
        return fail("it has just grown");
    return 0;
}

/* Android's own policy was written for its own init. */
static void confine(void)
{
    confinement.may_not_stat = 1;
    confinement.may_not_share_pipes = 1;
    confinement.may_not_probe = 1;
    confinement.is_trebles = 1;
}

int treble_load_labels(void)
{
    struct loading loading;

    if (!release->has_split_policy || !split_contexts_exist("file"))
        return 0;
    if (selinux_is_on())
        confine();
    memset(&loading, 0, sizeof(loading));
    loading.room = split_contexts_size("file");
    if (contexts_reserve(&loading.contexts, loading.room) < 0 ||
        split_contexts_for_each("file", add_file, &loading) < 0) {
        log_failure_at(NULL);
        contexts_release(&loading.contexts);
        return HANDLED;
    }
    contexts_release(&file_contexts);
    file_contexts = loading.contexts;
    return HANDLED;
}
