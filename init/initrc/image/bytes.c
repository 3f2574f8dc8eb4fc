/* Buffers that grow, and the files that they come from. */
#include "initrc/image/bytes.h"
#include "initrc/common/host.h"
#include "lib/sys/fail.h"
#include "lib/sys/memory.h"

#include <stdlib.h>

static void make_room(struct bytes *bytes, size_t count)
{
    unsigned char *larger;

    if (bytes->size > bytes->length + count)
        return;
    bytes->size = bytes->length + count + bytes->length / 4 + PAGE_BYTES;
    larger = realloc(bytes->at, bytes->size);
    if (!larger)
        die(EXIT_PROBLEM, "out of memory");
    bytes->at = larger;
}

void bytes_add(struct bytes *bytes, const void *more, size_t count)
{
    make_room(bytes, count);
    if (count)
        memcpy(bytes->at + bytes->length, more, count);
    bytes->length += count;
}

void bytes_add_text(struct bytes *bytes, const char *text)
{
    bytes_add(bytes, text, strlen(text));
}

void bytes_fill(struct bytes *bytes, int filler, size_t count)
{
    make_room(bytes, count);
    memset(bytes->at + bytes->length, filler, count);
    bytes->length += count;
}

void bytes_free(struct bytes *bytes)
{
    if (bytes->size)
        free(bytes->at);
    memset(bytes, 0, sizeof(*bytes));
}

struct bytes bytes_part(struct bytes whole, size_t offset, size_t length)
{
    whole.at = whole.at ? whole.at + offset : NULL;
    whole.length = length;
    whole.size = 0;
    return whole;
}

struct bytes bytes_of_text(const char *text)
{
    struct bytes view = {NULL, 0, 0};

    view.at = (unsigned char *)memory_keep_string(text);
    require(view.at != NULL, "no memory");
    view.length = strlen(text);
    return view;
}

int bytes_equal(struct bytes one, struct bytes other)
{
    return one.length == other.length && (!one.length || !memcmp(one.at, other.at, one.length));
}

uint32_t big_endian_at(const unsigned char *at)
{
    return (uint32_t)at[0] << 24 | (uint32_t)at[1] << 16 | (uint32_t)at[2] << 8 | at[3];
}

void big_endian_put(unsigned char *at, uint32_t word)
{
    int i;

    for (i = 0; i < 4; i++)
        at[i] = (unsigned char)(word >> (24 - 8 * i));
}

int bytes_read(int fd, size_t most, struct bytes *bytes)
{
    char block[65536];
    ssize_t count;

    while ((count = read(fd, block, sizeof(block))) > 0 && bytes->length + (size_t)count <= most)
        bytes_add(bytes, block, (size_t)count);
    if (count > 0)
        return fail("it is larger than %u MiB", (unsigned)(most >> 20));
    return (int)count;
}

/* A file is mapped, so that a large dump of a partition costs no memory. */
struct bytes bytes_load(const char *path, size_t most)
{
    struct bytes bytes = {NULL, 0, 0};
    struct stat info;
    int fd = (int)must(open(path, O_RDONLY | O_CLOEXEC), "%s", path);

    must(fstat(fd, &info), "%s", path);
    if ((uint64_t)info.st_size > most)
        die(EXIT_PROBLEM, "%s is larger than %u MiB", path, (unsigned)(most >> 20));
    if (S_ISREG(info.st_mode) && info.st_size > 16L * PAGE_BYTES) {
        bytes.length = (size_t)info.st_size;
        bytes.at = mmap(NULL, bytes.length, PROT_READ | PROT_WRITE, MAP_PRIVATE, fd, 0);
        require(bytes.at != MAP_FAILED, "%s", path);
    } else {
        must(bytes_read(fd, most, &bytes), "%s", path);
    }
    close(fd);
    return bytes;
}

int bytes_hold_text(struct bytes bytes, const char *text)
{
    return bytes.length && memmem(bytes.at, bytes.length, text, strlen(text));
}

int bytes_hold_string(struct bytes bytes, const char *text)
{
    return bytes.length && memmem(bytes.at, bytes.length, text, strlen(text) + 1);
}
