/* From Android 10 init is linked dynamically, and a recovery has libraries that nothing else needs.
 *
 * A program uses a library if it has the library's name anywhere in it. That covers dlopen and
 * scripts too, and a name that is there by chance only keeps a library that could have gone. */
#include "features/common/common.h"
#include "initrc/common/host.h"
#include "initrc/image/inventory.h"
#include "initrc/port/edits.h"
#include "initrc/port/later.h"
#include "lib/sys/string.h"

static int is_library(const struct member *file)
{
    return S_ISREG(file->mode) && glob_match("*.so", file->name, 0) && member_is_program(file);
}

/* Adds the names of the libraries that the program uses, and of those that these use. */
static void add_used_by(const struct listnode *members, struct bytes program, struct strings *used)
{
    const struct listnode *node;

    list_for_each (node, members) {
        const struct member *file = member_of(node);

        if (!is_library(file) || strings_have(used, file->name) ||
            !bytes_hold_string(program, last_path_part(file->name)))
            continue;
        strings_add(used, file->name);
        add_used_by(members, file->data, used);
    }
}

static int is_named_by_another(const struct listnode *members, const char *name,
                               const struct strings *doomed)
{
    const struct listnode *node;

    list_for_each (node, members) {
        const struct member *file = member_of(node);

        if (!S_ISLNK(file->mode) && !(S_ISREG(file->mode) && member_is_program(file)))
            continue;
        if (!strings_have(doomed, file->name) && bytes_hold_text(file->data, last_path_part(name)))
            return 1;
    }
    return 0;
}

/* A library that stays may in turn need others. Returns true if one has been spared. */
static int spare_needed(const struct listnode *members, struct strings *doomed)
{
    size_t before = doomed->count;
    size_t i = 0;

    while (i < doomed->count) {
        if (is_named_by_another(members, doomed->items[i], doomed))
            doomed->items[i] = doomed->items[--doomed->count];
        else
            i++;
    }
    return doomed->count < before;
}

void libraries_remove_unused(struct listnode *members, struct bytes old_init)
{
    struct strings doomed = {NULL, 0};
    struct strings names = {NULL, 0};
    unsigned long bytes = 0;
    size_t i;

    add_used_by(members, old_init, &doomed);
    while (spare_needed(members, &doomed))
        continue;
    strings_sort(&doomed);
    for (i = 0; i < doomed.count; i++) {
        struct member *file = member_find(members, doomed.items[i]);

        bytes += file->data.length;
        strings_add(&names, last_path_part(file->name));
        member_remove(members, file);
    }
    if (names.count)
        say("Removed:    %d libraries of %lu bytes, which only the old init used: %s\n",
            (int)names.count, bytes, escaped(strings_joined(&names, " ")));
}
