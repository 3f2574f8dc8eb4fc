/* Properties under split contexts: which area a name is in, who may set it, and to what.
 *
 * From Android 9 every process maps the one copy of property_info that init has written. In 8 there
 * is no such file, and each process that needs it builds its own. */
#include "core/property.h"
#include "core/service.h"
#include "features/android/treble/treble.h"
#include "features/security/areas.h"
#include "lib/release/release.h"
#include "lib/sys/buffer.h"
#include "lib/sys/fail.h"
#include "lib/sys/hook.h"
#include "lib/sys/kernel.h"
#include "lib/sys/string.h"
#include "property/area.h"
#include "property/permission.h"

#define INFO_LABEL "u:object_r:property_info:s0"

static const char *info;

#define tables ((const struct info_header *)(const void *)info)

static const char *context_of(const char *name)
{
    return property_info_string(info, tables->contexts, property_info_find(info, name).context);
}

static void turn_to_name(const char *name)
{
    area.turn_to_number((int)property_info_find(info, name).context);
}

static int list_areas(void)
{
    uint32_t count = property_info_count(info, tables->contexts);
    uint32_t i;

    if (areas_reserve(count) < 0)
        return -1;
    for (i = 0; i < count; i++)
        areas[i].context = property_info_string(info, tables->contexts, i);
    areas_use((int)count, turn_to_name);
    return 0;
}

static int map_info(void)
{
    int fd = file_open(PROPERTY_INFO_PATH, O_RDONLY);
    void *pages = MAP_FAILED;
    struct stat status;

    if (fd >= 0 && fstat(fd, &status) == 0)
        pages = mmap(NULL, (size_t)status.st_size, PROT_READ, MAP_SHARED, fd, 0);
    if (close_after(fd, pages == MAP_FAILED))
        return fail_while("cannot read " PROPERTY_INFO_PATH);
    info = pages;
    return 0;
}

static int write_info(const struct contents *built)
{
    int fd;

    if (mkdir(AREA_PATH, 0711) < 0 && errno != EEXIST)
        return -1;
    unlink(PROPERTY_INFO_PATH); /* if an old one stays, O_EXCL says so */
    fd = open(PROPERTY_INFO_PATH, O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, 0444);
    if (fd < 0 || close_after(fd, write_once(fd, built->text, built->length)) < 0)
        return -1;
    if (selinux_is_on() &&
        sys_lsetxattr(PROPERTY_INFO_PATH, LABEL_ATTRIBUTE, INFO_LABEL, sizeof(INFO_LABEL)) < 0)
        log_failure("cannot label " PROPERTY_INFO_PATH);
    return map_info();
}

/* Returns 0, and so leaves init with one area, if these cannot be made. */
int treble_create_areas(void)
{
    struct contents built;

    if (!release->has_split_policy || !area_is_trie() || !split_contexts_exist("property"))
        return 0;
    if (property_info_build(&built) < 0) {
        log_failure("there will be one area for all properties");
        return 0;
    }
    info = built.text;
    if (release->has_property_info && write_info(&built) < 0)
        log_failure("cannot write " PROPERTY_INFO_PATH);
    if (info != built.text)
        file_release(&built);
    return areas_create_files(list_areas());
}

/* A reader does not know the release yet, and goes by the files alone. */
int treble_attach_areas(void)
{
    struct contents built;

    if (file_exists(PROPERTY_INFO_PATH)) {
        if (map_info() < 0)
            return -1;
    } else if (file_exists(ANNOUNCER_PATH) && split_contexts_exist("property")) {
        if (property_info_build(&built) < 0)
            return -1;
        info = built.text;
    } else {
        return 0;
    }
    if (area_attach_file(ANNOUNCER_PATH) < 0 || list_areas() < 0)
        return -1;
    area.announcer = area.header;
    return HANDLED;
}

/* From 9, a request is also allowed by the name ctl.VERB$SERVICE, and all but three only by that.
 */
int treble_check_set(const struct set_question *question)
{
    const char *name = question->asked->name;
    const char *verb = NULL;
    char long_name[PATH_BYTES_MAX];

    if (!info && release->has_split_policy && split_contexts_exist("property"))
        return fail("the property contexts could not be read");
    if (!info)
        return 0;
    if (release->has_property_info)
        verb = after_prefix(question->asked->request, "ctl.");
    if (verb && (!control_operation(verb) ||
                 selinux_check_access(question->source, context_of(name), "property_service",
                                      "set") != ACCESS_GRANTED)) {
        if (path_format(long_name, "ctl.%s$%s", verb, name + strlen("ctl.")) < 0)
            return -1;
        name = long_name;
    }
    if (selinux_may_set_in(question->source, context_of(name), name) < 0)
        return -1;
    return HANDLED;
}

int treble_check_type(const struct assignment *wish)
{
    const char *type;

    if (!info)
        return 0;
    type = property_info_string(info, tables->types, property_info_find(info, wish->name).type);
    if (!value_has_type(wish->value, type))
        return fail("the value is not of its type, which is '%s'", type);
    return 0;
}

static int is_partners_property(const char *name)
{
    static const char *const prefixes[] = {"vendor.",          "ro.vendor.",    "persist.vendor.",
                                           "init.svc.vendor.", "odm.",          "ro.odm.",
                                           "persist.odm.",     "init.svc.odm.", "ro.boot."};
    size_t i;

    for (i = 0; i < COUNT_OF(prefixes); i++)
        if (after_prefix(name, prefixes[i]))
            return 1;
    return 0;
}

/* A vendor's action would otherwise tell the vendor of a value that the policy keeps from it. */
int treble_check_trigger(const char *name)
{
    const char *file = current_place ? current_place->file : NULL;

    if (!release->guards_vendors_triggers || !info || !selinux_is_on() || !file)
        return 0;
    if (!after_prefix(file, "/vendor/") && !after_prefix(file, "/odm/"))
        return 0;
    if (is_partners_property(name) ||
        !property_is("ro.actionable_compatible_property.enabled", "true"))
        return 0;
    if (selinux_check_access(VENDOR_CONTEXT, context_of(name), "file", "read") >= 0)
        return 0;
    if (treble_has_old_vendor())
        return 0;
    return fail("SELinux does not let the vendor's files read '%s', so it cannot be their trigger",
                name);
}
