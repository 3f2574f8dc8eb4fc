/* initrc graph. To stay readable for a phone, a class is one box that lists its services, all the
 * triggers on a property are one node, and what starts or fires nothing is left out. */
#include "initrc/dryrun.h"
#include "initrc/effects.h"
#include "initrc/host.h"
#include "sys/string.h"

#include <search.h>

#define VALUES_SHOWN 3
#define RUNS "black"
#define IDLE "gray60"

struct node {
    struct node *next;
    const char *name;
    int number, is_stage, is_used, has_run;
    struct strings members; /* a property's values, or a class's services */
};

struct nodes {
    struct node *first, **end;
    void *by_name;
};

static struct nodes events, properties, classes, edges, ran;

static int compare_nodes(const void *a, const void *b)
{
    return strcmp(((const struct node *)a)->name, ((const struct node *)b)->name);
}

static struct node *node_named(struct nodes *nodes, const char *name)
{
    static int count;
    struct node *node = allocate(sizeof(*node)), **found;

    node->name = name;
    found = tsearch(node, &nodes->by_name, compare_nodes);
    must(found ? 0 : -1, "no memory");
    if (*found == node) {
        node->number = ++count;
        *(nodes->end ? nodes->end : &nodes->first) = node;
        nodes->end = &node->next;
    }
    return *found;
}

/* Labels are HTML, in UTF-8 whatever the files hold. */
static void print_html(const char *text)
{
    for (text = escaped(text); *text; text++) {
        if (strchr("&<>\"\\", *text) || *text & 0x80)
            printf("&#%d;", (unsigned char)*text);
        else
            putchar(*text);
    }
}

static struct node *run_record(const struct action *action)
{
    return node_named(&ran, formatted("%u", action->position));
}

static const char *first_class(const struct service *service)
{
    const struct statement *option = definition_option(service->definition, K_class);

    return option ? statement_word(option, 1) : "default";
}

/* Returns the end of an edge, or NULL if the effect is not drawn. */
static const char *head_of(const struct effect *effect)
{
    const struct service *service = effect->kind == STARTS_INTERFACE
                                        ? service_find_by_interface(effect->target)
                                        : service_find_by_name(effect->target);
    struct node *node;

    if ((effect->kind == STARTS_SERVICE || effect->kind == STARTS_INTERFACE ||
         effect->kind == ENABLES_SERVICE) &&
        service)
        return formatted("n%d:s%d:w", node_named(&classes, first_class(service))->number,
                         node_named(&ran, formatted("service %s", service->name))->number);
    if (effect->kind != STARTS_CLASS &&
        (effect->kind != FIRES_EVENT || !event_has_actions(effect->target)))
        return NULL;
    node = node_named(effect->kind == STARTS_CLASS ? &classes : &events, effect->target);
    node->is_used = 1;
    return formatted(effect->kind == STARTS_CLASS ? "n%d:title:w" : "n%d", node->number);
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

static void add_edge(const struct effect *effect, void *context)
{
    const char *head = effect->onrestart_of ? NULL : head_of(effect);
    struct node *tail = head ? tail_of(effect->action) : NULL, *edge;
    int has_run = run_record(effect->action)->has_run;

    (void)context;
    if (!tail)
        return;
    edge = node_named(&edges, formatted("n%d -> %s", tail->number, head));
    edge->has_run |= has_run;
    edge->is_stage = effect->kind == FIRES_EVENT;
    tail->has_run |= has_run;
    tail->is_used = 1;
}

static void print_stages(void)
{
    const struct node *node, *previous = NULL;

    printf(
        "  subgraph stages { rank=same; node [shape=box, style=\"filled,rounded\", fillcolor=lightblue, group=stage];\n");
    for (node = events.first; node && node->is_stage; previous = node, node = node->next) {
        printf("    n%d [label=<<b>", node->number);
        print_html(node->name);
        printf("</b>>];\n");
        if (previous)
            printf("    n%d -> n%d [penwidth=3, color=steelblue, weight=100];\n", previous->number,
                   node->number);
    }
    printf("  }\n");
}

static void print_triggers(const struct node *node, const char *colour)
{
    size_t i;

    for (; node; node = node->next) {
        if (node->is_stage || !node->is_used)
            continue;
        printf("  n%d [shape=box, style=\"filled,rounded\", fillcolor=%s, color=%s, label=<",
               node->number, colour, node->has_run ? RUNS : IDLE);
        print_html(node->name);
        for (i = 0; i < node->members.count && i < VALUES_SHOWN; i++) {
            printf("<br/>= ");
            print_html(node->members.items[i]);
        }
        if (node->members.count > VALUES_SHOWN)
            printf("<br/>and %d more", (int)node->members.count - VALUES_SHOWN);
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
               node_named(&ran, formatted("service %s", service->name))->number,
               service->starts ? "palegreen" : "white");
        print_html(service->name);
        printf("%s%s</td></tr>\n",
               has_option(service->definition, K_disabled) ? " <i>disabled</i>" : "",
               has_option(service->definition, K_oneshot) ? " <i>oneshot</i>" : "");
    }
    printf("  </table>>];\n");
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
        const struct statement *option = definition_option(service->definition, K_class);

        for (i = 1; i < (option ? option->count : 2); i++)
            strings_add(
                &node_named(&classes, option ? statement_word(option, i) : "default")->members,
                service->name);
    }
    effects_for_each(add_edge, NULL);
}

int graph_main(void)
{
    const struct node *node;

    gather(dry_run());
    printf(
        "digraph boot {\n  rankdir=LR; ranksep=1.6; nodesep=0.2; fontname=Helvetica; labelloc=t;\n"
        "  label=\"Blue: the stages, in order. Yellow: property triggers. Green: services that start. "
        "Grey arrows: not in this boot.\";\n  node [fontname=Helvetica, fontsize=11];\n");
    print_stages();
    print_triggers(events.first, "white");
    print_triggers(properties.first, "lightyellow");
    for (node = classes.first; node; node = node->next)
        print_class(node);
    for (node = edges.first; node; node = node->next)
        printf("  %s [color=%s%s];\n", node->name, node->has_run ? RUNS : IDLE,
               node->is_stage ? ", style=dashed, constraint=false" : "");
    printf("}\n");
    return 0;
}
