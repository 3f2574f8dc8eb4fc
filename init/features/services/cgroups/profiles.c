/* Control groups, as /etc/cgroups.json and /etc/task_profiles.json describe them. */
#include "boot/ids.h"
#include "core/launch.h"
#include "features/services/cgroups/cgroups.h"
#include "lib/release/release.h"
#include "lib/sys/buffer.h"
#include "lib/sys/fail.h"
#include "lib/sys/log.h"
#include "lib/sys/string.h"
#include "lib/text/choice.h"
#include "lib/text/number.h"

#define PROFILES "/etc/task_profiles.json"

static const char *cgroups, *profiles; /* the files' top values, while they are read */

/* Returns the text, or NULL with a reason. */
static char *string_member(const char *object, const char *name, char *text)
{
    if (json_string(json_member(object, name), text))
        return text;
    fail("\"%s\" is missing, or is no string", name);
    return NULL;
}

static int set_access(const char *hierarchy, const char *path)
{
    char text[PATH_BYTES_MAX];
    uid_t uid = 0;
    gid_t gid = 0;
    int mode = 0755;

    if (string_member(hierarchy, "Mode", text))
        mode = parse_mode(text);
    if (mode < 0)
        return -1;
    if (decode_uid(string_member(hierarchy, "UID", text), &uid) < 0)
        return -1;
    if (decode_gid(string_member(hierarchy, "GID", text), &gid) < 0)
        return -1;
    if (lchown(path, uid, gid) < 0)
        return -1;
    return file_chmod(path, (mode_t)mode);
}

static int mount_hierarchy(const char *path, const char *type, const char *options)
{
    const unsigned long flags = MS_NODEV | MS_NOEXEC | MS_NOSUID;

    /* Kernels before 5.7 lack the option. */
    if (release->protects_memory_recursively && same(type, "cgroup2") &&
        mount("none", path, type, flags, "memory_recursiveprot") == 0)
        return 0;
    return mount("none", path, type, flags, options);
}

int cgroup_mount_hierarchy(const char *hierarchy, const char *type)
{
    char path[PATH_BYTES_MAX], controller[PATH_BYTES_MAX];
    const char *options = string_member(hierarchy, "Controller", controller);
    const char *optional = json_member(hierarchy, "Optional");

    /* Android's files are "cpus", not "cpuset.cpus". The type cpuset is short for just that. */
    if (options && same(options, "cpuset") && release->writes_cgroup_info) {
        type = "cpuset";
        options = NULL;
    } else if (options && same(options, "cpuset")) {
        options = "cpuset,noprefix";
    }
    if (!string_member(hierarchy, "Path", path))
        log_failure(CGROUPS);
    else if ((!file_exists(path) && mkdir(path, 0755) < 0) ||
             (!is_mount_point(path) && mount_hierarchy(path, type, options) < 0) ||
             set_access(hierarchy, path) < 0)
        log_at(optional && *optional == 't' ? LOG_INFO : LOG_ERROR, NULL,
               "cannot mount %s on %s: %s", type, path, fail_reason());
    else
        return 0;
    return -1;
}

/* Mounts each hierarchy that cgroups.json lists, if there is such a file. */
int cgroups_mount(char **args)
{
    struct contents contents;
    const char *hierarchy;

    (void)args;
    if (release->writes_cgroup_info)
        return cgroups_set_up_described();
    if (!file_exists(CGROUPS))
        return 0;
    cgroups = json_read(CGROUPS, &contents);
    json_for_each (hierarchy, json_member(cgroups, "Cgroups"))
        cgroup_mount_hierarchy(hierarchy, "cgroup");
    hierarchy = json_member(cgroups, "Cgroups2");
    if (hierarchy)
        cgroup_mount_hierarchy(hierarchy, "cgroup2");
    file_release(&contents);
    if (!cgroups)
        return -1;
    return 0;
}

static int write_file(const char *path, const char *value)
{
    int fd = file_open(path, O_WRONLY | O_TRUNC);

    if (fd < 0 || close_after(fd, write_once(fd, value, strlen(value))) < 0)
        return fail_while("%s", path);
    return 0;
}

/* The object names a controller, and in one of its members a place in that one's hierarchy. With
 * no value, the place is a group to join. */
static int write_in_hierarchy(const char *object, const char *member, const char *value)
{
    char name[PATH_BYTES_MAX], root[PATH_BYTES_MAX], place[PATH_BYTES_MAX], path[PATH_BYTES_MAX];
    const char *unified = json_member(cgroups, "Cgroups2");
    const char *own;
    const char *member_list = "/tasks";

    if (!string_member(object, "Controller", name) || !string_member(object, member, place))
        return -1;
    own = json_find(json_member(cgroups, "Cgroups"), "Controller", name);
    if (!own && !json_find(json_member(unified, "Controllers"), "Controller", name))
        return fail(CGROUPS " has no controller '%s'", name);
    if (!own)
        member_list = "/cgroup.procs";
    if (!string_member(own ? own : unified, "Path", root))
        return -1;
    if (path_format(path, "%s/%s%s", root, place, value ? "" : member_list) < 0)
        return -1;
    path_format(name, "%d", getpid());
    return write_file(path, value ? value : name);
}

static int set_attribute(const char *parameters)
{
    char name[PATH_BYTES_MAX], value[PATH_BYTES_MAX];
    const char *attribute;

    if (!string_member(parameters, "Name", name) || !string_member(parameters, "Value", value))
        return -1;
    attribute = json_find(json_member(profiles, "Attributes"), "Name", name);
    if (!attribute)
        return fail("no attribute '%s'", name);
    return write_in_hierarchy(attribute, "File", value);
}

static int apply_action(const char *action)
{
    enum { JOIN_CGROUP, SET_ATTRIBUTE, SET_TIMER_SLACK, WRITE_FILE };
    static const struct choice actions[] = {{"JoinCgroup", JOIN_CGROUP},
                                            {"SetAttribute", SET_ATTRIBUTE},
                                            {"SetTimerSlack", SET_TIMER_SLACK},
                                            {"WriteFile", WRITE_FILE},
                                            {NULL, 0}};
    char text[PATH_BYTES_MAX], value[PATH_BYTES_MAX];
    const char *parameters = json_member(action, "Params");
    int slack;

    if (!string_member(action, "Name", text))
        return -1;
    switch (parse_choice(text, actions)) {
    case JOIN_CGROUP:
        return write_in_hierarchy(parameters, "Path", NULL);
    case SET_ATTRIBUTE:
        return set_attribute(parameters);
    case SET_TIMER_SLACK:
        if (!string_member(parameters, "Slack", text))
            return -1;
        if (parse_int(text, 0, INT32_MAX, &slack) < 0)
            return -1;
        if (prctl(PR_SET_TIMERSLACK, (unsigned long)slack, 0UL, 0UL, 0UL) < 0)
            return fail_needing_linux("2.6.28");
        return 0;
    case WRITE_FILE:
        if (!string_member(parameters, "FilePath", text) ||
            !string_member(parameters, "Value", value))
            return -1;
        return write_file(text, value);
    default:
        return -1;
    }
}

static void apply_profile(const char *name, int depth)
{
    char part_name[PATH_BYTES_MAX];
    const char *profile = json_find(json_member(profiles, "Profiles"), "Name", name);
    const char *part;

    json_for_each (part, json_member(profile, "Actions"))
        if (apply_action(part) < 0)
            log_at(LOG_WARNING, NULL, "task profile %s: %s", name, fail_reason());
    if (!profile && depth < AGGREGATE_DEPTH_MAX)
        profile = json_find(json_member(profiles, "AggregateProfiles"), "Name", name);
    json_for_each (part, json_member(profile, "Profiles"))
        if (json_string(part, part_name))
            apply_profile(part_name, depth + 1);
    if (!profile)
        log_at(LOG_WARNING, NULL, "task profile %s is not in " PROFILES ", or includes itself",
               name);
}

/* Applies the named profiles to the calling process, which is about to exec. */
static int task_profiles_apply(char **names)
{
    struct contents profiles_file, cgroups_file; /* exec releases them */

    profiles = json_read(PROFILES, &profiles_file);
    if (profiles && file_exists(CGROUPS))
        cgroups = json_read(CGROUPS, &cgroups_file);
    else
        cgroups = "{}";
    if (!profiles || !cgroups)
        return -1;
    while (*names)
        apply_profile(*names++, 0);
    return 0;
}

int option_task_profiles(char **args)
{
    if (only_checking())
        return 0;
    return task_profiles_apply(args + 1);
}
