/* Commands that set properties and environment variables. */
#include "boot/shutdown.h"
#include "core/launch.h"
#include "core/property.h"
#include "core/runner.h"
#include "lib/sys/environment.h"
#include "lib/sys/fail.h"
#include "lib/sys/string.h"
#include "property/files.h"
#include "property/permission.h"

/* What can be said of a setprop without running it. A value with a $ is yet to be expanded, and the
 * limit for ro.* depends on the layout of the area. */
static int check_setprop(const char *name, const char *value)
{
    unsigned command;

    if (!property_name_is_accepted(name))
        return fail("illegal property name '%s'", name);
    if (strchr(value, '$') || after_prefix(name, "ro."))
        return 0;
    if (same(name, "sys.powerctl"))
        return shutdown_parse(value, &command);
    return property_check_value(name, value);
}

/* The next command may cut the power. So a feature that saves the value later has this one wait. */
int do_setprop(char **args)
{
    int result;

    if (only_checking_command())
        return check_setprop(args[1], args[2]);
    if (permission_check_file(running->place.file, args[1], args[2]) < 0)
        return -1;
    result = property_set(args[1], args[2]);
    if (result < 0)
        return -1;
    if (result > 0)
        return COMMAND_WAITS;
    return 0;
}

/* The files say when, because only they know when /system has been mounted. */
int do_load_system_props(char **args)
{
    (void)args;
    property_load_system();
    return 0;
}

/* The same for /data. An encrypted phone calls this again once the real one is there. */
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

/* For the programs that start from now on. Those that run keep what they were given. */
int do_export(char **args)
{
    if (DRY_RUN)
        return environment_check_name(args[1]);
    return launch_export(args[1], args[2]);
}
