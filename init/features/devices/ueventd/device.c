/* The `device` command, by which releases without a ueventd.rc added to the built-in rules. */
#include "core/keyword.h"
#include "features/devices/ueventd/rules.h"
#include "features/devices/ueventd/ueventd.h"
#include "lib/sys/fail.h"
#include "lib/sys/symbol.h"

/* Nodes that exist already get the new rule through another coldboot. */
int do_device(char **args)
{
    if (symbol_find(SYMBOL_SERVICE, "ueventd"))
        return fail("ueventd is a service here, so the rule belongs in ueventd.rc");
    rules_load();
    if (rules_add_device(args + 1) < 0)
        return -1;
    if (ueventd_is_running)
        ueventd_rescan();
    return 0;
}
