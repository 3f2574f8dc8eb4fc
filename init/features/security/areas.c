/* A property area for each SELinux context, as from Android 7.0.
 *
 * /dev/__properties__ is then a directory, with a file named after each context and labelled with
 * it, so that the policy can say who may read which properties. A reader finds a name's file by
 * /property_contexts, just as init does. */
#include "features/security/areas.h"
#include "features/security/selinux/selinux.h"
#include "lib/release/release.h"
#include "lib/sys/buffer.h"
#include "lib/sys/fail.h"
#include "lib/sys/file.h"
#include "lib/sys/hook.h"
#include "lib/sys/kernel.h"
#include "lib/sys/limits.h"
#include "lib/sys/log.h"
#include "lib/sys/memory.h"
#include "lib/sys/string.h"
#include "property/area.h"

#define AREA_BYTES (128 * 1024L)
#define ANNOUNCER_LABEL "u:object_r:properties_serial:s0"

/* Kept apart from the prefixes that sets are checked by: a reload changes those, and not these. */
static struct prefixes prefixes;

struct context_area *areas;

static struct context_area *area_of(const char *context)
{
    struct context_area *found = areas;

    while (found->context && !same(found->context, context))
        found++;
    return found;
}

/* A reader maps a file when it first needs it. Opening one that it may not read would be logged as
 * a denial, while asking is not. */
static void turn_to(struct context_area *wanted)
{
    char path[PATH_BYTES_MAX];

    if (wanted->context && !wanted->was_tried &&
        path_format(path, AREA_PATH "/%s", wanted->context) >= 0 && access(path, R_OK) == 0 &&
        area_attach_file(path) == 0)
        wanted->header = area.header;
    wanted->was_tried = 1;
    area.header = wanted->header;
    area.number = (int)(wanted - areas);
}

static void turn_to_name(const char *name)
{
    const struct prefix *row = prefixes_find(&prefixes, name);

    turn_to(area_of(row ? row->context : ""));
}

static void turn_to_number(int number)
{
    turn_to(&areas[number]);
}

int areas_reserve(size_t most)
{
    areas = memory_keep((most + 1) * sizeof(*areas));
    if (!areas)
        return -1;
    return 0;
}

void areas_use(int count, void (*turn_to_area_of)(const char *name))
{
    area.count = count + 1;
    area.turn_to_name = turn_to_area_of;
    area.turn_to_number = turn_to_number;
}

/* A request such as ctl.start is never stored. */
static int list_areas(void)
{
    size_t i;
    int count = 0;

    if (prefixes_read(PROPERTY_CONTEXTS_PATH, &prefixes) < 0 || areas_reserve(prefixes.count) < 0)
        return -1;
    for (i = 0; i < prefixes.count; i++) {
        const struct prefix *row = &prefixes.rows[i];

        if (strchr(row->context, '/'))
            return fail("'%s' cannot name a file", row->context);
        if (!after_prefix(row->text, "ctl.") && !area_of(row->context)->context)
            areas[count++].context = row->context;
    }
    if (count == 0)
        return fail(PROPERTY_CONTEXTS_PATH " has no context for any property");
    areas_use(count, turn_to_name);
    return 0;
}

/* Stock policies let init give these labels to a file, but not create one that has them. Nor may it
 * map the file before that. */
static int create_labelled(const char *path, const char *label)
{
    int fd = area_create_file(path);

    if (fd >= 0 && selinux_is_on() &&
        sys_lsetxattr(path, LABEL_ATTRIBUTE, label, strlen(label) + 1) < 0)
        log_failure("cannot label %s", path);
    if (area_fill_file(fd) < 0)
        return fail_while("cannot create %s", path);
    return 0;
}

int areas_create_files(int listed)
{
    char path[PATH_BYTES_MAX];
    struct context_area *each;
    mode_t mode = release->hides_area_names ? 0711 : 0755;

    area.size = AREA_BYTES;
    if (listed < 0 || (mkdir(AREA_PATH, mode) < 0 && errno != EEXIST) ||
        create_labelled(ANNOUNCER_PATH, ANNOUNCER_LABEL) < 0) {
        log_failure("there will be one area for all properties");
        unlink(ANNOUNCER_PATH); /* these two may not have been made */
        rmdir(AREA_PATH);
        return 0;
    }
    area.announcer = area.header;
    for (each = areas; each->context; each++) {
        if (path_format(path, AREA_PATH "/%s", each->context) < 0 ||
            create_labelled(path, each->context) < 0)
            log_failure("the properties of %s cannot be set", each->context);
        else
            each->header = area.header;
        each->was_tried = 1;
    }
    return HANDLED;
}

int areas_create(void)
{
    if (!release->has_area_for_each_context || !area_is_trie() ||
        !file_exists(PROPERTY_CONTEXTS_PATH))
        return 0;
    return areas_create_files(list_areas());
}

/* A reader tells by the announcer's file whether init has made several areas. */
int areas_attach(void)
{
    if (!file_exists(ANNOUNCER_PATH))
        return 0;
    if (area_attach_file(ANNOUNCER_PATH) < 0 || list_areas() < 0)
        return -1;
    area.announcer = area.header;
    return HANDLED;
}
