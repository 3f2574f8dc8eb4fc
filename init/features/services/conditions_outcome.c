/* Properties that tell of a service's run, for other services' conditions to wait for.
 *
 * Each is emptied as soon as it no longer holds, so that a condition is never met by an old run. */
#include "core/property.h"
#include "core/service.h"
#include "features/services/conditions.h"
#include "lib/release/release.h"
#include "lib/sys/buffer.h"
#include "lib/sys/fail.h"
#include "lib/sys/string.h"

#define SHELL_SIGNAL_BASE 128

int option_ready_property(char **args)
{
    if (after_prefix(args[1], "ro."))
        return fail("%s could never be emptied", args[1]);
    if (after_prefix(args[1], "ctl.") || after_prefix(args[1], "persist.") ||
        after_prefix(args[1], "init.") || same(args[1], "sys.powerctl"))
        return fail("%s has another meaning to init", args[1]);
    return property_check_name(args[1]);
}

static void empty(const char *name)
{
    if (property_get_or(name, NULL))
        property_publish(name, "");
}

/* As with init.svc, a service whose name is too long has no such property. */
static int name_exit_property(const struct service *service, char *name)
{
    if (!release->publishes_exits || !service->is_oneshot)
        return -1;
    if (text_format(name, PROPERTY_NAME_MAX, EXIT_PROPERTY "%s", service->name) < 0)
        return -1;
    return property_check_name(name);
}

static int exit_status_as_in_a_shell(int status)
{
    if (WIFEXITED(status))
        return WEXITSTATUS(status);
    return SHELL_SIGNAL_BASE + WTERMSIG(status);
}

int outcome_note_exit(struct service *service)
{
    char name[PROPERTY_NAME_MAX], value[8];
    const struct listnode *node;

    list_for_each (node, &service->definition->options)
        if (statement_of(node)->keyword == K_ready_property)
            empty(statement_word(statement_of(node), 1));
    if (name_exit_property(service, name) < 0)
        return 0;
    text_format(value, sizeof(value), "%d", exit_status_as_in_a_shell(service->last_status));
    property_publish(name, value);
    return 0;
}

/* Also before a start that then has to wait, or fails. */
int outcome_note_start(struct service *service)
{
    char name[PROPERTY_NAME_MAX];

    if (name_exit_property(service, name) == 0)
        empty(name);
    return 0;
}
