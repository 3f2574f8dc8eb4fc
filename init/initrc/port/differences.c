/* What a ported ramdisk will do differently, as far as its files and the old binary's strings show.
 */
#include "boot/imports.h"
#include "core/action.h"
#include "core/keyword.h"
#include "features/common/glob.h"
#include "initrc/check/lint.h"
#include "initrc/check/report.h"
#include "initrc/common/host.h"
#include "initrc/model/root.h"
#include "initrc/port/old_init.h"
#include "lib/release/release.h"
#include "lib/sys/string.h"
#include "lib/sys/symbol.h"

#include <stdio.h>

#define PLACES_SHOWN 8

static struct strings execs, unknown_words;

static void note_line(const struct place *place, char **words, int section)
{
    int keyword = lookup_keyword(words[0]);

    if (keyword == K_exec && section == K_on)
        strings_add(&execs, formatted("%s:%d", place->file, place->line));
    if (keyword == K_UNKNOWN && section != K_UNKNOWN && is_name(words[0], "_-") &&
        !strings_have(&unknown_words, words[0]))
        strings_add(&unknown_words, formatted("%s", words[0]));
}

static void print_list(const char *title, const struct strings *list, size_t most)
{
    size_t i;

    if (!list->count ||
        !report_is_news(formatted("%s %s %d", title, list->items[0], (int)list->count)))
        return;
    printf("Differs:    %s:", title);
    for (i = 0; i < list->count && i < most; i++)
        printf(" %s", escaped(list->items[i]));
    printf("%s\n", list->count > most ? formatted(" and %d more", (int)(list->count - most)) : "");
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

/* Importing a file tells whether it had been read. Nothing is run after this. */
static void find_unread_files(const struct strings *strings, struct strings *files)
{
    size_t i;

    for (i = 0; i < strings->count; i++) {
        const char *name = strings->items[i], *path = formatted("/%s", name + (*name == '/'));

        if (!glob_match("*?.rc", name, 0) || !is_name(name, "/._-") || strings_have(files, path))
            continue;
        if (!file_exists(path)        ? root_lacks_partition_of(path)
            : strstr(name, "ueventd") ? !symbol_find(SYMBOL_FILE, path)
                                      : import_if_present(path))
            strings_add(files, path);
    }
}

void differences_print(const struct old_init *old)
{
    struct strings strings = {NULL, 0}, events = {NULL, 0}, files = {NULL, 0};

    lint_for_each_line(note_line);
    if (old->binary && !old->is_retroinit)
        program_strings(old->binary->data, &strings);
    find_unfired_events(&strings, &events);
    find_unread_files(&strings, &files);
    if (release->exec_keeps_unset_words)
        print_list("exec lines now run, which this release's own init skipped", &execs,
                   PLACES_SHOWN);
    print_list("retroinit lacks these words, and skips their lines", &unknown_words,
               unknown_words.count);
    print_list("the old init names these files, which an ordinary boot will not read", &files,
               files.count);
    print_list("the old init names these events, which will not fire", &events, events.count);
}
