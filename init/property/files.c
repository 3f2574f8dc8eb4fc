/* Reading property files: lines of name=value, and imports. A bad line costs only itself. */
#include "property/files.h"
#include "core/property.h"
#include "lib/release/release.h"
#include "lib/sys/fail.h"
#include "lib/sys/hook.h"
#include "lib/sys/log.h"
#include "lib/sys/string.h"
#include "lib/text/decode.h"
#include "property/area.h"
#include "property/expand.h"
#include "property/permission.h"
#include "property/persist.h"

static void load_contents(const char *path, struct contents *contents, const char *filter);

/* The filter is a whole name, or the start of one and a star. */
static int passes(const char *filter, const char *name)
{
    if (!filter)
        return 1;
    for (; *filter && *filter == *name; name++)
        filter++;
    return same(filter, "*") || (!*filter && !*name);
}

/* A file that was itself imported through a filter passes that filter on. */
static int import(char *rest, const char *filter)
{
    static int depth;
    char path[PATH_BYTES_MAX];
    struct contents contents;
    const char *written = text_cut_word(&rest);

    if (depth == PROPERTY_IMPORT_DEPTH_MAX)
        return fail("imports are more than %d deep", depth);
    if (expand_word(written, EXPAND_COMMAND, path, sizeof(path)) < 0 ||
        config_read(path, &contents) < 0)
        return fail_while("cannot import %s", written);
    depth++;
    load_contents(path, &contents, *rest && !filter ? rest : filter);
    depth--;
    return 0;
}

/* Cuts "name = value" or "name ?= value" in two. Returns the value, or NULL if there is no '='. */
static const char *split_assignment(char *line, const char **name, int *only_if_unset)
{
    char *left = text_cut(&line, '=');

    if (!line)
        return NULL;
    *only_if_unset = line - left > 1 && line[-2] == '?';
    if (*only_if_unset)
        line[-2] = '\0';
    *name = text_trim(left);
    return text_trim(line);
}

static int assign(char *line, const char *filter, const struct place *place)
{
    const char *name = "";
    int only_if_unset = 0;
    const char *value = split_assignment(line, &name, &only_if_unset);
    int is_repeated;

    if (!value)
        return fail("expected name=value");
    if (!passes(filter, name) || (only_if_unset && property_get(name)) || persist_holds(name))
        return 0;
    if (after_prefix(name, "ctl.") || same(name, "sys.powerctl"))
        return fail("%s is a request, which a file cannot make", name);
    /* Stock files often repeat a value, which deserves no message. */
    is_repeated = after_prefix(name, "ro.") && property_get(name);
    if (is_repeated && !(release->reads_all_properties_first && hook_READ_ONLY_REPEATED(name))) {
        if (!property_is(name, value))
            log_at(LOG_WARNING, place, "%s is read-only and keeps its first value", name);
        return 0;
    }
    if (permission_check_file(place->file, name, value) < 0)
        return fail_while("cannot set '%s'", name);
    if (release->reads_all_properties_first && is_repeated &&
        property_check_value(name, value) == 0)
        area_forget(name);
    if (property_store(name, value) < 0)
        return fail_while("cannot set '%s'", name);
    return 0;
}

static int load_line(char *line, const char *filter, const struct place *place)
{
    const char *rest = after_prefix(line, "import");

    if (!*line || *line == '#')
        return 0;
    if (rest && blank_length(rest) && !strchr(rest, '='))
        return import(text_trim(line + (rest - line)), filter);
    return assign(line, filter, place);
}

static void load_contents(const char *path, struct contents *contents, const char *filter)
{
    char *line = contents->text;
    char *end = line + contents->length;
    struct place place;

    place.file = path;
    for (place.line = 1; line < end; place.line++) {
        char *line_end = memchr(line, '\n', (size_t)(end - line));

        if (!line_end)
            line_end = end;
        *line_end = '\0';
        if (line + strlen(line) < line_end)
            log_at(LOG_ERROR, &place, "a NUL byte");
        else if (load_line(text_trim(line), filter, &place) != 0)
            log_failure_at(&place);
        line = line_end + 1;
    }
    file_release(contents);
}

void property_load_file(const char *path, const char *filter)
{
    struct contents contents;

    if (config_read_optional(path, &contents))
        load_contents(path, &contents, filter);
}

int property_file_peek(const char *path, const char *name, char *value, size_t size)
{
    struct contents contents;
    char *rest, *line;
    int is_found = 0;
    int only_if_unset;

    if (text_read(path, &contents, NULL) < 0 && fail_is_shortage())
        log_failure("cannot look for %s in %s", name, path);
    for (rest = contents.text; !is_found && (line = text_cut(&rest, '\n'));) {
        const char *written;
        const char *given = split_assignment(line, &written, &only_if_unset);

        is_found = given && same(written, name) && text_format(value, size, "%s", given) >= 0;
    }
    file_release(&contents);
    return is_found;
}

void property_load_usual(const char *path, const char *filter)
{
    hook_PROPERTIES_LOADING(path);
    property_load_file(path, filter);
    hook_PROPERTIES_LOADED(path);
}

/* A later file changes what an earlier one has set, except for ro.* names. */
void property_load_system(void)
{
    if (hook_SYSTEM_PROPERTIES_WANTED())
        return;
    property_load_usual("/system/build.prop", NULL);
    if (release->reads_system_default_prop)
        property_load_usual("/system/default.prop", NULL);
    if (release->has_later_partitions)
        property_load_usual("/vendor/default.prop", NULL);
    if (release->reads_vendor_build_prop)
        property_load_usual("/vendor/build.prop", NULL);
    if (release->has_later_partitions) {
        property_load_usual("/odm/etc/build.prop", NULL);
        property_load_usual("/product/etc/build.prop", NULL);
    }
    if (release->reads_factory_prop)
        property_load_usual("/factory/factory.prop", "ro.*");
    hook_SYSTEM_PROPERTIES_READ();
}

/* Whoever can write to /data could make themselves root through local.prop. Hence the condition. */
void property_load_persistent(void)
{
    if (release->always_reads_local_prop || property_is("ro.debuggable", "1"))
        property_load_usual("/data/local.prop", NULL);
    hook_PROPERTIES_LOADING(STORED_PROPERTIES_PATH);
    persist_load();
    hook_PROPERTIES_LOADED(STORED_PROPERTIES_PATH);
}
