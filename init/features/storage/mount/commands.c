/* The commands mount and umount. The work is done in a child, since a disk may take long; what
 * follows from it, in init. */
#include "core/property.h"
#include "core/queue.h"
#include "core/runner.h"
#include "features/storage/mount/mount.h"
#include "lib/release/release.h"
#include "lib/sys/fail.h"
#include "lib/sys/string.h"

int mount_is_as_in_4_0;

int report_unencrypted(void)
{
    if (!property_get("ro.crypto.state"))
        property_publish("ro.crypto.state", "unencrypted");
    return property_is("ro.crypto.state", "encrypted") ? 0 : queue_event("nonencrypted");
}

/* Before there were fstabs, the command that mounted /data also told vold about it. */
static int is_reported_mount(const struct mount_request *request)
{
    return (release->mount_reports_data || mount_is_as_in_4_0) && same(request->target, "/data") &&
           !boot_is_staged() && !(request->flags & MS_REMOUNT) &&
           !property_get("ro.crypto.fs_type");
}

static int mount_one(char **args)
{
    char device[PATH_BYTES_MAX];
    struct mount_request request;

    mount_parse_command(args, &request, &running->place);
    if (!(release->mount_detects_encryption || mount_is_as_in_4_0) ||
        !is_reported_mount(&request) || after_prefix(request.source, "mtd@") ||
        after_prefix(request.source, "loop@"))
        return mount_perform(&request);
    if (source_await(request.source, request.wait_ms, device) < 0)
        return -1;
    request.source = device;
    if (mount_perform(&request) == 0)
        return MOUNTED_ALL;
    if (source_examine(device) != SOURCE_WRITTEN)
        return -1;
    log_notice("/data looks encrypted: mounting a tmpfs there");
    return mount("tmpfs", request.target, "tmpfs", MS_NOATIME | MS_NOSUID | MS_NODEV,
                 property_get_or("ro.crypto.tmpfs_options", NULL)) < 0
               ? -1
               : MOUNTED_TMPFS;
}

/* In 4.0 vold learns from these how to mount /data again once it is encrypted. */
static int record_data_mount(char **args)
{
    struct mount_request request;
    char flags[12], device[PATH_BYTES_MAX];

    mount_parse_command(args, &request, NULL);
    if (running->child_status < 0 || !is_reported_mount(&request))
        return 0;
    if (running->child_status == MOUNTED_TMPFS) {
        property_publish("ro.crypto.state", "encrypted");
        property_publish("vold.decrypt", "1");
    }
    /* vold knows no vendor's names for partitions. */
    if (!after_prefix(request.source, "mtd@") && source_resolve(request.source, device) >= 0)
        request.source = device;
    text_format(flags, sizeof(flags), "0x%08x", (unsigned)request.flags);
    property_publish("ro.crypto.fs_type", request.type);
    property_publish("ro.crypto.fs_real_blkdev", request.source);
    property_publish("ro.crypto.fs_mnt_point", request.target);
    if (request.options)
        property_publish("ro.crypto.fs_options", request.options);
    property_publish("ro.crypto.fs_flags", flags);
    return report_unencrypted();
}

/* A child mounts, since a disk may take long to answer or to replay its journal. */
int do_mount(char **args)
{
    return command_in_child(mount_one, args, record_data_mount);
}

int do_umount(char **args)
{
    return umount(args[1]);
}
