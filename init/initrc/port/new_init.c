/* Choosing or compiling the init for an image. */
#include "initrc/port/new_init.h"
#include "initrc/common/host.h"
#include "initrc/image/ramdisk.h"
#include "initrc/port/old_init.h"
#include "initrc/tailor/compile.h"
#include "initrc/tailor/manifest.h"

#include <elf.h>

static const struct image *ported;
static const char *architecture, *full_path;
static const char *old_manifest; /* if the image has retroinit already */
static int keeps_old_parts;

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
    old_manifest = manifest_find(old->file);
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

static void keep_old_parts(void)
{
    int i;

    for (i = 0; i < PART_COUNT; i++)
        if (*part_at(i)->name && manifest_has(old_manifest, part_at(i)))
            part_keep(part_at(i), OPTIONAL, "the image's init has it");
}

static void print_lost_features(const char *manifest)
{
    const char *names = "";
    int i;

    for (i = 0; i < FEATURE_COUNT; i++)
        if (manifest_has(old_manifest, &feature_parts[i]) &&
            !manifest_has(manifest, &feature_parts[i]))
            names = formatted("%s %s", names, feature_parts[i].name);
    if (*names)
        printf("Lost:       features that the image's retroinit had; --init keeps them:%s\n",
               names);
}

static void choose(int fd)
{
    const char *path = options.init;
    const char *obstacle = NULL;
    struct bytes init = {NULL, 0, 0};

    ramdisk_make_root(ported, options.operands.items[0]);
    parts_choose();
    if (keeps_old_parts)
        keep_old_parts();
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
    if (options.output && old_manifest && manifest_find(init))
        print_lost_features(manifest_find(init));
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

static void answer_with_shortfall(int fd)
{
    const char *shortfall;

    ramdisk_make_root(ported, options.operands.items[0]);
    parts_choose();
    shortfall = manifest_shortfall(old_manifest, NEEDED);
    if (shortfall)
        must(write_all(fd, shortfall, strlen(shortfall)), "no memory");
}

void new_init_after_edit(struct image *image)
{
    const struct member *init = member_follow(&image->members, image_first_program(image));
    struct member *entry;
    struct old_init old;
    const char *shortfall;
    size_t length;

    if (!init || !S_ISREG(init->mode))
        return;
    old_init_find(&image->members, init, &old);
    old_manifest = manifest_find(old.program.file);
    if (!old.is_retroinit || !old_manifest || !manifest_is_tailored(old_manifest))
        return;
    ported = image;
    shortfall = answer_of_child(answer_with_shortfall, &length);
    if (!length)
        return;
    printf("Tailoring:  /%s %s\n", escaped(old.binary->name),
           escaped(formatted("%.*s", (int)length, shortfall)));
    new_init_require(&old.program);
    keeps_old_parts = 1;
    entry = member_find(&image->members, old.binary->name);
    member_change(&image->members, entry, entry->mode, new_init_for(image));
}
