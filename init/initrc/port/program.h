/* A program's ELF file, as far as a port needs it: its architecture, and what lies at its
 * addresses.
 */
#ifndef INITRC_PORT_PROGRAM_H
#define INITRC_PORT_PROGRAM_H

#include "initrc/image/bytes.h"

#define SEGMENTS_MAX 16

struct program {
    struct bytes file;
    const char *architecture; /* as make's ARCH has it; NULL if retroinit has no build for it */
    int machine, is_big_endian;
    size_t pointer_bytes;
    int segment_count;
    struct segment {
        uint64_t address;
        size_t offset, length;
    } segments[SEGMENTS_MAX];
};

/* Returns true if it is an ELF file. */
int program_read(struct program *program, struct bytes file);

/* The number of that many bytes at an offset in the file; all ones past its end. */
uint64_t program_number(const struct program *program, size_t offset, size_t count);

/* The short, printable text that the pointer at that offset leads to, or NULL. */
const char *program_name(const struct program *program, size_t offset);

/* Adds each run of printable bytes in the file that ends in a NUL. */
struct strings;
void program_strings(struct bytes file, struct strings *found);

#endif
