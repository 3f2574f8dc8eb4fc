/* Reading an ELF file's headers through libelf. A vendor's init has no symbols and often no
 * sections, so only its segments count. */
#include "initrc/port/program.h"
#include "initrc/common/host.h"
#include "initrc/image/architecture.h"

#include <ctype.h>
#include <gelf.h>

#define NAME_BYTES_MAX 128

static void note_segment(struct program *program, const GElf_Phdr *header)
{
    struct segment *segment = &program->segments[program->segment_count];

    if (header->p_type != PT_LOAD || header->p_offset >= program->file.length ||
        program->segment_count == SEGMENTS_MAX)
        return;
    segment->address = header->p_vaddr;
    segment->offset = (size_t)header->p_offset;
    segment->length = program->file.length - segment->offset;
    if (header->p_filesz < segment->length)
        segment->length = (size_t)header->p_filesz;
    program->segment_count++;
}

int program_read(struct program *program, struct bytes file)
{
    Elf *elf = NULL;
    GElf_Ehdr header;
    GElf_Phdr segment;
    int is_elf, i;

    if (bytes_start_with(file, ELFMAG) && elf_version(EV_CURRENT) != EV_NONE)
        elf = elf_memory((char *)file.at, file.length);
    is_elf = elf && gelf_getehdr(elf, &header);
    memset(program, 0, sizeof(*program));
    program->file = file;
    if (is_elf) {
        program->machine = header.e_machine;
        program->is_big_endian = header.e_ident[EI_DATA] == ELFDATA2MSB;
        program->pointer_bytes = header.e_ident[EI_CLASS] == ELFCLASS64 ? 8 : 4;
        program->architecture = architecture_of(file).name;
        for (i = 0; i < header.e_phnum && gelf_getphdr(elf, i, &segment); i++)
            note_segment(program, &segment);
    }
    elf_end(elf);
    return is_elf;
}

uint64_t program_number(const struct program *program, size_t offset, size_t count)
{
    uint64_t number = 0;
    size_t i;

    if (offset > program->file.length || count > program->file.length - offset)
        return (uint64_t)-1;
    for (i = 0; i < count; i++)
        number =
            number << 8 | program->file.at[offset + (program->is_big_endian ? i : count - 1 - i)];
    return number;
}

const char *program_name(const struct program *program, size_t offset)
{
    uint64_t address = program_number(program, offset, program->pointer_bytes);
    const struct segment *segment;

    for (segment = program->segments;
         address && segment < program->segments + program->segment_count; segment++) {
        size_t start = (size_t)(address - segment->address);
        size_t end = start;
        const unsigned char *bytes = program->file.at + segment->offset;

        if (address < segment->address || address - segment->address >= segment->length)
            continue;
        while (end < segment->length && end - start < NAME_BYTES_MAX && isgraph(bytes[end]))
            end++;
        if (end <= start || end >= segment->length || bytes[end])
            return NULL;
        return (const char *)bytes + start;
    }
    return NULL;
}

void program_strings(struct bytes file, struct strings *found)
{
    size_t start = 0;
    size_t at;

    for (at = 0; at < file.length; at++) {
        if (!file.at[at] && at - start > 1 && at - start < PATH_BYTES_MAX)
            strings_add(found, (const char *)file.at + start);
        if (!isprint(file.at[at]))
            start = at + 1;
    }
}
