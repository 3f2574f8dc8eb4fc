/* The simulated machine, up to the moment that init would read its rc files. */
#include "initrc/model/machine.h"
#include "boot/cmdline.h"
#include "core/init.h"
#include "core/property.h"
#include "features/android/android.h"
#include "initrc/common/host.h"
#include "initrc/model/hardware.h"
#include "initrc/model/root.h"
#include "lib/release/release.h"
#include "lib/sys/directory.h"
#include "lib/sys/fail.h"
#include "lib/sys/file.h"
#include "lib/sys/string.h"
#include "property/files.h"
#include "property/origin.h"

struct strings machine_candidates;
size_t machine_candidate;

void machine_set_property(const char *assignment, int (*set)(const char *name, const char *value))
{
    const char *equals = strchr(assignment, '=');

    if (set(formatted("%.*s", (int)(equals - assignment), assignment), equals + 1) < 0)
        die(EXIT_BAD_USAGE, "cannot set %s: %s", assignment, fail_reason());
}

/* A lone file has the release of its own fingerprints. Failing that, no name in it is too long. */
static const char *arguments_for_lone_file(const char *path)
{
    char reason[PATH_BYTES_MAX];
    int number;

    if (options.release)
        number = options.release;
    else
        number = fingerprints_find_release(path, reason, sizeof(reason));
    if (!number)
        return "androidboot.prop_area=trie";
    return formatted("androidboot.release=%d.%d", number / 10, number % 10);
}

/* Some of ro.boot.* count before there are any properties, so they go where the kernel has them. */
static const char *whole_cmdline(const char *lone_file)
{
    const char *cmdline = "";
    const char *more = "";
    size_t i;

    if (options.release)
        cmdline =
            formatted("androidboot.release=%d.%d", options.release / 10, options.release % 10);
    for (i = 0; i < options.properties.count; i++) {
        const char *rest = after_prefix(options.properties.items[i], "ro.boot.");

        if (rest && (after_prefix(rest, "release=") || after_prefix(rest, "init_rc=")))
            cmdline = formatted("%s \"androidboot.%s\"", cmdline, rest);
    }
    if (lone_file)
        more = arguments_for_lone_file(lone_file);
    return formatted("%s %s %s", cmdline, options.cmdline ? options.cmdline : "", more);
}

static int knows_hardware(void)
{
    char value[PROPERTY_VALUE_MAX];

    return property_get("ro.hardware") || property_get("ro.boot.hardware") ||
           (release->reads_cpuinfo && cpuinfo_value("Hardware", value)) ||
           property_file_peek(DEFAULT_PROP_PATH, "ro.hardware", value, sizeof(value));
}

static int store_unless_given(const char *name, const char *value)
{
    if (after_prefix(name, "ro.boot.") && property_get(name) && property_is(name, value))
        return 0;
    return property_store(name, value);
}

const char *machine_describe_release(void)
{
    if (same(release_name(), "board"))
        return NULL;
    return formatted("the release is %s: %s", release_name(),
                     options.release ? "--android says so" : android_release_reason);
}

static const char *describe_guess(const char *guess)
{
    const char *others = "";
    size_t i;

    for (i = 0; i < machine_candidates.count; i++)
        if (i != machine_candidate)
            others = formatted("%s %s", others, escaped(machine_candidates.items[i]));
    return formatted("ro.hardware is %s, going by the files' names%s%s", escaped(guess),
                     *others ? ". It could as well be:" : "", others);
}

const char *machine_power_on(const char *lone_file)
{
    const char *guess;
    struct stat info;
    size_t i;

    if (options.root && (stat(options.root, &info) < 0 || !S_ISDIR(info.st_mode)))
        die(EXIT_BAD_USAGE, "%s is not a directory", options.root);
    root_set(options.root);
    if (options.root_name)
        root_show_as(options.root_name);
    cmdline_set(whole_cmdline(lone_file));
    init_create_properties();
    for (i = 0; i < options.properties.count; i++)
        machine_set_property(options.properties.items[i], store_unless_given);
    if (!knows_hardware())
        hardware_candidates(&machine_candidates);
    guess = machine_candidates.count ? machine_candidates.items[machine_candidate] : NULL;
    if (guess)
        property_publish("ro.hardware", guess);
    init_load_properties();
    if (!guess)
        return NULL;
    return describe_guess(guess);
}
