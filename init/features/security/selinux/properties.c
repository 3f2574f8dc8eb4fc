/* Checking each set of a property against the policy. */
#include "core/action.h"
#include "features/security/selinux/selinux.h"
#include "lib/release/release.h"
#include "lib/sys/fail.h"
#include "lib/sys/file.h"
#include "lib/sys/limits.h"
#include "lib/sys/log.h"
#include "lib/sys/memory.h"
#include "lib/sys/string.h"
#include "lib/text/decode.h"
#include "lib/text/fields.h"
#include "property/permission.h"
#include "property/protocol.h"

#define LINE_BYTES_LEAST 4 /* "a b\n" */

struct prefixes property_contexts;

static int parse_line(char **words, int count, void *context)
{
    struct prefixes *prefixes = context;
    struct prefix *row = &prefixes->rows[prefixes->count];

    if (count < 2)
        return fail("expected <prefix> <context>");
    if (same(words[0], "*"))
        row->text = "";
    else
        row->text = words[0];
    row->context = words[1];
    prefixes->count++;
    return 0;
}

int prefixes_read(const char *path, struct prefixes *prefixes)
{
    memset(prefixes, 0, sizeof(*prefixes));
    if (config_read(path, &prefixes->file) == 0) {
        prefixes->size = (prefixes->file.length / LINE_BYTES_LEAST + 1) * sizeof(struct prefix);
        prefixes->rows = memory_borrow(prefixes->size);
    }
    if (!prefixes->rows) {
        prefixes_release(prefixes);
        return fail_while("cannot read %s", path);
    }
    fields_for_each(path, prefixes->file.text, parse_line, prefixes);
    return 0;
}

void prefixes_release(struct prefixes *prefixes)
{
    file_release(&prefixes->file);
    memory_return(prefixes->rows, prefixes->size);
    memset(prefixes, 0, sizeof(*prefixes));
}

const struct prefix *prefixes_find(const struct prefixes *prefixes, const char *name)
{
    const struct prefix *best = NULL;
    size_t i;

    for (i = 0; i < prefixes->count; i++)
        if (after_prefix(name, prefixes->rows[i].text) &&
            (!best || strlen(prefixes->rows[i].text) > strlen(best->text)))
            best = &prefixes->rows[i];
    return best;
}

/* A file that is there and cannot be read must not mean that nobody is checked. */
int property_contexts_load(void)
{
    if (property_contexts.rows || !file_exists(PROPERTY_CONTEXTS_PATH))
        return property_contexts.rows != NULL;
    if (prefixes_read(PROPERTY_CONTEXTS_PATH, &property_contexts) < 0)
        return -1;
    return 1;
}

/* Policies to 6.0 expect a leading "ro." to be ignored, and later ones spell it out. */
const char *property_context_for(const char *name)
{
    const char *without_ro = after_prefix(name, "ro.");
    const struct prefix *whole = NULL;
    const struct prefix *row;

    if (release->contexts_leave_out_ro && without_ro)
        row = prefixes_find(&property_contexts, without_ro);
    else
        row = prefixes_find(&property_contexts, name);
    if (release->contexts_spell_out_ro)
        whole = prefixes_find(&property_contexts, name);
    if (whole && (!row || strlen(whole->text) > strlen(row->text)))
        row = whole;
    if (!row)
        return NULL;
    return row->context;
}

int selinux_may_set_in(const char *source, const char *context, const char *name)
{
    int result = selinux_check_access(source, context, "property_service", "set");

    if (result == ACCESS_TOLERATED && refusal_is_news(name, 0))
        log_at(LOG_WARNING, NULL, "'%s' is set only since the policy is permissive: %s", name,
               fail_reason());
    if (result < 0)
        return -1;
    return 1;
}

int selinux_may_set(const char *source, const struct permission_question *asked)
{
    struct set_question question;
    const char *context;
    int result;

    question.source = source;
    question.asked = asked;
    result = hook_SET_ASKED(&question);
    if (result != 0)
        return result;
    result = property_contexts_load();
    if (result <= 0)
        return result;
    context = property_context_for(asked->name);
    if (!context)
        return fail(PROPERTY_CONTEXTS_PATH " has no entry for it");
    return selinux_may_set_in(source, context, asked->name);
}

/* In a staged boot the policy alone decides. In a classic one the table of users must agree. */
int selinux_check_property(const struct permission_question *question)
{
    char client[CONTEXT_BYTES_MAX];
    socklen_t length = sizeof(client) - 1;
    int answer;

    if (!selinux_is_on() || question->client_fd < 0)
        return 0;
    if (getsockopt(question->client_fd, SOL_SOCKET, SO_PEERSEC, client, &length) < 0)
        return fail_while("cannot read the client's context");
    client[length] = '\0';
    answer = selinux_may_set(client, question);
    if (answer <= 0)
        return answer;
    if (!boot_is_staged())
        return 0;
    return ALLOWED;
}
