/* /dev/block/by-name. From Android 9, ueventd also links the partitions of the boot device there.
 */
#include "core/property.h"
#include "features/android/firststage/firststage.h"
#include "features/devices/ueventd/ueventd.h"
#include "features/storage/fstab/fstab.h"
#include "lib/release/release.h"
#include "lib/sys/buffer.h"
#include "lib/sys/string.h"

#define PLATFORM "/dev/block/platform/"
#define BY_NAME "/by-name/"

/* Each name has a comma before and after it. Empty until it has been worked out. */
static char boot_devices[PATH_BYTES_MAX] SPARSE;

/* Copies DEVICE out of /dev/block/platform/DEVICE, which that ending follows, between commas. */
static int device_in(const char *link, const char *ending, char *device)
{
    const char *start = after_prefix(link, PLATFORM);
    const char *end = start ? strstr(start, ending) : NULL;

    return end && path_format(device, ",%.*s,", (int)(end - start), start) >= 0;
}

static void add_those_of_fstab(struct buffer *list)
{
    char device[PATH_BYTES_MAX];
    const struct listnode *node;

    list_for_each (node, &fstab)
        if (device_in(fstab_entry_of(node)->mount.source, BY_NAME, device) &&
            !strstr(list->text, device))
            buffer_format(list, "%s", device + 1);
}

/* If the boot loader does not name them, they are those that the fstabs spell out. */
static void find_boot_devices(void)
{
    const char *named = property_get_or("ro.boot.boot_devices", NULL);
    struct buffer list;

    buffer_open(&list, boot_devices, sizeof(boot_devices));
    buffer_format(&list, ",%s,", named ? named : "");
    if (!named) {
        device_tree_read_fstab();
        add_those_of_fstab(&list);
        if (fstab_read(file_exists("/etc/recovery.fstab") ? "/etc/recovery.fstab" : NULL) == 0)
            add_those_of_fstab(&list);
    }
    if (list.overflowed)
        log_at(LOG_ERROR, NULL, "the boot devices' names have more than %d bytes",
               PATH_BYTES_MAX - 1);
}

int firststage_link_by_name(struct node_plan *plan)
{
    char device[PATH_BYTES_MAX], ending[PATH_BYTES_MAX] = BY_NAME;
    const char *name = plan->event->partition_name;
    int i;

    if (release->links_boot_disks && plan->event->partition_number < 0) {
        name = last_path_part(plan->event->path);
        path_format(ending, "/%s", name);
    }
    for (i = 0; release->links_boot_devices && i < plan->link_count; i++) {
        if (!device_in(plan->links[i], ending, device))
            continue;
        if (!*boot_devices)
            find_boot_devices();
        if (strstr(boot_devices, device)) {
            plan_link(plan, "/dev/block/by-name", name);
            break;
        }
    }
    return 0;
}
