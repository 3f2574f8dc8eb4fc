/* What the machine needs besides the phone's files: Debian's kernel, its modules and BusyBox from
 * the user's cache, and our own scripts and helper. */
#include "features/common/common.h"
#include "initrc/common/host.h"
#include "initrc/image/image.h"
#include "initrc/image/ramdisk.h"
#include "initrc/phone/card.h"
#include "initrc/phone/machine.h"
#include "initrc/phone/programs.h"
#include "initrc/phone/rom.h"
#include "lib/release/release.h"
#include "lib/sys/string.h"
#include "lib/text/decode.h"

#include <ftw.h>

#define BASIC_MODULES \
    "crc32c_generic ext4 vfat nls_cp437 nls_ascii nls_utf8 sdhci_pci virtio_mmio virtio_console"
#define DAEMONS_MODULES \
    "crc32_generic f2fs dm_verity dm_crypt ecb cbc xts cts essiv lzo lzo_rle zram evdev uinput"
#define SCREEN_MODULES "old_android evdev uinput virtio_input"

/* The observer sleeps so long, in the machine's time, so that the boot is timed alone. */
#define UNDISTURBED_SECONDS 30
#define UNDISTURBED_SECONDS_WITH_SCREEN 3

static struct strings module_paths, added_modules;

const char *tools_cached(const char *name)
{
    const char *cache = variable_or("XDG_CACHE_HOME", "");

    if (*cache != '/')
        cache = formatted("%s/.cache", variable_or("HOME", ""));
    return formatted("%s/retroinit/%s", cache, name);
}

void tools_fetch(void)
{
    int needs_modules = rom.has_32_bit_binder;
    const char *needed = "qemu-system-aarch64 dtc mke2fs sfdisk apt-get xz";

    if (needs_modules)
        needed = formatted("%s make arm-linux-gnueabihf-gcc", needed);
    programs_require(needed);
    run_talking_program("sh", script_path("cache.sh"), tools_cached(""), rom.arch,
                        needs_modules ? "modules" : "", END);
}

struct bytes tools_program(const char *name)
{
    const char *build = same(rom.arch, "arm64") ? "arm64" : "armel";
    const char *path = own_file(formatted("%s/%s", build, name));

    if (!path)
        die(EXIT_PROBLEM, "retroinit's %s/%s has not been built. Build it with: make %s-guest",
            build, name, build);
    return bytes_load(path, IMAGE_BYTES_MAX);
}

static void add_tool(struct listnode *members, const char *name, struct bytes contents)
{
    member_add(members, formatted(TOOLS_DIRECTORY "/%s", name), S_IFREG | 0755, contents);
}

static void add_scripts(struct listnode *members, const char *names)
{
    char *rest = formatted("%s", names);
    const char *name;

    while ((name = text_cut(&rest, ' ')))
        add_tool(members, name,
                 bytes_load(script_path(formatted("guest/%s", name)), FILE_BYTES_MAX));
}

static int note_module(const char *path, const struct stat *info, int kind)
{
    (void)info;
    if (kind == FTW_F && glob_match("*.ko", path, 0))
        strings_add(&module_paths, formatted("%s", path));
    return 0;
}

/* In a module's name, a dash and an underscore are the same. */
static const char *module_path(const char *name)
{
    char *pattern = formatted("*/%s.ko", name);
    char *at;
    size_t i;

    for (at = pattern; (at = strpbrk(at, "-_")); at++)
        *at = '?';
    for (i = 0; i < module_paths.count; i++)
        if (glob_match(pattern, module_paths.items[i], 0))
            return module_paths.items[i];
    return NULL;
}

static char *dependencies_of(struct bytes module)
{
    static const char field[] = "\0depends=";
    const char *found = memmem(module.at, module.length, field, sizeof(field) - 1);

    return formatted("%s", found ? found + sizeof(field) - 1 : "");
}

static const char *parameters_for(const char *module)
{
    if (after_prefix(module, "binder") && release->has_first_stage)
        return "devices=binder,hwbinder,vndbinder";
    if (same(module, "old_android") && options.window)
        return "has_power_files=1";
    return "";
}

static void add_modules(struct listnode *members, char *names);

/* Each file is named by a number, which gives the order. A module that is missing is built in. */
static void add_module(struct listnode *members, const char *name)
{
    const char *path = module_path(name);
    struct bytes module;
    int number;

    if (!path || strings_have(&added_modules, path))
        return;
    module = bytes_load(path, IMAGE_BYTES_MAX);
    add_modules(members, dependencies_of(module));
    number = (int)added_modules.count;
    strings_add(&added_modules, path);
    add_tool(members, formatted("%02d.ko", number), module);
    add_tool(members, formatted("%02d.parameters", number), bytes_of_text(parameters_for(name)));
}

static void add_modules(struct listnode *members, char *names)
{
    const char *name;

    while ((name = strtok_r(names, " ,", &names)))
        add_module(members, name);
}

static void add_drivers(struct listnode *members)
{
    const char *more = "";

    memset(&module_paths, 0, sizeof(module_paths));
    memset(&added_modules, 0, sizeof(added_modules));
    must(ftw(tools_cached(formatted("kernel/%s", rom.arch)), note_module, 16), "the cache");
    if (rom.has_32_bit_binder)
        must(ftw(tools_cached(formatted("modules/%s", rom.arch)), note_module, 16), "the cache");
    if (rom.goal == GOAL_HOME_SCREEN)
        more = SCREEN_MODULES;
    else if (rom.goal != GOAL_SETTLE_ALONE)
        more = DAEMONS_MODULES;
    add_modules(members, formatted(BASIC_MODULES " %s", more));
    if (rom.goal != GOAL_SETTLE_ALONE)
        add_module(members, rom.has_32_bit_binder ? "binder32" : "binder_linux");
}

static const char *setting(const char *name, int is_on)
{
    return formatted("%s=%s\n", name, is_on ? "yes" : "");
}

/* The scripts read this as shell code, so nothing of the phone's may go into it. */
static const char *settings(void)
{
    int has_screen = rom.goal == GOAL_HOME_SCREEN;

    return formatted("%s%s%sundisturbed_seconds=%d\n", setting("has_screen", has_screen),
                     setting("has_window", options.window),
                     setting("may_encrypt", same(options.encryption, "fstab")),
                     has_screen ? UNDISTURBED_SECONDS_WITH_SCREEN : UNDISTURBED_SECONDS);
}

static const char *loaders_mounts(void)
{
    const char *lines = "";
    int i;

    for (i = 0; i < card.count; i++)
        if (card.partitions[i].mounter == BY_LOADER && rom.has_system_as_root)
            lines = formatted("%d ro /.phone/root\n", card.partitions[i].number);
        else if (card.partitions[i].mounter == BY_LOADER)
            lines = formatted("%s%d rw %s\n", lines, card.partitions[i].number,
                              card.partitions[i].mount.directory);
    return lines;
}

void tools_add(struct listnode *members)
{
    const char *busybox = tools_cached(formatted("busybox/%s/bin/busybox", rom.arch));

    add_tool(members, "busybox", bytes_load(busybox, IMAGE_BYTES_MAX));
    member_add(members, TOOLS_DIRECTORY "/sh", S_IFLNK | 0777, bytes_of_text("busybox"));
    member_add(members, TOOLS_DIRECTORY "/observer", S_IFDIR | 0755, bytes_of_text(""));
    add_drivers(members);
    if (rom.goal == GOAL_SETTLE_ALONE) {
        add_scripts(members, "drivers.sh alone.sh");
        return;
    }
    add_scripts(members, "drivers.sh loader.sh start.sh observer.sh");
    add_tool(members, "helper", tools_program("helper"));
    add_tool(members, "getprop", tools_program("init"));
    add_tool(members, "settings", bytes_of_text(settings()));
    add_tool(members, "mounts", bytes_of_text(loaders_mounts()));
    add_tool(members, "first-program", bytes_of_text(rom.first_program));
}
