/* What the files that an init opens for reading tell about it. */
#include "features/common/common.h"
#include "initrc/common/host.h"
#include "initrc/compare/caller.h"
#include "initrc/compare/kernel.h"
#include "lib/sys/string.h"

/* Every C library and the emulator read these, and no boot mode depends on them. */
static int is_about_the_system(const char *path)
{
    static const char *const starts[] = {
        "/proc/self",        "/proc/sys/", "/proc/cmdline",       "/proc/cpuinfo",
        "/proc/meminfo",     "/proc/stat", "/proc/mounts",        "/proc/mtd",
        "/proc/filesystems", "/sys/fs/",   "/sys/devices/system", "/proc/device-tree"};
    size_t i;

    for (i = 0; i < COUNT_OF(starts); i++)
        if (after_prefix(path, starts[i]))
            return 1;
    return 0;
}

int reads_is_an_input(const char *path)
{
    if (!after_prefix(path, "/sys/") && !after_prefix(path, "/proc/"))
        return 0;
    return !is_about_the_system(path) && access(formatted("%s/.", path), F_OK) < 0;
}

static void note_early_read(const char *path)
{
    enum fact_kind kind = FACT_MISSED_FILE;

    if (glob_match("*.rc", path, 0) && !strstr(path, "ueventd") && !after_prefix(path, "/dev/")) {
        if (access(path, F_OK) == 0)
            kind = FACT_RC_FILE;
        fact_note(&kernel.facts, kind, path, "read");
    }
    if (reads_is_an_input(path))
        fact_note(&kernel.facts, FACT_INPUT, path, "read");
}

void reads_note(const char *path)
{
    if (glob_match("*.ko", path, 0))
        fact_note(&kernel.facts, FACT_DRIVER, path, "opened");
    if ((pid_t)call.pid != kernel.init)
        return;
    if (glob_match("*.prop", path, 0))
        fact_note(&kernel.facts, FACT_PROPERTY_FILE, path, "looked for");
    if (reads_is_an_input(path) && access(path, F_OK) < 0)
        fact_note(&kernel.facts, FACT_LATE_INPUT, path, "missed");
    if (!kernel.has_started_a_program)
        note_early_read(path);
}

/* At first the firmware is nowhere, so each directory is tried. A loader that starts over is
 * waiting for a partition to bring the file, and would otherwise never come to rest. */
int reads_note_firmware(const char *path)
{
    char *directory;
    size_t length;

    if (!same(last_path_part(path), FIRMWARE_NAME))
        return 0;
    directory = formatted("%.*s", (int)(last_path_part(path) - path), path);
    length = strlen(directory);
    while (length > 1 && directory[length - 1] == '/')
        directory[--length] = '\0';
    if (fact_value(&kernel.facts, FACT_FIRMWARE, directory))
        return 1;
    fact_note(&kernel.facts, FACT_FIRMWARE, directory, "searched");
    return 0;
}
