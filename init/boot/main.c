/* One binary, several programs: init as PID 1, and otherwise the tool that it is called as.
 *
 * /sbin/getprop and the others are links to /init. They share the code that init needs anyway,
 * which is far smaller than a static program for each. */
#include "core/init.h"
#include "lib/sys/hook.h"
#include "lib/sys/kernel.h"
#include "lib/sys/print.h"
#include "lib/sys/string.h"

static const struct tool {
    const char *name, *arguments;
    int (*main)(char **argv); /* NULL if this build lacks it */
} tools[] = {
#define TOOL(feature, name, arguments, main) \
    {name, HAS_FEATURE(feature) ? (arguments) : "is not in this build", \
     HAS_FEATURE(feature) ? (main) : NULL},
#include "features/features.h"
};

#define tools_end (tools + COUNT_OF(tools))

static const struct tool *find_tool(const char *path)
{
    const struct tool *tool;

    for (tool = tools; path && tool < tools_end; tool++)
        if (same(tool->name, last_path_part(path)))
            return tool;
    return NULL;
}

static int run_tool(const struct tool *tool, char **argv)
{
    tool_name = tool->name;
    tool_arguments = tool->arguments;
    if (!tool->main)
        return usage();
    if (argv[1] && same(argv[1], "--help")) {
        print("usage: %s %s\n", tool_name, tool_arguments);
        return 0;
    }
    return tool->main(argv);
}

static int explain(const char *option)
{
    const struct tool *tool;

    if (same(option, "--version")) {
        print("retroinit " RETROINIT_VERSION BUILD_NAME "\n");
        return 0;
    }
    print_to(same(option, "--help") ? STDOUT_FILENO : STDERR_FILENO);
    print("usage: init boots the machine when it is PID 1. Otherwise, also through a link:\n");
    for (tool = tools; tool < tools_end; tool++)
        if (tool->main)
            print("  init %s %s\n", tool->name, tool->arguments);
    print("  init --version\n%s\n", BUILD_PARTS_LINE);
    if (same(option, "--help"))
        return 0;
    return EXIT_USAGE;
}

static NOT_INLINED int dispatch(char **argv)
{
    const struct tool *tool = find_tool(argv[0]);

    /* The kernel passes on the words of its command line that it does not know. */
    if (!tool && getpid() == 1)
        init_main(argv);
    /* Without a link, `init getprop` does as well. */
    if (!tool && argv[0])
        tool = find_tool(*++argv);
    if (tool)
        return run_tool(tool, argv);
    return explain(argv[0] ? argv[0] : "");
}

/* The canary must be drawn before any function that checks it is entered, so dispatch stays
 * apart. */
int main(int argc, char **argv)
{
    (void)argc;
    protector_start();
    _exit(dispatch(argv));
}
