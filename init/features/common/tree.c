/* Walking a tree of directories, in a space that is fixed. */
#include "features/common/common.h"
#include "lib/sys/buffer.h"
#include "lib/sys/directory.h"
#include "lib/sys/fail.h"
#include "lib/sys/file.h"
#include "lib/sys/log.h"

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
    const char *name;
    const char *slash = walk->path[length - 1] == '/' ? "" : "/";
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

    if (!type || walk->reach == ONE_FILE_SYSTEM ||
        (walk->reach == NO_MOUNTED_DIRECTORY && S_ISDIR(type))) {
        if (lstat(walk->path, &info) < 0) {
            note_failure(walk);
            return;
        }
        if (walk->depth == 0)
            walk->file_system = info.st_dev;
        if (walk->reach != ANY_FILE_SYSTEM && info.st_dev != walk->file_system)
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
    walk.depth = 0;
    walk.failures = 0;
    if (path_format(walk.path, "%s", path) < 0)
        return -1;
    walk_entry(&walk, 0);
    if (walk.failures)
        return fail("%d files failed", walk.failures);
    return 0;
}
