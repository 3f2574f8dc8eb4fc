/* Paths of the simulated machine, as paths of the host. */
#include "initrc/model/root.h"
#include "initrc/common/host.h"
#include "lib/sys/buffer.h"
#include "lib/sys/directory.h"
#include "lib/sys/file.h"
#include "lib/sys/string.h"

#define ADOPTED "/host:"
#define LINKS_MAX 40
#define LONG_PATH (2 * LINE_BYTES_MAX)

static const char *root, *shown_root;
static const char *init_path; /* NULL until it is asked for */

void root_set(const char *directory)
{
    init_path = NULL;
    root = NULL;
    if (directory) {
        size_t length = strlen(directory);

        while (length && directory[length - 1] == '/')
            length--;
        root = formatted("%.*s", (int)length, directory);
    }
    shown_root = root;
}

void root_show_as(const char *name)
{
    shown_root = name;
}

const char *root_adopt(const char *host_path)
{
    return formatted(ADOPTED "%s", host_path);
}

const char *root_display(const char *path)
{
    const char *own = after_prefix(path, ADOPTED);

    if (own)
        return own;
    if (*path != '/')
        path = formatted("/%s", path);
    return formatted("%s%s", shown_root ? shown_root : "", path);
}

const char *root_display_in(const char *message)
{
    const char *mark = strstr(message, ADOPTED);

    if (mark)
        return formatted("%.*s%s", (int)(mark - message), message, mark + strlen(ADOPTED));
    return message;
}

static void drop_last_part(struct buffer *path)
{
    while (path->length > strlen(root) && path->text[--path->length] != '/')
        continue;
    path->text[path->length] = '\0';
}

/* As the kernel would after chroot: no link and no ".." leads out. */
static const char *resolve(const char *path)
{
    static char resolved[LONG_PATH];
    char rest[LONG_PATH], target[LONG_PATH];
    const char *at = path;
    struct buffer result;
    int links = 0;

    buffer_open(&result, resolved, sizeof(resolved));
    buffer_format(&result, "%s", root);
    while (*(at += strspn(at, "/"))) {
        size_t length = strcspn(at, "/");
        ssize_t target_length = -1;

        if (length == 2 && after_prefix(at, "..")) {
            drop_last_part(&result);
        } else if (length > 1 || *at != '.') {
            buffer_format(&result, "/%.*s", (int)length, at);
            target_length = readlink(resolved, target, sizeof(target) / 2);
        }
        at += length;
        if (target_length < 0)
            continue;
        if (++links > LINKS_MAX)
            return "";
        if (text_format(target + target_length, sizeof(target) / 2, "%s", at) < 0)
            return "";
        drop_last_part(&result);
        if (*target == '/') {
            result.length = strlen(root);
            resolved[result.length] = '\0';
        }
        at = memcpy(rest, target, strlen(target) + 1);
    }
    if (result.overflowed)
        return "";
    if (!*resolved)
        return "/";
    return resolved;
}

/* The empty path names no file. */
const char *path_on_host(const char *path)
{
    const char *own = after_prefix(path, ADOPTED);

    if (own)
        return own;
    if (!root)
        return "";
    return resolve(path);
}

/* The path as the machine would have it, with its links followed; empty if that cannot be told. */
static const char *followed(const char *path)
{
    const char *inside = after_prefix(resolve(path), root);

    return formatted("%s", inside ? inside : "");
}

static const char *top_directory(const char *path)
{
    if (!*path)
        return "";
    return formatted("%.*s", (int)strcspn(path + 1, "/"), path + 1);
}

int root_is_on_a_partition(const char *path)
{
    static const char *const partitions[] = {
        "system",  "system_ext", "vendor",  "odm", "oem", "product", "apex", "data", "cache",
        "persist", "firmware",   "factory", "efs", "mnt", "dev",     "sys",  "proc", NULL};

    if (root)
        path = followed(path);
    return is_one_of(top_directory(path), partitions);
}

int root_has_files_in(const char *directory)
{
    struct directory listing;

    return directory_open(&listing, directory) == 0 &&
           close_after(listing.fd, directory_next(&listing) != NULL);
}

/* A partition is there if the directory that the path names a file in is, or its programs are. */
int root_lacks_partition_of(const char *path)
{
    const char *inside, *top;

    if (!root)
        return 1;
    inside = followed(path);
    top = top_directory(inside);
    if (!root_is_on_a_partition(path) || root_has_files_in(formatted("/%s/bin", top)))
        return 0;
    return last_path_part(inside) == inside + strlen(top) + 2 ||
           !root_has_files_in(formatted("%.*s", (int)(last_path_part(inside) - inside), inside));
}

int root_is_a_recovery(void)
{
    return file_exists("/sbin/recovery") || file_exists("/system/bin/recovery");
}

/* Every build has this line of its usage. */
int root_has_retroinit_at(const char *path)
{
    static const char mark[] = "usage: init boots the machine when it is PID 1";
    struct contents program;
    int has_mark;

    if (file_read(path, &program, NULL) < 0)
        return 0;
    has_mark = memmem(program.text, program.length, mark, strlen(mark)) != NULL;
    file_release(&program);
    return has_mark;
}

const char *root_init_path(void)
{
    if (!init_path && !root_has_retroinit_at("/init") && root_has_retroinit_at("/sbin/init"))
        init_path = "/sbin/init";
    if (!init_path)
        init_path = "/init";
    return init_path;
}

int root_leads_to_init(const char *path)
{
    const char *target = formatted("%s", path_on_host(path)); /* the next call overwrites it */

    return same(target, path_on_host(root_init_path()));
}

int path_is_within(const char *path, const char *directory)
{
    const char *rest = after_prefix(path, directory);

    return rest && rest > path && (!*rest || *rest == '/' || rest[-1] == '/');
}
