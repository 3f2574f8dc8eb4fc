/* Running a phone's init under qemu-user. */
#include "features/common/common.h"
#include "initrc/common/host.h"
#include "initrc/compare/trial.h"
#include "lib/sys/fail.h"
#include "lib/text/decode.h"

#include <elf.h>
#include <stdlib.h>

#define THREAD_POINTER_AT 0xffff0ff0UL
#define POINTER_IN_HEADER 12 /* the last word of e_ident is padding */
#define THREAD_BYTES 512

/* QEMU's name for the binary's architecture, or NULL. */
static const char *qemu_name_of(struct bytes binary)
{
    if (binary.length < sizeof(Elf64_Ehdr))
        return NULL;
    switch (little_endian_at(binary.at + offsetof(Elf32_Ehdr, e_machine)) & 0xffff) {
    case EM_ARM:
        return "arm";
    case EM_AARCH64:
        return "aarch64";
    case EM_386:
        return "i386";
    case EM_X86_64:
        return "x86_64";
    case EM_MIPS:
        return "mipsel";
    default:
        return NULL;
    }
}

const char *emulator_for(struct bytes binary)
{
    const char *name = qemu_name_of(binary);
    const char *path;

    if (!name) {
        fail("no emulator is known for its architecture");
        return NULL;
    }
    path = program_on_path(formatted("qemu-%s-static", name));
    if (path)
        return path;
    fail("qemu-%s-static is not installed: apt-get install qemu-user-static", name);
    return NULL;
}

/* Returns the address of a word that points to zeroed memory, or 0. The word goes into the file's
 * header, which is loaded with the code, and the memory behind the program's own. */
static uint32_t make_thread_slot(struct bytes binary)
{
    size_t at = little_endian_at(binary.at + offsetof(Elf32_Ehdr, e_phoff));
    size_t count = little_endian_at(binary.at + offsetof(Elf32_Ehdr, e_phnum)) & 0xffff;
    size_t last = 0;
    Elf32_Phdr segment;
    uint32_t slot = 0;
    uint32_t end = 0;

    for (; count-- && at < binary.length - sizeof(segment); at += sizeof(segment)) {
        memcpy(&segment, binary.at + at, sizeof(segment));
        if (segment.p_type != PT_LOAD)
            continue;
        if (segment.p_offset == 0)
            slot = segment.p_vaddr + POINTER_IN_HEADER;
        end = (segment.p_vaddr + segment.p_memsz + 7) & ~7U;
        last = at + offsetof(Elf32_Phdr, p_memsz);
    }
    if (slot) {
        little_endian_put(binary.at + last, little_endian_at(binary.at + last) + THREAD_BYTES);
        little_endian_put(binary.at + POINTER_IN_HEADER, end);
    }
    return slot;
}

static int has_word(struct bytes binary, uint32_t word)
{
    size_t at = 0;

    while (at + 4 <= binary.length && little_endian_at(binary.at + at) != word)
        at += 4;
    return at + 4 <= binary.length;
}

/* MediaTek's C library has the hint `pldw` with zeros where ones belong. Real CPUs overlook that,
 * and the emulator does not. It follows a `pld`, which tells it from data. */
static int is_misspelt_hint(struct bytes binary, size_t at)
{
    return (little_endian_at(binary.at + at) & 0xfff0f000) == 0xf5900000 &&
           (little_endian_at(binary.at + at - 4) & 0xff30f000) == 0xf510f000;
}

/* Up to Android 2.2, init keeps the properties in ashmem, whose requests the emulator refuses. It
 * also reads its thread's pointer from a place that only the phone's kernel fills: through a
 * constant, or by `mvn rA, #0xf000` and then `ldr rB, [rA, #-15]`, which becomes the CPU's own way.
 */
struct bytes emulator_adapt(struct bytes binary)
{
    const uint32_t ashmem_name = 0x41007701;
    const uint32_t ashmem_size = 0x40047703;
    const uint32_t ashmem_protection = 0x40047705;
    struct bytes copy = {NULL, 0, 0};
    int is_arm = binary.at[offsetof(Elf32_Ehdr, e_machine)] == EM_ARM;
    int uses_ashmem = has_word(binary, ashmem_name);
    int since_mvn = 99;
    uint32_t slot;
    size_t at;

    bytes_add(&copy, binary.at, binary.length);
    if (is_arm && has_word(binary, THREAD_POINTER_AT))
        slot = make_thread_slot(copy);
    else
        slot = 0;
    for (at = sizeof(Elf32_Ehdr); at + 4 <= copy.length; at += 4, since_mvn++) {
        uint32_t word = little_endian_at(copy.at + at);

        if (uses_ashmem &&
            (word == ashmem_name || word == ashmem_size || word == ashmem_protection))
            little_endian_put(copy.at + at, FIONCLEX);
        else if (is_arm && is_misspelt_hint(copy, at))
            little_endian_put(copy.at + at, word | 0xf000);
        else if (slot && word == THREAD_POINTER_AT)
            little_endian_put(copy.at + at, slot);
        else if (slot && (word & 0x0fff0fff) == 0x03e00a0f)
            since_mvn = 0;
        else if (since_mvn <= 4 && (word & 0x0ff00fff) == 0x0510000f)
            little_endian_put(copy.at + at, (word & 0xf000f000) | 0x0e1d0f70);
    }
    return copy;
}
