/* Finding and changing the phone's files. */
#include "initrc/phone/rom.h"
#include "initrc/common/host.h"
#include "initrc/image/folder.h"
#include "initrc/model/root.h"
#include "initrc/phone/pattern.h"
#include "lib/release/release.h"
#include "lib/sys/file.h"
#include "lib/sys/string.h"

struct rom rom;

void rom_stage(void)
{
    must(mkdir(STAGED_ROOT, 0755), STAGED_ROOT);
    if (!rom.has_system_as_root)
        folder_write(&rom.ramdisk, STAGED_ROOT, 1);
    folder_write(&rom.files, STAGED_ROOT, 1);
    root_set(STAGED_ROOT);
}

static void stage_file(const struct member *file)
{
    struct member copy = *file;
    struct listnode alone;

    list_init(&alone);
    list_add_tail(&alone, &copy.node);
    folder_write(&alone, STAGED_ROOT, 1);
}

void rom_survey(void)
{
    options.root = STAGED_ROOT;
    options.cmdline = rom.cmdline;
    release_become(RELEASE_OF_A_BOARD); /* the dry run finds it, as init will */
    inventory_of_boot(&rom.inventory);
    release_become(rom.inventory.release);
}

int is_a_daemon(const char *program)
{
    const struct listnode *node;

    list_for_each (node, &rom.inventory.services)
        if (!listed(service, node)->is_oneshot && same(listed(service, node)->command[0], program))
            return 1;
    return 0;
}

static struct listnode *list_that_has(const char *name)
{
    size_t i;

    for (i = 0; i < rom.directories.count; i++)
        if (path_is_within(formatted("/%s", name), rom.directories.items[i]))
            return &rom.files;
    return &rom.ramdisk;
}

struct member *rom_find(const char *path)
{
    const char *name = after_prefix(path_on_host(path), STAGED_ROOT "/");
    struct member *file;

    if (!name)
        return NULL;
    file = member_find(list_that_has(name), name);
    if (!file || !S_ISREG(file->mode))
        return NULL;
    return file;
}

void rom_put(const char *name, struct bytes contents)
{
    struct listnode *list = list_that_has(name);
    struct member *file = member_find(list, name);

    if (!file)
        file = member_add(list, name, S_IFREG | 0644, contents);
    else if (S_ISREG(file->mode))
        member_change(list, file, file->mode, contents);
    else
        member_change(list, file, S_IFREG | 0644, contents);
    stage_file(file);
}

void rom_remove(struct member *file)
{
    must(unlink(formatted(STAGED_ROOT "/%s", file->name)), "cannot remove %s", escaped(file->name));
    member_remove(list_that_has(file->name), file);
}

void rom_add_directory(const char *name)
{
    if (!member_find(list_that_has(name), name))
        stage_file(member_add(list_that_has(name), name, S_IFDIR | 0755, bytes_of_text("")));
}

static void add_paths_matching(struct strings *paths, const struct listnode *members,
                               const char *pattern)
{
    const struct listnode *node;

    list_for_each (node, members)
        if (S_ISREG(member_of(node)->mode) && pattern_find(pattern, member_of(node)->name))
            strings_add(paths, formatted("/%s", member_of(node)->name));
}

struct strings rom_paths_matching(const char *pattern)
{
    struct strings paths = {NULL, 0};

    add_paths_matching(&paths, &rom.ramdisk, pattern);
    add_paths_matching(&paths, &rom.files, pattern);
    return paths;
}

int rom_edit(const struct strings *paths, const char *pattern, const char *replacement,
             const char *why)
{
    const char *edited = "";
    size_t i;

    for (i = 0; i < paths->count; i++) {
        const struct member *file = rom_find(paths->items[i]);
        const char *text;

        if (!file || !pattern_find(pattern, member_text(file)))
            continue;
        text = pattern_replace(pattern, member_text(file), replacement);
        if (same(text, member_text(file)))
            continue;
        rom_put(file->name, bytes_of_text(text));
        edited = formatted("%s%s%s", edited, *edited ? ", " : "", last_path_part(file->name));
    }
    if (*edited)
        strings_add(&rom.changes, formatted("%s, in %s", why, edited));
    return *edited != '\0';
}

void rom_set_argument(const char *name, const char *value)
{
    const char *others =
        pattern_replace(formatted("(^| )%s=[^ ]*", pattern_quote(name)), rom.cmdline, "");

    rom.cmdline = formatted("%s %s=%s", others, name, value);
    strings_add(&rom.changes, formatted("the command line has %s=%s", name, value));
}
