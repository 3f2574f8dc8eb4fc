/* Reading as much of a program as the kernel does before it looks for the interpreter. */
#include "features/tools/hints/interpreter.h"
#include "features/common/records.h"
#include "lib/sys/fail.h"
#include "lib/sys/file.h"
#include "lib/sys/limits.h"
#include "lib/sys/string.h"
#include "lib/sys/system.h"

#define ELF_INTERPRETER 3 /* the type of that segment */
#define SCRIPT_LINE_BYTES 128

enum { CLASS_AT = 4, ORDER_AT = 5, CLASS_64 = 2, ORDER_BIG = 2 };

static uint32_t number_at(const unsigned char *header, const unsigned char *at, int count)
{
    uint32_t number = 0;
    int i;

    for (i = 0; i < count; i++)
        number = number << 8 | at[header[ORDER_AT] == ORDER_BIG ? i : count - 1 - i];
    return number;
}

/* Where things are in the headers depends on the size of an address. */
static int read_linker(int fd, const unsigned char *header, char *linker)
{
    unsigned char segment[16];
    int word = header[CLASS_AT] == CLASS_64 ? 8 : 4;
    const unsigned char *table = header + 24 + word, *counts = table + 2L * word + 6;
    uint32_t at = number_at(header, table, word), count = number_at(header, counts + 2, 2);

    for (; count-- && read_at(fd, at, segment, sizeof(segment)) == 0;
         at += number_at(header, counts, 2))
        if (number_at(header, segment, 4) == ELF_INTERPRETER)
            return lseek(fd, number_at(header, segment + word, word), SEEK_SET) >= 0 &&
                   read(fd, linker, PATH_BYTES_MAX - 1) > 0;
    return 0;
}

int interpreter_of(const char *program, char *interpreter)
{
    char start[SCRIPT_LINE_BYTES] = "";
    const char *at = start + 2;
    int fd = file_open(program, O_RDONLY);

    memset(interpreter, 0, PATH_BYTES_MAX);
    if (fd < 0 || read(fd, start, sizeof(start) - 1) < 0 || !after_prefix(start, "#!"))
        return close_after(fd, after_prefix(start, "\177ELF") &&
                                   read_linker(fd, (unsigned char *)start, interpreter));
    while (*at == ' ' || *at == '\t')
        at++;
    while (!strchr(" \t\n", *at)) /* a CR is part of the name, to the kernel */
        *interpreter++ = *at++;
    return close_after(fd, 1);
}

int interpreter_check(const char *program)
{
    char interpreter[PATH_BYTES_MAX];
    int saved_errno = errno;

    if (interpreter_of(program, interpreter) && !file_exists(interpreter)) {
        if (strchr(interpreter, '\r'))
            return fail("the first line of %s ends in CRLF, so its interpreter is not found",
                        program);
        return fail("%s needs the interpreter or linker %s, which is missing", program,
                    interpreter);
    }
    errno = saved_errno;
    return 0;
}
