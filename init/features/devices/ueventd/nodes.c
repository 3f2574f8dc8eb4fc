/* Making and removing nodes and their links. No node is ever more open than its rule says. */
#include "boot/ids.h"
#include "features/common/common.h"
#include "features/devices/ueventd/ueventd.h"
#include "lib/release/release.h"
#include "lib/sys/buffer.h"
#include "lib/sys/confinement.h"
#include "lib/sys/create.h"
#include "lib/sys/fail.h"
#include "lib/sys/file.h"
#include "lib/sys/hook.h"
#include "lib/sys/string.h"

/* Fills PATH_BYTES_MAX, with an empty text if the path is no link. */
static const char *link_target(const char *path, char *target)
{
    ssize_t length = readlink(path, target, PATH_BYTES_MAX - 1);

    target[length < 0 ? 0 : length] = '\0';
    return target;
}

static int is_platform_device(const char *device_path)
{
    char path[PATH_BYTES_MAX], target[PATH_BYTES_MAX];

    return path_format(path, "/sys%s/subsystem", device_path) >= 0 &&
           same(last_path_part(link_target(path, target)), "platform");
}

static int is_node_of(const struct stat *info, mode_t type, dev_t device)
{
    return (info->st_mode & S_IFMT) == type && info->st_rdev == device;
}

/* A node gets its maker's group, so it has its label, mode and group from the first instant. Until
 * it has its user too, the user's rights are root's. */
static int create_node(struct node_plan *plan, dev_t device)
{
    const gid_t unchanged = (gid_t)-1;
    int has_group = !plan->access.gid || setregid(unchanged, plan->access.gid) == 0;
    struct creation creation;
    int result;

    creation.path = plan->path;
    creation.type = plan->type;
    creation.label = NULL;
    creation.links = plan->links;
    creation.link_count = plan->link_count;
    result = hook_CREATING(&creation);
    if (result == 0)
        result = mknod(plan->path, plan->type | (has_group ? plan->access.mode : 0), device);
    creation_end(&creation);
    if (plan->access.gid && has_group && setregid(unchanged, AID_ROOT) < 0)
        return -1;
    if (result == 0 && (plan->access.uid || plan->access.gid))
        result = lchown(plan->path, plan->access.uid, plan->access.gid);
    if (result == 0 && !has_group)
        return chmod(plan->path, plan->access.mode);
    return result;
}

static int make_directory_for(char *node)
{
    char directory[PATH_BYTES_MAX];
    int length = (int)(last_path_part(node) - node);

    if (!release->labels_class_with_slash)
        return make_parents(node);
    path_format(directory, "%.*s", length - 1, node);
    if (make_parents(directory) < 0)
        return -1;
    path_format(directory, "%.*s", length, node);
    if (create_file(directory, S_IFDIR | 0755, 0, NULL) < 0 && errno != EEXIST)
        return -1;
    return 0;
}

static int make_node(struct node_plan *plan, dev_t device)
{
    struct stat present;

    /* Most nodes are new, in a directory that is there, so looking first would be wasted. */
    if (create_node(plan, device) == 0)
        return 0;
    if (errno == ENOENT) {
        if (make_directory_for(plan->path) < 0)
            return -1;
        return create_node(plan, device);
    }
    if (errno != EEXIST)
        return -1;
    /* Under such a policy nobody else makes nodes, so this one is from an earlier announcement. */
    if (is_confined(may_not_stat)) {
        if (lchown(plan->path, plan->access.uid, plan->access.gid) < 0)
            return -1;
        return file_chmod(plan->path, plan->access.mode);
    }
    if (lstat(plan->path, &present) < 0)
        return -1;
    if (!is_node_of(&present, plan->type, device)) {
        if (unlink(plan->path) < 0)
            return -1;
        return create_node(plan, device);
    }
    if (hook_DEVICE_SEEN(plan->path) < 0)
        return -1;
    return access_change(plan->path, &present, &plan->access);
}

static int make_link(const char *target, char *link)
{
    char present[PATH_BYTES_MAX];

    if (same(link_target(link, present), target))
        return 0;
    if (*present && unlink(link) < 0)
        return -1;
    if (!*present && make_parents(link) < 0)
        return -1;
    return create_file(link, S_IFLNK, 0, target);
}

/* A hard link, so that it is a node like any other, and a later chown reaches both names. On
 * devtmpfs the kernel has made one of its own. What is there and is no node is the files'. */
static int add_kernels_name(struct node_plan *plan, dev_t device)
{
    char *path = plan->kernels_path;
    struct stat present;

    if (lstat(path, &present) < 0) {
        if (make_parents(path) < 0)
            return -1;
        return link(plan->path, path);
    }
    if (is_node_of(&present, plan->type, device))
        return access_change(path, &present, &plan->access);
    if (!S_ISCHR(present.st_mode) && !S_ISBLK(present.st_mode))
        return 0;
    if (unlink(path) < 0)
        return -1;
    return link(plan->path, path);
}

static void remove_kernels_name(const struct node_plan *plan, dev_t device)
{
    struct stat present;

    if (lstat(plan->kernels_path, &present) == 0 && is_node_of(&present, plan->type, device) &&
        unlink(plan->kernels_path) < 0)
        log_failure("cannot remove %s", plan->kernels_path);
}

static int add_device(struct node_plan *plan, dev_t device)
{
    char boot_link[] = "/dev/block/bootdevice";
    int i;

    if (make_node(plan, device) < 0)
        return fail_while("cannot make %s", plan->path);
    if (release->has_kernels_node_names && *plan->kernels_path &&
        add_kernels_name(plan, device) < 0)
        log_failure("cannot make %s", plan->kernels_path);
    for (i = 0; i < plan->link_count; i++)
        if (make_link(plan->path, plan->links[i]) < 0)
            log_failure("cannot link %s", plan->links[i]);
    if (*plan->boot_device && !file_exists(boot_link)) {
        if (make_link(plan->boot_device, boot_link) < 0)
            return fail_while("cannot link %s", boot_link);
        log_notice("linked %s to %s, as Qualcomm's ueventd does", boot_link, plan->boot_device);
    }
    return 0;
}

static int remove_if_link_to(const char *path, mode_t type, void *node)
{
    char target[PATH_BYTES_MAX];

    if (!S_ISLNK(type) || !same(link_target(path, target), node))
        return 0;
    return unlink(path);
}

/* The links are looked for, since by now /sys may no longer tell where they were. */
static int remove_node(char *path, mode_t type)
{
    const char *links = type == S_IFBLK ? "/dev/block" : "/dev/usb";

    if ((type == S_IFBLK || release->links_usb_devices) && file_exists(links))
        tree_for_each(links, ANY_FILE_SYSTEM, remove_if_link_to, path);
    if (unlink(path) < 0 && !file_was_missing())
        return fail_while("cannot remove %s", path);
    return 0;
}

/* Applies the rules for /sys, then makes or removes the device's node, if it has one. */
int nodes_handle_event(const struct uevent *event)
{
    static const char *const actions[] = {"add", "change", "online", "remove", NULL};
    struct node_plan plan;
    struct stat present;
    dev_t device = device_number(event->major, event->minor);
    int has_node;

    if (!is_one_of(event->action, actions))
        return 0;
    if (!same(event->action, "remove"))
        plan_attributes(event, attribute_set_access);
    if (!same(event->action, "add") && !same(event->action, "remove"))
        return 0;
    has_node = plan_node(&plan, event, is_platform_device);
    if (has_node <= 0)
        return has_node;
    if (same(event->action, "add")) {
        if (add_device(&plan, device) < 0)
            return -1;
        return hook_NODE_CHANGED(&plan);
    }
    if (release->has_kernels_node_names)
        remove_kernels_name(&plan, device);
    /* The name may have gone to another device, or devtmpfs may have removed it. */
    if ((is_confined(may_not_stat) ||
         (lstat(plan.path, &present) == 0 && is_node_of(&present, plan.type, device))) &&
        remove_node(plan.path, plan.type) < 0)
        return -1;
    return hook_NODE_CHANGED(&plan);
}
