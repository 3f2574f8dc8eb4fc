/* Unbuffered output through init's own small formatter, so that no stdio is linked in. */
#include "lib/sys/print.h"
#include "lib/sys/buffer.h"
#include "lib/sys/fail.h"

const char *tool_name, *tool_arguments;

static int output = STDOUT_FILENO;

void print_to(int fd)
{
    output = fd;
}

void print(const char *format, ...)
{
    char space[LINE_BYTES_MAX];
    struct buffer text;
    va_list arguments;
    size_t done;

    buffer_open(&text, space, sizeof(space));
    va_start(arguments, format);
    buffer_vformat(&text, format, arguments);
    va_end(arguments);
    for (done = 0; done < text.length;) {
        ssize_t count = write(output, space + done, text.length - done);

        if (count <= 0) {
            if (output == STDOUT_FILENO && errno != EPIPE)
                _exit(complain("cannot write"));
            _exit(EXIT_REFUSED);
        }
        done += (size_t)count;
    }
}

void print_escaped(const char *text)
{
    char space[LINE_BYTES_MAX];
    struct buffer escaped;

    buffer_open_message(&escaped, space, sizeof(space));
    buffer_add_escaped(&escaped, text);
    print("%s", space);
}

int complain(const char *subject)
{
    output = STDERR_FILENO;
    print("%s: %s: %s\n", tool_name, subject, fail_reason());
    output = STDOUT_FILENO;
    return EXIT_REFUSED;
}

int usage(void)
{
    output = STDERR_FILENO;
    print("usage: %s %s\n", tool_name, tool_arguments);
    return EXIT_USAGE;
}
