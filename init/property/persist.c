/* Loading and saving persist.* properties.
 *
 * A value is written to another name and renamed, so after a power cut its file is wholly old or
 * wholly new. */
#include "property/persist.h"
#include "core/property.h"
#include "lib/release/release.h"
#include "lib/sys/directory.h"
#include "lib/sys/fail.h"
#include "lib/sys/file.h"
#include "lib/sys/hook.h"
#include "lib/sys/log.h"
#include "lib/sys/string.h"
#include "property/files.h"

#define DIRECTORY STORED_PROPERTIES_PATH
#define TEMPORARY DIRECTORY "/.temp"

static int loaded;

/* Whoever else could have written the file, or linked to it, could choose root's settings. */
int persist_read_file(const char *path, char *value)
{
    struct stat info;

    if (lstat(real_path(path), &info) < 0)
        return -1;
    if (!S_ISREG(info.st_mode) || info.st_nlink != 1)
        return fail("it is a link, or no regular file");
    if (!DRY_RUN && !release->trusts_stored_properties &&
        (info.st_uid != 0 || info.st_mode & (S_IRWXG | S_IRWXO)))
        return fail("it is not root's alone");
    return file_read_value(path, value, PROPERTY_VALUE_MAX);
}

static int disk_is_behind(const char *name)
{
    return hook_STORED_VALUE_WANTED(name);
}

static void load_one(const char *path, const char *name, void *context)
{
    char value[PROPERTY_VALUE_MAX];

    (void)context;
    if (after_prefix(name, "persist.") && !disk_is_behind(name) &&
        (persist_read_file(path, value) < 0 || property_store(name, value) < 0))
        log_failure("skipped %s", path);
}

void persist_load(void)
{
    if (!HAS_FEATURE(server)) {
        if (file_exists(DIRECTORY))
            log_at(LOG_WARNING, NULL, DIRECTORY " is ignored: 'server' is not in this build");
    } else if (directory_for_each(DIRECTORY, load_one, NULL) < 0 && !file_was_missing())
        log_failure("cannot read " DIRECTORY);
    loaded = 1;
    hook_STORE_LOADED();
}

/* Before the loading, /data may not be mounted, and a default must not overwrite a stored value. */
int persist_is_due(const char *name)
{
    return loaded && after_prefix(name, "persist.");
}

int persist_holds(const char *name)
{
    char path[PATH_BYTES_MAX], value[PROPERTY_VALUE_MAX];

    if (!HAS_FEATURE(server) || !persist_is_due(name) || strchr(name, '/'))
        return 0;
    return disk_is_behind(name) || hook_STORE_SEARCHED(name) ||
           (path_format(path, DIRECTORY "/%s", name) >= 0 && persist_read_file(path, value) >= 0);
}

static int sync_and_close(int fd)
{
    if (fd < 0)
        return -1;
    return close_after(fd, fsync(fd));
}

int persist_write_temporary(const char *path, const char *bytes, size_t count)
{
    int fd;

    if (unlink(path) < 0 && errno != ENOENT) /* a power cut may have left one */
        return -1;
    fd = file_open(path, O_WRONLY | O_CREAT | O_EXCL);
    if (fd < 0)
        return -1;
    if (fchown(fd, 0, 0) < 0 || write_once(fd, bytes, count) < 0)
        return close_after(fd, -1);
    return sync_and_close(fd);
}

int persist_sync_directory(void)
{
    return sync_and_close(file_open(DIRECTORY, O_RDONLY | O_DIRECTORY));
}

/* The file is synced before the rename, or a power cut could leave the name on an empty file. The
 * directory is synced after it, or the rename itself could be lost. */
static int replace_durably(const char *name, const char *value)
{
    char path[PATH_BYTES_MAX];

    if (path_format(path, DIRECTORY "/%s", name) < 0)
        return -1;
    if (persist_write_temporary(TEMPORARY, value, strlen(value)) < 0)
        return -1;
    if (rename(TEMPORARY, path) < 0)
        return -1;
    return persist_sync_directory();
}

int persist_write(const char *name, const char *value)
{
    struct assignment change;
    int answer;

    if (DRY_RUN)
        return 0;
    if (!HAS_FEATURE(server))
        return fail("it is set, but not saved: 'server' is not in this build");
    if (strchr(name, '/')) /* it would lead out of the directory */
        return fail("it is set, but a name with '/' is never saved");
    change.name = name;
    change.value = value;
    answer = hook_STORE_WRITING(&change);
    if (answer != 0)
        return answer < 0 ? -1 : 0;
    if (replace_durably(name, value) < 0)
        return fail_while("it is set, but not saved in " DIRECTORY);
    return 0;
}
