#include "initrc/image/archive.h"
#include "initrc/host.h"
#include "sys/directory.h"
#include "sys/file.h"
#include "sys/string.h"
#include "text/number.h"

#include <limits.h>

#define TRAILER "TRAILER!!!"

static const char *const tool_names[] = {
#define TOOL(feature, name, arguments, main) name,
#include "features.h"
};

/* A header is the magic and these, as eight hexadecimal digits each. */
enum {
    INODE,
    MODE,
    UID,
    GID,
    LINKS,
    TIME,
    SIZE,
    MAJOR,
    MINOR,
    NODE_MAJOR,
    NODE_MINOR,
    NAME_SIZE,
    SUM,
    FIELDS
};

#define MAGIC "070701"
#define HEADER_BYTES (sizeof(MAGIC) - 1 + 8UL * FIELDS)

struct writer {
    const struct ramdisk *ramdisk;
    struct strings added; /* directories that the source lacks */
    struct stat skipped;
    unsigned count;
    int fd;
};

static size_t padding_after(size_t length)
{
    return (4 - length % 4) % 4;
}

static void put(const struct writer *writer, const void *bytes, size_t count)
{
    must(write_all(writer->fd, bytes, count), "cannot write the archive");
}

static void put_header(struct writer *writer, const char *name, mode_t mode, size_t size,
                       dev_t device)
{
    unsigned fields[FIELDS] = {0};
    int i;

    fields[INODE] = ++writer->count;
    fields[MODE] = mode;
    fields[LINKS] = 1;
    fields[SIZE] = (unsigned)size;
    fields[NODE_MAJOR] = major(device);
    fields[NODE_MINOR] = minor(device);
    fields[NAME_SIZE] = (unsigned)strlen(name) + 1;
    put(writer, MAGIC, strlen(MAGIC));
    for (i = 0; i < FIELDS; i++)
        put(writer, formatted("%08x", fields[i]), 8);
    put(writer, name, fields[NAME_SIZE]);
    put(writer, "\0\0", padding_after(HEADER_BYTES + fields[NAME_SIZE]));
}

static void put_link(struct writer *writer, const char *name, const char *target)
{
    put_header(writer, name, S_IFLNK | 0777, strlen(target), 0);
    put(writer, target, strlen(target));
    put(writer, "\0\0", padding_after(strlen(target)));
}

static void copy_bytes(int from, int to, size_t count, const char *name)
{
    char block[65536];

    while (count) {
        size_t length = (size_t)must(
            read(from, block, count < sizeof(block) ? count : sizeof(block)), "%s", name);

        if (!length)
            die(EXIT_PROBLEM, "%s ends early", name);
        must(write_all(to, block, length), "cannot copy %s", name);
        count -= length;
    }
}

static void put_file(struct writer *writer, const char *name, const char *source, mode_t mode)
{
    int fd = (int)must(open(source, O_RDONLY), "%s", source);
    off_t size = must(lseek(fd, 0, SEEK_END), "%s", source);

    if (size > (off_t)UINT32_MAX)
        die(EXIT_PROBLEM, "%s is too large for an initramfs", source);
    must(lseek(fd, 0, SEEK_SET), "%s", source);
    put_header(writer, name, mode, (size_t)size, 0);
    copy_bytes(fd, writer->fd, (size_t)size, source);
    put(writer, "\0\0", padding_after((size_t)size));
    close(fd);
}

/* All will be root's, so nobody else may write to it, and nothing may raise its user to root. */
static mode_t safe_mode(const struct writer *writer, const char *source, mode_t mode)
{
    int is_shared_on_purpose = S_ISDIR(mode) && mode & S_ISVTX;

    if (S_ISREG(mode) && mode & (S_ISUID | S_ISGID))
        fprintf(stderr, "initrc: %s loses its set-id bits\n", source);
    if (S_ISREG(mode) ||
        (S_ISDIR(mode) && writer->ramdisk->is_for_a_device && !is_shared_on_purpose))
        mode &= ~(mode_t)(S_IWGRP | S_IWOTH);
    return mode & ~(mode_t)(S_ISUID | S_ISGID);
}

static void put_directory_contents(struct writer *writer, const char *prefix);

static void put_entry(struct writer *writer, const char *name)
{
    const char *source = formatted("%s/%s", writer->ramdisk->directory, name);
    char target[PATH_MAX];
    struct stat info;

    must(lstat(source, &info), "%s", source);
    if (S_ISSOCK(info.st_mode) || (writer->ramdisk->init && same(name, "init")) ||
        (info.st_ino == writer->skipped.st_ino && info.st_dev == writer->skipped.st_dev))
        return;
    if (S_ISREG(info.st_mode)) {
        put_file(writer, name, source, safe_mode(writer, source, info.st_mode));
    } else if (S_ISLNK(info.st_mode)) {
        target[must(readlink(source, target, sizeof(target) - 1), "%s", source)] = '\0';
        put_link(writer, name, target);
    } else {
        put_header(writer, name, safe_mode(writer, source, info.st_mode), 0,
                   S_ISDIR(info.st_mode) ? 0 : info.st_rdev);
    }
    if (S_ISDIR(info.st_mode))
        put_directory_contents(writer, formatted("%s/", name));
}

static int compare_names(const void *a, const void *b)
{
    return strcmp(*(const char *const *)a, *(const char *const *)b);
}

static void put_directory_contents(struct writer *writer, const char *prefix)
{
    const char *path = formatted("%s/%s", writer->ramdisk->directory, prefix), *name;
    struct strings names = {NULL, 0};
    struct directory directory = {0};
    size_t i;

    directory.fd = (int)must(open(path, O_RDONLY | O_DIRECTORY), "%s", path);
    while ((name = directory_next(&directory)))
        strings_add(&names, formatted("%s%s", prefix, name));
    must(close_after(directory.fd, errno ? -1 : 0), "%s", path);
    if (names.count)
        qsort(names.items, names.count, sizeof(char *), compare_names);
    for (i = 0; i < names.count; i++)
        put_entry(writer, names.items[i]);
}

static int source_has(const struct writer *writer, const char *name)
{
    struct stat info;

    return lstat(formatted("%s/%s", writer->ramdisk->directory, name), &info) == 0;
}

static void ensure_directory(struct writer *writer, const char *name)
{
    if (!*name || source_has(writer, name) || strings_have(&writer->added, name))
        return;
    if (strchr(name, '/'))
        ensure_directory(writer, formatted("%.*s", (int)(last_path_part(name) - name - 1), name));
    put_header(writer, name, S_IFDIR | 0755, 0, 0);
    strings_add(&writer->added, name);
}

static void put_init(struct writer *writer)
{
    const char *links = writer->ramdisk->links + strspn(writer->ramdisk->links, "/");
    size_t i;

    while (*links && links[strlen(links) - 1] == '/')
        links = formatted("%.*s", (int)strlen(links) - 1, links);
    put_file(writer, "init", writer->ramdisk->init, S_IFREG | 0755);
    ensure_directory(writer, "dev");
    ensure_directory(writer, "proc");
    ensure_directory(writer, "sys");
    ensure_directory(writer, links);
    for (i = 0; i < COUNT_OF(tool_names); i++) {
        const char *link = formatted("%s%s%s", links, *links ? "/" : "", tool_names[i]);

        if (*tool_names[i] != '-' && !source_has(writer, link))
            put_link(writer, link, "/init");
    }
}

void archive_write(int fd, const struct ramdisk *ramdisk)
{
    struct writer writer;

    memset(&writer, 0, sizeof(writer));
    writer.ramdisk = ramdisk;
    writer.fd = fd;
    if (ramdisk->skip)
        must(stat(ramdisk->skip, &writer.skipped), "%s", ramdisk->skip);
    put_directory_contents(&writer, "");
    if (ramdisk->init)
        put_init(&writer);
    if (ramdisk->busybox && !source_has(&writer, "bin/busybox")) {
        ensure_directory(&writer, "bin");
        put_file(&writer, "bin/busybox", ramdisk->busybox, S_IFREG | 0755);
    }
    put_header(&writer, TRAILER, 0, 0, 0);
}

/* Reads a text and the padding that makes `before` more bytes and it a multiple of four. */
static char *take(int fd, size_t before, size_t length)
{
    size_t total = length + padding_after(before + length), done = 0;
    char *text = allocate(total + 1);

    while (done < total) {
        size_t count = (size_t)must(read(fd, text + done, total - done), "cannot read the archive");

        if (!count)
            exit(EXIT_PROBLEM); /* the writer has said why */
        done += count;
    }
    return text;
}

static size_t field(const char *header, int index)
{
    return (size_t)word_to_number(formatted("%.*s", 8, header + strlen(MAGIC) + 8L * index), 16);
}

/* Devices cannot be made in a user namespace, and init's /dev would hide them anyway. */
static void extract_entry(int fd, const char *path, mode_t mode, size_t size)
{
    if (S_ISREG(mode)) {
        int file = (int)must(open(path, O_WRONLY | O_CREAT | O_EXCL, mode & 07777), "%s", path);

        copy_bytes(fd, file, size, path);
        close(file);
        take(fd, size, 0);
    } else if (S_ISLNK(mode)) {
        if (symlink(take(fd, 0, size), path) < 0)
            fprintf(stderr, "initrc: cannot link %s: %s\n", path, strerror(errno));
    } else if (S_ISDIR(mode) || S_ISFIFO(mode)) {
        must(S_ISDIR(mode) ? mkdir(path, mode & 07777) : mkfifo(path, mode & 07777), "%s", path);
    }
}

void archive_extract(int fd, const char *directory)
{
    mode_t usual = umask(0);

    for (;;) {
        const char *header = take(fd, 2, HEADER_BYTES); /* so that no padding follows */
        const char *name = take(fd, HEADER_BYTES, field(header, NAME_SIZE));

        if (same(name, TRAILER) && !field(header, MODE))
            break;
        extract_entry(fd, formatted("%s/%s", directory, name), (mode_t)field(header, MODE),
                      field(header, SIZE));
    }
    umask(usual);
}
