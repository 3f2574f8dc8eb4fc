/* Whether a program will be there to run. What the boot mounts or makes cannot be seen from here,
 * so a program in such a place is never called missing. */
#include "core/keyword.h"
#include "core/statement.h"
#include "features/tools/hints.h"
#include "initrc/check/lint.h"
#include "initrc/common/host.h"
#include "initrc/model/root.h"
#include "lib/sys/fail.h"
#include "lib/sys/file.h"
#include "lib/sys/string.h"

int programs_out_of_sight;
static struct strings made_at_boot;

void note_mount_point(const char *directory)
{
    if (!same(directory, "/") &&
        (options.root_name || !root_has_files_in(formatted("%s/bin", directory))))
        strings_add(&made_at_boot, formatted("%s", directory));
}

/* BusyBox's --install makes a link for each of its programs. */
static void note_install(char **args)
{
    static const char *const usual[] = {"/bin", "/sbin", "/usr/bin", "/usr/sbin"};
    const char *last = args[words_count(args) - 1];
    size_t i;

    while (*args && !strstr(*args, "--install"))
        args++;
    if (*args && *last == '/')
        strings_add(&made_at_boot, formatted("%s", last));
    for (i = 0; *args && *last != '/' && i < COUNT_OF(usual); i++)
        strings_add(&made_at_boot, usual[i]);
}

void note_what_is_made(int keyword, char **args)
{
    if (keyword == K_mount && args[3])
        note_mount_point(args[3]);
    if ((keyword == K_symlink || keyword == K_copy) && args[2])
        strings_add(&made_at_boot, formatted("%s", args[2]));
    if (keyword == K_exec || keyword == K_service)
        note_install(args);
}

static int is_out_of_sight(const char *path)
{
    int is_hidden = is_dynamic(path) || root_lacks_partition_of(path);
    size_t i;

    for (i = 0; i < made_at_boot.count && !is_hidden; i++)
        is_hidden = path_is_within(path, made_at_boot.items[i]);
    return is_hidden;
}

static int is_bare_script(const char *path)
{
    char start[64];
    int fd = open(real_path(path), O_RDONLY | O_NONBLOCK | O_CLOEXEC);
    int length;

    if (fd < 0)
        return 0;
    length = close_after(fd, (int)read(fd, start, sizeof(start)));
    return length > 2 && memcmp(start, "#!", 2) != 0 && memcmp(start, "\177E", 2) != 0 &&
           !memchr(start, 0, (size_t)length);
}

const char *program_problem(const char *path)
{
    char interpreter[PATH_BYTES_MAX];
    struct stat info;

    if (stat(real_path(path), &info) < 0) {
        programs_out_of_sight += root_lacks_partition_of(path);
        if (is_out_of_sight(path))
            return NULL;
        return formatted("the program %s is missing", path);
    }
    if (root_leads_to_init(path))
        return NULL; /* whatever is there now, it will be retroinit */
    if (!S_ISREG(info.st_mode) || !(info.st_mode & 0111))
        return formatted("the program %s is not executable", path);
    if (is_bare_script(path))
        return formatted("the program %s is text without a #! line, which the kernel cannot run",
                         path);
    if (interpreter_of(path, interpreter) &&
        (strchr(interpreter, '\r') || !is_out_of_sight(interpreter)) && interpreter_check(path) < 0)
        return formatted("the program %s cannot run: %s", path, fail_reason());
    return NULL;
}
