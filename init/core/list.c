/* The three operations of list.h.
 *
 * A list is a ring through its own node, so it has no ends. That is why nothing here tests for an
 * empty list, a first item or a last one. */
#include "list.h"

/* An empty list is a node that points to itself, so no operation has a special case. */
void list_init(struct listnode *list)
{
    list->next = list;
    list->prev = list;
}

/* Puts the node just before `list`. That may be any member, so this also inserts in the middle. */
void list_add_tail(struct listnode *list, struct listnode *node)
{
    node->next = list;
    node->prev = list->prev;
    list->prev->next = node;
    list->prev = node;
}

/* Clearing `next` is what lets anyone ask a node whether it is on a list. */
void list_remove(struct listnode *node)
{
    if (!list_is_linked(node))
        return;
    node->next->prev = node->prev;
    node->prev->next = node->next;
    node->next = NULL;
}
