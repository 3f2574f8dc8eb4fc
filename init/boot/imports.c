/* Which rc files are read, and in what order. A file is known by its inode, so each is read once
 * whatever it is called, and a cycle of imports does no harm. */
#include "boot/imports.h"
#include "core/action.h"
#include "core/parser.h"
#include "core/property.h"
#include "lib/release/release.h"
#include "lib/sys/directory.h"
#include "lib/sys/fail.h"
#include "lib/sys/memory.h"
#include "lib/sys/string.h"
#include "lib/text/decode.h"
#include "property/expand.h"
#include "property/origin.h"

/* A tree, in which the bits of the inode's number say which way to go. So it is never deep. */
static struct known_file {
    struct known_file *branches[2];
    uint64_t device, inode;
    off_t size; /* an inode's number is used again once its file has gone */
} * files_read;

static unsigned file_count;

static unsigned partitions_read; /* a bit for each */

/* A path that waits to be read. */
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
static list_declare(listed); /* a directory's files, until they are in order */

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

    if (expand_word(path, EXPAND_COMMAND, expanded, sizeof(expanded)) < 0) {
        if (!command)
            return fail_while("cannot import %s", path);
        return 0;
    }
    import = add_import(expanded, pending_before);
    if (!import)
        return -1;
    import->place = *place;
    import->command = command;
    return 0;
}

void import_in_name_order(const char *path)
{
    struct stat info;

    if ((stat(real_path(path), &info) < 0 || S_ISREG(info.st_mode)) && !add_import(path, &listed))
        log_failure("cannot import %s", path);
}

static void move_head(struct listnode *list, struct listnode *before)
{
    struct listnode *node = list_head(list);

    list_remove(node);
    list_add_tail(before, node);
}

/* A directory lists its files in any order. Sorted, they boot the same way on every file system.
 * This is a merge sort, which moves the list's imports to their places before that node. */
static void sort_into(struct listnode *list, struct listnode *before)
{
    struct listnode halves[2];
    int count = 0;
    int side;

    list_init(&halves[0]);
    list_init(&halves[1]);
    while (!list_empty(list))
        move_head(list, &halves[count++ % 2]);
    for (side = 0; count > 2 && side < 2; side++)
        sort_into(&halves[side], &halves[side]);
    while (count--) {
        side = list_empty(&halves[0]) ||
               (!list_empty(&halves[1]) && strcmp(import_of(list_head(&halves[0]))->path,
                                                  import_of(list_head(&halves[1]))->path) > 0);
        move_head(&halves[side], before);
    }
}

static void add_entry(const char *path, const char *name, void *context)
{
    (void)name;
    (void)context;
    import_in_name_order(path);
}

/* Returns the link that leads to the file, or the empty one where it belongs. */
static struct known_file **link_to(const struct stat *info)
{
    struct known_file **link = &files_read;
    unsigned long bits = (unsigned long)info->st_ino;

    for (; *link; bits >>= 1) {
        if ((*link)->device == info->st_dev && (*link)->inode == info->st_ino &&
            (*link)->size == info->st_size)
            break;
        link = &(*link)->branches[bits & 1];
    }
    return link;
}

static int read_file(const char *path, const struct stat *info)
{
    struct known_file **link = link_to(info);
    struct known_file *file;
    struct contents contents;
    struct symbol *name;

    if (*link)
        return 0;
    /* The name is kept for good: every action and service points to it, for its messages. */
    name = symbol_intern(SYMBOL_RC_FILE, path);
    if (!name)
        return -1;
    file = memory_keep(sizeof(*file));
    if (!file)
        return -1;
    if (config_read(path, &contents) < 0)
        return -1;
    /* Noted before it is parsed, in case it imports itself. */
    file->device = info->st_dev;
    file->inode = info->st_ino;
    file->size = info->st_size;
    *link = file;
    file_count++;
    hook_FILE_READ(name->name);
    parse_config(name->name, &contents);
    file_release(&contents);
    return 0;
}

/* A directory only lists its files, for import_pending. */
static int read_path(const char *written, const struct place *place)
{
    char path[PATH_BYTES_MAX];
    struct stat info;
    struct failed_import failure;
    int length = path_format(path, "%s%s", *written == '/' ? "" : "/", written);

    pending_before = list_head(&pending);
    if (length < 0 || stat(real_path(path), &info) < 0) {
        failure.path = path;
        failure.place = place;
        hook_IMPORT_FAILED(&failure);
        return -1;
    }
    if (!S_ISDIR(info.st_mode))
        return read_file(path, &info);
    if (!HAS_FEATURE(directories))
        return fail("'directories' is not in this build");
    if (length > 1 && path[length - 1] == '/')
        path[length - 1] = '\0';
    return directory_for_each(path, add_entry, NULL);
}

/* Stock files import some that only other models have, so a missing one is just a warning. */
static void log_failed_import(const char *path, const struct place *place)
{
    log_at(file_was_missing() ? LOG_WARNING : LOG_ERROR, place, "cannot import %s: %s", path,
           fail_reason());
}

static struct import *next_pending(void)
{
    if (HAS_FEATURE(directories))
        sort_into(&listed, list_head(&pending));
    else if (IS_DROPPED(K_import))
        return NULL;
    if (list_empty(&pending))
        return NULL;
    return import_of(list_head(&pending));
}

/* Reading one file may add more at the head, so this takes the head until there is none. */
void import_pending(void)
{
    struct import *import;

    while ((import = next_pending())) {
        list_remove(&import->node);
        if (read_path(import->path, &import->place) < 0) {
            if (!import->command)
                log_failed_import(import->path, &import->place);
        } else if (import->command) {
            list_remove(&import->command->node);
        }
    }
    pending_before = &pending;
}

int import_now(const char *path)
{
    int result = read_path(path, current_place);

    import_pending();
    return result;
}

int import_in_place(const char *path)
{
    static int depth;
    char expanded[PATH_BYTES_MAX];

    if (depth == IN_PLACE_IMPORT_DEPTH_MAX)
        return fail("imports are more than %d deep", depth);
    if (expand_word(path, EXPAND_COMMAND, expanded, sizeof(expanded)) < 0)
        return fail_while("cannot import %s", path);
    depth++;
    if (read_path(expanded, current_place) < 0)
        log_failed_import(expanded, current_place);
    import_pending(); /* a directory's files */
    depth--;
    return 0;
}

static void import_or_log(const char *path)
{
    if (import_now(path) < 0)
        log_failure("cannot read %s", path);
}

int import_if_present(const char *path)
{
    unsigned before = file_count;

    if (file_exists(path))
        import_or_log(path);
    return file_count != before;
}

/* A partition that is not mounted yet is looked for again at the next call. */
static void import_once_present(const char *directory, unsigned bit)
{
    if (partitions_read & bit || !file_exists(directory))
        return;
    partitions_read |= bit;
    import_or_log(directory);
}

void import_partitions(void)
{
    static const struct {
        const char *directory;
        int is_later; /* than Android 7.1 */
    } partitions[] = {{"/system/etc/init", 0},
                      {"/system_ext/etc/init", 1},
                      {"/vendor/etc/init", 0},
                      {"/odm/etc/init", 0},
                      {"/product/etc/init", 1}};

    size_t i;

    for (i = 0; i < COUNT_OF(partitions) && !property_get_or("ro.boot.init_rc", NULL); i++)
        if (!partitions[i].is_later || release->has_later_partitions)
            import_once_present(partitions[i].directory, 1U << i);
}

const char *import_usual_primary(void)
{
    static const char on_system[] = "/system/etc/init/hw/init.rc";

    if (file_exists("/init.rc") || !file_exists(on_system))
        return "/init.rc";
    return on_system;
}

const char *import_primary_path(void)
{
    return property_get_or("ro.boot.init_rc", import_usual_primary());
}

int import_hardware_file(void)
{
    char path[PATH_BYTES_MAX];
    const char *hardware;

    if (release->keeps_kernels_hardware && *kernels_hardware)
        hardware = kernels_hardware;
    else
        hardware = property_get_or("ro.hardware", NULL);
    return hardware && path_format(path, "/init.%s.rc", hardware) >= 0 && import_if_present(path);
}

void import_configuration(void)
{
    const char *primary = import_primary_path();

    /* A file that the boot loader names replaces all the others. */
    if (property_get_or("ro.boot.init_rc", NULL)) {
        import_or_log(primary);
        return;
    }
    if (hook_BEFORE_RC_FILES(&primary) == HANDLED)
        return;
    import_or_log(primary);
    if (release->reads_etc_init_at_start)
        import_partitions();
    if (release->reads_hardware_rc && !boot_is_staged())
        import_hardware_file();
    hook_AFTER_RC_FILES();
}

void import_forget(void)
{
    files_read = NULL;
    partitions_read = 0;
}
