/* What makes an image fail before init has read any file. */
#include "initrc/common/host.h"
#include "initrc/image/architecture.h"
#include "initrc/image/image.h"
#include "lib/sys/string.h"

#include <elf.h>
#include <search.h>

enum { XZ_CHECK_AT = 7, XZ_CHECK_CRC32 = 1 };

unsigned image_machine(const struct image *image)
{
    const struct member *init = member_follow(&image->members, "/init");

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
    const struct member *init = member_follow(&image->members, "/init");
    const char *name;

    if (strstr(formatted(" %s ", image->cmdline), " skip_initramfs "))
        return "with skip_initramfs on its command line, the kernel does not use the ramdisk";
    if (image->packed.length > XZ_CHECK_AT &&
        compression_of(image->packed) == compression_named("xz") &&
        image->packed.at[XZ_CHECK_AT] > XZ_CHECK_CRC32)
        return "the kernel reads xz only with the check CRC32, or none";
    if (!init)
        return "the ramdisk has no /init";
    if (!(init->mode & 0111))
        return "/init is not executable";
    name = entry_without_folder(image);
    if (name)
        return formatted("the kernel drops /%s, as no entry for its folder comes before it", name);
    return NULL;
}
