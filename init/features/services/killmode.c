/* kill_mode process: an exit or a stop concerns the service's own process alone. So an update that
 * an SSH session has started can go on while the server is restarted. */
#include "core/parser.h"
#include "core/service.h"
#include "lib/sys/fail.h"
#include "lib/sys/string.h"

int option_kill_mode(char **args)
{
    if (!same(args[1], "process"))
        return fail("'%s' is not supported: the only mode is 'process'", args[1]);
    draft->spares_group = 1;
    return 0;
}
