/* Searching the boot's scripts for the command mdev. */
#include "initrc/model/mdev_use.h"
#include "initrc/common/host.h"
#include "lib/sys/directory.h"
#include "lib/sys/file.h"
#include "lib/sys/string.h"
#include "lib/text/decode.h"

#include <search.h>

#define SEPARATORS " \t\r;&|()<>\"'`=:"
#define DEPTH_MAX 4

static void *seen;
static const char *found;

static void search(const char *path, int depth);

static void search_line(const char *path, char *line, int depth)
{
    const char *word;

    while (!found && (word = strtok_r(line, SEPARATORS, &line)) && *word != '#') {
        if (!same(last_path_part(word), "mdev") && *word == '/')
            search(formatted("%s", word), depth + 1);
        else if (same(last_path_part(word), "mdev") && !after_prefix(word, "/etc/"))
            found = path;
    }
}

/* It follows every script that a script names by its full path. */
static void search(const char *path, int depth)
{
    struct contents script;
    struct stat info;
    char *rest, *line;

    if (found || depth > DEPTH_MAX || same(path, MDEV_CONF_PATH) ||
        tfind(path, &seen, compare_texts))
        return;
    find_or_add(&seen, path, compare_texts);
    if (stat(real_path(path), &info) < 0 || !S_ISREG(info.st_mode) ||
        file_read(path, &script, NULL) < 0)
        return;
    rest = strlen(script.text) == script.length ? script.text : NULL; /* a program has NULs */
    while (!found && (line = text_cut(&rest, '\n')))
        search_line(path, line, depth);
    file_release(&script);
}

static void list_entry(const char *path, const char *name, void *paths)
{
    (void)name;
    strings_add(paths, formatted("%s", path));
}

static void search_directory(const char *directory, int depth)
{
    struct strings paths = {NULL, 0};
    size_t i;

    directory_for_each(directory, list_entry, &paths); /* it may well not be one */
    strings_sort(&paths);
    for (i = 0; i < paths.count; i++) {
        search(paths.items[i], 1);
        if (depth == 0)
            search_directory(paths.items[i], 1);
    }
}

const char *mdev_starter(void)
{
    static const char *const first[] = {"/etc/inittab", "/init", "/linuxrc"};
    size_t i;

    for (i = 0; i < COUNT_OF(first); i++)
        search(first[i], 0);
    search_directory("/etc/init.d", 0);
    search_directory("/etc/rc.d", 0);
    return found;
}

const char *mdev_warning(void)
{
    struct contents rules;

    if (!file_exists(MDEV_CONF_PATH))
        return NULL;
    if (file_read("/ueventd.rc", &rules, NULL) >= 0 && strstr(rules.text, MDEV_CONVERTED_MARK))
        return NULL;
    search("/init.rc", 0);
    if (mdev_starter())
        return NULL;
    return "nothing starts mdev, so this file has no effect";
}
