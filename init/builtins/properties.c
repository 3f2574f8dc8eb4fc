/* Commands that set properties and environment variables. */
#include "core/keyword.h"
#include "core/launch.h"
#include "property/files.h"
#include "property/property.h"
#include "sys/fail.h"
#include "sys/string.h"
#include "text/lexer.h"

int do_setprop(char **args)
{
    return property_set(args[1], args[2]) < 0 ? -1 : 0;
}

int do_load_system_props(char **args)
{
    (void)args;
    property_load_system();
    return 0;
}

int do_load_persist_props(char **args)
{
    (void)args;
    property_load_persistent();
    return 0;
}

int do_load_all_props(char **args)
{
    do_load_system_props(args);
    return do_load_persist_props(args);
}

int do_export(char **args)
{
    return launch_export(args[1], args[2]);
}

static int parse_export(struct lexer *line)
{
    if (line->count != 3 || !same(line->words[0], "export"))
        return fail("expected export <name> <value>");
    return do_export(line->words);
}

int do_load_exports(char **args)
{
    return lexer_read_file(args[1], parse_export) ? 0 : -1;
}
