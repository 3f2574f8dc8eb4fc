/* Compiling a tailored init, by the same Makefile as in a checkout. An installed copy has the
 * sources in lib/retroinit/src. */
#include "initrc/tailor/compile.h"
#include "initrc/common/host.h"
#include "initrc/image/image.h"
#include "initrc/image/ramdisk.h"
#include "initrc/tailor/manifest.h"
#include "lib/release/release.h"
#include "lib/sys/file.h"
#include "lib/sys/string.h"

#include <limits.h>

/* lib/sys/build.h explains these macros. */
struct bytes compile_header(void)
{
    struct bytes header = {NULL, 0, 0};
    char *text = NULL;
    FILE *file = open_memstream(&text, &header.length);
    int i;

    require(file != NULL, "no memory");
    fprintf(file, "#define IS_CHOSEN(feature) (0");
    for (i = FEATURE_core + 1; i < FEATURE_COUNT; i++)
        if (feature_parts[i].demand)
            fprintf(file, " || (feature) == FEATURE_%s", feature_parts[i].name);
    fprintf(file, ")\n#define IS_DROPPED(keyword) (0");
    for (i = K_UNKNOWN + 1; i < K_COUNT; i++)
        if (!keyword_parts[i].demand && feature_parts[keyword_parts[i].needs].demand)
            fprintf(file, " || (keyword) == K_%s", keyword_parts[i].identifier);
    fprintf(file, ")\n#define HAS_FLAT %d\n#define HAS_TRIE %d\n",
            layout_parts[LAYOUT_FLAT].demand != UNWANTED,
            layout_parts[LAYOUT_TRIE].demand != UNWANTED);
    if (options.root)
        fprintf(file, "#define BUILT_FOR %d\n", release_number());
    fprintf(file, "#define BUILD_PARTS \"%s\"\n", manifest_of_kept_parts());
    require(!fclose(file), "no memory");
    header.at = (unsigned char *)text;
    return header;
}

static void write_choices(const char *path)
{
    struct bytes header = compile_header();
    int fd = (int)must(open(path, O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, 0600), "%s", path);

    must(close_after(fd, write_all(fd, header.at, header.length)), "%s", path);
}

/* The user's CC and CFLAGS are for the host, so make gets no environment variable but these two. */
static NEVER_RETURNS void become_make(const char *makefile, const char *arch, const char *out)
{
    const char *path = formatted("%s", variable_or("PATH", "/usr/bin:/bin"));

    if (!arch)
        arch = "";
    require(!clearenv() && !setenv("PATH", path, 1) && !setenv("TMPDIR", out, 1), "no memory");
    execlp("make", "make", "-s", "-C",
           formatted("%.*s", (int)(last_path_part(makefile) - makefile), makefile),
           formatted("ARCH=%s", arch), formatted("OUT=%s", out),
           formatted("CHOICES=%s/choices.h", out), formatted("%s/init", out), (char *)NULL);
    fprintf(stderr, "make is not installed");
    _exit(EXIT_PROBLEM);
}

/* Returns the first line of its complaints, or NULL. */
static const char *run_make(const char *makefile, const char *arch, const char *out)
{
    struct bytes said = {NULL, 0, 0};
    int ends[2] = {-1, -1};
    int status;
    pid_t pid;

    require(fflush(NULL) == 0, "cannot write");
    must(pipe2(ends, O_CLOEXEC), "cannot make a pipe");
    pid = (pid_t)must(fork(), "cannot fork");
    if (pid == 0) {
        must(dup2(ends[1], STDERR_FILENO), "cannot redirect");
        must(dup2(open("/dev/null", O_WRONLY | O_CLOEXEC), STDOUT_FILENO), "cannot redirect");
        become_make(makefile, arch, out);
    }
    close(ends[1]);
    must(close_after(ends[0], bytes_read(ends[0], IMAGE_BYTES_MAX, &said)), "cannot hear make");
    must(waitpid(pid, &status, 0), "cannot wait");
    bytes_fill(&said, 0, 1);
    if (!status)
        return NULL;
    return formatted("%.*s", (int)strcspn((char *)said.at, "\n"), (char *)said.at);
}

const char *compile_init(const char *arch, struct bytes *init)
{
    const char *makefile = own_source("Makefile");
    const char *obstacle;
    char out[PATH_MAX];
    struct listnode nothing;

    if (!makefile)
        return "retroinit's sources are not beside initrc";
    list_init(&nothing);
    require(realpath(folder_for_now(&nothing), out) != NULL, "the temporary folder");
    if (!is_name(out, "/._-+") || (arch && !is_name(arch, "")))
        return formatted("make cannot take the name '%s'", is_name(out, "/._-+") ? arch : out);
    write_choices(formatted("%s/choices.h", out));
    if (isatty(STDERR_FILENO))
        fprintf(stderr, "Compiling init...\r");
    obstacle = run_make(makefile, arch, out);
    if (isatty(STDERR_FILENO))
        fprintf(stderr, "\033[K");
    if (!obstacle)
        *init = bytes_load(formatted("%s/init", out), IMAGE_BYTES_MAX);
    return obstacle;
}
