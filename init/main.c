/* One binary, several programs: init as PID 1, else the tool it is called as. */
#include "init.h"
#include "sys/protector.h"
#include "sys/string.h"
#include "tools/tools.h"
#include "ueventd/ueventd.h"

#define EXTRA(function) (FULL_BUILD ? (function) : NULL)

/* A word list of each tool's name and arguments, in the order of the functions below. */
static const char usages[] =
    "getprop\0[name [default]]\0"
    "setprop\0name value\0"
    "start\0service...\0"
    "stop\0service...\0"
    "ueventd\0(as a service)\0"
    "initctl\0status [service] | start|stop|restart service... | reboot [target] | poweroff\0"
    "watchprops\0(prints each change)\0"
    "watchdogd\0[interval [margin]]\0";

static int (*const tools[])(char **argv) = {
    getprop_main, setprop_main,        start_stop_main,        start_stop_main,
    ueventd_main, EXTRA(initctl_main), EXTRA(watchprops_main), EXTRA(watchdogd_main)};

/* Returns its position, or -1. */
static int find_tool(const char *name)
{
    int index = name ? word_index(usages, last_path_part(name)) : -1;

    return index % 2 ? -1 : index / 2;
}

static int run_tool(int tool, char **argv)
{
    tool_name = word_at(usages, 2 * tool);
    tool_arguments = next_word(tool_name);
    if (!tools[tool]) {
        tool_arguments = "is not in this build";
        return usage();
    }
    if (argv[1] && same(argv[1], "--help")) {
        print("usage: %s %s\n", tool_name, tool_arguments);
        return 0;
    }
    return tools[tool](argv);
}

static int explain(const char *option)
{
    size_t tool;

    if (same(option, "--version")) {
        print("retroinit " RETROINIT_VERSION "%s\n", FULL_BUILD ? "" : " (small)");
        return 0;
    }
    print_to(same(option, "--help") ? STDOUT_FILENO : STDERR_FILENO);
    print("usage: init boots the machine when it is PID 1. Otherwise, also through a link:\n");
    for (tool = 0; tool < COUNT_OF(tools); tool++)
        if (tools[tool])
            print("  init %s %s\n", word_at(usages, 2 * (int)tool),
                  word_at(usages, 2 * (int)tool + 1));
    print("  init --version\n");
    return same(option, "--help") ? 0 : EXIT_USAGE;
}

static NOT_INLINED int dispatch(char **argv)
{
    int tool = find_tool(argv[0]);

    /* The kernel passes on the words of its command line that it does not know. */
    if (tool < 0 && getpid() == 1)
        init_main(argv);
    if (tool < 0 && argv[0])
        tool = find_tool(*++argv);
    return tool < 0 ? explain(argv[0] ? argv[0] : "") : run_tool(tool, argv);
}

int main(int argc, char **argv)
{
    (void)argc;
    protector_start();
    _exit(dispatch(argv));
}
