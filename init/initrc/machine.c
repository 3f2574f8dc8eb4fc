#include "initrc/machine.h"
#include "init.h"
#include "initrc/host.h"
#include "initrc/root.h"
#include "property/origin.h"
#include "property/property.h"
#include "sys/directory.h"
#include "sys/fail.h"
#include "sys/file.h"
#include "sys/string.h"

void machine_set_property(const char *assignment, int (*set)(const char *name, const char *value))
{
    const char *equals = strchr(assignment, '=');

    if (set(formatted("%.*s", (int)(equals - assignment), assignment), equals + 1) < 0)
        die(EXIT_BAD_USAGE, "cannot set %s: %s", assignment, fail_reason());
}

/* A board has an init.<hardware>.rc, and beside it an fstab or ueventd rules of the same name. */
static void find_board(const char *path, const char *name, void *boards)
{
    const char *rest = after_prefix(name, "init."), *board;

    (void)path;
    if (!rest || strlen(rest) <= 3 || !same(rest + strlen(rest) - 3, ".rc"))
        return;
    board = formatted("%.*s", (int)strlen(rest) - 3, rest);
    if (file_exists(formatted("/fstab.%s", board)) ||
        file_exists(formatted("/ueventd.%s.rc", board)))
        strings_add(boards, board);
}

/* Nearly every ramdisk carries the emulator's files as well. */
static const char *guess_hardware(void)
{
    struct strings boards = {NULL, 0};

    directory_for_each("/", find_board, &boards); /* reading /init.rc reports a bad root */
    if (boards.count == 2 && strings_have(&boards, "goldfish"))
        return boards.items[same(boards.items[0], "goldfish")];
    return boards.count == 1 ? boards.items[0] : NULL;
}

static const char *layout_argument(void)
{
    if (options.root)
        return "";
    return options.release && options.release < 80 ? "androidboot.prop_area=flat"
                                                   : "androidboot.prop_area=trie";
}

const char *machine_power_on(void)
{
    const char *guess;
    struct stat info;
    size_t i;

    if (options.root && (stat(options.root, &info) < 0 || !S_ISDIR(info.st_mode)))
        die(EXIT_BAD_USAGE, "%s is not a directory", options.root);
    root_set(options.root);
    property_init(formatted("%s %s", layout_argument(), options.cmdline ? options.cmdline : ""));
    for (i = 0; i < options.properties.count; i++)
        machine_set_property(options.properties.items[i], property_store);
    init_load_properties();
    guess = property_get("ro.hardware") ? NULL : guess_hardware();
    if (!guess)
        return NULL;
    property_publish("ro.hardware", guess);
    return formatted("ro.hardware is %s, going by the files' names", guess);
}
