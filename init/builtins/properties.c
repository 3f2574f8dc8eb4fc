/* Commands that set properties and environment variables. */
#include "core/launch.h"
#include "core/property.h"
#include "core/runner.h"
#include "property/files.h"
#include "property/permission.h"

/* The next command may cut the power. So a feature that saves the value later has this one wait. */
int do_setprop(char **args)
{
    int result = permission_check_file(running->place.file, args[1], args[2]) < 0
                     ? -1
                     : property_set(args[1], args[2]);

    return result < 0 ? -1 : result ? COMMAND_WAITS : 0;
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
    return launch_export(args[1], args[2]);
}
