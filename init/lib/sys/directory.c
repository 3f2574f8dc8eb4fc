/* Directories, read straight from the kernel into the caller's own space, and walks over trees. */
#include "lib/sys/directory.h"
#include "lib/sys/buffer.h"
#include "lib/sys/fail.h"
#include "lib/sys/file.h"
#include "lib/sys/kernel.h"
#include "lib/sys/log.h"
#include "lib/sys/string.h"

/* What getdents64 returns. */
struct record {
    int64_t inode;
    int64_t next_offset;
    unsigned short size;
    unsigned char type;
    char name[1];
};

#define TYPE_SHIFT 12 /* from a record's type to a mode's */

int directory_open(struct directory *directory, const char *path)
{
    directory->offset = directory->filled = 0;
    directory->fd = file_open(path, O_RDONLY | O_DIRECTORY);
    return directory->fd < 0 ? -1 : 0;
}

const char *directory_next(struct directory *directory)
{
    const struct record *record;

    do {
        if (directory->offset >= directory->filled) {
            errno = 0;
            directory->offset = 0;
            directory->filled =
                sys_getdents(directory->fd, directory->records, sizeof(directory->records));
            if (directory->filled <= 0)
                return NULL;
        }
        record = (const void *)((const char *)directory->records + directory->offset);
        directory->offset += record->size;
    } while (same(record->name, ".") || same(record->name, ".."));
    directory->type = (mode_t)(record->type << TYPE_SHIFT);
    directory->inode = (unsigned)record->inode;
    return record->name;
}

int directory_for_each(const char *path,
                       void (*visit)(const char *path, const char *name, void *context),
                       void *context)
{
    char entry[PATH_BYTES_MAX];
    struct directory directory;
    const char *name;

    if (directory_open(&directory, path) < 0)
        return -1;
    while ((name = directory_next(&directory)) && path_format(entry, "%s/%s", path, name) >= 0)
        visit(entry, name, context);
    return close_after(directory.fd, errno ? -1 : 0);
}

struct walk {
    char path[PATH_BYTES_MAX]; /* grows on the way down */
    int (*visit)(const char *path, mode_t type, void *context);
    void *context;
    enum tree_reach reach;
    dev_t file_system;
    int depth;
    int failures;
};

static void note_failure(struct walk *walk)
{
    if (walk->depth && file_was_missing()) /* it went while the walk was under way */
        return;
    log_failure("%s", walk->path);
    walk->failures++;
}

static void walk_entry(struct walk *walk, mode_t type);

static int walk_below(struct walk *walk)
{
    size_t length = strlen(walk->path);
    const char *name, *slash = walk->path[length - 1] == '/' ? "" : "/";
    struct directory directory;

    if (walk->depth == TREE_DEPTH_MAX)
        return fail("more than %d levels deep", TREE_DEPTH_MAX);
    if (directory_open(&directory, walk->path) < 0)
        return -1;
    for (walk->depth++; (name = directory_next(&directory)); walk->path[length] = '\0') {
        if (text_format(walk->path + length, sizeof(walk->path) - length, "%s%s", slash, name) < 0)
            note_failure(walk);
        else
            walk_entry(walk, directory.type);
    }
    walk->depth--;
    return close_after(directory.fd, errno ? -1 : 0);
}

/* Looking at a file takes a permission that listing it does not, so that is avoided if it can be.
 */
static void walk_entry(struct walk *walk, mode_t type)
{
    struct stat info;
    int result;

    if (!type || walk->reach == ONE_FILE_SYSTEM) {
        if (lstat(walk->path, &info) < 0) {
            note_failure(walk);
            return;
        }
        if (walk->depth == 0)
            walk->file_system = info.st_dev;
        if (walk->reach == ONE_FILE_SYSTEM && info.st_dev != walk->file_system)
            return;
        type = info.st_mode & S_IFMT;
    }
    result = walk->visit(walk->path, type, walk->context);
    if (result < 0)
        note_failure(walk);
    if (S_ISDIR(type) && result != TREE_STAY_OUT && walk_below(walk) < 0)
        note_failure(walk);
}

int tree_for_each(const char *path, enum tree_reach reach,
                  int (*visit)(const char *path, mode_t type, void *context), void *context)
{
    struct walk walk;

    walk.reach = reach;
    walk.visit = visit;
    walk.context = context;
    walk.depth = walk.failures = 0;
    if (path_format(walk.path, "%s", path) < 0)
        return -1;
    walk_entry(&walk, 0);
    return walk.failures ? fail("%d files failed", walk.failures) : 0;
}
