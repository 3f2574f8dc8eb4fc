/* Later ways to give programs something: a file of environment variables, an open file, the
 * kernel's log. */
#include "core/keyword.h"
#include "core/launch.h"
#include "core/lexer.h"
#include "lib/sys/fail.h"
#include "lib/sys/file.h"
#include "lib/sys/kmsg.h"
#include "lib/sys/string.h"
#include "lib/text/choice.h"

static int parse_export(struct lexer *line)
{
    if (line->count != 3 || !same(line->words[0], "export"))
        return fail("expected export <name> <value>");
    return do_export(line->words);
}

/* The file has lines of the form: export name value */
int do_load_exports(char **args)
{
    return lexer_read_file(args[1], parse_export) ? 0 : -1;
}

/* file path r|w|rw: the service gets it open, and needs no right of its own to it. */
int option_file(char **args)
{
    static const struct choice modes[] = {
        {"r", O_RDONLY}, {"w", O_WRONLY}, {"rw", O_RDWR}, {NULL, 0}};
    int choice = parse_choice(args[2], modes);

    if (choice < 0 || only_checking())
        return choice < 0 ? -1 : 0;
    if (launch_hand_over(file_open_blocking(args[1], choice), "FILE", args[1]) < 0)
        return fail_while("%s", args[1]);
    return 0;
}

/* The feature `output` does this better, where the build has it. */
int option_stdio_to_kmsg(char **args)
{
    int fd;

    (void)args;
    if (only_checking() || HAS_FEATURE(output))
        return 0;
    log_at(LOG_WARNING, current_place,
           "the kernel may drop lines in silence: 'output' is not in this build");
    fd = open_memory_device("/dev/kmsg", KMSG_MINOR, O_WRONLY | O_APPEND);
    if (fd < 0)
        return -1;
    return close_after(fd, file_become_stdio(fd, STDOUT_FILENO));
}
