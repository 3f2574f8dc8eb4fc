/* What is written of a service: adding it to service_list and to its classes, and asking it.
 *
 * The definition is apart from the service's state, so that an `override` or a reload can replace
 * one without disturbing the other. */
#include "core/service.h"
#include "lib/sys/fail.h"
#include "lib/sys/memory.h"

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

int definition_join(const struct definition *definition, enum symbol_kind kind, const char *name)
{
    struct symbol *group = symbol_intern(kind, name);
    struct membership *membership = group ? memory_keep(sizeof(*membership)) : NULL;

    if (!membership)
        return -1;
    membership->definition = definition;
    list_add_tail(&group->members, &membership->node);
    return 0;
}

struct service *service_at(struct listnode *member)
{
    const struct definition *definition = node_to_item(member, struct membership, node)->definition;

    return definition->service->definition == definition ? definition->service : NULL;
}

int definition_enlist(const struct definition *definition)
{
    const char *class;
    int i;

    for (i = 0; (class = definition_class(definition, i)); i++)
        if (definition_join(definition, SYMBOL_CLASS, class) < 0)
            return -1;
    return ask_features(SERVICE_DEFINED, (void *)(uintptr_t)definition);
}

/* Commands and requests may have changed a flag since it was written. That stands for as long as
 * the files go on saying what they said. */
static void follow_flag(char *flag, int keyword, const struct definition *old,
                        const struct definition *latest)
{
    if (!old || has_option(old, keyword) != has_option(latest, keyword))
        *flag = has_option(latest, keyword);
}

void service_take_latest(struct service *service)
{
    const struct definition *old = service->definition, *latest = service->latest;

    if (!latest || latest == old)
        return;
    follow_flag(&service->is_oneshot, K_oneshot, old, latest);
    follow_flag(&service->stops_itself, K_sigstop, old, latest);
    service->child.is_last_to_go = latest->is_last_to_go;
    if (!IS_DROPPED(K_critical) && old && old->critical && latest->critical)
        memcpy(latest->critical->exits, old->critical->exits, sizeof(old->critical->exits));
    service->definition = latest;
}

void service_settle(struct service *service)
{
    char is_disabled = has_option(service->latest, K_disabled);
    char as_written = is_disabled ? WRITTEN_DISABLED : WRITTEN_ENABLED;

    /* A reload does not undo a `stop` or an `enable`. */
    if (service->last_written != as_written)
        service->is_disabled = service->stays_disabled = is_disabled;
    service->last_written = as_written;
    if (service->state <= STOPPED)
        service_take_latest(service);
}

int service_define(struct definition *definition)
{
    struct symbol *name = symbol_intern(SYMBOL_SERVICE, definition->command->words);
    struct service *service = name ? name->object : NULL;

    if (service && service->latest && !definition->replaces)
        return fail("ignored a duplicate of service '%s', which is defined at %s:%d", name->name,
                    service->latest->place.file, service->latest->place.line);
    if (!name || (!service && !(service = memory_keep_for_good(sizeof(*service)))))
        return -1;
    /* A service that is defined again keeps its place in the list, and its process. */
    if (!name->object)
        list_add_tail(&service_list, &service->slist);
    name->object = definition->service = service;
    service->name = name->name;
    service->latest = definition;
    /* A reload settles them all at its end, when it is known which definition has won. */
    if (!is_listened_to(RELOADING) || !memory_of_reload) {
        service->last_written = NOT_WRITTEN;
        service_settle(service);
    }
    return definition_enlist(definition);
}
