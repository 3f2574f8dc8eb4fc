/* The first properties come from the kernel: ro.boot.* as the boot loader gave them, and the
 * machine's ro.* that follow from those. The first value of each stands. */
#include "property/origin.h"
#include "boot/cmdline.h"
#include "core/property.h"
#include "lib/release/release.h"
#include "lib/sys/directory.h"
#include "lib/sys/hook.h"
#include "lib/sys/log.h"
#include "lib/sys/string.h"
#include "lib/text/choice.h"
#include "lib/text/decode.h"
#include "lib/text/number.h"
#include "property/area.h"

char kernels_hardware[PROPERTY_VALUE_MAX];

struct switches {
    int wants_trie, is_emulator;
};

static void publish_under(const char *prefix, const char *name, const char *value)
{
    char full_name[PROPERTY_NAME_MAX + 1]; /* one too long is refused, not shortened */

    text_format(full_name, sizeof(full_name), "%s%s", prefix, name);
    property_derive_one(full_name, value);
}

static void note_switch(const char *name, const char *value, void *context)
{
    struct switches *switches = context;

    if (same(name, "qemu"))
        switches->is_emulator = same(value, "1");
    if (same(name, "androidboot.prop_area")) {
        static const struct choice layouts[] = {{"flat", 0}, {"trie", 1}, {NULL, 0}};
        int choice = parse_choice(value, layouts);

        if (choice < 0)
            log_failure("%s", name);
        else
            switches->wants_trie = choice;
    }
}

/* androidboot.mode=charger becomes ro.boot.mode. An emulator gets the rest as ro.kernel.* too. */
static void publish_argument(const char *name, const char *value, void *context)
{
    const struct switches *switches = context;
    const char *rest = after_prefix(name, "androidboot.");

    if (rest)
        publish_under("ro.boot.", rest, value);
    if (switches->is_emulator)
        publish_under("ro.kernel.", name, value);
}

static void publish_tree_node(const char *path, const char *name, void *context)
{
    char value[PROPERTY_LONG_VALUE_MAX];

    (void)context;
    if (same(name, "name") || same(name, "compatible")) /* these describe the node itself */
        return;
    if (device_tree_value(path, value, sizeof(value)) >= 0)
        publish_under("ro.boot.", name, value);
    else if (errno != EISDIR)
        log_failure("cannot read %s", path);
}

void property_init(void)
{
    struct switches switches = {0, 0};

    switches.wants_trie =
        release->has_trie ||
        (release->files_choose_layout &&
         (file_exists("/init.environ.rc") || file_exists("/system/etc/init/hw/init.rc")));
    cmdline_for_each(note_switch, &switches);
    area_create(switches.wants_trie);
    property_publish("ro.property_service.version", "2");
    property_publish(RELEASE_PROPERTY, release_name());
    if (directory_for_each(DEVICE_TREE_PATH, publish_tree_node, NULL) < 0 && !file_was_missing())
        log_failure("cannot read the device tree");
    cmdline_for_each(publish_argument, &switches);
}

static char *squeeze_to_lower_case(char *text)
{
    const char *in;
    char *out = text;

    for (in = text; *in; in++) {
        if (release->hardware_is_first_word && *in == ' ')
            break;
        if (*in == ' ' || *in == '\t')
            continue;
        *out = *in;
        if (*out >= 'A' && *out <= 'Z')
            *out = (char)(*out + 'a' - 'A');
        out++;
    }
    *out = '\0';
    return text;
}

int cpuinfo_value(const char *label, char *value)
{
    struct contents cpuinfo;
    char *rest, *line;
    int is_found = 0;

    if (file_read("/proc/cpuinfo", &cpuinfo, NULL) < 0 && !file_was_missing())
        log_failure("cannot read /proc/cpuinfo");
    for (rest = cpuinfo.text; !is_found && (line = text_cut(&rest, '\n'));) {
        if (!same(text_trim(text_cut(&line, ':')), label) || !line)
            continue;
        is_found = text_format(value, PROPERTY_VALUE_MAX, "%s",
                               squeeze_to_lower_case(text_trim(line))) >= 0;
        if (!is_found)
            log_failure("/proc/cpuinfo: %s", label);
    }
    file_release(&cpuinfo);
    return is_found;
}

static void derive_hardware(void)
{
    const char *given = property_get_or("ro.boot.hardware", NULL);

    if (given || !release->reads_cpuinfo) {
        property_derive_one("ro.hardware", given ? given : "unknown");
        text_format(kernels_hardware, sizeof(kernels_hardware), "%s", given ? given : "");
    } else if (cpuinfo_value("Hardware", kernels_hardware)) {
        property_derive_one("ro.hardware", kernels_hardware);
    }
}

/* /proc/cpuinfo has it in hexadecimal. */
static void derive_revision(void)
{
    char text[PROPERTY_VALUE_MAX];
    int asks_cpuinfo = release->reads_cpuinfo &&
                       !(release->hardware_hides_revision && property_get("ro.boot.hardware"));
    int64_t number = 0;

    if (asks_cpuinfo && cpuinfo_value("Revision", text))
        number = word_to_number(text, 16);
    text_format(text, sizeof(text), "%u", number < 0 ? 0 : (unsigned)number);
    property_derive_one("ro.revision", property_get_or("ro.boot.revision", text));
}

static const char *factory_test_level(void)
{
    if (property_is("ro.bootmode", "factory"))
        return "1";
    if (property_is("ro.bootmode", "factory2"))
        return "2";
    return "0";
}

void property_derive(void)
{
    const char *serial_number;

    hook_DERIVING_PROPERTIES();
    serial_number = property_get_or("ro.boot.serialno", "");
    if (*serial_number || !release->leaves_serialno_unset)
        property_derive_one("ro.serialno", serial_number);
    property_derive_one("ro.bootmode", property_get_or("ro.boot.mode", "unknown"));
    property_derive_one("ro.baseband", property_get_or("ro.boot.baseband", "unknown"));
    property_derive_one("ro.bootloader", property_get_or("ro.boot.bootloader", "unknown"));
    if (release->sets_carrier)
        property_derive_one("ro.carrier", property_get_or("ro.boot.carrier", "unknown"));
    derive_hardware();
    derive_revision();
    if (release->sets_factorytest)
        property_derive_one("ro.factorytest", factory_test_level());
}
