#include "core/definition.h"
#include "core/service.h"
#include "sys/fail.h"
#include "sys/memory.h"
#include "sys/string.h"

struct definition *draft;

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

int definition_open(char **words, const struct place *place)
{
    struct definition *definition;

    if (!is_name(words[1], "_-.@:"))
        return fail("'%s' cannot name a service: use letters, digits and _ - . @ :", words[1]);
    if (strlen(words[1]) >= SERVICE_NAME_MAX)
        return fail("the name is longer than %d bytes", SERVICE_NAME_MAX - 1);
    definition = memory_keep(sizeof(*definition));
    if (!definition || !(definition->command = statement_keep(NULL, place->line, words + 1)))
        return -1;
    definition->place = *place;
    list_init(&definition->options);
    draft = definition;
    return 0;
}

static int join(enum symbol_kind kind, const char *name)
{
    struct symbol *group = symbol_intern(kind, name);
    struct membership *membership = group ? memory_keep(sizeof(*membership)) : NULL;

    if (!membership)
        return -1;
    membership->definition = draft;
    list_add_tail(&group->members, &membership->node);
    return 0;
}

static int join_classes(void)
{
    const char *class;
    int i;

    for (i = 0; (class = definition_class(draft, i)); i++)
        if (join(SYMBOL_CLASS, class) < 0)
            return -1;
    return 0;
}

static int join_interfaces(void)
{
    char name[PATH_BYTES_MAX];
    struct listnode *node;

    list_for_each (node, &draft->options) {
        const struct statement *option = statement_of(node);

        if (option->keyword == K_interface &&
            (path_format(name, "%s/%s", statement_word(option, 1), statement_word(option, 2)) < 0 ||
             join(SYMBOL_INTERFACE, name) < 0))
            return -1;
    }
    return 0;
}

static int adopt_draft(void)
{
    struct symbol *name = symbol_intern(SYMBOL_SERVICE, draft->command->words);
    struct service *service = name ? name->object : NULL;

    if (service && !has_option(draft, K_override))
        return fail("ignored a duplicate of service '%s', which is defined at %s:%d", name->name,
                    service->definition->place.file, service->definition->place.line);
    if (!name || (!service && !(service = memory_keep(sizeof(*service)))))
        return -1;
    if (!name->object)
        list_add_tail(&service_list, &service->slist);
    name->object = draft->service = service;
    service->name = name->name;
    service_define(service, draft);
    return join_classes() < 0 || (FULL_BUILD && join_interfaces() < 0) ? -1 : 0;
}

void definition_close(void)
{
    if (draft && adopt_draft() < 0)
        log_failure_at(&draft->place);
    draft = NULL;
}
