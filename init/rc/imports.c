#include "rc/imports.h"
#include "core/action.h"
#include "property/expand.h"
#include "property/property.h"
#include "rc/parser.h"
#include "sys/directory.h"
#include "sys/fail.h"
#include "sys/memory.h"
#include "sys/string.h"
#include "text/decode.h"

struct import {
    struct listnode node;
    struct place place;
    struct statement *command;
    char path[1];
};

/* What a file imports goes before all that was pending, which makes the order depth first without
 * any recursion. */
static list_declare(pending);
static struct listnode *pending_before = &pending;

#define import_of(pointer) node_to_item(pointer, struct import, node)

static struct import *add_import(const char *path, struct listnode *before)
{
    size_t length = strlen(path);
    struct import *import = memory_keep(sizeof(*import) + length);

    if (import) {
        memcpy(import->path, path, length);
        list_add_tail(before, &import->node);
    }
    return import;
}

int import_later(const char *path, const struct place *place, struct statement *command)
{
    char expanded[PATH_BYTES_MAX];
    struct import *import;

    if (expand_word(path, EXPAND_COMMAND, expanded, sizeof(expanded)) < 0)
        return command ? 0 : fail_while("cannot import %s", path);
    import = add_import(expanded, pending_before);
    if (!import)
        return -1;
    import->place = *place;
    import->command = command;
    return 0;
}

void import_in_name_order(const char *path)
{
    struct listnode *before = pending_before;
    struct stat info;

    if (stat(real_path(path), &info) == 0 && !S_ISREG(info.st_mode))
        return;
    while (before->prev != &pending && strcmp(import_of(before->prev)->path, path) > 0)
        before = before->prev;
    if (!add_import(path, before))
        log_failure("cannot import %s", path);
}

static void add_entry(const char *path, const char *name, void *context)
{
    (void)name;
    (void)context;
    import_in_name_order(path);
}

static int read_file(const char *path, const struct stat *info)
{
    char identity[40];
    struct contents contents;
    const char *name;

    text_format(identity, sizeof(identity), "%x:%x:%x:%x", (unsigned)info->st_dev,
                (unsigned)((uint64_t)info->st_ino >> 32), (unsigned)info->st_ino,
                (unsigned)info->st_size);
    if (symbol_find(SYMBOL_FILE, identity))
        return 0;
    if (config_read(path, &contents) < 0)
        return -1;
    name = symbol_intern(SYMBOL_FILE, identity) ? memory_keep_string(path) : NULL;
    if (name)
        parse_config(name, &contents);
    file_release(&contents);
    return name ? 0 : -1;
}

static int read_path(const char *written)
{
    char path[PATH_BYTES_MAX];
    struct stat info;
    int length = path_format(path, "%s%s", *written == '/' ? "" : "/", written);

    pending_before = list_head(&pending);
    if (length < 0 || stat(real_path(path), &info) < 0)
        return -1;
    if (!S_ISDIR(info.st_mode))
        return read_file(path, &info);
    if (length > 1 && path[length - 1] == '/')
        path[length - 1] = '\0';
    return directory_for_each(path, add_entry, NULL);
}

void import_pending(void)
{
    while (!list_empty(&pending)) {
        struct import *import = import_of(list_head(&pending));

        list_remove(&import->node);
        if (read_path(import->path) < 0) {
            if (!import->command)
                log_at(file_was_missing() ? LOG_WARNING : LOG_ERROR, &import->place,
                       "cannot import %s: %s", import->path, fail_reason());
        } else if (import->command) {
            list_remove(&import->command->node);
        }
    }
    pending_before = &pending;
}

int import_now(const char *path)
{
    int result = read_path(path);

    import_pending();
    return result;
}

static void import_or_log(const char *path)
{
    if (import_now(path) < 0)
        log_failure("cannot read %s", path);
}

void import_partitions(void)
{
    static unsigned read_already;
    unsigned bit = 1;
    const char *directory;

    words_for_each (directory, "/system/etc/init\0/system_ext/etc/init\0/vendor/etc/init\0"
                               "/odm/etc/init\0/product/etc/init\0") {
        if (!(read_already & bit) && !property_get_or("ro.boot.init_rc", NULL) &&
            file_exists(directory)) {
            read_already |= bit;
            import_or_log(directory);
        }
        bit <<= 1;
    }
}

const char *import_primary_path(void)
{
    const char *found = first_existing("/init.rc\0/system/etc/init/hw/init.rc\0");

    return property_get_or("ro.boot.init_rc", found ? found : "/init.rc");
}

void import_configuration(void)
{
    char path[PATH_BYTES_MAX];
    const char *hardware = property_get_or("ro.hardware", NULL);

    import_or_log(import_primary_path());
    import_partitions();
    if (hardware && !boot_is_staged() && !property_get_or("ro.boot.init_rc", NULL) &&
        path_format(path, "/init.%s.rc", hardware) >= 0 && file_exists(path))
        import_or_log(path);
}
