/* Choosing or compiling the init for an image. */
#include "initrc/port/new_init.h"
#include "initrc/common/host.h"
#include "initrc/image/ramdisk.h"
#include "initrc/tailor/compile.h"
#include "initrc/tailor/manifest.h"

#include <elf.h>

static const struct image *ported;
static const char *architecture, *full_path;

static struct bytes load(const char *path)
{
    return bytes_load(path, IMAGE_BYTES_MAX);
}

static int runs_on(const struct program *init, const struct program *machine)
{
    return init->machine == machine->machine ||
           (init->machine == EM_ARM && machine->machine == EM_AARCH64) ||
           (init->machine == EM_386 && machine->machine == EM_X86_64);
}

void new_init_require(const struct program *old)
{
    const char *path = options.init;
    struct program init;

    architecture = old->architecture;
    if (!path && !architecture)
        die(EXIT_PROBLEM, "%s; name an init with --init FILE",
            old->machine ? "retroinit has no build for this image's architecture"
                         : "no program in the ramdisk tells its architecture");
    if (!path)
        path = own_init_for(architecture);
    if (!program_read(&init, load(path)))
        die(EXIT_BAD_USAGE, "%s is no ELF program", path);
    if (old->machine && !runs_on(&init, old) && !options.force)
        die(EXIT_PROBLEM, "%s is for another processor than the image's (%s); --force takes it",
            path, architecture ? architecture : "unknown");
    full_path = path;
}

struct bytes new_init_untailored(void)
{
    return load(full_path);
}

static const char *smallest_shipped(void)
{
    static const char *const eras[] = {"android-4.0", "android-4.3", "android-7.1"};
    const char *path, *manifest;
    size_t i;

    for (i = 0; i < COUNT_OF(eras); i++) {
        path = own_file(formatted("%s/%s/init", architecture, eras[i]));
        if (!path)
            continue;
        manifest = manifest_find(load(path));
        if (manifest && !manifest_shortfall(manifest, OPTIONAL))
            return path;
    }
    return full_path;
}

/* Whether the boot depends on a keyword is for the check of the new image to find. */
static void judge_given_init(void)
{
    const char *manifest = manifest_find(load(options.init));
    const char *shortfall;

    if (!manifest) {
        fprintf(stderr, "initrc: warning: %s does not say what it has\n", options.init);
        return;
    }
    shortfall = manifest_fatal_shortfall(manifest);
    if (shortfall && !options.force)
        die(EXIT_PROBLEM, "%s %s. --force takes it", options.init, escaped(shortfall));
    shortfall = manifest_shortfall(manifest, NEEDED);
    if (shortfall)
        fprintf(stderr, "initrc: warning: %s %s\n", options.init, escaped(shortfall));
}

static void choose(int fd)
{
    const char *path = options.init;
    const char *obstacle = NULL;
    struct bytes init = {NULL, 0, 0};

    ramdisk_make_root(ported, options.operands.items[0]);
    parts_choose();
    if (path)
        judge_given_init();
    else if (options.output)
        obstacle = compile_init(architecture, &init);
    if (!path && (obstacle || !options.output))
        path = smallest_shipped();
    if (options.output)
        printf("Processor:  %s, so init is %s\n", architecture ? architecture : "unknown",
               path ? path : "compiled for it, with only what this image can use");
    if (obstacle)
        printf("            It is not tailored, as %s\n", escaped(obstacle));
    if (path)
        init = load(path);
    must(write_all(fd, init.at, init.length), "no memory");
}

struct bytes new_init_for(const struct image *image)
{
    struct bytes init = {NULL, 0, 0};
    const char *answer;
    size_t length;

    ported = image;
    answer = answer_of_child(choose, &length);
    bytes_add(&init, answer, length);
    return init;
}
