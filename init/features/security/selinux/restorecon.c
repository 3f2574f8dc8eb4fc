/* Relabelling files and trees.
 *
 * A label stays on the disk, so a wrong one outlasts this init. The apps' own files are labelled by
 * installd, by rules that are not in file_contexts: they are never touched, whatever is asked. */

#include <sys/vfs.h>

#include "features/common/common.h"
#include "features/security/selinux/selinux.h"
#include "lib/release/release.h"
#include "lib/sys/buffer.h"
#include "lib/sys/fail.h"
#include "lib/sys/kernel.h"
#include "lib/sys/limits.h"
#include "lib/sys/log.h"
#include "lib/sys/string.h"
#include "lib/text/decode.h"

#define DIGEST_ATTRIBUTE "security.restorecon_last"

static const char *const apps_directories[] = {
    "/data/data",         "/data/user/*",          "/data/user_de/*",
    "/mnt/expand/*/user", "/mnt/expand/*/user_de", NULL};
static const char *const locked_directories[] = {"/data/system_ce/*", "/data/misc_ce/*", NULL};

static int matches_any(const char *path, const char *const *patterns)
{
    while (*patterns && !glob_match(*patterns, path, 1))
        patterns++;
    return *patterns != NULL;
}

static int is_closed(const char *directory, int flags)
{
    return matches_any(directory, apps_directories) ||
           (flags & RELABEL_SKIP_LOCKED && matches_any(directory, locked_directories));
}

/* Relabelling takes a permission of its own, so a label that is right is left alone. */
int label_apply(const char *path, const char *label)
{
    char present[CONTEXT_BYTES_MAX];
    int length;

    length = sys_lgetxattr(path, LABEL_ATTRIBUTE, present, sizeof(present) - 1);
    present[length < 0 ? 0 : length] = '\0';
    if (same(present, label) || sys_lsetxattr(path, LABEL_ATTRIBUTE, label, strlen(label) + 1) == 0)
        return 0;
    if (errno != EOPNOTSUPP)
        return fail_while("cannot label it %s", label);
    return 0; /* as on /proc */
}

static int relabel(const char *path, mode_t type)
{
    const char *label;

    if (label_find(path, type, NULL, 0, &label) < 0)
        return -1;
    if (!label)
        return 0;
    return label_apply(path, label);
}

static int is_in_sys(const char *path)
{
    return same(path, "/sys") || after_prefix(path, "/sys/");
}

struct relabelling {
    int flags;
    int failures; /* of directories that are not entered: the walk cannot be told both */
};

static int is_worth_entering(const char *directory, int flags)
{
    if (is_in_sys(directory))
        return label_may_be_below(directory);
    return !is_closed(directory, flags);
}

static int visit(const char *path, mode_t type, void *context)
{
    struct relabelling *job = context;
    int result = relabel(path, type);

    if (!S_ISDIR(type) || is_worth_entering(path, job->flags))
        return result;
    if (result < 0) {
        log_failure("%s", path);
        job->failures++;
    }
    return TREE_STAY_OUT;
}

/* What is in memory is new at each boot, and /sys changes by itself. */
static int can_remember(const char *path)
{
    const unsigned long tmpfs = 0x01021994;
    const unsigned long ramfs = 0x858458f6;
    struct statfs info;

    if (!release->remembers_relabelling || !file_contexts.count || is_in_sys(path))
        return 0;
    if (statfs(path, &info) < 0)
        return 0;
    return (uint32_t)info.f_type != tmpfs && (uint32_t)info.f_type != ramfs;
}

static int relabel_tree(const char *path, int flags)
{
    char remembered[SHA1_BYTES];
    struct relabelling job = {0, 0};
    int remembers = can_remember(path);
    enum tree_reach reach = ONE_FILE_SYSTEM;

    if (remembers && !(flags & RELABEL_FORCE) &&
        sys_lgetxattr(path, DIGEST_ATTRIBUTE, remembered, sizeof(remembered)) == SHA1_BYTES &&
        memcmp(remembered, file_contexts.digest, SHA1_BYTES) == 0)
        return 0;
    job.flags = flags;
    if (flags & RELABEL_ANY_FILE_SYSTEM)
        reach = ANY_FILE_SYSTEM;
    else if (is_in_sys(path))
        reach = NO_MOUNTED_DIRECTORY;
    if (tree_for_each(path, reach, visit, &job) < 0)
        return -1;
    if (job.failures)
        return fail("%d files failed", job.failures);
    if (remembers && sys_lsetxattr(path, DIGEST_ATTRIBUTE, file_contexts.digest, SHA1_BYTES) < 0 &&
        errno != EOPNOTSUPP && errno != EROFS)
        return fail_while("it is labelled, but will be walked again");
    return 0;
}

/* Appends one part of a path to what is resolved so far, where the root is empty. */
static int step_into(char *resolved, const char *part)
{
    size_t length = strlen(resolved);

    if (same(part, "..") && length)
        *strrchr(resolved, '/') = '\0';
    if (!*part || same(part, ".") || same(part, ".."))
        return 0;
    return text_format(resolved + length, PATH_BYTES_MAX - length, "/%s", part);
}

/* Follows the links in all but the last part, since file_contexts goes by a file's real path. It
 * stops short of a directory that must not be entered, and returns true if the path leads below
 * one. */
static int resolve(const char *written, int flags, char *resolved)
{
    char pending[PATH_BYTES_MAX], target[PATH_BYTES_MAX];
    char *rest = pending;
    int links = 0;
    int length = path_format(pending, "%s%s", *written == '/' ? "" : "/proc/self/cwd/", written);

    while (length > 0 && pending[length - 1] == '/')
        pending[--length] = '\0';
    for (*resolved = '\0'; rest && length >= 0;) {
        const char *part = text_cut(&rest, '/');
        ssize_t filled;

        if (*part && !same(part, ".") && !same(part, "..") && is_closed(resolved, flags))
            return 1;
        length = step_into(resolved, part);
        if (length <= 0)
            continue;
        if (!rest)
            continue;
        filled = readlink(resolved, target, sizeof(target));
        if (filled < 0 && errno != EINVAL)
            return -1;
        if (filled < 0) /* it is no link */
            continue;
        if (++links > LINKS_FOLLOWED_MAX)
            return fail("more than %d links", LINKS_FOLLOWED_MAX);
        if (filled == (ssize_t)sizeof(target) ||
            text_format(target + filled, sizeof(target) - (size_t)filled, "/%s", rest) < 0)
            return fail("the path is longer than %d bytes", PATH_BYTES_MAX - 1);
        if (*target == '/')
            *resolved = '\0';
        else
            *strrchr(resolved, '/') = '\0';
        rest = memcpy(pending, target, sizeof(pending));
    }
    if (!*resolved)
        path_format(resolved, "/");
    if (length < 0)
        return -1;
    return 0;
}

int restorecon(const char *path, int flags)
{
    char resolved[PATH_BYTES_MAX];
    struct stat info;
    int is_spared = resolve(path, flags, resolved);

    if (is_spared < 0)
        return -1;
    if (is_spared)
        return 0;
    if (lstat(resolved, &info) < 0)
        return -1;
    if (flags & RELABEL_RECURSIVE && S_ISDIR(info.st_mode) && !is_closed(resolved, flags))
        return relabel_tree(resolved, flags);
    return relabel(resolved, info.st_mode & S_IFMT);
}
