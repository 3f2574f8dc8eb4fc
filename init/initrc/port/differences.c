/* What a ported ramdisk will do differently, as far as its files and the old binary's strings show.
 */
#include "boot/imports.h"
#include "core/action.h"
#include "core/keyword.h"
#include "features/common/common.h"
#include "initrc/check/lint.h"
#include "initrc/check/report.h"
#include "initrc/common/host.h"
#include "initrc/model/root.h"
#include "initrc/port/old_init.h"
#include "lib/release/release.h"
#include "lib/sys/string.h"
#include "lib/sys/symbol.h"

#include <stdio.h>

static struct strings unknown_words;

static void note_line(const struct place *place, char **words, int section)
{
    int keyword = lookup_keyword(words[0]);

    (void)place;
    if (keyword == K_UNKNOWN && section != K_UNKNOWN && is_name(words[0], "_-") &&
        !strings_have(&unknown_words, words[0]))
        strings_add(&unknown_words, formatted("%s", words[0]));
}

static void print_list(const char *title, const struct strings *list)
{
    size_t i;

    if (!list->count ||
        !report_is_news(formatted("%s %s %d", title, list->items[0], (int)list->count)))
        return;
    printf("%s:", title);
    for (i = 0; i < list->count; i++)
        printf(" %s", escaped(list->items[i]));
    printf("\n");
}

static void find_unfired_events(const struct strings *strings, struct strings *events)
{
    struct listnode *node;

    list_for_each (node, &action_list) {
        const struct symbol *event = action_event(node_to_item(node, struct action, alist));

        if (event && !event_may_fire(event->name) && !strings_have(events, event->name) &&
            (strings_have(strings, event->name) ||
             strings_have(strings,
                          formatted("%.*s:", (int)strcspn(event->name, ":"), event->name))))
            strings_add(events, event->name);
    }
}

static int is_unread(const char *path)
{
    if (!file_exists(path))
        return root_lacks_partition_of(path);
    if (strstr(path, "ueventd"))
        return !symbol_find(SYMBOL_FILE, path);
    return import_if_present(path);
}

/* Importing a file tells whether it had been read. Nothing is run after this. */
static void find_unread_files(const struct strings *strings, struct strings *files)
{
    size_t i;

    for (i = 0; i < strings->count; i++) {
        const char *name = strings->items[i];
        const char *path = name;

        if (*name != '/')
            path = formatted("/%s", name);
        if (!glob_match("*?.rc", name, 0) || !is_name(name, "/._-") || strings_have(files, path))
            continue;
        if (is_unread(path))
            strings_add(files, path);
    }
}

void differences_print(const struct old_init *old, int was_run)
{
    struct strings strings = {NULL, 0};
    struct strings events = {NULL, 0};
    struct strings files = {NULL, 0};

    lint_for_each_line(note_line);
    if (old->binary && !old->is_retroinit && !was_run)
        program_strings(old->binary->data, &strings);
    find_unfired_events(&strings, &events);
    find_unread_files(&strings, &files);
    print_list("Differs:    retroinit lacks these keywords, and skips their lines", &unknown_words);
    print_list("Unsure:     the old init names these files, which an ordinary boot will not read",
               &files);
    print_list("Unsure:     the old init names these events, which will not fire", &events);
}
