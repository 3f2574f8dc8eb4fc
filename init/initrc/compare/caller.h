/* The call that is being answered, and what its arguments point to. */
#ifndef INITRC_COMPARE_CALLER_H
#define INITRC_COMPARE_CALLER_H

#include "initrc/common/options.h"

#include <linux/seccomp.h>

#define WORDS_MAX 256

extern struct seccomp_notif call;

/* These read the caller's memory. What cannot be read is zeros. */
void *callers_bytes(uint64_t address, void *space, size_t count);
const char *text_at(uint64_t address);
struct strings words_at(uint64_t address);

/* From the root, for a name that is relative to that file descriptor or to AT_FDCWD. */
const char *path_at(uint64_t directory, uint64_t address);

/* Writes to its memory. Returns 0 or -EFAULT. */
int give_caller(uint64_t address, void *bytes, size_t count);

unsigned callers_umask(void);

#endif
