/* What a boot has left behind: files, nodes, sockets and properties. */
#include "features/common/common.h"
#include "initrc/common/host.h"
#include "initrc/compare/kernel.h"
#include "lib/sys/file.h"
#include "lib/sys/string.h"
#include "property/layouts.h"

#include <ftw.h>
#include <limits.h>

#define SHOWN_BYTES 60
#define AREA_BYTES_MAX (16UL << 20)

enum { MAGIC_AT = 8, VERSION_AT = 12, FLAT_INDEX_AT = 32, TRIE_DATA_AT = 128 };
enum { FLAT_NAME_BYTES = 32, SERIAL_BYTES = 4, TRIE_NODE_BYTES = 20 };

static struct facts before;
static struct facts *after; /* NULL during the first look */

/* The doing of the sandbox, of the C library, or of how an init keeps its own state. */
static int is_noise(const char *path)
{
    static const char *const starts[] = {TOOLS,
                                         "/dev/__",
                                         "/dev/.",
                                         "/dev/kmsg",
                                         "/dev/urandom",
                                         "/dev/pts",
                                         "/dev/fscklogs/",
                                         "/proc/self",
                                         "/proc/thread-self",
                                         "/sys/fs/selinux",
                                         FIRMWARE_DIRECTORY,
                                         "/acct/uid",
                                         "/proc/sys/kernel/hostname",
                                         "/proc/sys/kernel/domainname"};
    size_t i;

    for (i = 0; i < COUNT_OF(starts); i++)
        if (after_prefix(path, starts[i]))
            return 1;
    return (after_prefix(path, "/proc/") && is_digit(path[strlen("/proc/")])) ||
           same(last_path_part(path), "tasks") || same(last_path_part(path), "uevent");
}

/* The sandbox makes a file in /sys or /proc as soon as an init opens it. That alone changes
 * nothing. */
static int is_only_made_up(const char *path, const struct stat *info, const char *owners)
{
    if (!after_prefix(path, "/sys/") && !after_prefix(path, "/proc/"))
        return 0;
    if (S_ISDIR(info->st_mode))
        return same(owners, "0755 0:0");
    return !info->st_size && same(owners, "0644 0:0");
}

static const char *start_of(const char *path)
{
    char text[SHOWN_BYTES + 1] = "";
    int fd = open(path, O_RDONLY | O_NONBLOCK | O_NOFOLLOW | O_CLOEXEC);

    close_after(fd, (int)read(fd, text, SHOWN_BYTES));
    if (!*text)
        return "";
    return formatted(", with '%.*s'", (int)strcspn(text, "\n"), text);
}

static int note_file(const char *path, const struct stat *info, int kind, struct FTW *where)
{
    char target[PATH_MAX] = "";
    int is_node = kernel_is_node(info);
    const char *value = kernel_describe(info);
    const char *earlier;
    enum fact_kind sort = FACT_FILE;

    (void)kind;
    (void)where;
    if (is_noise(path))
        return FTW_SKIP_SUBTREE;
    if (is_only_made_up(path, info, value))
        return FTW_CONTINUE;
    if (S_ISLNK(info->st_mode) && readlink(path, target, sizeof(target) - 1) > 0)
        value = formatted(A_LINK "%s", target);
    else if (S_ISDIR(info->st_mode))
        value = formatted(A_DIRECTORY "%s", value);
    else if (S_ISFIFO(info->st_mode))
        value = formatted(A_PIPE "%s", value);
    else if (S_ISREG(info->st_mode) && !is_node)
        value = formatted("%s%s", value, start_of(path));
    if (S_ISSOCK(info->st_mode))
        sort = FACT_SOCKET;
    else if (is_node)
        sort = FACT_NODE;
    earlier = fact_value(&before, FACT_FILE, path);
    if (!after)
        fact_note(&before, FACT_FILE, path, value);
    else if (!earlier || !same(earlier, value))
        fact_note(after, sort, path, value);
    return FTW_CONTINUE;
}

void remains_look_before(void)
{
    must(nftw("/", note_file, 16, FTW_PHYS | FTW_ACTIONRETVAL), "cannot look at the files");
}

static uint32_t word_in(struct bytes bytes, size_t at)
{
    if (at >= bytes.length || bytes.length - at < 4)
        return 0;
    return little_endian_at(bytes.at + at);
}

static const char *text_in(struct bytes bytes, size_t at, size_t most)
{
    if (at >= bytes.length)
        return "";
    if (bytes.length - at < most)
        most = bytes.length - at;
    return formatted("%.*s", (int)most, (const char *)bytes.at + at);
}

/* A node is its name's length, and the places of its entry and of three other nodes. The budget
 * ends a trie that leads in a circle. */
static void note_trie(struct facts *facts, struct bytes data)
{
    static uint32_t pending[4096];
    size_t count = 1;
    size_t budget = data.length / TRIE_NODE_BYTES;
    size_t link;

    for (pending[0] = 0; count && budget--;) {
        size_t node = pending[--count];
        size_t entry = word_in(data, node + 4);

        if (entry)
            fact_note(facts, FACT_PROPERTY,
                      text_in(data, entry + SERIAL_BYTES + PROPERTY_VALUE_MAX, PROPERTY_NAME_MAX),
                      text_in(data, entry + SERIAL_BYTES, PROPERTY_VALUE_MAX));
        for (link = 8; link < TRIE_NODE_BYTES && count < COUNT_OF(pending); link += 4)
            if (word_in(data, node + link))
                pending[count++] = word_in(data, node + link);
    }
}

int area_starts_so(const unsigned char *start)
{
    return little_endian_at(start + MAGIC_AT) == AREA_MAGIC;
}

void area_bytes_note(struct facts *facts, struct bytes bytes)
{
    size_t i, entry;

    if (bytes.length < TRIE_DATA_AT || !area_starts_so(bytes.at))
        return;
    if (word_in(bytes, VERSION_AT) == TRIE_VERSION)
        note_trie(facts, bytes_from(bytes, TRIE_DATA_AT));
    for (i = 0; word_in(bytes, VERSION_AT) == FLAT_VERSION && i < word_in(bytes, 0) &&
                (entry = word_in(bytes, FLAT_INDEX_AT + 4 * i) & 0xffffff);
         i++)
        fact_note(facts, FACT_PROPERTY, text_in(bytes, entry, FLAT_NAME_BYTES),
                  text_in(bytes, entry + FLAT_NAME_BYTES + SERIAL_BYTES, PROPERTY_VALUE_MAX));
}

static void note_area(int fd)
{
    struct bytes bytes = {NULL, 0, 0};

    if (fd >= 0 && close_after(fd, bytes_read(fd, AREA_BYTES_MAX, &bytes)) >= 0)
        area_bytes_note(after, bytes);
    bytes_free(&bytes);
}

/* The area is one file, or from Android 7.0 a directory of them. */
static int note_area_file(const char *path, const struct stat *info, int kind)
{
    (void)info;
    if (kind == FTW_F)
        note_area(open(path, O_RDONLY | O_NONBLOCK | O_CLOEXEC));
    return 0;
}

void remains_note_properties(struct facts *facts)
{
    after = facts;
    if (kernel.area >= 0)
        note_area(openat(kernel.proc, formatted("self/fd/%d", kernel.area), O_RDONLY | O_CLOEXEC));
    else
        ftw(AREA_PATH, note_area_file, 4); /* an init that has failed early has none */
}

void remains_note(struct facts *facts)
{
    remains_note_properties(facts);
    remains_look_before();
}
