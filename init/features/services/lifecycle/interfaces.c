/* A service joins each of its interfaces as it joins a class. */
#include "features/services/lifecycle/interfaces.h"
#include "lib/sys/fail.h"

/* Enters the service under each of its `interface` lines, as a class does its members. */
int interfaces_join(const struct definition *definition)
{
    char name[PATH_BYTES_MAX];
    struct listnode *node;

    list_for_each (node, &definition->options) {
        const struct statement *option = statement_of(node);

        if (option->keyword == K_interface &&
            (path_format(name, "%s/%s", statement_word(option, 1), statement_word(option, 2)) < 0 ||
             definition_join(definition, SYMBOL_INTERFACE, name) < 0))
            return -1;
    }
    return 0;
}

struct service *service_find_by_interface(const char *name)
{
    const struct symbol *interface = symbol_find(SYMBOL_INTERFACE, name);
    struct listnode *node;

    if (interface)
        list_for_each (node, &interface->members)
            if (service_at(node))
                return service_at(node);
    fail("no service has the interface '%s'", name);
    return NULL;
}
