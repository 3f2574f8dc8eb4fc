/* Commands that make and change files.
 *
 * Each gets its arguments counted and expanded, and returns 0, or -1 with the reason in errno. The
 * caller logs that with the file and line, so most commands are little more than their system
 * call. */
#include "boot/ids.h"
#include "builtins/builtins.h"
#include "core/runner.h"
#include "lib/release/release.h"
#include "lib/sys/create.h"
#include "lib/sys/fail.h"
#include "lib/sys/file.h"
#include "lib/sys/string.h"
#include "lib/text/number.h"

/* Returns true if it is new. A path that ends in a slash exists only if it is a directory. */
static int make_directory(const char *path, mode_t mode)
{
    char with_slash[PATH_BYTES_MAX];

    if (create_file(path, S_IFDIR | mode, 0, NULL) == 0)
        return 1;
    if (errno != EEXIST || path_format(with_slash, "%s/", path) < 0)
        return -1;
    if (access(with_slash, F_OK) == 0)
        return 0;
    if (errno == ENOTDIR)
        return fail("it exists, and is no directory");
    return -1;
}

/* Root must not follow a link that a user could have planted. The oldest files rely on it,
 * though. */
static int change_mode(const char *path, mode_t mode)
{
    if (release->chmod_follows_links)
        return chmod(path, mode);
    return file_chmod(path, mode);
}

static int change_owners(const char *path, uid_t uid, gid_t gid)
{
    if (release->chmod_follows_links)
        return chown(path, uid, gid);
    return lchown(path, uid, gid);
}

/* A new directory has its mode already, but for the set-id bits: mkdir(2) takes none of those, and
 * passes the parent's set-group-id bit on. */
static int must_set_mode(int is_given, int mode, int is_new)
{
    if (!is_new)
        return is_given || release->mkdir_resets_mode;
    return is_given && (mode & (S_ISUID | S_ISGID) || !release->mkdir_inherits_setgid);
}

/* Later releases add arguments such as encryption=None, which take no place among the others. */
static const char *plain_word(char **args, int index)
{
    if (!args[index] || strchr(args[index], '='))
        return NULL;
    return args[index];
}

static int finish_mkdir(char **args)
{
    int answer = hook_DIRECTORY_MADE(args);
    int i;

    if (answer < 0)
        return -1;
    if (answer == HANDLED)
        return 0;
    for (i = 2; args[i]; i++) {
        if (i <= 4 && plain_word(args, i))
            continue;
        if (!HAS_FEATURE(crypto))
            return fail("'%s' is not in this build", args[i]);
        return fail("'%s' is not encryption= or key=", args[i]);
    }
    return 0;
}

/* mkdir path [mode [user [group]]]. chown clears the set-id bits, so the mode is set last. */
int do_mkdir(char **args)
{
    const char *given_mode = plain_word(args, 2);
    const char *user = plain_word(args, 3);
    int mode = 0755;
    int result = 0;
    int is_new;
    uid_t uid;
    gid_t gid;

    if (given_mode)
        mode = parse_mode(given_mode);
    if (mode < 0)
        return -1;
    if (DRY_RUN)
        return 0;
    if (decode_new_owners(user, plain_word(args, 4), &uid, &gid) < 0)
        return -1;
    is_new = make_directory(args[1], (mode_t)mode);
    if (is_new < 0)
        return -1;
    if (!is_new && release->mkdir_spares_existing)
        return 0;
    if (user)
        result = change_owners(args[1], uid, gid);
    if (result == 0 && must_set_mode(given_mode != NULL, mode, is_new))
        result = change_mode(args[1], (mode_t)mode);
    if (result < 0)
        log_failed_command(args); /* it is there now, and must not be left unencrypted */
    return finish_mkdir(args);
}

int do_chmod(char **args)
{
    int mode = parse_mode(args[1]);

    if (mode < 0)
        return -1;
    if (DRY_RUN)
        return 0;
    return change_mode(args[2], (mode_t)mode);
}

/* chown user [group] path */
int do_chown(char **args)
{
    const char *group = NULL;
    const char *path = args[2];
    uid_t uid;
    gid_t gid;

    if (args[3]) {
        group = args[2];
        path = args[3];
    }
    if (decode_new_owners(args[1], group, &uid, &gid) < 0)
        return -1;
    return change_owners(path, uid, gid);
}

static int create_target(const char *path, int follows_links, mode_t mode)
{
    int fd;

    if (follows_links)
        return file_create_through_links(path, mode);
    fd = file_create(path);
    if (fd < 0 && errno == ELOOP)
        return fail("it is a symbolic link");
    return fd;
}

/* Most writes go to files that exist, and those need no SELinux label. */
static int open_target(const char *path, int follows_links, mode_t mode)
{
    struct creation creation;
    int fd = -1;

    if (!HAS_FEATURE(selinux) || file_exists(path))
        return create_target(path, follows_links, mode);
    if (creation_begin(&creation, path, S_IFREG, NULL) == 0)
        fd = create_target(path, follows_links, mode);
    creation_end(&creation);
    return fd;
}

static int write_text(char **args)
{
    int fd = open_target(args[1], release->write_follows_links, 0622);

    if (fd < 0)
        return -1;
    return close_after(fd, write_once(fd, args[2], strlen(args[2])));
}

/* Some files in /sys do not return until init has done something else, so a feature may ask for a
 * child. */
int do_write(char **args)
{
    if (hook_WRITING(args))
        return command_in_child(write_text, args, NULL);
    return write_text(args);
}

/* Opening the target empties it, which would destroy such a source. */
static int is_same_file(int fd, const char *path)
{
    struct stat one, other;

    return fstat(fd, &one) == 0 && S_ISREG(one.st_mode) && stat(path, &other) == 0 &&
           one.st_dev == other.st_dev && one.st_ino == other.st_ino;
}

/* This runs in a child, whose exit closes both files. */
int copy_with(char **args, int (*transfer)(int from, int to))
{
    int from = file_open_blocking(args[1], O_RDONLY);
    int to;

    if (from < 0)
        return fail_while("cannot read %s", args[1]);
    if (is_same_file(from, args[2]))
        return fail("that is the same file");
    to = open_target(args[2], release->copy_follows_links, 0660);
    if (to < 0)
        return fail_while("cannot write %s", args[2]);
    return transfer(from, to);
}

/* Its row has the flag IN_CHILD, since the source may be large or slow. */
int do_copy(char **args)
{
    return copy_with(args, file_stream);
}

/* symlink target path */
int do_symlink(char **args)
{
    return create_file(args[2], S_IFLNK, 0, args[1]);
}

int do_rm(char **args)
{
    return unlink(args[1]);
}

int do_rmdir(char **args)
{
    return rmdir(args[1]);
}

/* Init itself moves, so this holds for later commands and for every service. */
int do_chdir(char **args)
{
    return chdir(args[1]);
}

/* As with chdir, init itself moves, and there is no way back. */
int do_chroot(char **args)
{
    return chroot(args[1]);
}
