/* Finding the ramdisk that the options name, and the programs that are to go into it. */
#include "initrc/image/ramdisk.h"
#include "initrc/common/host.h"
#include "initrc/image/image.h"
#include "lib/sys/string.h"

#include <elf.h>
#include <limits.h>

/* Beside initrc in a build, or in a directory of retroinit's own once installed. */
const char *own_file(const char *name)
{
    char self[PATH_MAX];
    const char *directory, *installed, *built;

    self[must(readlink("/proc/self/exe", self, sizeof(self) - 1), "/proc/self/exe")] = '\0';
    directory = formatted("%.*s", (int)(last_path_part(self) - self), self);
    installed = formatted("%s../lib/retroinit/%s", directory, name);
    built = formatted("%s%s", directory, name);
    if (access(installed, F_OK) == 0)
        return installed;
    /* Never the host's own init, should initrc have been copied next to it. */
    return access(built, F_OK) == 0 && access(formatted("%sexample", directory), F_OK) == 0 ? built
                                                                                            : NULL;
}

static const char *find_own(const char *name)
{
    if (!own_file(name))
        die(EXIT_PROBLEM, "cannot find retroinit's %s beside initrc, or in ../lib/retroinit", name);
    return own_file(name);
}

void refuse_to_overwrite(const char *input)
{
    struct stat in, out;

    if (stat(input, &in) == 0 && stat(options.output, &out) == 0 && in.st_dev == out.st_dev &&
        in.st_ino == out.st_ino)
        die(EXIT_BAD_USAGE, "%s is the input, which is never overwritten", options.output);
}

void ramdisk_make_root(const struct image *image, const char *name)
{
    options.root_name = name;
    options.root = folder_for_now(&image->members);
    options.fault = image_fault(image);
    options.is_x86 = image_machine(image) == EM_386 || image_machine(image) == EM_X86_64;
}

void ramdisk_unpack_root(void)
{
    static struct image image;
    struct stat info;

    if (!options.root || stat(options.root, &info) < 0 || S_ISDIR(info.st_mode))
        return;
    image_load(&image, options.root);
    options.cmdline = formatted("%s %s", options.cmdline ? options.cmdline : "", image.cmdline);
    ramdisk_make_root(&image, options.root);
}

/* A dynamic program names its loader within its first page. */
static int is_static_program(const char *path)
{
    char start[PAGE_BYTES];
    FILE *file = fopen(path, "r");
    size_t length = file ? fread(start, 1, sizeof(start), file) : 0;

    if (file)
        fclose(file);
    return length > SELFMAG && !memcmp(start, ELFMAG, SELFMAG) && !memmem(start, length, "/ld-", 4);
}

static const char *find_busybox(void)
{
    static const char *const paths[] = {"/bin/busybox", "/usr/bin/busybox", "/sbin/busybox",
                                        "/usr/local/bin/busybox"};
    size_t i;

    for (i = 0; i < COUNT_OF(paths); i++)
        if (is_static_program(paths[i]))
            return paths[i];
    die(EXIT_PROBLEM, "the example needs a static BusyBox: apt-get install busybox-static");
}

void ramdisk_describe(struct ramdisk *ramdisk, int needs_init)
{
    struct stat info;

    memset(ramdisk, 0, sizeof(*ramdisk));
    if (options.operands.count != (options.example ? 0U : 1U))
        die(EXIT_BAD_USAGE, "give one directory, or --example");
    ramdisk->directory = options.example ? find_own("example") : options.operands.items[0];
    if (stat(ramdisk->directory, &info) < 0 || !S_ISDIR(info.st_mode))
        die(EXIT_BAD_USAGE, "%s is not a directory", ramdisk->directory);
    if (options.init && (stat(options.init, &info) < 0 || !S_ISREG(info.st_mode)))
        die(EXIT_BAD_USAGE, "%s is not a file", options.init);
    ramdisk->init = options.init;
    if (!options.init &&
        (options.add_init || options.example ||
         (needs_init && lstat(formatted("%s/init", ramdisk->directory), &info) < 0)))
        ramdisk->init = find_own("init");
    if (options.links && !ramdisk->init)
        die(EXIT_BAD_USAGE, "--links needs --init or --add-init");
    ramdisk->links = options.links ? options.links : "/sbin";
    ramdisk->busybox = options.example ? find_busybox() : NULL;
}
