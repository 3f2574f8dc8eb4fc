/* Splits the kernel's command line as the kernel does: at blanks, except between double quotes. */
#include "boot/cmdline.h"
#include "lib/release/release.h"
#include "lib/sys/buffer.h"
#include "lib/sys/fail.h"
#include "lib/sys/file.h"
#include "lib/sys/hook.h"
#include "lib/sys/log.h"
#include "lib/sys/memory.h"
#include "lib/sys/string.h"
#include "lib/text/decode.h"

static const char *cmdline = "";

void cmdline_set(const char *text)
{
    cmdline = text;
}

/* It is read once and kept: some releases hide the file, and a chroot loses it. */
void cmdline_read(void)
{
    struct contents contents;
    const char *kept = NULL;

    if (file_read("/proc/cmdline", &contents, NULL) >= 0)
        kept = memory_keep_string(contents.text);
    if (kept)
        cmdline = kept;
    else
        log_failure("cannot read /proc/cmdline");
    file_release(&contents);
}

void cmdline_for_each_word(argument_visitor *visit, void *context, int wants_flags)
{
    const char *at = cmdline;

    while (*at) {
        char space[LINE_BYTES_MAX];
        char *value = space;
        struct buffer word;
        int quoted = 0;

        buffer_open(&word, space, sizeof(space));
        for (; *at && (quoted || !strchr(" \t\n", *at)); at++) {
            if (*at == '"')
                quoted = !quoted;
            else
                buffer_add(&word, at, 1);
        }
        if (*at)
            at++;
        /* A word without a value, such as quiet, is not for init. A module may want it. */
        text_cut(&value, '=');
        if (value || wants_flags)
            visit(space, value, context); /* if it overflowed, it is too long for any use too */
    }
}

static void take_if_wanted(const char *name, const char *value, void *context)
{
    struct argument_search *search = context;

    if (search->is_found || !same(name, search->name))
        return;
    search->is_found = text_format(search->value, search->size, "%s", value) >= 0;
    if (!search->is_found)
        log_at(LOG_ERROR, NULL, "%s is ignored: it is longer than %d bytes", name,
               (int)search->size - 1);
}

int cmdline_value(const char *name, char *value, size_t size)
{
    struct argument_search search;

    search.name = name;
    search.value = value;
    search.size = size;
    search.is_found = 0;
    cmdline_for_each(take_if_wanted, &search);
    return search.is_found;
}

int device_tree_value(const char *path, char *value, size_t size)
{
    int length = file_read_value(path, value, size);

    while (release->device_tree_commas_are_dots && length >= 0 && (value = strchr(value, ',')))
        *value = '.';
    return length;
}

/* The order is that in which the properties are set, where the first value stands. */
int boot_argument(const char *name, char *value, size_t size)
{
    char place[PATH_BYTES_MAX];
    struct argument_search search;

    path_format(place, DEVICE_TREE_PATH "/%s", name);
    if (device_tree_value(place, value, size) >= 0)
        return 1;
    if (!file_was_missing())
        log_failure("cannot read %s", place);
    path_format(place, "androidboot.%s", name);
    if (!release->reads_bootconfig)
        return cmdline_value(place, value, size);
    search.name = name;
    search.value = value;
    search.size = size;
    search.is_found = 0;
    return cmdline_value(place, value, size) || hook_ARGUMENT_WANTED(&search);
}
