/* Options that say when a service starts and stops. core/service.c acts on them. */
#include "board/keychord.h"
#include "core/definition.h"
#include "core/shutdown.h"
#include "property/expand.h"
#include "rc/parser.h"
#include "sys/fail.h"
#include "sys/memory.h"
#include "sys/string.h"
#include "text/number.h"

#define MINUTE_MS 60000L

int option_onrestart(char **args)
{
    if (!draft->onrestart) {
        draft->onrestart = memory_keep(sizeof(*draft->onrestart));
        if (!draft->onrestart)
            return -1;
        list_init(&draft->onrestart->action.commands);
        draft->onrestart->action.place = draft->place;
    }
    return parse_command(&draft->onrestart->action.commands, keyword_of_line(args + 1), args + 1,
                         place_at_hand);
}

static int parse_critical_word(const char *word, int *minutes, const char **target)
{
    char expanded[PROPERTY_VALUE_MAX];
    const char *value;

    if (!FULL_BUILD)
        return fail("the arguments of 'critical' are not in this build");
    if (expand_word(word, EXPAND_COMMAND, expanded, sizeof(expanded)) < 0)
        return -1;
    if ((value = after_prefix(expanded, "target=")))
        return (*target = memory_keep_string(value)) ? 0 : -1;
    if (!(value = after_prefix(expanded, "window=")))
        return fail("'%s' is not window=<minutes> or target=<name>", expanded);
    *minutes = 0;
    return same(value, "off") ? 0 : parse_int(value, 1, INT32_MAX, minutes);
}

int option_critical(char **args)
{
    const char *target = "recovery";
    int minutes = CRITICAL_WINDOW_MINUTES;

    while (*++args)
        if (parse_critical_word(*args, &minutes, &target) < 0)
            return -1;
    draft->critical = minutes ? memory_keep(sizeof(*draft->critical)) : NULL;
    if (!draft->critical)
        return minutes ? -1 : 0;
    draft->critical->window = (msec_t)minutes * MINUTE_MS;
    draft->critical->target = target;
    return 0;
}

int option_keycodes(char **args)
{
    return keychord_add(draft, args + 1);
}

int option_period(char **args)
{
    msec_t period = parse_seconds(args[1]);

    if (period == 0 && same(args[0], "timeout_period"))
        return fail("a timeout_period of 0 leaves no time to run");
    return period < 0 ? -1 : 0;
}

int option_shutdown(char **args)
{
    return parse_choice(args[1], "critical\0");
}

int option_reboot_on_failure(char **args)
{
    unsigned command;

    return shutdown_parse(args[1], &command);
}
