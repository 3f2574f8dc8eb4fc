/* From a module's name to its files, by the tables that depmod writes and the kernel's command
 * line.
 *
 *     modules.dep        its file, and the files that it needs
 *     modules.softdep    modules that should go before or after it
 *     modules.blocklist  modules that no device's alias may bring in */
#include "boot/cmdline.h"
#include "builtins/builtins.h"
#include "features/common/common.h"
#include "features/devices/modules/modules.h"
#include "lib/sys/buffer.h"
#include "lib/sys/fail.h"
#include "lib/sys/string.h"
#include "lib/text/decode.h"

#define IN_THE_KERNEL_DECOMPRESSED 4 /* a flag of finit_module */

char *module_respell(char *text)
{
    int in_brackets = 0;
    char *at;

    for (at = text; *at; at++) {
        in_brackets = *at == '[' || (in_brackets && *at != ']');
        if (*at == '-' && !in_brackets)
            *at = '_';
    }
    return text;
}

/* What follows the module's name in the text, however it is spelt there; or NULL. */
static const char *after_name(const char *text, const char *module)
{
    for (; *module && (*text == *module || (*text == '-' && *module == '_')); module++)
        text++;
    if (*module)
        return NULL;
    return text;
}

static int is_named(const char *text, const char *module)
{
    const char *rest = after_name(text, module);

    return rest && !*rest;
}

/* What the command line says of one module. */
struct wishes {
    const char *module;
    struct buffer options;
    int is_blocked;
};

static void use_argument(const char *name, const char *value, void *context)
{
    struct wishes *wishes = context;
    const char *rest = after_name(name, wishes->module);
    const char *quote = value && strchr(value, ' ') ? "\"" : "";

    if (rest && *rest == '.' && !value)
        buffer_format(&wishes->options, "%s ", rest + 1);
    if (rest && *rest == '.' && value)
        buffer_format(&wishes->options, "%s=%s%s%s ", rest + 1, quote, value, quote);
    while (same(name, "modprobe.blacklist") && value) {
        rest = after_name(value, wishes->module);
        if (rest && (!*rest || *rest == ','))
            wishes->is_blocked = 1;
        rest = strchr(value, ',');
        if (rest)
            value = rest + 1;
        else
            value = NULL;
    }
}

static void ask_cmdline(struct wishes *wishes, const char *module)
{
    static char options[LINE_BYTES_MAX] SPARSE;

    wishes->module = module;
    wishes->is_blocked = 0;
    buffer_open(&wishes->options, options, sizeof(options));
    cmdline_for_each_word(use_argument, wishes, 1);
}

/* A table that is missing is empty. */
static char *read_table(const char *directory, const char *name, struct contents *table)
{
    char path[PATH_BYTES_MAX];

    memset(table, 0, sizeof(*table));
    if (path_format(path, "%s/%s", directory, name) < 0 || !config_read_optional(path, table))
        return NULL;
    return table->text;
}

/* Android-x86's list also has modules that it loads late, which is how all are loaded here. */
static int is_blocked_in(const char *directory, const char *file, const char *module)
{
    struct contents table;
    struct place place = {NULL, 0};
    char *rest = read_table(directory, file, &table);
    char *line;
    int is_found = 0;

    place.file = file;
    while (!is_found && (line = text_cut(&rest, '\n'))) {
        const char *keyword = text_cut_word(&line);
        const char *name = text_cut_word(&line);

        place.line++;
        if (*name && (same(keyword, "blocklist") || same(keyword, "blacklist")))
            is_found = is_named(name, module);
        else if (*keyword && *keyword != '#' && !same(keyword, "deferred"))
            log_at(LOG_ERROR, &place, "expected blocklist <module>");
    }
    file_release(&table);
    return is_found;
}

static int is_blocked(const char *directory, const char *module)
{
    struct wishes wishes;

    ask_cmdline(&wishes, module);
    return wishes.is_blocked || is_blocked_in(directory, "modules.blocklist", module) ||
           is_blocked_in("/system/etc", "modules.blacklist", module);
}

static int load_softly(const char *directory, const char *module, int depth);

/* It may be named by an alias, such as crypto-crc32c, which several modules may have. */
static void load_companion(const char *directory, const char *name, int depth)
{
    struct contents table;
    char *rest, *line;

    if (module_is_listed(directory, name)) {
        load_softly(directory, name, depth);
        return;
    }
    rest = read_table(directory, "modules.alias", &table);
    while ((line = text_cut(&rest, '\n'))) {
        if (!same(text_cut_word(&line), "alias"))
            continue;
        if (glob_match(module_respell(text_cut_word(&line)), name, 0))
            load_softly(directory, module_respell(text_cut_word(&line)), depth);
    }
    file_release(&table);
}

/* A line is "softdep module pre: a b post: c". */
static void load_companions(const char *directory, const char *module, const char *when, int depth)
{
    struct contents table;
    char *rest;
    char *line, *word;
    int is_due;

    if (depth >= MODULE_SOFT_DEPTH_MAX)
        return;
    rest = read_table(directory, "modules.softdep", &table);
    if (!rest)
        return;
    while ((line = text_cut(&rest, '\n'))) {
        if (!same(text_cut_word(&line), "softdep") || !is_named(text_cut_word(&line), module))
            continue;
        for (is_due = 0; *(word = text_cut_word(&line));)
            if (same(word, "pre:") || same(word, "post:"))
                is_due = same(word, when);
            else if (is_due)
                load_companion(directory, module_respell(word), depth + 1);
    }
    file_release(&table);
}

static int is_loaded(const char *module)
{
    char path[PATH_BYTES_MAX];

    return path_format(path, "/sys/module/%s/initstate", module) >= 0 && file_exists(path);
}

static int load_file(const char *directory, const char *file, int depth)
{
    char path[PATH_BYTES_MAX], module[PATH_BYTES_MAX];
    char *suffix = module;
    struct wishes wishes;
    int flags;

    if (*file == '/' && path_format(path, "%s", file) < 0)
        return -1;
    if (*file != '/' && path_format(path, "%s/%s", directory, file) < 0)
        return -1;
    path_format(module, "%s", last_path_part(file));
    module_respell(text_cut(&suffix, '.'));
    if (suffix && same(suffix, "ko"))
        flags = 0;
    else
        flags = IN_THE_KERNEL_DECOMPRESSED;
    if (is_loaded(module))
        return 0;
    load_companions(directory, module, "pre:", depth);
    ask_cmdline(&wishes, module);
    if (load_module(path, wishes.options.text, flags) < 0 && fail_cause() != EEXIST) {
        if (flags)
            fail_needing_linux("5.17");
        return fail_while("%s", path);
    }
    load_companions(directory, module, "post:", depth);
    return 0;
}

static int is_file_of(const char *path, const char *module)
{
    const char *suffix = after_name(last_path_part(path), module);

    return suffix && after_prefix(suffix, ".ko");
}

/* A line of modules.dep is "file: needs...". Returns the module's needs, or NULL if it has no line.
 */
static char *find_needs(char *dependencies, const char *module, char **file)
{
    char *line;

    while ((line = text_cut(&dependencies, '\n'))) {
        *file = text_cut(&line, ':');
        if (line && is_file_of(*file, module))
            return line;
    }
    return NULL;
}

int module_is_listed(const char *directory, const char *module)
{
    struct contents table;
    char *file;
    int is_listed = find_needs(read_table(directory, "modules.dep", &table), module, &file) != NULL;

    file_release(&table);
    return is_listed;
}

/* Each of a module's needs needs only later ones. Returns false if the table has no line for it. */
static int load_with_dependencies(const char *directory, const char *module, char *dependencies,
                                  int depth)
{
    char *files[1 + MODULE_DEPENDENCIES_MAX + 1];
    char *line = find_needs(dependencies, module, &files[0]);
    int count;

    if (!line)
        return 0;
    for (count = 1;; count++) {
        files[count] = text_cut_word(&line);
        if (!*files[count])
            break;
        if (count > MODULE_DEPENDENCIES_MAX)
            return fail("it needs more than %d others", MODULE_DEPENDENCIES_MAX);
    }
    while (count--)
        if (load_file(directory, files[count], depth) < 0)
            return -1;
    log_notice("loaded the module %s", module);
    return 1;
}

/* ENODEV is a driver's way to say that the device is not its own after all. */
static int load_softly(const char *directory, const char *module, int depth)
{
    struct contents table;
    int result;

    if (is_loaded(module))
        return 0;
    if (is_blocked(directory, module)) {
        log_notice("the module %s is blocked", module);
        return fail("the module is blocked");
    }
    result = load_with_dependencies(directory, module, read_table(directory, "modules.dep", &table),
                                    depth);
    if (result == 0)
        fail("%s/modules.dep does not have it", directory);
    if (result <= 0)
        log_at(fail_cause() == ENODEV ? LOG_INFO : LOG_ERROR, NULL, "cannot load the module %s: %s",
               module, fail_reason());
    file_release(&table);
    return result > 0 ? 0 : -1;
}

int module_load(const char *directory, const char *module)
{
    return load_softly(directory, module, 0);
}
