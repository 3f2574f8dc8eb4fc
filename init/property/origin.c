#include "property/origin.h"
#include "property/area.h"
#include "property/property.h"
#include "sys/directory.h"
#include "sys/log.h"
#include "sys/string.h"
#include "text/decode.h"
#include "text/number.h"

typedef void argument_visitor(const char *name, const char *value);

/* As the kernel reads its command line: blanks separate, except between double quotes. */
static void for_each_argument(const char *cmdline, argument_visitor *visit)
{
    while (*cmdline) {
        char space[LINE_BYTES_MAX], *value = space;
        struct buffer word;
        int quoted = 0;

        buffer_open(&word, space, sizeof(space));
        for (; *cmdline && (quoted || !strchr(" \t\n", *cmdline)); cmdline++) {
            if (*cmdline == '"')
                quoted = !quoted;
            else
                buffer_add(&word, cmdline, 1);
        }
        cmdline += *cmdline != '\0';
        text_cut(&value, '=');
        if (value)
            visit(space, value); /* if it overflowed, it is too long for any property too */
    }
}

static void publish_under(const char *prefix, const char *name, const char *value)
{
    char full_name[PROPERTY_NAME_MAX + 1]; /* one too long is refused, not shortened */

    text_format(full_name, sizeof(full_name), "%s%s", prefix, name);
    if (!property_get(full_name))
        property_publish(full_name, value);
}

static int wants_trie, is_emulator;

static void note_switch(const char *name, const char *value)
{
    if (same(name, "qemu"))
        is_emulator = same(value, "1");
    if (same(name, "androidboot.prop_area")) {
        int choice = parse_choice(value, "flat\0trie\0");

        if (choice < 0)
            log_failure("%s", name);
        else
            wants_trie = choice;
    }
}

static void publish_argument(const char *name, const char *value)
{
    const char *rest = after_prefix(name, "androidboot.");

    if (rest)
        publish_under("ro.boot.", rest, value);
    if (is_emulator)
        publish_under("ro.kernel.", name, value);
}

static void publish_tree_node(const char *path, const char *name, void *context)
{
    char value[PROPERTY_LONG_VALUE_MAX];

    (void)context;
    if (same(name, "name") || same(name, "compatible")) /* these describe the node itself */
        return;
    if (file_read_value(path, value, sizeof(value)) >= 0)
        publish_under("ro.boot.", name, value);
    else if (errno != EISDIR)
        log_failure("cannot read %s", path);
}

void property_init(const char *cmdline)
{
    wants_trie = first_existing("/init.environ.rc\0/system/etc/init/hw/init.rc\0") != NULL;
    for_each_argument(cmdline, note_switch);
    area_create(wants_trie);
    property_publish("ro.property_service.version", "2");
    if (directory_for_each("/proc/device-tree/firmware/android", publish_tree_node, NULL) < 0 &&
        !file_was_missing())
        log_failure("cannot read the device tree");
    for_each_argument(cmdline, publish_argument);
}

void property_init_from_kernel(void)
{
    struct contents cmdline;

    if (file_read("/proc/cmdline", &cmdline, NULL) < 0)
        log_failure("cannot read /proc/cmdline");
    property_init(cmdline.text ? cmdline.text : "");
    file_release(&cmdline);
}

static void squeeze_to_lower_case(char *text)
{
    const char *in;

    for (in = text; *in; in++)
        if (*in != ' ' && *in != '\t')
            *text++ = (char)(*in >= 'A' && *in <= 'Z' ? *in + 'a' - 'A' : *in);
    *text = '\0';
}

static void publish_cpuinfo(void)
{
    struct contents cpuinfo;
    char *rest, *line;

    if (file_read("/proc/cpuinfo", &cpuinfo, NULL) < 0 && !file_was_missing())
        log_failure("cannot read /proc/cpuinfo");
    for (rest = cpuinfo.text; (line = text_cut(&rest, '\n'));) {
        const char *label = text_trim(text_cut(&line, ':'));
        char decimal[12];

        if (!line)
            continue;
        squeeze_to_lower_case(line);
        if (same(label, "Hardware"))
            publish_under("ro.", "hardware", line);
        if (same(label, "Revision") && word_to_number(line, 16) >= 0) {
            text_format(decimal, sizeof(decimal), "%u", (unsigned)word_to_number(line, 16));
            publish_under("ro.", "revision", decimal);
        }
    }
    file_release(&cpuinfo);
}

static void derive(const char *name, const char *boot_name, const char *fallback)
{
    char source[PROPERTY_FLAT_NAME_MAX];
    const char *value;

    text_format(source, sizeof(source), "ro.boot.%s", boot_name);
    value = property_get_or(source, fallback);
    if (value)
        publish_under("ro.", name, value);
}

void property_derive(void)
{
    const char *name;
    int factory_mode;

    derive("serialno", "serialno", "");
    derive("bootmode", "mode", "unknown");
    words_for_each (name, "baseband\0bootloader\0carrier\0")
        derive(name, name, "unknown");
    derive("hardware", "hardware", NULL);
    derive("revision", "revision", NULL);
    publish_cpuinfo();
    publish_under("ro.", "revision", "0");
    factory_mode = word_index("factory\0factory2\0", property_get_or("ro.bootmode", "")) + 1;
    publish_under("ro.", "factorytest", word_at("0\0001\0002", factory_mode));
}
