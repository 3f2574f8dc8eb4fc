/* Which files are the vendor's: those that lie under /vendor or /odm, by whatever path they are
 * reached, and those that a link there leads to. */
#include "features/security/subcontext/subcontext.h"
#include "lib/sys/string.h"
#include "lib/sys/symbol.h"

static const char *const vendors_directories[] = {"/vendor", "/odm"};

/* By the inode, since /vendor may itself be a link, or be bound from elsewhere. */
static int is_vendors_directory(const struct stat *directory)
{
    struct stat info;
    size_t i;

    for (i = 0; i < COUNT_OF(vendors_directories); i++)
        if (stat(vendors_directories[i], &info) == 0 && info.st_dev == directory->st_dev &&
            info.st_ino == directory->st_ino)
            return 1;
    return 0;
}

/* Climbs from the directory to the root, which is its own parent. In doubt the answer is yes, since
 * the vendor has fewer rights than init. */
static int lies_under_vendors(char *path)
{
    struct stat here, below;
    size_t length = strlen(path);

    for (memset(&below, 0, sizeof(below));; below = here) {
        if (stat(path, &here) < 0 || is_vendors_directory(&here))
            return 1;
        if (here.st_dev == below.st_dev && here.st_ino == below.st_ino)
            return 0;
        if (text_format(path + length, PATH_BYTES_MAX - length, "/..") < 0)
            return 1;
        length += strlen("/..");
    }
}

/* Each directory that the path names after its last ".." counts, so that a link in one of the
 * vendor's cannot lead out of the subcontext. */
static int passes_through_vendors(const char *file)
{
    char directory[PATH_BYTES_MAX];
    const char *slash;
    const char *from = file;

    while ((slash = strstr(from, "/../")))
        from = slash + strlen("/..");
    for (slash = strchr(from, '/'); slash; slash = strchr(slash + 1, '/')) {
        if (path_format(directory, "%.*s/", (int)(slash - file), file) < 0)
            return 1;
        if (lies_under_vendors(directory))
            return 1;
    }
    return 0;
}

static int judge(const char *file)
{
    char path[PATH_BYTES_MAX], target[PATH_BYTES_MAX], next[PATH_BYTES_MAX];
    int links;

    if (path_format(path, "%s%s", *file == '/' ? "" : "./", file) < 0)
        return 1;
    for (links = 0; links < LINKS_FOLLOWED_MAX && !passes_through_vendors(path); links++) {
        ssize_t length = readlink(path, target, sizeof(target));
        int directory_length = 0;

        if (length < 0)
            return 0;
        if (*target != '/')
            directory_length = (int)(last_path_part(path) - path);
        if (path_format(next, "%.*s%.*s", directory_length, path, (int)length, target) < 0)
            return 1;
        memcpy(path, next, sizeof(path));
    }
    return 1;
}

int file_judge_anew(const char *file)
{
    struct symbol *verdict = symbol_intern(SYMBOL_JUDGED, file);
    int is_vendors = judge(file);

    if (verdict)
        verdict->object = is_vendors ? verdict : NULL;
    return is_vendors;
}

int file_is_vendors(const char *file)
{
    const struct symbol *verdict = symbol_find(SYMBOL_JUDGED, file);

    if (verdict)
        return verdict->object != NULL;
    return file_judge_anew(file);
}
