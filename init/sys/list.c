#include "list.h"

void list_init(struct listnode *list)
{
    list->next = list;
    list->prev = list;
}

void list_add_tail(struct listnode *list, struct listnode *node)
{
    node->next = list;
    node->prev = list->prev;
    list->prev->next = node;
    list->prev = node;
}

void list_remove(struct listnode *node)
{
    if (!list_is_linked(node))
        return;
    node->next->prev = node->prev;
    node->prev->next = node->next;
    node->next = NULL;
}
