/* Finding services: by name, by interface and by class, without a scan. */
#include "core/service.h"
#include "sys/fail.h"

list_declare(service_list);

struct service *service_find_by_name(const char *name)
{
    const struct symbol *symbol = symbol_find(SYMBOL_SERVICE, name);

    if (!symbol || !symbol->object)
        fail("there is no service '%s'", name);
    return symbol ? symbol->object : NULL;
}

static struct service *member_at(struct listnode *node)
{
    const struct definition *definition = node_to_item(node, struct membership, node)->definition;

    return definition->service->definition == definition ? definition->service : NULL;
}

struct service *service_find_by_interface(const char *name)
{
    const struct symbol *interface = symbol_find(SYMBOL_INTERFACE, name);
    struct listnode *node;

    if (interface)
        list_for_each (node, &interface->members)
            if (member_at(node))
                return member_at(node);
    fail("no service has the interface '%s'", name);
    return NULL;
}

void service_for_each_class(const char *name, service_operation *operation)
{
    const struct symbol *class = symbol_find(SYMBOL_CLASS, name);
    struct listnode *node;

    if (class)
        list_for_each (node, &class->members)
            if (member_at(node))
                operation(member_at(node));
}
