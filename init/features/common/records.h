/* Bytes at fixed places, as superblocks and headers have them. */
#ifndef COMMON_RECORDS_H
#define COMMON_RECORDS_H

#include "lib/sys/system.h"

/* Exactly that many bytes, at that place. Fewer are an error. */
int read_at(int fd, off_t offset, void *bytes, size_t count);
int write_at(int fd, off_t offset, const void *bytes, size_t count);

/* A word of a disk's format, whatever the CPU's byte order and wherever it lies. */
uint32_t little_endian_at(const void *bytes);
void little_endian_put(void *bytes, uint32_t word);

#endif
