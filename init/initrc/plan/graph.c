/* initrc graph. To stay readable for a phone, a class is one box that lists its services, all the
 * triggers on a property are one node, and what starts or fires nothing is left out. */
#include "features/services/lifecycle/lifecycle.h"
#include "initrc/common/host.h"
#include "initrc/model/effects.h"
#include "initrc/plan/record.h"

#define VALUES_SHOWN 3
#define RUNS "black"
#define IDLE "gray60"

struct node {
    struct node *next;
    const char *name;
    int number, is_stage, is_used, has_run;
    struct strings members; /* a property's values, or a class's services */
    struct strings fires;
};

struct nodes {
    struct node *first, **end;
    void *by_name;
};

static struct nodes events, properties, classes, services, edges, actions;

static int compare_nodes(const void *a, const void *b)
{
    return strcmp(((const struct node *)a)->name, ((const struct node *)b)->name);
}

static struct node *node_named(struct nodes *nodes, const char *name)
{
    static int count;
    struct node *node = allocate(sizeof(*node));
    struct node *found;

    node->name = name;
    found = find_or_add(&nodes->by_name, node, compare_nodes);
    if (found == node) {
        node->number = ++count;
        if (!nodes->end)
            nodes->end = &nodes->first;
        *nodes->end = node;
        nodes->end = &node->next;
    }
    return found;
}

/* Labels are HTML, in UTF-8 whatever the files hold. */
static void print_html(const char *text)
{
    for (text = escaped(text); *text; text++) {
        if (strchr("&<>\"\\", *text) || !utf8_length(text))
            printf("&#%d;", (unsigned char)*text);
        else
            text += printf("%.*s", (int)utf8_length(text), text) - 1;
    }
}

static struct node *run_record(const struct action *action)
{
    return node_named(&actions, formatted("%u", action->position));
}

/* The row of a class's box that the effect points at, or NULL. */
static const char *row_of(const struct effect *effect)
{
    const struct service *service;

    if (effect->kind == STARTS_INTERFACE)
        service = service_find_by_interface(effect->target);
    else
        service = service_find_by_name(effect->target);
    if (effect->kind == STARTS_CLASS)
        return formatted("n%d:title", node_named(&classes, effect->target)->number);
    if (!service || effect->kind > STARTS_INTERFACE || effect->kind == STOPS_SERVICE)
        return NULL;
    return formatted("n%d:s%d",
                     node_named(&classes, definition_class(service->definition, 0))->number,
                     node_named(&services, service->name)->number);
}

static struct node *tail_of(const struct action *action)
{
    char name[PROPERTY_NAME_MAX];
    const char *value;
    struct node *node;

    if (action_event(action))
        return node_named(&events, action_event(action)->name);
    value = split_condition(action->triggers->symbol->name, name);
    if (action->triggers->next)
        value = formatted("%s && ...", value);
    node = node_named(&properties, formatted("%s", name));
    if (!strings_have(&node->members, value))
        strings_add(&node->members, value);
    return node;
}

/* The stages point at the classes from the left, and all other triggers from the right. */
static void add_edge(const struct effect *effect, void *context)
{
    int fires = effect->kind == FIRES_EVENT && event_has_actions(effect->target);
    const char *row = row_of(effect);
    struct node *tail;
    const char *edge;

    (void)context;
    if ((!row && !fires) || effect->onrestart_of)
        return;
    tail = tail_of(effect->action);
    if (!tail)
        return;
    tail->is_used = 1;
    tail->has_run |= run_record(effect->action)->has_run;
    if (fires && !strings_have(&tail->fires, effect->target))
        strings_add(&tail->fires, effect->target);
    if (!row)
        return;
    if (tail->is_stage)
        edge = formatted("stages:n%d:e -> %s:w [", tail->number, row);
    else
        edge = formatted("%s:e -> n%d:w [dir=back, ", row, tail->number);
    node_named(&edges, edge)->has_run |= run_record(effect->action)->has_run;
}

static void print_list(const char *lead, const struct strings *list, size_t most)
{
    size_t i;

    for (i = 0; i < list->count && i < most; i++) {
        printf("<br/>%s ", lead);
        print_html(list->items[i]);
    }
    if (list->count > most)
        printf("<br/>and %d more", (int)(list->count - most));
}

static void print_label(const struct node *node)
{
    printf("<b>");
    print_html(node->name);
    printf("</b>");
    print_list("=", &node->members, VALUES_SHOWN);
    print_list("<i>fires</i>", &node->fires, node->fires.count);
}

static void print_stages(void)
{
    const struct node *node;
    int position = 0;

    printf(
        "  stages [shape=plain, label=<<table border=\"0\" cellborder=\"1\" cellspacing=\"10\" cellpadding=\"8\">\n"
        "    <tr><td border=\"0\">stages, in order</td></tr>\n");
    for (node = events.first; node && node->is_stage; node = node->next) {
        printf("    <tr><td port=\"n%d\" bgcolor=\"lightblue\">%d. ", node->number, ++position);
        print_label(node);
        printf("</td></tr>\n");
    }
    printf("  </table>>];\n");
}

static void print_triggers(const struct node *node, const char *colour)
{
    for (; node; node = node->next) {
        if (node->is_stage || !node->is_used)
            continue;
        printf("  n%d [shape=box, style=\"filled,rounded\", fillcolor=%s, color=%s, label=<",
               node->number, colour, node->has_run ? RUNS : IDLE);
        print_label(node);
        printf(">];\n");
    }
}

static void print_class(const struct node *class)
{
    size_t i;

    printf("  n%d [shape=plain, label=<<table border=\"0\" cellborder=\"1\" cellspacing=\"0\">\n"
           "    <tr><td port=\"title\" bgcolor=\"gray85\"><b>class ",
           class->number);
    print_html(class->name);
    printf("</b></td></tr>\n");
    for (i = 0; i < class->members.count; i++) {
        const struct service *service = service_find_by_name(class->members.items[i]);

        printf("    <tr><td port=\"s%d\" align=\"left\" bgcolor=\"%s\">",
               node_named(&services, service->name)->number,
               service->starts ? "palegreen" : "white");
        print_html(service->name);
        printf("%s%s</td></tr>\n",
               has_option(service->definition, K_disabled) ? " <i>disabled</i>" : "",
               has_option(service->definition, K_oneshot) ? " <i>oneshot</i>" : "");
    }
    printf("  </table>>];\n  stages -> n%d [style=invis];\n", class->number);
}

static void gather(const struct step *step)
{
    struct listnode *link;
    int i;

    for (; step; step = step->next) {
        if (step->kind == STEP_ACTION && step->action->triggers)
            run_record(step->action)->has_run = 1;
        if (step->kind == STEP_FIRING && event_has_actions(step->action->name))
            node_named(&events, step->action->name)->is_stage = 1;
    }
    list_for_each (link, &service_list) {
        const struct service *service = service_of(link, slist);
        const char *class;

        for (i = 0; (class = definition_class(service->definition, i)); i++)
            strings_add(&node_named(&classes, class)->members, service->name);
    }
    effects_for_each(add_edge, NULL);
}

int graph_main(void)
{
    const struct node *node;

    gather(dry_run());
    printf(
        "digraph boot {\n  rankdir=LR; ranksep=1.6; nodesep=0.2; fontname=Helvetica; labelloc=t;\n"
        "  label=\"Yellow: property triggers. Green: services that start. "
        "Grey arrows: not in this boot.\";\n  node [fontname=Helvetica, fontsize=11];\n");
    print_stages();
    print_triggers(events.first, "white");
    print_triggers(properties.first, "lightyellow");
    for (node = classes.first; node; node = node->next)
        print_class(node);
    for (node = edges.first; node; node = node->next)
        printf("  %scolor=%s];\n", node->name, node->has_run ? RUNS : IDLE);
    printf("}\n");
    return 0;
}
