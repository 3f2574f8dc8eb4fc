/* Intrusive circular lists: an object joins a list through a node inside itself, so joining
 * allocates nothing and cannot fail. A list is a node that belongs to no object. */
#ifndef LIST_H
#define LIST_H

#include <stddef.h>

struct listnode {
    struct listnode *next; /* NULL while the node is on no list */
    struct listnode *prev;
};

#define node_to_item(node, type, member) ((type *)(void *)((char *)(node)-offsetof(type, member)))

#define list_declare(name) struct listnode name = {&(name), &(name)}
#define list_empty(list) ((list)->next == (list))
#define list_head(list) ((list)->next)
#define list_is_linked(node) ((node)->next != NULL)

#define list_for_each(node, list) \
    for ((node) = (list)->next; (node) != (list); (node) = (node)->next)

/* For a body that may remove its own node. */
#define list_for_each_safe(node, following, list) \
    for ((node) = (list)->next; (following) = (node)->next, (node) != (list); (node) = (following))

void list_init(struct listnode *list);

/* Given an item's node in place of a list, this inserts before that item. */
void list_add_tail(struct listnode *list, struct listnode *node);

/* Harmless for a node that is on no list. */
void list_remove(struct listnode *node);

#endif
