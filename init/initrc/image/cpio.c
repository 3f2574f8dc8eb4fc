/* Reading and writing cpio, through libarchive. An entry that nobody has changed is written back
 * byte for byte, so a vendor's odd modes, times and order all survive. */
#include "initrc/image/cpio.h"
#include "core/lexer.h"
#include "initrc/common/host.h"
#include "initrc/image/compression.h"
#include "lib/sys/fail.h"
#include "lib/sys/memory.h"
#include "lib/sys/string.h"
#include "lib/text/decode.h"

#include <archive.h>
#include <archive_entry.h>
#include <limits.h>
#include <search.h>

#define TRAILER_BYTES 124 /* a header, "TRAILER!!!" and its padding */

struct hard_link {
    int64_t device, inode;
    const char *file_id;
    struct bytes data;
};

/* A hard link that is being read, and the file that it is a name of. */
struct link_name {
    struct link_name *next;
    struct member *member;
    const struct hard_link *file;
};

/* Those of one archive. */
struct hard_links {
    void *files;
    struct link_name *names;
};

static size_t padded(int64_t length)
{
    return (size_t)(length + 3) & ~(size_t)3;
}

const char *member_plain_name(const char *written)
{
    char *rest = formatted("%s", written);
    char *part;
    char *name = allocate(strlen(written) + 2);
    char *end = name;

    if (*written == '/' && written[strspn(written, "/.")])
        return NULL;
    while ((part = text_cut(&rest, '/'))) {
        if (same(part, ".."))
            return NULL;
        if (*part && !same(part, "."))
            end = stpcpy(stpcpy(end, "/"), part);
    }
    return name + 1;
}

static int compare_links(const void *a, const void *b)
{
    return memcmp(a, b, offsetof(struct hard_link, file_id));
}

/* Of the names of one file, only one carries the data. */
static void join_hard_link(struct hard_links *known, struct archive_entry *entry,
                           struct member *member)
{
    static unsigned count;
    struct hard_link *file = allocate(sizeof(*file));
    struct link_name *name = allocate(sizeof(*name));

    file->device = (int64_t)archive_entry_dev(entry);
    file->inode = archive_entry_ino64(entry);
    file = find_or_add(&known->files, file, compare_links);
    if (!file->file_id)
        file->file_id = formatted("archived %u", count++);
    if (member->data.length)
        file->data = member->data;
    member->file_id = file->file_id;
    name->member = member;
    name->file = file;
    name->next = known->names;
    known->names = name;
}

static int read_member(struct archive *reader, struct archive_entry *entry, struct bytes in,
                       struct member *member)
{
    size_t start = (size_t)archive_read_header_position(reader);
    size_t end;
    const char *name = archive_entry_pathname(entry);
    const char *target = archive_entry_symlink(entry);
    size_t data_at = (size_t)archive_filter_bytes(reader, 0);

    if (!name || strlen(name) >= PATH_MAX || (target && strlen(target) >= PATH_MAX))
        return fail("an entry has no name, or too long a one");
    member->name = member_plain_name(name);
    if (!member->name)
        return fail("the entry '%s' leads out of the folder", escaped(name));
    member->mode = archive_entry_mode(entry);
    member->uid = (uint32_t)archive_entry_uid(entry);
    member->gid = (uint32_t)archive_entry_gid(entry);
    member->device = archive_entry_rdev(entry);
    if (target) /* the reader has passed over a link's text already */
        end = padded((int64_t)data_at);
    else
        end = padded((int64_t)data_at + archive_entry_size(entry));
    if (end > in.length)
        return fail("it is cut short, in '%s'", escaped(name));
    if (target)
        member->data = bytes_of_text(target);
    else
        member->data = bytes_part(in, data_at, (size_t)archive_entry_size(entry));
    member->stored = bytes_part(in, start, end - start);
    return 0;
}

static long read_members(struct archive *reader, struct listnode *members, struct bytes in,
                         struct hard_links *hard_links)
{
    struct archive_entry *entry;
    struct member *member;
    size_t start = 0;
    size_t end;
    int status;

    while ((status = archive_read_next_header(reader, &entry)) == ARCHIVE_OK) {
        member = allocate(sizeof(*member));
        if (read_member(reader, entry, in, member) < 0)
            return -1;
        if (S_ISREG(member->mode) && archive_entry_nlink(entry) > 1)
            join_hard_link(hard_links, entry, member);
        list_add_tail(members, &member->node);
        start = (size_t)(member->stored.at - in.at) + member->stored.length;
    }
    end = (size_t)archive_filter_bytes(reader, 0);
    if (status != ARCHIVE_EOF || end < start + TRAILER_BYTES)
        return fail("its cpio archive is cut short or damaged, at byte %u", (unsigned)start);
    while (end < in.length && !in.at[end])
        end++;
    member = allocate(sizeof(*member));
    member->stored = bytes_part(in, start, (end & ~(size_t)3) - start);
    list_add_tail(members, &member->node);
    return (long)end;
}

/* The items are from allocate(), which never frees. */
static void keep_item(void *item)
{
    (void)item;
}

long cpio_read(struct listnode *members, struct bytes in)
{
    struct archive *reader = archive_read_new();
    struct hard_links hard_links = {NULL, NULL};
    const struct link_name *name;
    long length;

    archive_read_support_format_cpio(reader);
    if (archive_read_open_memory(reader, in.at, in.length) == ARCHIVE_OK)
        length = read_members(reader, members, in, &hard_links);
    else
        length = fail("its cpio archive is cut short");
    tdestroy(hard_links.files, keep_item);
    archive_read_free(reader);
    for (name = hard_links.names; name; name = name->next)
        name->member->data = name->file->data;
    return length;
}

static la_ssize_t collect(struct archive *writer, void *out, const void *more, size_t count)
{
    (void)writer;
    bytes_add(out, more, count);
    return (la_ssize_t)count;
}

/* The names of one file share a number, and the last of them carries the data. */
struct shared_file {
    const char *file_id;
    const struct member *last;
    unsigned number, names;
};

static int compare_shared(const void *a, const void *b)
{
    return strcmp(((const struct shared_file *)a)->file_id,
                  ((const struct shared_file *)b)->file_id);
}

static struct shared_file *shared_file_of(void **tree, const struct member *member)
{
    struct shared_file *file = allocate(sizeof(*file));

    file->file_id = member->file_id;
    return find_or_add(tree, file, compare_shared);
}

/* The inode of an entry that is written back as it was. */
static unsigned stored_inode(const struct member *member)
{
    const char *field = (const char *)member->stored.at + strlen("070701");

    return (unsigned)strtoul(formatted("%.*s", 8, field), NULL, 16);
}

/* The kernel takes entries with the same inode for one file, so new ones are numbered from above
 * those that are kept. */
static void *find_shared_files(const struct listnode *members)
{
    const struct listnode *node;
    void *tree = NULL;
    unsigned number = 0;

    list_for_each (node, members) {
        const struct member *member = member_of(node);

        if (member->file_id && member->stored.length && stored_inode(member) > number)
            number = stored_inode(member);
    }
    list_for_each (node, members) {
        const struct member *member = member_of(node);
        struct shared_file *file;

        number++;
        if (!member->file_id || member->stored.length)
            continue;
        file = shared_file_of(&tree, member);
        file->last = member;
        file->number = number;
        file->names++;
    }
    return tree;
}

/* The time is 0 and the inodes count up, so that the same files give the same bytes. */
static int write_member(struct archive *writer, const struct member *member, unsigned number,
                        void **shared)
{
    struct archive_entry *entry = archive_entry_new();
    const struct shared_file *file = NULL;
    int has_data, status;

    if (member->file_id)
        file = shared_file_of(shared, member);
    has_data = S_ISREG(member->mode) && member->data.length && (!file || file->last == member);
    archive_entry_set_pathname(entry, *member->name ? member->name : ".");
    archive_entry_set_mode(entry, member->mode);
    archive_entry_set_uid(entry, member->uid);
    archive_entry_set_gid(entry, member->gid);
    archive_entry_set_rdev(entry, member->device);
    archive_entry_set_ino64(entry, file ? file->number : number);
    archive_entry_set_nlink(entry, file ? file->names : 1);
    archive_entry_set_size(entry, has_data ? (int64_t)member->data.length : 0);
    if (S_ISLNK(member->mode))
        archive_entry_set_symlink(entry, member_text(member));
    status = archive_write_header(writer, entry);
    archive_entry_free(entry);
    if (status ||
        (has_data && archive_write_data(writer, member->data.at, member->data.length) < 0) ||
        archive_write_finish_entry(writer))
        return -1;
    return 0;
}

void cpio_write(const struct listnode *members, struct bytes *out)
{
    struct archive *writer = archive_write_new();
    const struct listnode *node;
    void *shared = find_shared_files(members);
    unsigned count = 0;
    size_t length;

    if (archive_write_set_format_cpio_newc(writer) ||
        archive_write_set_bytes_per_block(writer, 0) ||
        archive_write_open(writer, out, NULL, collect, NULL))
        die(EXIT_PROBLEM, "cannot start an archive: %s", archive_error_string(writer));
    list_for_each (node, members) {
        const struct member *member = member_of(node);

        count++;
        if (member->stored.length)
            bytes_add(out, member->stored.at, member->stored.length);
        else if (write_member(writer, member, count, &shared) < 0)
            die(EXIT_PROBLEM, "cannot archive %s: %s", escaped(member->name),
                archive_error_string(writer));
    }
    length = out->length;
    archive_write_free(writer);
    if (!list_empty(members) && !member_of(members->prev)->name)
        out->length = length; /* it had its own trailer */
}

struct member *member_find(const struct listnode *members, const char *name)
{
    const struct listnode *node;

    for (node = members->prev; node != members; node = node->prev)
        if (member_of(node)->name && same(member_of(node)->name, name))
            return member_of(node);
    return NULL;
}

char *member_text(const struct member *member)
{
    char *text = allocate(member->data.length + 1);

    if (member->data.length)
        return memcpy(text, member->data.at, member->data.length);
    return text;
}

static const char *directory_of(const char *name)
{
    if (!strchr(name, '/'))
        return "";
    return formatted("%.*s", (int)(last_path_part(name) - name - 1), name);
}

/* The entry that a path names, if it starts from that directory. No link is followed. */
static struct member *find_from(const struct listnode *members, const char *directory,
                                const char *path)
{
    if (strlen(path) >= PATH_MAX)
        return NULL;
    if (*path == '/')
        directory = "";
    for (; after_prefix(path, "../"); path += 3)
        directory = directory_of(directory);
    path = member_plain_name(formatted("./%s/%s", directory, path));
    if (!path)
        return NULL;
    return member_find(members, path);
}

struct member *member_beside(const struct listnode *members, const struct member *link,
                             const char *target)
{
    return find_from(members, directory_of(link->name), target);
}

struct member *member_follow(const struct listnode *members, const char *path)
{
    struct member *member = find_from(members, "", path);
    int links;

    for (links = 1; member && S_ISLNK(member->mode); links++) {
        if (links == LINKS_FOLLOWED_MAX)
            return NULL;
        member = member_beside(members, member, member_text(member));
    }
    return member;
}

struct member *member_append(struct listnode *members, const char *name, mode_t mode,
                             struct bytes data)
{
    struct member *member = allocate(sizeof(*member));
    int has_trailer = !list_empty(members) && !member_of(members->prev)->name;

    member->name = name;
    member->mode = mode;
    member->data = data;
    list_add_tail(has_trailer ? members->prev : members, &member->node);
    return member;
}

struct member *member_add(struct listnode *members, const char *name, mode_t mode,
                          struct bytes data)
{
    if (strchr(name, '/') && !member_find(members, directory_of(name)))
        member_add(members, directory_of(name), S_IFDIR | 0755, bytes_of_text(""));
    return member_append(members, name, mode, data);
}

/* This name may be the one that carries the data, so the others are written anew. */
static void part_from_hard_links(struct listnode *members, struct member *member)
{
    const char *file_id = member->file_id;
    struct listnode *node;

    member->file_id = NULL;
    if (!file_id || !member->stored.length)
        return;
    list_for_each (node, members)
        if (member_of(node)->file_id && same(member_of(node)->file_id, file_id))
            member_of(node)->stored.length = 0;
}

void member_change(struct listnode *members, struct member *member, mode_t mode, struct bytes data)
{
    if (member->mode == mode && bytes_equal(member->data, data))
        return;
    part_from_hard_links(members, member);
    member->mode = mode;
    member->data = data;
    member->stored.length = 0;
}

void member_remove(struct listnode *members, struct member *member)
{
    part_from_hard_links(members, member);
    list_remove(&member->node);
}

char *member_decoded_text(const struct member *member)
{
    struct contents contents;
    char *text;

    contents.length = member->data.length;
    contents.size = contents.length + 1;
    contents.text = memory_borrow(contents.size);
    if (!contents.text)
        die(EXIT_PROBLEM, "no memory");
    memcpy(contents.text, member_text(member), contents.length);
    if (text_decode(&contents) < 0)
        return member_text(member);
    text = memory_keep_string(contents.text);
    require(text != NULL, "no memory");
    file_release(&contents);
    return text;
}

void member_open_lexer(const struct member *member, struct lexer *lexer)
{
    struct contents *contents = allocate(sizeof(*contents));

    contents->text = member_decoded_text(member);
    contents->length = strlen(contents->text);
    lexer_open(lexer, member->name, contents);
}
