/* A service's definition: adding it to service_list and to its classes, and looking up its options.
 *
 * The definition is apart from the service's state, so that an `override` or a reload can replace
 * one without disturbing the other. */
#include "core/service.h"
#include "lib/sys/fail.h"
#include "lib/sys/memory.h"
#include "lib/sys/string.h"

/* The search starts at the end, because the later of two equal options counts. */
struct statement *definition_option(const struct definition *definition, int keyword)
{
    struct listnode *node;

    for (node = definition->options.prev; node != &definition->options; node = node->prev)
        if (statement_of(node)->keyword == keyword)
            return statement_of(node);
    return NULL;
}

const char *definition_class(const struct definition *definition, int index)
{
    const struct statement *option = definition_option(definition, K_class);

    if (!option && index == 0)
        return "default";
    if (!option || index + 1 >= option->count)
        return NULL;
    return statement_word(option, index + 1);
}

int definition_join(const struct definition *definition, enum symbol_kind kind, const char *name)
{
    struct symbol *group = symbol_intern(kind, name);
    struct membership *membership;

    if (!group)
        return -1;
    membership = memory_keep(sizeof(*membership));
    if (!membership)
        return -1;
    membership->definition = definition;
    list_add_tail(&group->members, &membership->node);
    return 0;
}

struct service *service_at(struct listnode *member)
{
    const struct definition *definition = node_to_item(member, struct membership, node)->definition;

    if (definition->service->definition != definition)
        return NULL;
    return definition->service;
}

int definition_enlist(const struct definition *definition)
{
    const char *class;
    int i;

    for (i = 0; (class = definition_class(definition, i)); i++)
        if (definition_join(definition, SYMBOL_CLASS, class) < 0)
            return -1;
    return hook_SERVICE_DEFINED(definition);
}

void service_follow_option(const struct service *service, int keyword, char *flag)
{
    const struct definition *old = service->definition;
    const struct definition *latest = service->latest;

    if (!old || has_option(old, keyword) != has_option(latest, keyword))
        *flag = has_option(latest, keyword);
}

void service_take_latest(struct service *service)
{
    const struct definition *old = service->definition;
    const struct definition *latest = service->latest;

    if (!latest || latest == old)
        return;
    service_follow_option(service, K_oneshot, &service->is_oneshot);
    hook_DEFINITION_CHANGING(service);
    if (any_keyword_is(NAMES_SIGNAL))
        service->child.stop_signal = latest->stop_signal;
    if (!IS_DROPPED(K_critical) && old && old->critical && latest->critical)
        memcpy(latest->critical->exits, old->critical->exits, sizeof(old->critical->exits));
    service->definition = latest;
}

int service_define(struct definition *definition)
{
    struct symbol *name = symbol_intern(SYMBOL_SERVICE, definition->command->words);
    struct service *service;

    if (!name)
        return -1;
    /* A service that is defined again keeps its place in the list, and its process. */
    service = name->object;
    if (!service) {
        service = memory_keep_for_good(sizeof(*service));
        if (!service)
            return -1;
        service->name = name->name;
        name->object = service;
        list_add_tail(&service_list, &service->slist);
    }
    if (service->latest && !definition->replaces)
        return fail("ignored a duplicate of service '%s', which is defined at %s:%d", name->name,
                    service->latest->place.file, service->latest->place.line);
    definition->service = service;
    service->latest = definition;
    /* A reload settles them all at its end, when it is known which definition has won. */
    if (!HAS_FEATURE(reload) || !memory_of_reload) {
        service->stays_disabled = has_option(definition, K_disabled);
        service->is_disabled = service->stays_disabled;
        if (service->state <= STOPPED)
            service_take_latest(service);
    }
    return definition_enlist(definition);
}

int definition_has_terminal(const struct definition *definition)
{
    const struct statement *option = definition_option(definition, K_console);

    return option && (option->count < 2 || !same(statement_word(option, 1), "null"));
}
