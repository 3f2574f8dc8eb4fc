/* Finding the ramdisk that the options name, and the programs that are to go into it. */
#include "initrc/image/ramdisk.h"
#include "initrc/common/host.h"
#include "initrc/image/architecture.h"
#include "initrc/image/image.h"
#include "initrc/model/root.h"
#include "lib/sys/file.h"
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
    if (access(built, F_OK) != 0)
        return NULL;
    if (access(formatted("%sexample", directory), F_OK) != 0)
        return NULL;
    return built;
}

const char *own_source(const char *name)
{
    const char *installed = own_file(formatted("src/%s", name));

    if (installed)
        return installed;
    return own_file(formatted("../%s", name));
}

static const char *find_own(const char *name)
{
    if (!own_file(name))
        die(EXIT_PROBLEM, "cannot find retroinit's %s beside initrc, or in ../lib/retroinit", name);
    return own_file(name);
}

/* The host's own build has no directory of its own. */
const char *own_init_for(const char *arch)
{
    const char *path = own_file(formatted("%s/init", arch));
    const char *hosts;

    if (path)
        return path;
    path = own_file("init");
    if (path)
        hosts = architecture_of(bytes_load(path, IMAGE_BYTES_MAX)).name;
    else
        hosts = NULL;
    if (!hosts || !same(hosts, arch))
        die(EXIT_PROBLEM,
            "there is no init for the architecture %s yet. Build it with: make ARCH=%s", arch,
            arch);
    return path;
}

static const char *own_init_for_root(void)
{
    struct architecture root = architecture_of_root();

    if (!root.machine)
        return find_own("init");
    if (!root.name)
        die(EXIT_PROBLEM,
            "retroinit has no build for the architecture of %s. Build one with make LIBC=system, and name it with --init FILE",
            escaped(root_display(root.program)));
    return own_init_for(root.name);
}

static int has_text(const struct contents *file, const char *text)
{
    return memmem(file->text, file->length, text, strlen(text)) != NULL;
}

/* A root's own /init may lay an overlay or mount a disk, and then start /sbin/init. Returns true if
 * it stays. Whatever becomes of it, the user is told. */
static int keeps_own_init(void)
{
    const char *name = escaped(root_display("/init"));
    const char *usual = formatted("%s", path_on_host("/sbin/init"));
    struct contents own;
    int is_script;
    int starts_usual;

    if (file_read("/init", &own, NULL) < 0 || root_has_retroinit_at("/init"))
        return 0;
    is_script = after_prefix(own.text, "#!") != NULL;
    if (!is_script && has_text(&own, "BusyBox v"))
        return 0;
    starts_usual = has_text(&own, "sbin/init");
    if (same(path_on_host("/init"), usual) || (!starts_usual && (options.init || !is_script))) {
        fprintf(stderr, "initrc: retroinit replaces the %s %s\n", is_script ? "script" : "program",
                name);
        return 0;
    }
    fprintf(stderr, "initrc: the %s %s stays, and retroinit replaces /sbin/init\n",
            is_script ? "script" : "program", name);
    if (!starts_usual)
        fprintf(stderr, "initrc: warning: %s does not name /sbin/init, so it may never start it\n",
                name);
    return 1;
}

static void suit_to_root(struct ramdisk *ramdisk)
{
    const char *mismatch;

    root_set(ramdisk->directory);
    if (!options.init)
        ramdisk->init = own_init_for_root();
    mismatch = architecture_mismatch(ramdisk->init, bytes_load(ramdisk->init, IMAGE_BYTES_MAX));
    if (mismatch)
        fprintf(stderr, "initrc: warning: %s\n", escaped(mismatch));
    ramdisk->keeps_own_init = keeps_own_init();
}

void ramdisk_make_root(const struct image *image, const char *name)
{
    options.root_name = name;
    options.root = folder_for_now(&image->members);
    root_set(options.root);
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
    size_t length = 0;

    if (file)
        length = fread(start, 1, sizeof(start), file);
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

void ramdisk_describe(struct ramdisk *ramdisk, enum destination destination)
{
    const int needs_init = destination == FOR_THE_SANDBOX;
    const size_t operands = options.example ? 0 : 1;
    struct stat info;

    memset(ramdisk, 0, sizeof(*ramdisk));
    if (options.operands.count != operands)
        die(EXIT_BAD_USAGE, "give one directory, or --example");
    if (options.example)
        ramdisk->directory = find_own("example");
    else
        ramdisk->directory = options.operands.items[0];
    if (stat(ramdisk->directory, &info) < 0 || !S_ISDIR(info.st_mode))
        die(EXIT_BAD_USAGE, "%s is not a directory", ramdisk->directory);
    if (options.init && (stat(options.init, &info) < 0 || !S_ISREG(info.st_mode)))
        die(EXIT_BAD_USAGE, "%s is not a file", options.init);
    ramdisk->init = options.init;
    if (!options.init &&
        (options.add_init || options.example ||
         (needs_init && lstat(formatted("%s/init", ramdisk->directory), &info) < 0)))
        ramdisk->init = find_own("init");
    ramdisk->is_for_a_device = destination == FOR_A_DEVICE;
    if (ramdisk->init && ramdisk->is_for_a_device && !options.example)
        suit_to_root(ramdisk);
    if (options.links && !ramdisk->init)
        die(EXIT_BAD_USAGE, "--links needs --init or --add-init");
    ramdisk->links = options.links ? options.links : "/sbin";
    if (options.example)
        ramdisk->busybox = find_busybox();
}
