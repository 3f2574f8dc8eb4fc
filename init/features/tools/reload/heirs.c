/* An action that is waiting is not queued again, and a reload must not change that. So one that is
 * read anew with the same triggers and commands is the old one's heir, and takes its place in the
 * queue. One that was edited or removed has no heir, and still runs as it was when it fired. */
#include "core/queue.h"
#include "features/tools/reload/reload.h"
#include "lib/sys/string.h"

#define action_of(node, member) node_to_item(node, struct action, member)

static int same_statement(const struct statement *one, const struct statement *other)
{
    int i;

    if (one->keyword != other->keyword || one->count != other->count)
        return 0;
    for (i = 0; i < one->count; i++)
        if (!same(statement_word(one, i), statement_word(other, i)))
            return 0;
    return 1;
}

static int same_action(const struct action *one, const struct action *other)
{
    const struct trigger *mine = one->triggers;
    const struct trigger *theirs = other->triggers;
    const struct listnode *left = list_head(&one->commands);
    const struct listnode *right = list_head(&other->commands);

    for (; mine && theirs && mine->symbol == theirs->symbol; theirs = theirs->next)
        mine = mine->next;
    if (mine || theirs)
        return 0;
    for (; left != &one->commands && right != &other->commands; right = right->next) {
        if (!same_statement(statement_of(left), statement_of(right)))
            return 0;
        left = left->next;
    }
    return left == &one->commands && right == &other->commands;
}

/* Edits are few, so the search goes round from the last heir that was found under that trigger. */
static struct action *find_heir(const struct action *old, const struct action *last_heir)
{
    struct listnode *members = &old->triggers->symbol->members;
    struct listnode *start;
    struct listnode *node;

    if (last_heir && last_heir->triggers->symbol == old->triggers->symbol)
        start = &last_heir->triggers->tlist;
    else
        start = members;
    list_for_each (node, start)
        if (node != members && !trigger_of(node)->action->turn &&
            same_action(old, trigger_of(node)->action))
            return trigger_of(node)->action;
    return NULL;
}

/* An old action is of no more use once it has an heir, so its `repeated` can point the way. */
void heirs_take_over(struct listnode *former)
{
    struct action *last_heir = NULL;
    struct listnode *node;

    if (list_empty(&action_queue))
        return;
    list_for_each (node, former) {
        struct action *old = action_of(node, alist);

        if (!old->turn)
            continue;
        old->android.repeated = find_heir(old, last_heir);
        if (!old->android.repeated)
            continue;
        last_heir = old->android.repeated;
        action_take_place_of(last_heir, old);
    }
    list_for_each (node, &action_queue) {
        struct action *entry = action_of(node, qlist);

        if (entry->android.repeated && entry->android.repeated->android.repeated)
            entry->android.repeated = entry->android.repeated->android.repeated;
    }
}
