/* Commands for files that later releases and CyanogenMod added. */
#include "builtins/builtins.h"
#include "core/keyword.h"
#include "features/services/extras/extras.h"
#include "lib/release/release.h"
#include "lib/sys/create.h"
#include "lib/sys/fail.h"
#include "lib/sys/file.h"
#include "lib/sys/log.h"
#include "lib/text/choice.h"
#include "lib/text/number.h"

/* A line that is refused, as the pid of a task that has ended is, does not stop the rest. */
static int stream_lines(int from, int to)
{
    char block[LINE_BYTES_MAX];
    size_t filled = 0;
    ssize_t count;
    int refusal = 0;

    do {
        const char *line = block, *end;

        count = read(from, block + filled, sizeof(block) - filled);
        if (count < 0)
            return -1;
        filled += (size_t)count;
        if (count == 0)
            block[filled++] = '\n';
        for (; (end = memchr(line, '\n', filled - (size_t)(line - block))); line = end + 1)
            if (end > line && write_once(to, line, (size_t)(end - line)) < 0)
                refusal = errno;
        filled -= (size_t)(line - block);
        memmove(block, line, filled);
        if (filled == sizeof(block))
            return fail("a line is longer than %d bytes", LINE_BYTES_MAX - 1);
    } while (count > 0);
    errno = refusal;
    return refusal ? -1 : 0;
}

/* For the kernel's files that take one value at each write. */
int do_copy_per_line(char **args)
{
    return copy_with(args, stream_lines);
}

const struct choice node_types[] = {{"c", S_IFCHR}, {"b", S_IFBLK}, {NULL, 0}};

/* mknod path type [mode] major minor */
int do_mknod(char **args)
{
    char **numbers = args + (args[5] && release->has_dialects ? 4 : 3);
    int type = parse_choice(args[2], node_types), major_number, minor_number;
    int mode = numbers == args + 4 ? parse_mode(args[3]) : 0600;

    if (args[5] && !release->has_dialects)
        log_at(LOG_WARNING, current_place, "'mknod' ignores its last argument");
    if (type < 0 || mode < 0 || parse_int(numbers[0], 0, MAJOR_MAX, &major_number) < 0 ||
        parse_int(numbers[1], 0, MINOR_MAX, &minor_number) < 0)
        return -1;
    return create_file(args[1], (mode_t)(type | mode), device_number(major_number, minor_number),
                       NULL);
}
