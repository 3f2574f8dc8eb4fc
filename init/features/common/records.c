/* Reading and writing the records of a disk's or a file's format. */
#include "features/common/common.h"
#include "lib/sys/fail.h"
#include "lib/sys/file.h"

int read_at(int fd, off_t offset, void *bytes, size_t count)
{
    ssize_t length;

    if (lseek(fd, offset, SEEK_SET) < 0)
        return -1;
    length = read(fd, bytes, count);
    if (length < 0)
        return -1;
    if ((size_t)length < count)
        return fail("it ends early");
    return 0;
}

uint32_t little_endian_at(const void *bytes)
{
    const unsigned char *at = bytes;

    return (uint32_t)at[3] << 24 | (uint32_t)at[2] << 16 | (uint32_t)at[1] << 8 | at[0];
}

void little_endian_put(void *bytes, uint32_t word)
{
    unsigned char *at = bytes;
    int i;

    for (i = 0; i < 4; i++)
        at[i] = (unsigned char)(word >> 8 * i);
}

int write_at(int fd, off_t offset, const void *bytes, size_t count)
{
    if (lseek(fd, offset, SEEK_SET) < 0)
        return -1;
    return write_once(fd, bytes, count);
}
