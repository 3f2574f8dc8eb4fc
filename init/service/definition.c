/* What is written of a service: adding it to service_list and to its classes, and asking it.
 *
 * The definition is apart from the service's state, so that an `override` or a reload can replace
 * one without disturbing the other. */
#include "service/service.h"
#include "sys/fail.h"
#include "sys/memory.h"

/* From the end, because of two options of one kind the later counts. */
struct statement *definition_option(const struct definition *definition, int keyword)
{
    struct listnode *node = definition->options.prev;

    while (node != &definition->options && statement_of(node)->keyword != keyword)
        node = node->prev;
    return node == &definition->options ? NULL : statement_of(node);
}

const char *definition_class(const struct definition *definition, int index)
{
    const struct statement *option = definition_option(definition, K_class);

    if (!option)
        return index == 0 ? "default" : NULL;
    return index + 1 < option->count ? statement_word(option, index + 1) : NULL;
}

int service_join(const struct service *service, enum symbol_kind kind, const char *name)
{
    struct symbol *group = symbol_intern(kind, name);
    struct membership *membership = group ? memory_keep(sizeof(*membership)) : NULL;

    if (!membership)
        return -1;
    membership->definition = service->definition;
    list_add_tail(&group->members, &membership->node);
    return 0;
}

struct service *service_at(struct listnode *member)
{
    const struct definition *definition = node_to_item(member, struct membership, node)->definition;

    return definition->service->definition == definition ? definition->service : NULL;
}

#define is_stale(service) (is_listened_to(RELOADING) && (service)->is_stale)

/* Copies the flags that commands may change later, and joins the classes. */
static int take_definition(struct service *service, const struct definition *definition)
{
    char is_disabled = has_option(definition, K_disabled);
    const char *class;
    int i;

    service->definition = definition;
    /* A reload does not undo a `stop` or an `enable`. */
    if (!is_stale(service) || service->was_written_disabled != is_disabled)
        service->is_disabled = service->stays_disabled = is_disabled;
    service->was_written_disabled = is_disabled;
    service->is_stale = 0;
    service->is_oneshot = has_option(definition, K_oneshot);
    service->stops_itself = definition->stops_itself;
    service->child.is_last_to_go = definition->is_last_to_go;
    for (i = 0; (class = definition_class(definition, i)); i++)
        if (service_join(service, SYMBOL_CLASS, class) < 0)
            return -1;
    return ask_features(SERVICE_DEFINED, service);
}

int service_define(struct definition *definition)
{
    struct symbol *name = symbol_intern(SYMBOL_SERVICE, definition->command->words);
    struct service *service = name ? name->object : NULL;

    if (service && !definition->replaces && !is_stale(service))
        return fail("ignored a duplicate of service '%s', which is defined at %s:%d", name->name,
                    service->definition->place.file, service->definition->place.line);
    if (!name || (!service && !(service = memory_keep_for_good(sizeof(*service)))))
        return -1;
    /* A service that is defined again keeps its place in the list, and its process. */
    if (!name->object)
        list_add_tail(&service_list, &service->slist);
    name->object = definition->service = service;
    service->name = name->name;
    return take_definition(service, definition);
}
