/* Running the host's programs. No shell stands between, so a ROM's names stay plain arguments. */
#include "initrc/phone/programs.h"
#include "initrc/common/host.h"
#include "initrc/image/image.h"
#include "initrc/image/ramdisk.h"
#include "lib/sys/file.h"
#include "lib/sys/string.h"
#include "lib/text/decode.h"

#include <sys/mman.h>

#define SHOWN_BYTES_MAX 2000

static const struct {
    const char *program, *package;
} packages[] = {{"qemu-system-aarch64", "qemu-system-arm"},
                {"dtc", "device-tree-compiler"},
                {"mke2fs", "e2fsprogs"},
                {"sfdisk", "fdisk"},
                {"mkfs.vfat", "dosfstools"},
                {"mkfs.f2fs", "f2fs-tools"},
                {"veritysetup", "cryptsetup-bin"},
                {"apt-get", "apt"},
                {"xz", "xz-utils"},
                {"arm-linux-gnueabihf-gcc", "gcc-arm-linux-gnueabihf"}};

static const char *package_of(const char *program)
{
    size_t i;

    for (i = 0; i < COUNT_OF(packages); i++)
        if (same(packages[i].program, program))
            return packages[i].package;
    return program;
}

void programs_require(const char *names)
{
    char *rest = formatted("%s", names);
    const char *missing = "";
    const char *name;

    while ((name = text_cut(&rest, ' ')))
        if (!program_on_path(name))
            missing = formatted("%s %s", missing, package_of(name));
    if (*missing)
        die(EXIT_PROBLEM, "some programs are missing. On Debian, as root: apt-get install%s",
            missing);
}

static struct strings collect(const char *name, va_list arguments)
{
    struct strings words = {NULL, 0};
    const char *word;

    strings_add(&words, name);
    while ((word = va_arg(arguments, const char *)))
        strings_add(&words, word);
    return words;
}

static int file_in_memory(const char *text)
{
    int fd = (int)must(memfd_create("text", MFD_CLOEXEC), "no memory");

    must(write_all(fd, text, strlen(text)), "no memory");
    must(lseek(fd, 0, SEEK_SET), "no memory");
    return fd;
}

pid_t start_words(const struct strings *words, int input, int output, int errors)
{
    pid_t pid;

    require(fflush(NULL) == 0, "cannot write");
    pid = (pid_t)must(fork(), "cannot fork");
    if (pid != 0)
        return pid;
    must(dup2(input, STDIN_FILENO), "cannot redirect");
    must(dup2(output, STDOUT_FILENO), "cannot redirect");
    must(dup2(errors, STDERR_FILENO), "cannot redirect");
    execvp(words->items[0], (char *const *)(uintptr_t)words->items);
    die(EXIT_PROBLEM, "cannot run %s: %s", words->items[0], strerror(errno));
}

/* Returns the wait status. */
static int run_with(const struct strings *words, const char *text, int output)
{
    int input = file_in_memory(text);
    pid_t pid = start_words(words, input, output, output);
    int status;

    close(input);
    must(waitpid(pid, &status, 0), "cannot wait");
    return status;
}

const char *run_words(const struct strings *words, const char *input)
{
    const char *name = words->items[0];
    struct bytes printed = {NULL, 0, 0};
    int output = file_in_memory("");
    int status = run_with(words, input, output);

    must(lseek(output, 0, SEEK_SET), "cannot hear %s", name);
    must(close_after(output, bytes_read(output, IMAGE_BYTES_MAX, &printed)), "cannot hear %s",
         name);
    bytes_fill(&printed, 0, 1);
    if (!status)
        return (const char *)printed.at;
    if (printed.length > SHOWN_BYTES_MAX)
        printed = bytes_from(printed, printed.length - SHOWN_BYTES_MAX);
    fputs((const char *)printed.at, stderr);
    die(EXIT_PROBLEM, "%s has failed", name);
}

const char *run_program(const char *input, const char *name, ...)
{
    struct strings words;
    va_list arguments;

    va_start(arguments, name);
    words = collect(name, arguments);
    va_end(arguments);
    return run_words(&words, input);
}

void run_talking_program(const char *name, ...)
{
    struct strings words;
    va_list arguments;

    va_start(arguments, name);
    words = collect(name, arguments);
    va_end(arguments);
    if (run_with(&words, "", STDERR_FILENO))
        die(EXIT_PROBLEM, "%s has failed", last_path_part(words.items[1]));
}

const char *script_path(const char *name)
{
    const char *path = own_source(formatted("init/initrc/phone/%s", name));

    if (!path)
        die(EXIT_PROBLEM, "cannot find retroinit's %s beside initrc, or in ../lib/retroinit", name);
    return path;
}

void work_write(const char *name, struct bytes contents)
{
    int fd = (int)must(open(name, O_WRONLY | O_CREAT | O_TRUNC | O_CLOEXEC, 0644), "%s", name);

    must(close_after(fd, write_all(fd, contents.at, contents.length)), "cannot write %s", name);
}

char *work_read(const char *name)
{
    struct bytes contents = {NULL, 0, 0};
    int fd = open(name, O_RDONLY | O_CLOEXEC);

    if (fd >= 0 || errno != ENOENT)
        must(close_after(fd, bytes_read(fd, IMAGE_BYTES_MAX, &contents)), "%s", name);
    bytes_fill(&contents, 0, 1);
    return (char *)contents.at;
}
