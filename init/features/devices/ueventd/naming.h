/* Deciding what an event means for /dev. Nothing here changes anything. */
#ifndef UEVENTD_NAMING_H
#define UEVENTD_NAMING_H

#include "features/devices/ueventd/rules.h"
#include "features/devices/ueventd/uevent.h"

struct node_plan {
    const struct uevent *event;
    mode_t type; /* S_IFCHR or S_IFBLK */
    struct access access;
    int link_count;
    char path[PATH_BYTES_MAX];
    char kernels_path[PATH_BYTES_MAX]; /* if not empty, a second name: /dev/<DEVNAME> */
    char links[NODE_LINKS_MAX][PATH_BYTES_MAX];
    char boot_device[PATH_BYTES_MAX]; /* if not empty, what /dev/block/bootdevice is to lead to */
};

/* Says whether the device at a DEVPATH is on the platform bus. */
typedef int platform_test(const char *device_path);

/* Returns true if the device has a node, and -1 if its name is unsafe. */
int plan_node(struct node_plan *plan, const struct uevent *event, platform_test *is_platform);

/* True if the rule's pattern matches any of the node's names. */
int rule_covers(const struct statement *rule, const struct node_plan *plan);

/* Adds a link in that directory. The name may be anyone's, and is made harmless. */
void plan_link(struct node_plan *plan, const char *directory, const char *name);

/* Calls visit for each /sys rule that covers the device, with the attribute's path. */
void plan_attributes(const struct uevent *event,
                     void (*visit)(const char *path, const struct access *access));

#endif
