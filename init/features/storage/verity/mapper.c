/* The device mapper's ioctls. Each takes a header, and some a target and its text after that. */
#include "features/storage/verity/verity.h"
#include "lib/sys/buffer.h"
#include "lib/sys/fail.h"
#include "lib/sys/file.h"
#include "lib/sys/string.h"

#include <linux/dm-ioctl.h>

static struct {
    struct dm_ioctl header;
    struct dm_target_spec target;
    char text[PAGE_BYTES];
} message SPARSE;

int mapper_open(void)
{
    const char *path = file_exists("/dev/device-mapper") || !file_exists("/dev/mapper/control")
                           ? "/dev/device-mapper"
                           : "/dev/mapper/control";
    int fd = file_open(path, O_RDWR);

    if (fd < 0)
        return fail_while("%s (CONFIG_BLK_DEV_DM)", path);
    return fd;
}

static int prepare(const char *name)
{
    memset(&message, 0, sizeof(message));
    message.header.version[0] = DM_VERSION_MAJOR;
    message.header.data_size = sizeof(message);
    message.header.data_start = sizeof(message.header);
    message.header.flags = DM_READONLY_FLAG;
    return text_format(message.header.name, sizeof(message.header.name), "%s", name);
}

int mapper_create(int mapper, const char *name)
{
    if (prepare(name) < 0)
        return -1;
    if (ioctl(mapper, DM_DEV_CREATE, &message) < 0 &&
        (errno != EBUSY || prepare(name) < 0 || ioctl(mapper, DM_DEV_STATUS, &message) < 0))
        return fail_while("cannot create the device '%s'", name);
    if (message.header.open_count)
        return fail("the device '%s' is in use", name);
    return (int)((message.header.dev & 0xff) | (message.header.dev >> 12 & 0xfff00));
}

int mapper_load_verity(int mapper, const char *name, int64_t sectors, const char *table)
{
    if (prepare(name) < 0)
        return -1;
    if (text_format(message.text, sizeof(message.text), "%s", table) < 0)
        return -1;
    message.header.target_count = 1;
    message.target.length = (uint64_t)sectors;
    memcpy(message.target.target_type, "verity", sizeof("verity"));
    return ioctl(mapper, DM_TABLE_LOAD, &message);
}

/* To suspend without the flag for it is to resume. */
int mapper_start(int mapper, const char *name)
{
    if (prepare(name) < 0)
        return -1;
    return ioctl(mapper, DM_DEV_SUSPEND, &message);
}

int mapper_remove(int mapper, const char *name)
{
    if (prepare(name) < 0)
        return -1;
    return ioctl(mapper, DM_DEV_REMOVE, &message);
}

int mapper_verity_status(int mapper, const char *name, dev_t device)
{
    if (prepare(name) < 0)
        return -1;
    message.header.dev = device;
    if (ioctl(mapper, DM_TABLE_STATUS, &message) < 0) {
        if (errno != ENXIO)
            return -1;
        return 0;
    }
    if (!message.header.target_count || !same(message.target.target_type, "verity"))
        return 0;
    return *message.text == 'C' ? 'C' : 'V';
}
