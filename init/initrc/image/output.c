/* Writing the user's files, by three rules.
 *
 * A link in a root file system points at the device's files, so it is resolved inside that root. An
 * input is never an output. And an output is whole or absent, since half an image would flash and
 * then not boot. */
#include "initrc/image/output.h"
#include "initrc/common/cleanup.h"
#include "initrc/common/host.h"
#include "initrc/model/root.h"
#include "lib/sys/file.h"
#include "lib/sys/string.h"
#include "lib/text/decode.h"

#include <limits.h>

#define MAGIC_BYTES 4

/* Each output that has been added, and the temporary file that holds it so far. */
static struct strings targets;
static struct strings temporaries;

static int is_same_file(const char *one, const char *other)
{
    struct stat first;
    struct stat second;

    if (!one || !other || stat(one, &first) < 0 || stat(other, &second) < 0)
        return 0;
    return first.st_dev == second.st_dev && first.st_ino == second.st_ino;
}

/* Absolute paths are kept without a final slash, so the host's root is "". */
static const char *parent_of(const char *path)
{
    if (!*path)
        return path;
    return formatted("%.*s", (int)(last_path_part(path) - path) - 1, path);
}

static int is_named_on_command_line(const char *path)
{
    const char *named[5];
    size_t i;

    named[0] = options.root_name ? options.root_name : options.root;
    named[1] = options.init;
    named[2] = options.like;
    named[3] = options.kernel;
    named[4] = options.proc;
    for (i = 0; i < COUNT_OF(named); i++)
        if (is_same_file(path, named[i]))
            return 1;
    for (i = 0; i < options.operands.count; i++) {
        const char *operand = options.operands.items[i];

        if (same(operand, "-"))
            operand = "/dev/stdin";
        if (is_same_file(path, operand))
            return 1;
    }
    return 0;
}

/* The output may also go into a root that the command line does not name. */
static int looks_like_a_root(const char *directory)
{
    static const char *const signs[] = {"etc/inittab", "etc/passwd", "etc/fstab", "default.prop"};
    struct stat info;
    size_t i;

    for (i = 0; i < COUNT_OF(signs); i++)
        if (lstat(formatted("%s/%s", directory, signs[i]), &info) == 0)
            return 1;
    return 0;
}

/* The nearest directory at or above that one for which the test holds, or "". */
static const char *find_above(const char *directory, int (*test)(const char *directory))
{
    while (*directory && !test(directory))
        directory = parent_of(directory);
    return directory;
}

static const char *root_around(const char *directory)
{
    const char *root = find_above(directory, is_named_on_command_line);

    if (*root)
        return root;
    return find_above(directory, looks_like_a_root);
}

struct walk {
    const char *path;      /* as the user wrote it */
    int replaces_any_link; /* in the last place, and not only inside a root */
    int links;
};

static const char *follow(struct walk *walk, const char *directory, const char *path,
                          const char *limit, int is_whole);

/* Takes one step from a directory to its entry, and on to wherever that leads if it is a link. */
static const char *step_to(struct walk *walk, const char *directory, const char *name, int is_last)
{
    const char *entry = formatted("%s/%s", directory, name);
    char target[PATH_MAX] = "";
    const char *root;

    /* The links below /proc/self/fd, such as /dev/stdout's, are not paths. */
    if (readlink(entry, target, sizeof(target) - 1) < 0)
        return entry;
    if (is_last && path_is_within(entry, "/proc"))
        return entry;
    root = root_around(directory);
    if (is_last && (*root || (walk->replaces_any_link && !path_is_within(entry, "/dev"))))
        return entry;
    walk->links++;
    if (walk->links > LINKS_FOLLOWED_MAX)
        die(EXIT_PROBLEM, "cannot write %s: %s", walk->path, strerror(ELOOP));
    return follow(walk, *target == '/' ? root : directory, formatted("%s", target), root, is_last);
}

/* ".." does not lead above the limit. is_whole is false if more of the user's path follows. */
static const char *follow(struct walk *walk, const char *directory, const char *path,
                          const char *limit, int is_whole)
{
    char *rest = formatted("%s", path);
    const char *name;

    while ((name = text_cut(&rest, '/'))) {
        if (!*name || same(name, "."))
            continue;
        if (!same(name, ".."))
            directory = step_to(walk, directory, name, is_whole && !rest);
        else if (!same(directory, limit))
            directory = parent_of(directory);
    }
    return directory;
}

static const char *resolve(const char *path, int replaces_any_link)
{
    char directory[PATH_MAX] = "";
    struct walk walk = {NULL, 0, 0};
    const char *target;
    struct stat info;

    walk.path = path;
    walk.replaces_any_link = replaces_any_link;
    if (*path != '/' && !getcwd(directory, sizeof(directory)))
        must(-1, "cannot write %s", path);
    if (same(directory, "/"))
        directory[0] = '\0';
    target = follow(&walk, formatted("%s", directory), path, "", 1);
    if (!*last_path_part(path) || !*target || (lstat(target, &info) == 0 && S_ISDIR(info.st_mode)))
        die(EXIT_PROBLEM, "cannot write %s: %s", path, strerror(EISDIR));
    return target;
}

const char *output_resolve(const char *path)
{
    return resolve(path, 0);
}

static void refuse_named_input(const char *path, const char *target)
{
    int is_replaced_link = is_symbolic_link(target) && !path_is_within(target, "/proc");
    struct stat info;

    if (is_replaced_link || stat(target, &info) < 0 || S_ISCHR(info.st_mode))
        return;
    if (is_named_on_command_line(target))
        die(EXIT_BAD_USAGE, "%s is the input, which is never overwritten", path);
}

void output_check_options(void)
{
    if (options.output)
        refuse_named_input(options.output, resolve(options.output, 0));
    if (options.build)
        refuse_named_input(options.build, resolve(options.build, 1));
    if (options.output && options.build &&
        same(resolve(options.output, 0), resolve(options.build, 1)))
        die(EXIT_BAD_USAGE, "-o and --build name the same file");
}

/* Any file of an input directory is an input. But it may also be the output of an earlier run,
 * which starts with the same bytes, and a root's init is there to be replaced. */
static void refuse_file_of_input(const char *path, const char *target, struct bytes bytes,
                                 enum output_kind kind)
{
    struct bytes old;

    if (kind == OUTPUT_CONFIG || !*find_above(parent_of(target), is_named_on_command_line))
        return;
    old = bytes_load(target, (size_t)-1);
    if (old.length == 0 || (old.length >= MAGIC_BYTES && bytes.length >= MAGIC_BYTES &&
                            memcmp(old.at, bytes.at, MAGIC_BYTES) == 0))
        return;
    if (kind != OUTPUT_PROGRAM || !same(last_path_part(target), "init"))
        die(EXIT_BAD_USAGE, "%s is a part of the input, which is never overwritten", path);
    if (bytes_start_with(old, "#!"))
        fprintf(stderr, "initrc: warning: %s was a script, and is replaced\n", escaped(path));
}

static void write_to(int fd, const char *path, struct bytes bytes)
{
    must(fd, "cannot write %s", path);
    must(write_all(fd, bytes.at, bytes.length), "cannot write %s", path);
    if (fsync(fd) < 0 && errno != EINVAL) /* a pipe has nothing to sync */
        must(-1, "cannot write %s", path);
    must(close(fd), "cannot write %s", path);
}

/* A device or a pipe of the host's cannot be replaced, so it is written to. */
static int is_written_in_place(const char *target)
{
    struct stat info;

    if (lstat(target, &info) < 0 || S_ISREG(info.st_mode) || *root_around(parent_of(target)))
        return 0;
    return !S_ISLNK(info.st_mode) || path_is_within(target, "/proc");
}

static mode_t mode_for(enum output_kind kind, const struct stat *replaced)
{
    mode_t mask = umask(0);

    umask(mask);
    if (kind == OUTPUT_PROGRAM)
        return 0755;
    if (kind == OUTPUT_CONFIG)
        return 0644;
    if (replaced)
        return replaced->st_mode & 0777;
    return 0644 & ~mask;
}

void output_add(const char *path, struct bytes bytes, enum output_kind kind)
{
    const char *target = resolve(path, kind != OUTPUT_DATA);
    const char *temporary;
    struct stat info;
    int replaces_file = lstat(target, &info) == 0 && S_ISREG(info.st_mode);
    int fd;

    if (is_written_in_place(target)) {
        write_to(open(target, O_WRONLY | O_TRUNC | O_CLOEXEC), path, bytes);
        return;
    }
    if (replaces_file)
        refuse_file_of_input(path, target, bytes, kind);
    temporary = cleanup_temporary_path(formatted("%s/.initrc.", parent_of(target)));
    fd = open(temporary, O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, 0600);
    must(fd, "cannot write %s", path);
    must(fchmod(fd, mode_for(kind, replaces_file ? &info : NULL)), "cannot write %s", path);
    write_to(fd, path, bytes);
    strings_add(&targets, target);
    strings_add(&temporaries, temporary);
}

void output_commit(void)
{
    size_t i;

    for (i = 0; i < targets.count; i++)
        must(rename(temporaries.items[i], targets.items[i]), "cannot write %s", targets.items[i]);
    targets.count = 0;
    temporaries.count = 0;
}

void output_save(const char *path, struct bytes bytes)
{
    output_add(path, bytes, OUTPUT_DATA);
    output_commit();
}
