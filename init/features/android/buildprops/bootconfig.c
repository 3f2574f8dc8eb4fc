/* /proc/bootconfig. From Android 12 the boot loader may put its androidboot.* words there, in place
 * of the kernel's command line. Each line is
 *
 *     name = "value"[, "value"]... */
#include "boot/cmdline.h"
#include "core/property.h"
#include "lib/release/release.h"
#include "lib/sys/buffer.h"
#include "lib/sys/file.h"
#include "lib/sys/hook.h"
#include "lib/sys/log.h"
#include "lib/sys/string.h"
#include "lib/text/decode.h"

#define BOOTCONFIG_PATH "/proc/bootconfig"

/* Leaves the values with only commas between them. */
static char *without_quotes(char *values)
{
    const char *in;
    char *out = values;
    char open_quote = '\0';

    for (in = values; *in; in++) {
        if (*in == open_quote)
            open_quote = '\0';
        else if (!open_quote && (*in == '"' || *in == '\''))
            open_quote = *in;
        else if (open_quote || *in != ' ')
            *out++ = *in;
    }
    *out = '\0';
    return values;
}

static void for_each_argument(argument_visitor *visit, void *context)
{
    struct contents contents;
    char *rest, *line;

    if (!release->reads_bootconfig)
        return;
    if (file_read(BOOTCONFIG_PATH, &contents, NULL) < 0 && !file_was_missing())
        log_failure("cannot read " BOOTCONFIG_PATH);
    for (rest = contents.text; (line = text_cut(&rest, '\n'));) {
        const char *name = after_prefix(text_trim(text_cut(&line, '=')), "androidboot.");

        if (name && line)
            visit(name, without_quotes(line), context);
    }
    file_release(&contents);
}

static void publish(const char *name, const char *value, void *context)
{
    char full_name[PROPERTY_NAME_MAX + 1]; /* one too long is refused, not shortened */

    (void)context;
    text_format(full_name, sizeof(full_name), "ro.boot.%s", name);
    property_derive_one(full_name, value);
}

int bootconfig_publish(void)
{
    for_each_argument(publish, NULL);
    return 0;
}

static void take_if_wanted(const char *name, const char *value, void *context)
{
    struct argument_search *search = context;

    if (!search->is_found && same(name, search->name))
        search->is_found = text_format(search->value, search->size, "%s", value) >= 0;
}

int bootconfig_find(struct argument_search *search)
{
    for_each_argument(take_if_wanted, search);
    if (search->is_found)
        return HANDLED;
    return 0;
}
