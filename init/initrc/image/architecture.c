/* Telling architectures apart by the ELF header. */
#include "initrc/image/architecture.h"
#include "initrc/common/host.h"
#include "initrc/model/root.h"
#include "lib/sys/directory.h"
#include "lib/sys/file.h"

#include <elf.h>

static const char *name_of(unsigned machine)
{
    switch (machine) {
    case EM_ARM:
        return "armel"; /* which also runs wherever armhf does */
    case EM_AARCH64:
        return "arm64";
    case EM_386:
        return "i386";
    case EM_X86_64:
        return "amd64";
    case EM_MIPS:
        return "mipsel";
    default:
        return NULL;
    }
}

struct architecture architecture_of(struct bytes program)
{
    struct architecture found = {EM_NONE, NULL, NULL};
    const unsigned char *machine;

    if (program.length < sizeof(Elf32_Ehdr) || !bytes_start_with(program, ELFMAG))
        return found;
    machine = program.at + offsetof(Elf32_Ehdr, e_machine);
    if (program.at[EI_DATA] == ELFDATA2MSB) {
        found.machine = (unsigned)(machine[0] << 8 | machine[1]);
        return found;
    }
    found.machine = (unsigned)(machine[0] | machine[1] << 8);
    found.name = name_of(found.machine);
    return found;
}

static unsigned family_of(unsigned machine)
{
    if (machine == EM_AARCH64)
        return EM_ARM;
    if (machine == EM_X86_64)
        return EM_386;
    return machine;
}

/* Only a little-endian program has a name, so this tells the two kinds of MIPS and ARM apart. */
int architectures_are_related(struct architecture one, struct architecture other)
{
    return family_of(one.machine) == family_of(other.machine) && !one.name == !other.name;
}

static struct architecture examine(const char *path)
{
    struct architecture found = {EM_NONE, NULL, NULL};
    unsigned char header[sizeof(Elf32_Ehdr)];
    struct bytes start = {NULL, 0, 0};
    int fd = file_open(path, O_RDONLY);

    if (fd < 0 || close_after(fd, (int)read(fd, header, sizeof(header))) != sizeof(header))
        return found;
    start.at = header;
    start.length = sizeof(header);
    found = architecture_of(start);
    found.program = path;
    return found;
}

static void add_path(const char *path, const char *name, void *paths)
{
    (void)name;
    strings_add(paths, formatted("%s", path));
}

/* The shell is the best witness, since a root may hold a few programs for its build machine.
 * Without one, any program will do, and one that is related to the hint is preferred. Firmware is
 * often an ELF file too, so only the directories of programs count. */
static struct architecture search_root(struct architecture hint)
{
    static const char *const shells[] = {"/bin/sh", "/bin/busybox", "/system/bin/sh"};
    static const char *const directories[] = {"/sbin", "/bin"};
    struct architecture found = {EM_NONE, NULL, NULL};
    struct strings paths = {NULL, 0};
    size_t i;

    for (i = 0; i < COUNT_OF(shells) && !found.machine; i++)
        found = examine(shells[i]);
    if (found.machine)
        return found;
    for (i = 0; i < COUNT_OF(directories); i++)
        directory_for_each(directories[i], add_path, &paths); /* it may have neither */
    strings_sort(&paths);
    for (i = 0; i < paths.count; i++) {
        struct architecture next = examine(paths.items[i]);

        /* The init says nothing about the root: it may be the very file that is wrong. */
        if (hint.machine && root_leads_to_init(paths.items[i]))
            continue;
        if (!hint.machine && root_has_retroinit_at(paths.items[i]))
            continue;
        if (next.machine && (!found.machine || architectures_are_related(next, hint)))
            found = next;
    }
    return found;
}

struct architecture architecture_of_root(void)
{
    const struct architecture unknown = {EM_NONE, NULL, NULL};
    struct architecture found = search_root(unknown);

    if (found.machine || root_has_retroinit_at("/init"))
        return found;
    return examine("/init");
}

const char *architecture_mismatch(const char *init_name, struct bytes init)
{
    struct architecture own = architecture_of(init);
    struct architecture root;

    if (!own.machine)
        return NULL;
    root = search_root(own);
    if (!root.machine || architectures_are_related(own, root))
        return NULL;
    return formatted("%s is for another processor than %s", init_name, root.program);
}
