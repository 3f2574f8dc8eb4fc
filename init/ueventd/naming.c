#include "ueventd/naming.h"
#include "sys/buffer.h"
#include "sys/fail.h"
#include "sys/string.h"

#define USB_DEVICES_PER_BUS 128

/* Follows the last `subsystem` section for it. Returns 0 if there is none. */
static int name_by_section(char *path, const struct uevent *event)
{
    const char *directory = NULL, *name = NULL;
    const struct listnode *node;
    int is_ours = 0;

    list_for_each (node, &rules) {
        const struct statement *rule = statement_of(node);

        if (rule->keyword == RULE_SUBSYSTEM && (is_ours = same(rule->words, event->subsystem))) {
            directory = "/dev";
            name = "";
        }
        if (is_ours && rule->keyword == RULE_DEVNAME)
            name = same(rule->words, "uevent_devname") ? event->device_name : "";
        if (is_ours && rule->keyword == RULE_DIRNAME)
            directory = rule->words;
    }
    if (!name)
        return 0;
    return path_format(path, "%s%s%s", directory, *last_path_part(directory) ? "/" : "",
                       *name ? name : last_path_part(event->path));
}

/* Returns the path's length, 0 if the device gets no node, or -1. */
static int name_node(char *path, const struct uevent *event)
{
    const char *subsystem = event->subsystem, *name = last_path_part(event->path);
    int length = same(subsystem, "block") ? 0 : name_by_section(path, event);

    if (length)
        return length;
    if (same(subsystem, "usb") && *event->device_name)
        return path_format(path, "/dev/%s", event->device_name);
    if (same(subsystem, "usb"))
        return path_format(path, "/dev/bus/usb/%03d/%03d", event->minor / USB_DEVICES_PER_BUS + 1,
                           event->minor % USB_DEVICES_PER_BUS + 1);
    if (after_prefix(subsystem, "usb"))
        return 0;
    if (same(subsystem, "misc") && after_prefix(name, "log_"))
        return path_format(path, "/dev/log/%s", name + strlen("log_"));
    if (same(subsystem, "drm") || same(subsystem, "sound"))
        return path_format(path, "/dev/%s/%s", *subsystem == 'd' ? "dri" : "snd", name);
    if (word_index("block\0graphics\0input\0mtd\0oncrpc\0adsp\0msm_camera\0", subsystem) >= 0)
        return path_format(path, "/dev/%s/%s", subsystem, name);
    return path_format(path, "/dev/%s", name);
}

static void add_link(struct node_plan *plan, const char *directory, const char *kind,
                     const char *name)
{
    char *link = plan->links[plan->link_count];

    if (path_format(link, "%s/%s%s", directory, kind, name) >= 0 && path_stays_inside(link + 1))
        plan->link_count++;
    else
        log_at(LOG_WARNING, NULL, "%s gets no link '%s': the name is unsafe or too long",
               plan->path, name);
}

/* Whoever made the disk chose the partitions' names. */
static void add_links(struct node_plan *plan, const struct uevent *event, const char *bus,
                      const char *device, const char *device_end)
{
    char directory[PATH_BYTES_MAX], name[PATH_BYTES_MAX], *at;

    path_format(directory, "/dev/block/%s/%.*s", bus, (int)(device_end - device), device);
    add_link(plan, directory, "", last_path_part(event->path));
    path_format(name, "p%d", event->partition_number);
    if (event->partition_number >= 0)
        add_link(plan, directory, "by-num/", name);
    path_format(name, "%s", event->partition_name); /* if either was cut short, add_link refuses */
    for (at = name; *at; at++)
        if (!is_name_character(*at, "_-."))
            *at = '_';
    if (*name)
        add_link(plan, directory, "by-name/", name);
}

/* Of nested platform devices, releases to 5.1 name the outermost and later ones the innermost. */
static void plan_block_links(struct node_plan *plan, const struct uevent *event,
                             platform_test *is_platform)
{
    const char *below = after_prefix(event->path, "/devices/"), *device, *end;
    const char *outermost = NULL, *innermost = NULL, *second = NULL;
    int depth = 0;

    if (!below)
        return;
    device = after_prefix(below, "platform/") ? below + strlen("platform/") : below;
    for (end = device; (end = strchr(end, '/')); end++) {
        char ancestor[PATH_BYTES_MAX];

        if (++depth == 2)
            second = end;
        if (path_format(ancestor, "%.*s", (int)(end - event->path), event->path) >= 0 &&
            is_platform(ancestor))
            *(outermost ? &innermost : &outermost) = end;
    }
    if (outermost)
        add_links(plan, event, "platform", device, outermost);
    if (innermost)
        add_links(plan, event, "platform", device, innermost);
    if (!outermost && second && after_prefix(below, "pci"))
        add_links(plan, event, "pci", below, second);
}

static int rule_covers(const struct statement *rule, const struct node_plan *plan)
{
    int i = plan->link_count;

    while (i--)
        if (rule_matches(rule, plan->links[i]))
            return 1;
    return rule_matches(rule, plan->path);
}

/* A rule whose names are unknown was reported when it was read. */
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
}

int plan_node(struct node_plan *plan, const struct uevent *event, platform_test *is_platform)
{
    int length = event->major < 0 || event->minor < 0 ? 0 : name_node(plan->path, event);

    if (length <= 0)
        return length;
    if (!path_stays_inside(plan->path + 1))
        return fail("the name %s is unsafe", plan->path);
    plan->type = same(event->subsystem, "block") ? S_IFBLK : S_IFCHR;
    plan->link_count = 0;
    if (plan->type == S_IFBLK)
        plan_block_links(plan, event, is_platform);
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

        if (rule->keyword != RULE_ATTRIBUTE ||
            !(rule_matches(rule, own) || rule_matches(rule, by_class) ||
              rule_matches(rule, by_bus)) ||
            rule_access(rule, &access) < 0)
            continue;
        if (path_format(path, "%s/%s", own, statement_word(rule, 1)) < 0)
            log_failure("%s", own);
        else
            visit(path, &access);
    }
}
