/* Directories, read straight from the kernel into the caller's own space. */
#include "lib/sys/directory.h"
#include "lib/sys/buffer.h"
#include "lib/sys/file.h"
#include "lib/sys/kernel.h"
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
    directory->offset = 0;
    directory->filled = 0;
    directory->fd = file_open(path, O_RDONLY | O_DIRECTORY);
    if (directory->fd < 0)
        return -1;
    return 0;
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
