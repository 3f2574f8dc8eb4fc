/* A ROM as people have it. Nothing is written here, so no name in it can lead anywhere. */
#include "initrc/image/sources.h"
#include "initrc/common/host.h"
#include "initrc/image/folder.h"
#include "lib/sys/file.h"
#include "lib/sys/string.h"

#include <archive.h>
#include <archive_entry.h>
#include <dirent.h>

#define ZIP_BYTES_MAX (3UL << 30)
#define ZIP_ENTRIES_MAX 50000

static int is_wanted(const struct dirent *entry)
{
    static const char *const unwanted[] = {".", "..", ".git", "lost+found", NULL};

    return !is_one_of(entry->d_name, unwanted);
}

static void read_below(const char *top, const char *prefix, struct listnode *members)
{
    const char *directory = formatted("%s/%s", top, prefix);
    struct dirent **entries;
    int count = (int)must(scandir(directory, &entries, is_wanted, alphasort), "%s", directory);
    int i;

    for (i = 0; i < count; i++) {
        const char *name = formatted("%s%s", prefix, entries[i]->d_name);
        const char *path = formatted("%s/%s", top, name);
        struct stat info;

        free(entries[i]);
        must(lstat(path, &info), "%s", path);
        if (S_ISREG(info.st_mode) || S_ISDIR(info.st_mode) || S_ISLNK(info.st_mode))
            member_append(members, name, info.st_mode, folder_data_of(path, info.st_mode));
        if (S_ISDIR(info.st_mode))
            read_below(top, formatted("%s/", name), members);
    }
    free(entries);
}

void directory_read(const char *path, struct listnode *members)
{
    list_init(members);
    read_below(path, "", members);
}

int is_a_zip_file(const char *path)
{
    char start[2];
    int fd = open(path, O_RDONLY | O_CLOEXEC);

    if (fd < 0 || close_after(fd, (int)read(fd, start, sizeof(start))) != sizeof(start))
        return 0;
    return memcmp(start, "PK", sizeof(start)) == 0;
}

static NEVER_RETURNS void refuse_zip(const char *path, struct archive *reader)
{
    const char *reason = archive_error_string(reader);

    die(EXIT_PROBLEM, "%s: %s", path, escaped(reason ? reason : "it is cut short or damaged"));
}

static struct bytes read_data(const char *path, struct archive *reader, size_t *total)
{
    static char block[16 * PAGE_BYTES];
    struct bytes data = {NULL, 0, 0};
    la_ssize_t count;

    while ((count = archive_read_data(reader, block, sizeof(block))) > 0) {
        *total += (size_t)count;
        if (*total > ZIP_BYTES_MAX)
            die(EXIT_PROBLEM, "%s holds more than %d GiB", path, (int)(ZIP_BYTES_MAX >> 30));
        bytes_add(&data, block, (size_t)count);
    }
    if (count < 0)
        refuse_zip(path, reader);
    return data;
}

/* A zip file need not list its directories, and may list a name twice. */
static void add_entry(const char *path, struct archive_entry *entry, struct bytes data,
                      struct listnode *members)
{
    const char *written = archive_entry_pathname(entry);
    const char *name = written ? member_plain_name(written) : NULL;
    mode_t mode = archive_entry_mode(entry);
    struct member *old;

    if (!name)
        die(EXIT_PROBLEM, "%s: the entry '%s' leads out of the folder", path,
            escaped(written ? written : ""));
    if (S_ISLNK(mode) && archive_entry_symlink(entry))
        data = bytes_of_text(formatted("%s", archive_entry_symlink(entry)));
    else if (!S_ISDIR(mode))
        mode = S_IFREG | (mode & 0777);
    old = member_find(members, name);
    if (old)
        member_change(members, old, mode, data);
    else if (*name)
        member_add(members, name, mode, data);
}

void zip_read(const char *path, struct listnode *members)
{
    struct archive *reader = archive_read_new();
    struct archive_entry *entry;
    size_t total = 0;
    int count = 0;
    int status;

    list_init(members);
    archive_read_support_format_zip_seekable(reader);
    if (archive_read_open_filename(reader, path, PAGE_BYTES) != ARCHIVE_OK)
        refuse_zip(path, reader);
    while ((status = archive_read_next_header(reader, &entry)) == ARCHIVE_OK ||
           status == ARCHIVE_WARN) {
        if (++count > ZIP_ENTRIES_MAX)
            die(EXIT_PROBLEM, "%s has more than %d entries", path, ZIP_ENTRIES_MAX);
        add_entry(path, entry, read_data(path, reader, &total), members);
    }
    if (status != ARCHIVE_EOF)
        refuse_zip(path, reader);
    archive_read_free(reader);
}
