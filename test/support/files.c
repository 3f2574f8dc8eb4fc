/* Making and reading the files of a test. */
#include "support/files.h"
#include "support/harness.h"

int shell_status;

static char scratch[] = "/tmp/retroinit-test-XXXXXX";
static pid_t scratch_owner;

static void remove_scratch(void)
{
    if (getpid() == scratch_owner)
        shell("rm -rf %s", scratch);
}

const char *scratch_directory(void)
{
    if (!scratch_owner) {
        must(mkdtemp(scratch) ? chmod(scratch, 0755) : -1, "cannot make %s", scratch);
        scratch_owner = getpid();
        must(-atexit(remove_scratch), "atexit");
    }
    return scratch;
}

void write_bytes(const char *path, const void *bytes, size_t count, mode_t mode)
{
    const char *slash = path;
    int fd;

    while ((slash = strchr(slash + 1, '/')))
        mkdir(formatted("%.*s", (int)(slash - path), path), 0755);
    fd = (int)must(open(path, O_WRONLY | O_CREAT | O_TRUNC, mode), "%s", path);
    must(write_all(fd, bytes, count) < 0 ? -1 : fchmod(fd, mode), "%s", path);
    close(fd);
}

void write_text(const char *path, const char *text)
{
    write_bytes(path, text, strlen(text), after_prefix(text, "#!") ? 0755 : 0644);
}

void text_add(struct text *text, const char *bytes, size_t count)
{
    if (text->length + count >= text->size) {
        char *larger = allocate(text->size = 2 * (text->length + count) + 64);

        if (text->length)
            memcpy(larger, text->bytes, text->length);
        text->bytes = larger;
    }
    memcpy(text->bytes + text->length, bytes, count);
    text->bytes[text->length += count] = '\0';
}

static void text_vprintf(struct text *text, const char *format, va_list arguments)
{
    char *piece;
    size_t length = (size_t)must(vasprintf(&piece, format, arguments), "no memory");

    text_add(text, piece, length);
    free(piece);
}

void text_printf(struct text *text, const char *format, ...)
{
    va_list arguments;

    va_start(arguments, format);
    text_vprintf(text, format, arguments);
    va_end(arguments);
}

const char *text_drain(struct text *text, int fd)
{
    char block[65536];
    ssize_t count;

    text_add(text, "", 0);
    while ((count = read(fd, block, sizeof(block))) > 0)
        text_add(text, block, (size_t)count);
    return text->bytes;
}

char *read_text(const char *path)
{
    struct text text = {NULL, 0, 0};
    int fd = open(path, O_RDONLY);

    if (fd >= 0) {
        text_drain(&text, fd);
        close(fd);
    }
    return text.bytes;
}

const char *repeated(const char *text, size_t times)
{
    size_t length = strlen(text), i;
    char *result = allocate(length * times + 1);

    for (i = 0; i < times; i++)
        memcpy(result + i * length, text, length + 1);
    return result;
}

const char *shell(const char *format, ...)
{
    struct text command = {NULL, 0, 0}, output = {NULL, 0, 0};
    va_list arguments;
    FILE *stream;
    int status;

    text_printf(&command, "exec 2>&1 </dev/null; ");
    va_start(arguments, format);
    text_vprintf(&command, format, arguments);
    va_end(arguments);
    stream = popen(command.bytes, "r");
    if (!stream)
        fail_test("cannot run %s", command.bytes);
    text_drain(&output, fileno(stream));
    status = pclose(stream);
    shell_status = WIFEXITED(status) ? WEXITSTATUS(status) : -1;
    return output.bytes;
}

void skip_if_not_built(const char *arch)
{
    char *reason = read_text(formatted("out/%s/skipped", arch));

    if (reason)
        skip_test(strtok(reason, "\n"));
}
