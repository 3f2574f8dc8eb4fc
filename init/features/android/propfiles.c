/* Reading further property files before or after the usual ones. The order matters, since the first
 * value of an ro.* property stands, and the last of any other. Each line of the list is
 *
 *     before|after USUAL FURTHER [filter] */
#include "features/android/propfiles.h"
#include "core/lexer.h"
#include "core/property.h"
#include "features/common/common.h"
#include "lib/sys/fail.h"
#include "lib/sys/hook.h"
#include "lib/sys/string.h"
#include "property/files.h"

static const char *side, *usual_file; /* where the boot has got to */
static int has_reported_mistakes;     /* the list is read again at each such point */

int property_file_is_usual(const char *path)
{
    static const char *const usual[] = {
        DEFAULT_PROP_PATH,       "/system/build.prop", "/system/default.prop", "/vendor/build.prop",
        "/factory/factory.prop", "/data/local.prop",   STORED_PROPERTIES_PATH, NULL};

    return is_one_of(path, usual);
}

static int check_line(const struct lexer *line)
{
    if (line->count < 3 || line->count > 4 ||
        (!same(line->words[0], "before") && !same(line->words[0], "after")))
        return fail("expected before|after <usual file> <further file> [filter]");
    if (!property_file_is_usual(line->words[1]))
        return fail("%s is not one of the usual property files", line->words[1]);
    return 0;
}

/* The oldest releases expand no properties, and yet have a file for each hardware. */
static int name_further_file(const char *written, char *path)
{
    static const char hardware[] = "${ro.hardware}";
    const char *found = strstr(written, hardware);

    if (!found)
        return path_format(path, "%s", written);
    return path_format(path, "%.*s%s%s", (int)(found - written), written,
                       property_get_or("ro.hardware", "unknown"), found + strlen(hardware));
}

static int read_line(struct lexer *line)
{
    char path[PATH_BYTES_MAX];

    if (check_line(line) < 0)
        return has_reported_mistakes ? 0 : -1;
    if (!same(line->words[0], side) || !same(line->words[1], usual_file))
        return 0;
    if (name_further_file(line->words[2], path) < 0)
        return -1;
    property_load_file(path, line->words[3]);
    return 0;
}

static int read_list(const char *wanted_side, const char *path)
{
    side = wanted_side;
    usual_file = path;
    lexer_read_file(PROPERTY_FILES_PATH, read_line);
    has_reported_mistakes = 1;
    return 0;
}

int propfiles_read_before(const char *path)
{
    return read_list("before", path);
}

int propfiles_read_after(const char *path)
{
    return read_list("after", path);
}
