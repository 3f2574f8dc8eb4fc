/* Helpers for a program that may exit: unlike init, initrc gives up when memory runs out. */
#include "initrc/common/host.h"
#include "lib/sys/buffer.h"
#include "lib/sys/fail.h"
#include "lib/sys/memory.h"
#include "lib/sys/string.h"
#include "lib/text/decode.h"

#include <search.h>
#include <sys/mman.h>

struct options options;

static NEVER_RETURNS void vdie(int status, const char *reason, const char *format,
                               va_list arguments)
{
    char space[LINE_BYTES_MAX];
    struct buffer text;

    buffer_open_message(&text, space, sizeof(space));
    buffer_vformat(&text, format, arguments);
    if (reason)
        fprintf(stderr, "%s: %s: %s\n", program_invocation_short_name, space, reason);
    else
        fprintf(stderr, "%s: %s\n", program_invocation_short_name, space);
    exit(status);
}

void die(int status, const char *format, ...)
{
    va_list arguments;

    va_start(arguments, format);
    vdie(status, NULL, format, arguments);
    va_end(arguments);
}

long must(long result, const char *format, ...)
{
    va_list arguments;

    va_start(arguments, format);
    if (result < 0)
        vdie(EXIT_PROBLEM, fail_reason(), format, arguments);
    va_end(arguments);
    return result;
}

void require(int condition, const char *format, ...)
{
    va_list arguments;

    va_start(arguments, format);
    if (!condition)
        vdie(EXIT_PROBLEM, fail_reason(), format, arguments);
    va_end(arguments);
}

void *allocate(size_t size)
{
    void *block = memory_keep(size);

    if (!block)
        die(EXIT_PROBLEM, "out of memory");
    return block;
}

char *formatted(const char *format, ...)
{
    static char space[16 * LINE_BYTES_MAX];
    struct buffer text;
    va_list arguments;

    buffer_open(&text, space, sizeof(space));
    va_start(arguments, format);
    buffer_vformat(&text, format, arguments);
    va_end(arguments);
    if (text.overflowed)
        die(EXIT_PROBLEM, "a text is longer than %d bytes", (int)sizeof(space));
    return memcpy(allocate(text.length + 1), space, text.length);
}

const char *escaped(const char *text)
{
    char space[4 * LINE_BYTES_MAX];
    struct buffer result;

    buffer_open_message(&result, space, sizeof(space));
    buffer_add_escaped(&result, text);
    return formatted("%s", space);
}

const char *joined(char *const *words)
{
    char space[2 * LINE_BYTES_MAX];
    struct buffer result;

    buffer_open(&result, space, sizeof(space));
    for (; *words; words++) {
        const char *quote = "";

        if (!**words || strchr(*words, ' '))
            quote = "\"";
        buffer_format(&result, "%s%s%s%s", quote, *words, quote, words[1] ? " " : "");
    }
    return escaped(space);
}

void strings_add(struct strings *list, const char *item)
{
    if (!(list->count & (list->count - 1))) { /* full at each power of two */
        const char **larger = allocate((2 * list->count + 2) * sizeof(char *));

        if (list->count)
            memcpy(larger, list->items, list->count * sizeof(char *));
        list->items = larger;
    }
    list->items[list->count++] = item;
}

int strings_have(const struct strings *list, const char *item)
{
    size_t i;

    for (i = 0; i < list->count; i++)
        if (same(list->items[i], item))
            return 1;
    return 0;
}

int compare_texts(const void *a, const void *b)
{
    return strcmp(a, b);
}

static int compare_items(const void *a, const void *b)
{
    return strcmp(*(const char *const *)a, *(const char *const *)b);
}

void strings_sort(struct strings *list)
{
    if (list->count)
        qsort(list->items, list->count, sizeof(*list->items), compare_items);
}

const char *strings_joined(const struct strings *list, const char *separator)
{
    const char *text = "";
    size_t i;

    for (i = 0; i < list->count; i++)
        text = formatted("%s%s%s", text, i ? separator : "", list->items[i]);
    return text;
}

const char *program_on_path(const char *name)
{
    char *rest = formatted("%s", variable_or("PATH", "/usr/bin"));
    const char *directory;

    while ((directory = text_cut(&rest, ':'))) {
        const char *path = formatted("%s/%s", directory, name);

        if (access(path, X_OK) == 0)
            return path;
    }
    return NULL;
}

void *find_or_add(void **tree, const void *item, int (*compare)(const void *, const void *))
{
    void **found = tsearch(item, tree, compare);

    if (!found)
        die(EXIT_PROBLEM, "no memory");
    return *found;
}

int write_all(int fd, const void *bytes, size_t count)
{
    const char *at = bytes;

    while (count) {
        ssize_t written = write(fd, at, count);

        if (written < 0)
            return -1;
        at += written;
        count -= (size_t)written;
    }
    return 0;
}

const char *variable_or(const char *name, const char *fallback)
{
    const char *value = getenv(name);

    if (!value || !*value)
        return fallback;
    return value;
}

int exit_code_of(int status)
{
    if (WIFEXITED(status))
        return WEXITSTATUS(status);
    return EXIT_PROBLEM;
}

int is_dynamic(const char *word)
{
    return strstr(word, "${") != NULL;
}

size_t utf8_length(const char *text)
{
    const unsigned char *at = (const unsigned char *)text;
    size_t length;
    size_t i;

    if (*at < 0x80)
        return 1;
    if (*at < 0xc2 || *at >= 0xf5)
        return 0;
    if (*at < 0xe0)
        length = 2;
    else if (*at < 0xf0)
        length = 3;
    else
        length = 4;
    for (i = 1; i < length; i++)
        if ((at[i] & 0xc0) != 0x80)
            return 0;
    return length;
}

const char *answer_of_child(void (*work)(int fd), size_t *length)
{
    int fd = (int)must(memfd_create("answer", MFD_CLOEXEC), "no memory");
    int status;
    char *answer;
    pid_t pid;

    require(fflush(NULL) == 0, "cannot write");
    pid = (pid_t)must(fork(), "cannot fork");
    if (pid == 0) {
        work(fd);
        exit(must(fflush(stdout) ? -1 : 0, "cannot write") != 0);
    }
    must(waitpid(pid, &status, 0), "cannot wait");
    if (status)
        exit(exit_code_of(status));
    *length = (size_t)must(lseek(fd, 0, SEEK_END), "no answer");
    answer = allocate(*length + 1);
    must(pread(fd, answer, *length, 0), "no answer");
    close(fd);
    return answer;
}
