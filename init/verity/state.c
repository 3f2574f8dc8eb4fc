/* Telling the system which of its partitions are verified. */
#include "keyword/keyword.h"
#include "property/property.h"
#include "service/unmount.h"
#include "sys/fail.h"
#include "sys/file.h"
#include "sys/log.h"
#include "sys/string.h"

#include <linux/dm-ioctl.h>

/* Asks the device mapper for the first target of a device. ENXIO means it is not one of its own. */
static int is_verity_device(int mapper, dev_t device)
{
    struct {
        struct dm_ioctl header;
        struct dm_target_spec target;
        char status[PAGE_BYTES];
    } query;

    memset(&query, 0, sizeof(query));
    query.header.version[0] = DM_VERSION_MAJOR;
    query.header.data_size = sizeof(query);
    query.header.data_start = sizeof(query.header);
    query.header.dev = device;
    if (ioctl(mapper, DM_TABLE_STATUS, &query) < 0)
        return errno == ENXIO ? 0 : -1;
    return query.header.target_count > 0 && same(query.target.target_type, "verity");
}

static int mark_if_verified(const char *source, const char *directory, const char *type)
{
    char name[PROPERTY_NAME_MAX + 1];
    const char *control =
        file_exists("/dev/device-mapper") ? "/dev/device-mapper" : "/dev/mapper/control";
    struct stat info;
    int mapper, verified;

    (void)type;
    if (!file_exists(control) || stat(source, &info) < 0 || !S_ISBLK(info.st_mode))
        return 0;
    mapper = file_open(control, O_RDWR);
    verified = mapper < 0 ? -1 : close_after(mapper, is_verity_device(mapper, info.st_rdev));
    if (verified < 0)
        log_failure("cannot ask %s about %s", control, source);
    text_format(name, sizeof(name), "partition.%s.verified",
                same(directory, "/") ? "system" : last_path_part(directory));
    if (verified > 0)
        property_publish(name, "1");
    return 0;
}

int do_verity_update_state(char **args)
{
    (void)args;
    return mounts_for_each(mark_if_verified);
}
