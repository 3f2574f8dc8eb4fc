/* Commands about encryption and dm-verity. Setting either up is not offered. */
#include "builtins/exec.h"
#include "core/keyword.h"
#include "fs/unmount.h"
#include "property/property.h"
#include "sys/fail.h"
#include "sys/file.h"
#include "sys/log.h"
#include "sys/string.h"

#include <linux/dm-ioctl.h>

static int uses_file_encryption(void)
{
    return property_is("ro.crypto.type", "file");
}

int do_installkey(char **args)
{
    char path[PATH_BYTES_MAX];

    if (!uses_file_encryption())
        return 0;
    if (path_format(path, "%s/unencrypted", args[1]) < 0 ||
        (mkdir(path, 0700) < 0 && errno != EEXIST))
        return -1;
    return exec_word_list("/system/bin/vdc\0--wait\0cryptfs\0enablefilecrypto\0");
}

int do_init_user0(char **args)
{
    (void)args;
    return exec_word_list("/system/bin/vdc\0--wait\0cryptfs\0init_user0\0");
}

int do_setusercryptopolicies(char **args)
{
    (void)args;
    return uses_file_encryption() ? fail("file-based encryption is not offered") : 0;
}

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
    const char *control = first_existing("/dev/device-mapper\0/dev/mapper/control\0");
    struct stat info;
    int mapper, verified;

    (void)type;
    if (!control || stat(source, &info) < 0 || !S_ISBLK(info.st_mode))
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
