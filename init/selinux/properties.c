#include "action/action.h"
#include "property/permission.h"
#include "selinux/selinux.h"
#include "sys/fail.h"
#include "sys/string.h"
#include "text/fields.h"
#include "text/statement.h"

static list_declare(entries); /* statements of "prefix context" */

static int parse_entry(char **words, int count, int line)
{
    if (count < 2)
        return fail("expected <prefix> <context>");
    return statement_keep(&entries, line, words) ? 0 : -1;
}

/* Returns true if there is such a file. */
int property_contexts_load(void)
{
    static int state; /* 0 before the first call */

    if (!state)
        state = fields_read_file("/property_contexts", parse_entry) ? 1 : -1;
    return state > 0;
}

/* Policies to 6.0 expect a leading "ro." to be ignored, and later ones spell it out. */
const char *property_context_for(const char *name)
{
    const char *without_ro = after_prefix(name, "ro."), *context = NULL;
    const struct listnode *node;
    size_t longest = 0;

    list_for_each (node, &entries) {
        const struct statement *entry = statement_of(node);
        const char *prefix = same(entry->words, "*") ? "" : entry->words;

        if ((after_prefix(name, prefix) || (without_ro && after_prefix(without_ro, prefix))) &&
            strlen(prefix) >= longest) {
            longest = strlen(prefix);
            context = statement_word(entry, 1);
        }
    }
    return context;
}

/* In a staged boot the policy alone decides. In a classic one the table of users must agree. */
int selinux_check_property(void *subject)
{
    const struct permission_question *question = subject;
    char client[CONTEXT_BYTES_MAX];
    socklen_t length = sizeof(client) - 1;
    const char *context;

    if (!selinux_is_on() || !property_contexts_load())
        return 0;
    if (getsockopt(question->client_fd, SOL_SOCKET, SO_PEERSEC, client, &length) < 0)
        return fail_while("cannot read the client's context");
    client[length] = '\0';
    context = property_context_for(question->name);
    if (!context)
        return fail("/property_contexts has no entry for it");
    return selinux_check_access(client, context, "property_service", "set") < 0 ? -1
                                                                                : boot_is_staged();
}
