/* Directories as ramdisks. The host's user is not root, so the directory holds the bytes and the
 * archive holds the owners and the nodes. */
#include "initrc/image/folder.h"
#include "initrc/common/cleanup.h"
#include "initrc/common/host.h"
#include "initrc/image/compression.h"
#include "lib/sys/directory.h"
#include "lib/sys/file.h"
#include "lib/sys/string.h"
#include "lib/text/decode.h"

#include <limits.h>
#include <search.h>
#include <stdio.h>
#include <stdlib.h>

static const char *const tool_names[] = {
#define TOOL(feature, name, arguments, main) name,
#include "features/features.h"
};

static const char *on_host(const struct ramdisk *ramdisk, const char *name)
{
    return formatted("%s/%s", ramdisk->directory, name);
}

static int is_skipped(const struct ramdisk *ramdisk, const struct stat *info)
{
    struct stat skipped;

    return S_ISSOCK(info->st_mode) ||
           (ramdisk->skip && stat(ramdisk->skip, &skipped) == 0 && skipped.st_ino == info->st_ino &&
            skipped.st_dev == info->st_dev);
}

struct bytes folder_data_of(const char *path, mode_t mode)
{
    char target[PATH_MAX] = "";

    if (S_ISREG(mode))
        return bytes_load(path, UINT32_MAX);
    if (S_ISLNK(mode))
        must(readlink(path, target, sizeof(target) - 1), "%s", path);
    return bytes_of_text(formatted("%s", target));
}

static void read_directory(const struct ramdisk *ramdisk, const char *prefix,
                           struct listnode *members)
{
    const char *path = on_host(ramdisk, prefix);
    const char *name;
    struct strings names = {NULL, 0};
    struct directory directory = {0};
    struct member *member;
    struct stat info;
    size_t i;

    directory.fd = (int)must(open(path, O_RDONLY | O_DIRECTORY), "%s", path);
    while ((name = directory_next(&directory)))
        strings_add(&names, formatted("%s%s", prefix, name));
    must(close_after(directory.fd, errno ? -1 : 0), "%s", path);
    strings_sort(&names);
    for (i = 0; i < names.count; i++) {
        path = on_host(ramdisk, names.items[i]);
        must(lstat(path, &info), "%s", path);
        if (is_skipped(ramdisk, &info))
            continue;
        member = member_append(members, names.items[i], info.st_mode,
                               folder_data_of(path, info.st_mode));
        member->device = info.st_rdev;
        if (S_ISREG(info.st_mode) && info.st_nlink > 1)
            member->file_id = formatted("%x %x %x", (unsigned)info.st_dev,
                                        (unsigned)(info.st_ino >> 16 >> 16), (unsigned)info.st_ino);
        if (S_ISDIR(info.st_mode))
            read_directory(ramdisk, formatted("%s/", names.items[i]), members);
    }
}

/* All will be root's, so nobody else may write to it, and nothing may raise its user to root. */
static void make_safe(const struct ramdisk *ramdisk, struct member *member)
{
    mode_t mode = member->mode;

    if (S_ISREG(mode) && mode & (S_ISUID | S_ISGID))
        fprintf(stderr, "initrc: %s loses its set-id bits\n", on_host(ramdisk, member->name));
    if (S_ISREG(mode) || (S_ISDIR(mode) && ramdisk->is_for_a_device && !(mode & S_ISVTX)))
        mode &= ~(mode_t)(S_IWGRP | S_IWOTH);
    member->mode = mode & ~(mode_t)(S_ISUID | S_ISGID);
}

static void add_if_missing(struct listnode *members, const char *name, mode_t mode,
                           const char *text)
{
    if (!member_find(members, name))
        member_add(members, name, mode, bytes_of_text(text));
}

/* The entry's name for a file in that directory. With a merged /usr the directory is a link, and no
 * entry may lie behind one. */
static const char *name_in(const struct listnode *members, const char *directory, const char *file)
{
    char *plain = formatted("%s", directory + strspn(directory, "/"));
    const struct member *found;

    while (*plain && plain[strlen(plain) - 1] == '/')
        plain[strlen(plain) - 1] = '\0';
    if (!*plain)
        return file;
    found = member_follow(members, plain);
    return formatted("%s/%s", found && S_ISDIR(found->mode) ? found->name : plain, file);
}

static void add_programs(const struct ramdisk *ramdisk, struct listnode *members)
{
    const char *init = "init";
    struct member *old;
    size_t i;

    if (ramdisk->keeps_own_init)
        init = name_in(members, "/sbin", "init");
    old = member_find(members, init);
    if (ramdisk->busybox && !member_find(members, "bin/busybox"))
        member_add(members, "bin/busybox", S_IFREG | 0755,
                   bytes_load(ramdisk->busybox, UINT32_MAX));
    if (!ramdisk->init)
        return;
    if (old)
        member_remove(members, old);
    member_add(members, init, S_IFREG | 0755, bytes_load(ramdisk->init, UINT32_MAX));
    add_if_missing(members, "dev", S_IFDIR | 0755, "");
    add_if_missing(members, "proc", S_IFDIR | 0755, "");
    add_if_missing(members, "sys", S_IFDIR | 0755, "");
    /* A link called modprobe would hide the root's own, which can do more. */
    for (i = 0; i < COUNT_OF(tool_names); i++)
        if (*tool_names[i] != '-' && !same(tool_names[i], "modprobe"))
            add_if_missing(members, name_in(members, ramdisk->links, tool_names[i]), S_IFLNK | 0777,
                           formatted("/%s", init));
}

void folder_read(const struct ramdisk *ramdisk, struct listnode *members)
{
    struct listnode *node;

    read_directory(ramdisk, "", members);
    list_for_each (node, members)
        make_safe(ramdisk, member_of(node));
    add_programs(ramdisk, members);
}

static int is_node(const struct member *member)
{
    return S_ISCHR(member->mode) || S_ISBLK(member->mode) || S_ISSOCK(member->mode);
}

/* An editor may save a file with any mode, so the old one stays, unless the file has been made
 * executable. */
static void follow_edit(const struct ramdisk *ramdisk, struct listnode *members, struct member *old,
                        struct member *edited)
{
    int gains_execute = S_ISREG(old->mode) && !(old->mode & 0111) && edited->mode & 0111;

    if ((old->mode & S_IFMT) != (edited->mode & S_IFMT) || gains_execute) {
        make_safe(ramdisk, edited);
        member_change(members, old, edited->mode, edited->data);
    } else {
        member_change(members, old, old->mode, edited->data);
    }
}

static int compare_members(const void *a, const void *b)
{
    return strcmp(((const struct member *)a)->name, ((const struct member *)b)->name);
}

/* A tree of the last entry of each name, as member_find would give it. */
static void *index_by_name(const struct listnode *members)
{
    const struct listnode *node;
    void *index = NULL;

    for (node = members->prev; node != members; node = node->prev)
        if (member_of(node)->name)
            find_or_add(&index, member_of(node), compare_members);
    return index;
}

static struct member *namesake(void *const *index, const struct member *member)
{
    struct member **found = tfind(member, index, compare_members);

    if (!found)
        return NULL;
    return *found;
}

void folder_update(const struct ramdisk *ramdisk, struct listnode *members)
{
    struct listnode present, *node, *following;
    void *index;

    list_init(&present);
    read_directory(ramdisk, "", &present);
    index = index_by_name(&present);
    list_for_each_safe (node, following, members) {
        struct member *old = member_of(node);
        const char *name = old->name;

        if (!name || !*name || namesake(&index, old))
            continue;
        /* A node was never unpacked, and stays as long as its directory does. */
        if (!is_node(old) ||
            access(on_host(ramdisk, formatted("%.*s", (int)(last_path_part(name) - name), name)),
                   F_OK) < 0)
            member_remove(members, old);
    }
    index = index_by_name(members);
    list_for_each (node, &present) {
        struct member *edited = member_of(node);
        struct member *old = namesake(&index, edited);

        if (old) {
            follow_edit(ramdisk, members, old, edited);
        } else {
            make_safe(ramdisk, edited);
            member_append(members, edited->name, edited->mode, edited->data)->device =
                edited->device;
        }
    }
    /* What is written anew has the hard links that it has in the directory. */
    index = index_by_name(&present);
    list_for_each (node, members) {
        struct member *member = member_of(node);

        if (member->name && !member->stored.length && namesake(&index, member))
            member->file_id = namesake(&index, member)->file_id;
    }
    add_programs(ramdisk, members);
}

/* Opens the directory that the entry goes in. No link is followed, so none can lead out. */
static int open_parent(int top, const char *name)
{
    char *rest = formatted("%s", name);
    char *part;
    int parent = (int)must(dup(top), "no file descriptor");

    while ((part = text_cut(&rest, '/')), rest) {
        mkdirat(parent, part, 0755); /* if it was needed and fails, opening it says so */
        parent = close_after(parent,
                             openat(parent, part, O_RDONLY | O_DIRECTORY | O_NOFOLLOW | O_CLOEXEC));
        if (parent < 0 && (errno == ELOOP || errno == ENOTDIR))
            die(EXIT_PROBLEM,
                "the entry '%s' lies behind a link or a file, and could lead out of the folder",
                escaped(name));
        must(parent, "cannot unpack %s", escaped(name));
    }
    return parent;
}

/* A later entry replaces an earlier one of its name. */
static int write_entry(int parent, const char *name, const struct member *member, mode_t mode)
{
    int fd;

    if (unlinkat(parent, name, 0) < 0 && errno == EISDIR) {
        if (!S_ISDIR(member->mode))
            return -1;
        return fchmodat(parent, name, mode, 0);
    }
    if (S_ISDIR(member->mode))
        return mkdirat(parent, name, mode);
    if (S_ISLNK(member->mode))
        return symlinkat(member_text(member), parent, name);
    if (S_ISFIFO(member->mode))
        return mkfifoat(parent, name, mode);
    fd = openat(parent, name, O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, mode);
    if (fd < 0)
        return -1;
    return close_after(fd, write_all(fd, member->data.at, member->data.length));
}

static int compare_file_ids(const void *a, const void *b)
{
    return strcmp(((const struct member *)a)->file_id, ((const struct member *)b)->file_id);
}

/* The name under which the member's file has been written already, or NULL. A name that a later
 * entry takes for itself is no use for that. */
static const struct member *earlier_link(void **written, void *const *names,
                                         const struct member *member)
{
    const struct member *first;

    if (!member->file_id || namesake(names, member) != member)
        return NULL;
    first = find_or_add(written, member, compare_file_ids);
    if (first == member)
        return NULL;
    return first;
}

static int write_link(int top, const struct member *first, int parent, const char *name)
{
    int from = open_parent(top, first->name);

    unlinkat(parent, name, 0); /* if an earlier entry stays, linking says so */
    return close_after(from, linkat(from, last_path_part(first->name), parent, name, 0));
}

int folder_write(const struct listnode *members, const char *directory, int for_editing)
{
    const struct listnode *node;
    int top = (int)must(open(directory, O_RDONLY | O_DIRECTORY | O_CLOEXEC), "%s", directory);
    void *names = index_by_name(members);
    void *written = NULL;
    mode_t usual = umask(0);
    int nodes = 0;

    list_for_each (node, members) {
        const struct member *member = member_of(node);
        const struct member *first;
        mode_t mode = member->mode & 07777;
        int parent;
        int result;

        nodes += is_node(member);
        if (!member->name || !*member->name || is_node(member))
            continue;
        if (for_editing)
            mode = (mode & 0777) | (S_ISDIR(member->mode) ? S_IRWXU : S_IRUSR | S_IWUSR);
        parent = open_parent(top, member->name);
        first = earlier_link(&written, &names, member);
        if (first)
            result = write_link(top, first, parent, last_path_part(member->name));
        else
            result = write_entry(parent, last_path_part(member->name), member, mode);
        must(close_after(parent, result), "cannot unpack %s", escaped(member->name));
    }
    umask(usual);
    return close_after(top, nodes);
}

const char *folder_for_now(const struct listnode *members)
{
    const char *parent = variable_or("TMPDIR", "/tmp");
    const char *path = cleanup_temporary_path(formatted("%s/initrc.", parent));

    must(mkdir(path, 0700), "cannot make %s", path);
    folder_write(members, path, 1);
    return path;
}

void folder_pack(const struct ramdisk *ramdisk, int with_gzip, struct bytes *out)
{
    struct bytes archive = {NULL, 0, 0};
    struct listnode members;

    list_init(&members);
    folder_read(ramdisk, &members);
    if (!with_gzip) {
        cpio_write(&members, out);
        return;
    }
    cpio_write(&members, &archive);
    compression_named("gzip")->compress(archive, out);
    bytes_free(&archive);
}
