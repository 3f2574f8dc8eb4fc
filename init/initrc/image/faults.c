/* What makes an image fail before init has read any file. */
#include "boot/cmdline.h"
#include "features/tools/hints.h"
#include "initrc/common/host.h"
#include "initrc/image/architecture.h"
#include "initrc/image/image.h"
#include "lib/sys/fail.h"
#include "lib/sys/file.h"
#include "lib/sys/string.h"

#include <elf.h>
#include <search.h>

enum { XZ_CHECK_AT = 7, XZ_CHECK_CRC32 = 1 };

struct init_arguments {
    const char *rdinit, *init;
};

/* For the kernel, the last value counts. */
static void note_argument(const char *name, const char *value, void *context)
{
    struct init_arguments *arguments = context;

    if (same(name, "rdinit"))
        arguments->rdinit = formatted("%s", value);
    if (same(name, "init"))
        arguments->init = formatted("%s", value);
}

const char *image_first_program(const struct image *image)
{
    struct init_arguments arguments = {"/init", NULL};

    cmdline_set(image->cmdline);
    cmdline_for_each(note_argument, &arguments);
    if (arguments.init && !member_follow(&image->members, arguments.rdinit))
        return arguments.init;
    return arguments.rdinit;
}

unsigned image_machine(const struct image *image)
{
    const struct member *init = member_follow(&image->members, image_first_program(image));

    if (!init)
        return EM_NONE;
    return architecture_of(init->data).machine;
}

/* The kernel has made /dev and /root itself. */
static const char *entry_without_folder(const struct image *image)
{
    const struct listnode *node;
    void *seen = NULL;

    find_or_add(&seen, "dev", compare_texts);
    find_or_add(&seen, "root", compare_texts);
    list_for_each (node, &image->members) {
        const char *name = member_of(node)->name;
        const char *slash = NULL;

        if (name)
            slash = strrchr(name, '/');
        if (slash && !tfind(formatted("%.*s", (int)(slash - name), name), &seen, compare_texts))
            return name;
        if (name)
            find_or_add(&seen, name, compare_texts);
    }
    return NULL;
}

const char *image_fault(const struct image *image)
{
    const char *program = image_first_program(image);
    const char *name;
    struct stat info;

    if (strstr(formatted(" %s ", image->cmdline), " skip_initramfs "))
        return "with skip_initramfs on its command line, the kernel does not use the ramdisk";
    if (image->packed.length > XZ_CHECK_AT &&
        compression_of(image->packed) == compression_named("xz") &&
        image->packed.at[XZ_CHECK_AT] > XZ_CHECK_CRC32)
        return "the kernel reads xz only with the check CRC32, or none";
    if (stat(real_path(program), &info) < 0)
        return formatted("the ramdisk has no %s", program);
    if (!S_ISREG(info.st_mode) || !(info.st_mode & 0111))
        return formatted("%s is not executable", program);
    if (interpreter_check(program) < 0)
        return formatted("%s", fail_reason());
    name = entry_without_folder(image);
    if (name)
        return formatted("the kernel drops /%s, as no entry for its folder comes before it", name);
    return NULL;
}
