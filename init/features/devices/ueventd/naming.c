/* From an event to a plan: the node's path, its links, and who may use it. */
#include "features/devices/ueventd/ueventd.h"
#include "features/services/habits.h"
#include "lib/release/release.h"
#include "lib/sys/buffer.h"
#include "lib/sys/fail.h"
#include "lib/sys/hook.h"
#include "lib/sys/string.h"

#define USB_DEVICES_PER_BUS 128

/* Follows the last `subsystem` section for it. Returns 0 if there is none. */
static int name_by_section(char *path, const struct uevent *event)
{
    const char *directory = NULL;
    const char *name = NULL;
    const struct listnode *node;
    int is_ours = 0;

    list_for_each (node, &rules) {
        const struct statement *rule = statement_of(node);

        if (rule->keyword == RULE_SUBSYSTEM)
            is_ours = same(rule->words, event->subsystem);
        if (!is_ours)
            continue;
        if (rule->keyword == RULE_SUBSYSTEM) {
            directory = "/dev";
            name = "";
        }
        if (rule->keyword == RULE_DEVNAME) {
            if (same(rule->words, "uevent_devname"))
                name = event->device_name;
            else
                name = "";
        }
        if (rule->keyword == RULE_DIRNAME)
            directory = rule->words;
    }
    if (!name)
        return 0;
    if (!*name)
        name = last_path_part(event->path);
    return path_format(path, "%s%s%s", directory, *last_path_part(directory) ? "/" : "", name);
}

static int is_subsystem(const struct uevent *event, const char *name)
{
    const char *rest = after_prefix(event->subsystem, name);

    return rest && (!*rest || release->subsystems_are_prefixes);
}

static int name_usb_node(char *path, const struct uevent *event)
{
    if (!same(event->subsystem, "usb"))
        return 0;
    if (*event->device_name && !release->usb_ignores_devname)
        return path_format(path, "/dev/%s", event->device_name);
    return path_format(path, "/dev/bus/usb/%03d/%03d", event->minor / USB_DEVICES_PER_BUS + 1,
                       event->minor % USB_DEVICES_PER_BUS + 1);
}

/* Returns the path's length, 0 if the device gets no node, or -1. */
static int name_node(char *path, const struct uevent *event)
{
    static const char *const with_a_directory[] = {"block",  "graphics", "input",     "mtd",
                                                   "oncrpc", "adsp",     "msm_camera"};
    const char *name = last_path_part(event->path);
    int length = 0;
    size_t i;

    if (!is_subsystem(event, "block"))
        length = name_by_section(path, event);
    if (length)
        return length;
    if (release->has_dev_bus_usb && after_prefix(event->subsystem, "usb"))
        return name_usb_node(path, event);
    if (is_subsystem(event, "misc") && after_prefix(name, "log_"))
        return path_format(path, "/dev/log/%s", name + strlen("log_"));
    if (release->has_dev_dri && is_subsystem(event, "drm"))
        return path_format(path, "/dev/dri/%s", name);
    if (is_subsystem(event, "sound"))
        return path_format(path, "/dev/snd/%s", name);
    for (i = 0; i < COUNT_OF(with_a_directory); i++)
        if (is_subsystem(event, with_a_directory[i]))
            return path_format(path, "/dev/%s/%s", with_a_directory[i], name);
    return path_format(path, "/dev/%s", name);
}

static void add_link(struct node_plan *plan, const char *directory, const char *name)
{
    char *link = plan->links[plan->link_count];

    if (plan->link_count < NODE_LINKS_MAX && path_format(link, "%s/%s", directory, name) >= 0 &&
        path_stays_inside(link + 1))
        plan->link_count++;
    else
        log_at(LOG_WARNING, NULL, "%s gets no link '%s': the name is unsafe or too long",
               plan->path, name);
}

/* Whoever made the disk chose the partitions' names. */
void plan_link(struct node_plan *plan, const char *directory, const char *name)
{
    char harmless[PATH_BYTES_MAX], *at;

    path_format(harmless, "%s", name); /* if it was cut short, add_link refuses it */
    for (at = harmless; *at; at++)
        if (!is_name_character(*at, "_-."))
            *at = '_';
    add_link(plan, directory, harmless);
}

/* These releases ended the name at its first odd byte, and their files may spell it either way. */
static void add_cut_name(struct node_plan *plan, const char *directory, const char *name)
{
    char cut[PATH_BYTES_MAX];
    int length = 0;

    while (is_name_character(name[length], ""))
        length++;
    if (length && name[length] && path_format(cut, "%.*s", length, name) >= 0)
        add_link(plan, directory, cut);
}

static void add_links(struct node_plan *plan, const struct uevent *event, const char *bus,
                      const char *device, const char *device_end)
{
    char directory[PATH_BYTES_MAX], name[PATH_BYTES_MAX];

    /* If one of these was cut short, add_link refuses it. */
    path_format(directory, "/dev/block/%s/%.*s", bus, (int)(device_end - device), device);
    add_link(plan, directory, last_path_part(event->path));
    path_format(name, "by-num/p%d", event->partition_number);
    if (event->partition_number >= 0)
        add_link(plan, directory, name);
    path_format(name, "%s/by-name", directory);
    if (*event->partition_name)
        plan_link(plan, name, event->partition_name);
    if (release->cuts_partition_names)
        add_cut_name(plan, name, event->partition_name);
}

/* <platform device>/usb1/1-1/1-1:1.0/ttyUSB0 is linked from /dev/usb/tty1-1:1.0, which names the
 * socket that it is plugged into, whatever number the driver gave it. */
static void plan_usb_link(struct node_plan *plan, const struct uevent *event,
                          platform_test *is_platform)
{
    char name[PATH_BYTES_MAX];
    const char *hub = event->path;
    const char *device, *interface, *end;

    while ((hub = strchr(hub + 1, '/')))
        if (after_prefix(hub, "/usb") &&
            path_format(name, "%.*s", (int)(hub - event->path), event->path) >= 0 &&
            is_platform(name))
            break;
    if (hub)
        device = strchr(hub + 1, '/');
    else
        device = NULL;
    if (device)
        interface = strchr(device + 1, '/');
    else
        interface = NULL;
    if (interface)
        end = strchr(interface + 1, '/');
    else
        end = NULL;
    if (end && !strchr(event->subsystem, '/') &&
        path_format(name, "%s%.*s", event->subsystem, (int)(end - interface - 1), interface + 1) >=
            0)
        add_link(plan, "/dev/usb", name);
}

/* Of nested platform devices, releases to 5.1 name the outermost and later ones the innermost. */
static void plan_block_links(struct node_plan *plan, const struct uevent *event,
                             platform_test *is_platform)
{
    const char *below = after_prefix(event->path, "/devices/");
    const char *device, *end;
    const char *outermost = NULL;
    const char *innermost = NULL;
    const char *second = NULL;
    int depth = 0;

    if (!below)
        return;
    if (after_prefix(below, "platform/"))
        device = below + strlen("platform/");
    else
        device = below;
    for (end = device; (end = strchr(end, '/')); end++) {
        char ancestor[PATH_BYTES_MAX];

        depth++;
        if (depth == 2)
            second = end;
        if (path_format(ancestor, "%.*s", (int)(end - event->path), event->path) < 0 ||
            !is_platform(ancestor))
            continue;
        if (outermost)
            innermost = end;
        else
            outermost = end;
    }
    if (outermost)
        add_links(plan, event, "platform", device, outermost);
    if (innermost)
        add_links(plan, event, "platform", device, innermost);
    if (!outermost && second && after_prefix(below, "pci"))
        add_links(plan, event, "pci", below, second);
}

int rule_covers(const struct statement *rule, const struct node_plan *plan)
{
    int i = plan->link_count;

    while (i--)
        if (rule_matches(rule, plan->links[i]))
            return 1;
    return rule_matches(rule, plan->path) ||
           (release->has_kernels_node_names && *plan->kernels_path &&
            rule_matches(rule, plan->kernels_path));
}

/* From the end, since the last rule that matches wins. One whose names are unknown was reported
 * when it was read. With no rule, the node is root's alone. */
static void plan_access(struct node_plan *plan)
{
    const struct listnode *node;

    for (node = rules.prev; node != &rules; node = node->prev) {
        const struct statement *rule = statement_of(node);

        if (rule->keyword == RULE_NODE && rule_covers(rule, plan) &&
            rule_access(rule, &plan->access) == 0)
            return;
    }
    memset(&plan->access, 0, sizeof(plan->access));
    plan->access.mode = 0600;
    if (follows_inittab() && plan->event->mode >= 0) /* as devtmpfs has it */
        plan->access.mode = (mode_t)plan->event->mode;
}

/* Where devtmpfs would put it. A kernel before 2.6.32 does not say, and then only disks and flash
 * are known to belong in /dev itself. Returns true if there is such a place. */
static int name_as_the_kernel_does(char *path, const struct uevent *event)
{
    const char *name = event->device_name;

    if (!*name && (is_subsystem(event, "block") || is_subsystem(event, "mtd")))
        name = last_path_part(event->path);
    if (path_stays_inside(name) && path_format(path, "/dev/%s", name) >= 0)
        return 1;
    if (*name)
        log_at(LOG_WARNING, NULL, "%s gets no name '%s': it is unsafe or too long", event->path,
               name);
    *path = '\0';
    return 0;
}

/* Android gives some devices no node at all, such as a USB printer. */
static int plan_names(struct node_plan *plan, const struct uevent *event)
{
    int length = name_node(plan->path, event);

    *plan->kernels_path = '\0';
    if (!release->has_kernels_node_names || length < 0 ||
        !name_as_the_kernel_does(plan->kernels_path, event))
        return length;
    if (!length)
        length = path_format(plan->path, "%s", plan->kernels_path);
    if (same(plan->path, plan->kernels_path))
        *plan->kernels_path = '\0';
    return length;
}

int plan_node(struct node_plan *plan, const struct uevent *event, platform_test *is_platform)
{
    int length = 0;

    if (event->major >= 0 && event->minor >= 0)
        length = plan_names(plan, event);
    if (length <= 0)
        return length;
    if (!path_stays_inside(plan->path + 1))
        return fail("the name %s is unsafe", plan->path);
    if (is_subsystem(event, "block"))
        plan->type = S_IFBLK;
    else
        plan->type = S_IFCHR;
    plan->link_count = 0;
    plan->boot_device[0] = '\0';
    if (plan->type == S_IFBLK)
        plan_block_links(plan, event, is_platform);
    else if (release->links_sound_from_dev && is_subsystem(event, "sound"))
        plan_link(plan, "/dev", last_path_part(plan->path));
    else if (release->links_usb_devices)
        plan_usb_link(plan, event, is_platform);
    if (follows_inittab() && *plan->kernels_path) /* such a root has none of Android's names */
        path_format(plan->path, "%s", plan->kernels_path);
    if (follows_inittab()) {
        plan->kernels_path[0] = '\0';
        plan->link_count = 0;
    }
    plan->event = event;
    hook_NODE_PLANNED(plan);
    plan_access(plan);
    return 1;
}

/* A rule may name the device by its own path, or by its class's or its bus's link to it. */
void plan_attributes(const struct uevent *event,
                     void (*visit)(const char *path, const struct access *access))
{
    char own[PATH_BYTES_MAX], by_class[PATH_BYTES_MAX], by_bus[PATH_BYTES_MAX],
        path[PATH_BYTES_MAX];
    const char *name = last_path_part(event->path);
    const struct listnode *node;

    path_format(own, "/sys%s", event->path); /* if it was cut short, so is the path below */
    path_format(by_class, "/sys/class/%s/%s", event->subsystem, name);
    path_format(by_bus, "/sys/bus/%s/devices/%s", event->subsystem, name);
    list_for_each (node, &rules) {
        const struct statement *rule = statement_of(node);
        struct access access;

        if (rule->keyword != RULE_ATTRIBUTE)
            continue;
        if (!(rule_matches(rule, own) || rule_matches(rule, by_class) ||
              rule_matches(rule, by_bus)))
            continue;
        if (rule_access(rule, &access) < 0)
            continue;
        if (path_format(path, "%s/%s", own, statement_word(rule, 1)) < 0)
            log_failure("%s", own);
        else
            visit(path, &access);
    }
}
