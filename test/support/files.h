/* Files and commands for tests. A failure ends the test. */
#ifndef SUPPORT_FILES_H
#define SUPPORT_FILES_H

#include "lib/sys/system.h"

/* An empty directory, which is removed when the test ends. */
const char *scratch_directory(void);

/* Makes the directories above it too. */
void write_bytes(const char *path, const void *bytes, size_t count, mode_t mode);
void write_text(const char *path, const char *text);

/* NULL if it cannot be read. */
char *read_text(const char *path);

const char *repeated(const char *text, size_t times);

/* Ends the test as skipped if this host cannot build for that architecture. make has left the
 * reason in out/ARCH/skipped. */
void skip_if_not_built(const char *arch);

/* A text that grows. */
struct text {
    char *bytes;
    size_t length, size;
};

void text_add(struct text *text, const char *bytes, size_t count);
void text_printf(struct text *text, const char *format, ...) FORMATS(2);

/* Adds what can be read now. Returns the whole text. */
const char *text_drain(struct text *text, int fd);

/* Runs a shell command. Returns its output and errors, and leaves its status in shell_status. */
const char *shell(const char *format, ...) FORMATS(1);
extern int shell_status;

#endif
