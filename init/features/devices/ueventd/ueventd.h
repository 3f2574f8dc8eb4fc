/* ueventd keeps /dev in step with the kernel. It is a watch and a timer, so it runs as well in
 * init's loop as in a process of its own. */
#ifndef FEATURES_UEVENTD_H
#define FEATURES_UEVENTD_H

#include "core/lexer.h"
#include "core/statement.h"
#include "lib/sys/system.h"
#include "lib/text/choice.h"

#define COLDBOOT_DONE_PATH "/dev/.coldboot_done"

extern int ueventd_is_running; /* in this process */

/* What fails for a shortage is logged and tried again. */
int ueventd_start(void);

/* Has every device announced again. */
void ueventd_rescan(void);

/* uevent.c: what the kernel says about a device. */

/* A text that is absent is empty, and a number -1. */
struct uevent {
    const char *action, *path, *subsystem, *firmware, *device_name, *partition_name, *module_alias;
    int major, minor, partition_number, mode;
    const char *message; /* all of it, as uevent_parse was given it */
    size_t length;
};

/* The message is "KEY=value" strings, and has a NUL after its last byte. Fails if it has no action,
 * or a path that could lead out of /sys. */
int uevent_parse(struct uevent *event, const char *message, size_t length);

/* False if the path is empty, or has an empty part, "." or "..". */
int path_stays_inside(const char *relative_path);

/* rules.c: ueventd.rc: who may use each device, where nodes go, and where firmware is. */

enum rule_kind {
    RULE_NODE,
    RULE_ATTRIBUTE,
    RULE_SUBSYSTEM,
    RULE_DEVNAME,
    RULE_DIRNAME,
    RULE_FIRMWARE,
    RULE_RUN,
    RULE_IMPORT, /* from here on they are not kept */
    RULE_BUFFER_SIZE,
    RULE_MODULES,
    RULE_NOT_SUPPORTED
};

extern const struct choice rule_keywords[];

extern struct listnode rules; /* statements, in file order, with their kind as the keyword */
extern int rules_buffer_bytes;
extern int rules_want_modules;

struct access {
    mode_t mode;
    uid_t uid;
    gid_t gid;
};

/* Reads the usual files, or takes the rules of 1.6 if there is none. Only the first call does. */
void rules_load(void);
int rules_read_file(const char *path); /* each is read once */
int rules_parse_line(struct lexer *line);

/* From the words of a `device` command. */
int rules_add_device(char **words);

/* Both are for permission rules. The second fails if the user or group is unknown. */
int rule_matches(const struct statement *rule, const char *path);
int rule_access(const struct statement *rule, struct access *access);

/* True if a `run` line names that subsystem; with NULL, any subsystem. */
int rules_run_for_subsystem(const char *subsystem);

/* False if no rule for an attribute can match that path in /sys, or any below it. */
int rules_may_name(const char *path);

/* old_rules.c: the device rules that were part of init itself, up to Android 2.2. */

typedef void device_visitor(const char *path, const char *mode, const char *user,
                            const char *group);

/* Calls visit with the words of each rule that the present release has. */
void release_for_each_device(device_visitor *visit);

/* naming.c: deciding what an event means for /dev. Nothing here changes anything. */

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

/* nodes.c: carrying out what naming.c decides. */

int nodes_handle_event(const struct uevent *event);

/* attributes.c: the owners and modes of files in /sys. */

void attribute_set_access(const char *path, const struct access *access);

/* For a file that is there already, in /sys or in /dev. */
int access_change(const char *path, const struct stat *present, const struct access *wanted);

/* firmware.c: answering the kernel's requests for firmware. */

/* Leaves the work to a child, if the event is such a request. */
int firmware_handle_event(const struct uevent *event);

/* coldboot.c: asking the kernel to announce again the devices that it found before anyone listened.
 * The walk goes a device at a time, so that the loop stays alive and the socket never overflows. */

/* Starts from the beginning, even if a walk is under way. With drivers, it also goes to each device
 * that may need one. */
void coldboot_begin(int with_drivers);

/* Returns false once the walk is complete. */
int coldboot_step(void);

#endif
