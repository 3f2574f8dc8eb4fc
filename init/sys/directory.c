#include "sys/directory.h"
#include "sys/buffer.h"
#include "sys/fail.h"
#include "sys/file.h"
#include "sys/kernel.h"
#include "sys/log.h"
#include "sys/string.h"

/* What getdents64 returns. */
struct record {
    int64_t inode;
    int64_t next_offset;
    unsigned short size;
    unsigned char type;
    char name[1];
};

#define TYPE_DIRECTORY 4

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
    directory->at_subdirectory = record->type == TYPE_DIRECTORY;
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
    int (*visit)(const char *path, mode_t type, void *context);
    void *context;
    enum tree_reach reach;
    dev_t file_system;
    int depth;
    int failures;
};

static void note_result(struct walk *walk, const char *path, int result)
{
    if (result < 0) {
        log_failure("%s", path);
        walk->failures++;
    }
}

static void walk_entry(const char *path, const char *name, void *context)
{
    struct walk *walk = context;
    struct stat info;
    int exists = lstat(path, &info) == 0;

    if (exists && !name)
        walk->file_system = info.st_dev;
    if (exists && walk->reach == ONE_FILE_SYSTEM && info.st_dev != walk->file_system)
        return;
    note_result(walk, path, exists ? walk->visit(path, info.st_mode & S_IFMT, walk->context) : -1);
    if (!exists || !S_ISDIR(info.st_mode))
        return;
    note_result(walk, path,
                ++walk->depth > TREE_DEPTH_MAX ? fail("more than %d levels deep", TREE_DEPTH_MAX)
                                               : directory_for_each(path, walk_entry, walk));
    walk->depth--;
}

int tree_for_each(const char *path, enum tree_reach reach,
                  int (*visit)(const char *path, mode_t type, void *context), void *context)
{
    struct walk walk;

    walk.reach = reach;
    walk.visit = visit;
    walk.context = context;
    walk.depth = walk.failures = 0;
    walk_entry(path, NULL, &walk);
    return walk.failures ? fail("%d files failed", walk.failures) : 0;
}
