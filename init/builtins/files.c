/* Commands that make and change files. */
#include "core/wait.h"
#include "release/release.h"
#include "selinux/create.h"
#include "selinux/selinux.h"
#include "sys/fail.h"
#include "sys/file.h"
#include "sys/string.h"
#include "text/ids.h"
#include "text/number.h"
#include "ueventd/ueventd.h"

static int is_encryption_word(const char *word)
{
    return FULL_BUILD && word && (after_prefix(word, "encryption=") || after_prefix(word, "key="));
}

/* Takes encryption= and key= off the end. Returns true if they ask for a policy. */
static int cut_encryption_words(char **args)
{
    int wants_policy = 0;

    for (args += 2; *args; args++) {
        if (is_encryption_word(*args)) {
            wants_policy |= !same(*args, "encryption=None");
            *args = NULL;
        }
    }
    return wants_policy;
}

/* Returns true if it is new. */
static int make_directory(const char *path, mode_t mode)
{
    struct stat info;

    if (create_labelled(path, S_IFDIR | mode, 0, NULL) == 0)
        return 1;
    if (errno != EEXIST || stat(path, &info) < 0)
        return -1;
    return S_ISDIR(info.st_mode) ? 0 : fail("it exists, and is no directory");
}

static int change_mode(const char *path, mode_t mode)
{
    return release->chmod_follows_links ? chmod(path, mode) : file_chmod(path, mode);
}

static int change_owners(const char *path, uid_t uid, gid_t gid)
{
    return release->chmod_follows_links ? chown(path, uid, gid) : lchown(path, uid, gid);
}

/* A new directory has its mode already, but for the set-id bits: mkdir(2) takes none of those, and
 * passes the parent's set-group-id bit on. */
static int must_set_mode(int given, int is_new)
{
    if (!is_new)
        return given >= 0 || release->mkdir_resets_mode;
    return given >= 0 && (given & (S_ISUID | S_ISGID) || !release->mkdir_inherits_setgid);
}

/* chown clears the set-id bits, so the mode comes last. */
int do_mkdir(char **args)
{
    int wants_policy = cut_encryption_words(args);
    int mode = args[2] ? parse_mode(args[2]) : 0755, is_new;
    uid_t uid;
    gid_t gid;

    if (mode < 0 || decode_new_owners(args[3], args[4], &uid, &gid) < 0 ||
        (is_new = make_directory(args[1], (mode_t)mode)) < 0)
        return -1;
    if (!is_new && release->mkdir_spares_existing)
        return 0;
    if ((args[3] && change_owners(args[1], uid, gid) < 0) ||
        (must_set_mode(args[2] ? mode : -1, is_new) && change_mode(args[1], (mode_t)mode) < 0))
        return -1;
    if (args[5])
        return fail("'%s' is not encryption= or key=", args[5]);
    return wants_policy ? do_setusercryptopolicies(args) : 0;
}

int do_chmod(char **args)
{
    int mode = parse_mode(args[1]);

    return mode < 0 ? -1 : change_mode(args[2], (mode_t)mode);
}

int do_chown(char **args)
{
    uid_t uid;
    gid_t gid;

    if (decode_new_owners(args[1], args[3] ? args[2] : NULL, &uid, &gid) < 0)
        return -1;
    return change_owners(args[args[3] ? 3 : 2], uid, gid);
}

/* Looking a label up is slow, and most writes go to files that exist. */
static int open_target(const char *path, int follows_links, mode_t mode)
{
    int is_new = selinux_is_on() && !file_exists(path), fd;

    if (is_new)
        selinux_label_next(path, S_IFREG);
    fd = follows_links ? file_create_through_links(path, mode) : file_create(path);
    if (is_new)
        selinux_label_next(NULL, 0);
    return fd < 0 && errno == ELOOP && !follows_links ? fail("it is a symbolic link") : fd;
}

static int write_text(char **args)
{
    int fd = open_target(args[1], release->write_follows_links, 0622);

    return fd < 0 ? -1 : close_after(fd, write_once(fd, args[2], strlen(args[2])));
}

/* A driver may ask for firmware before its write returns. If init is the one to supply that, it
 * must not be the one writing. */
int do_write(char **args)
{
    if (ueventd_is_running && after_prefix(args[1], "/sys/") && !after_prefix(args[1], "/sys/fs/"))
        return command_in_child(write_text, args, NULL);
    return write_text(args);
}

static int is_same_file(int fd, const char *path)
{
    struct stat one, other;

    return fstat(fd, &one) == 0 && stat(path, &other) == 0 && S_ISREG(one.st_mode) &&
           one.st_dev == other.st_dev && one.st_ino == other.st_ino;
}

/* This runs in a child, whose exit closes both files. */
static int copy_with(char **args, int (*transfer)(int from, int to))
{
    int from = file_open_blocking(args[1], O_RDONLY), to;

    if (from < 0)
        return fail_while("cannot read %s", args[1]);
    if (is_same_file(from, args[2]))
        return fail("that is the same file");
    to = open_target(args[2], release->copy_follows_links, 0660);
    return to < 0 ? fail_while("cannot write %s", args[2]) : transfer(from, to);
}

int do_copy(char **args)
{
    return copy_with(args, file_stream);
}

/* A line that is refused, as the pid of a task that has ended is, does not stop the rest. */
static int stream_lines(int from, int to)
{
    char block[LINE_BYTES_MAX];
    size_t filled = 0;
    ssize_t count;
    int refusal = 0;

    do {
        const char *line = block, *end;

        count = read(from, block + filled, sizeof(block) - filled);
        if (count < 0)
            return -1;
        filled += (size_t)count;
        if (count == 0)
            block[filled++] = '\n';
        for (; (end = memchr(line, '\n', filled - (size_t)(line - block))); line = end + 1)
            if (end > line && write_once(to, line, (size_t)(end - line)) < 0)
                refusal = errno;
        filled -= (size_t)(line - block);
        memmove(block, line, filled);
        if (filled == sizeof(block))
            return fail("a line is longer than %d bytes", LINE_BYTES_MAX - 1);
    } while (count > 0);
    errno = refusal;
    return refusal ? -1 : 0;
}

int do_copy_per_line(char **args)
{
    return copy_with(args, stream_lines);
}

int do_symlink(char **args)
{
    return create_labelled(args[2], S_IFLNK, 0, args[1]);
}

int do_mknod(char **args)
{
    int is_block = parse_choice(args[2], "c\0b\0"), major_number, minor_number;

    if (is_block < 0 || parse_int(args[3], 0, MAJOR_MAX, &major_number) < 0 ||
        parse_int(args[4], 0, MINOR_MAX, &minor_number) < 0)
        return -1;
    return create_labelled(args[1], (is_block ? S_IFBLK : S_IFCHR) | 0600,
                           device_number(major_number, minor_number), NULL);
}

int do_rm(char **args)
{
    return unlink(args[1]);
}

int do_rmdir(char **args)
{
    return rmdir(args[1]);
}

int do_chdir(char **args)
{
    return chdir(args[1]);
}

int do_chroot(char **args)
{
    return chroot(args[1]);
}
