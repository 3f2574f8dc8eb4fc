/* stop_timeout: SIGTERM first, and SIGKILL only after that long. */
#include "core/parser.h"
#include "core/service.h"
#include "lib/sys/fail.h"
#include "lib/text/number.h"

/* follower.c sees to it that the whole process group gets that time. */
int option_stop_timeout(char **args)
{
    msec_t grace = parse_seconds(args[1]);

    if (grace > INT32_MAX)
        return fail("%s seconds are more than 24 days", args[1]);
    if (grace >= 0)
        draft->grace_ms = (int)grace;
    return grace < 0 ? -1 : 0;
}
