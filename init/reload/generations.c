/* Parsed objects have no free, and a reload must not cost memory each time. So each reading takes
 * its memory from chunks of its own, and those go back together. An old generation may still be in
 * use for a while: by an action that is queued or under way, or by a removed service that is
 * stopping. */
#include "reload/generations.h"
#include "action/command.h"
#include "action/queue.h"
#include "service/service.h"
#include "sys/memory.h"
#include "sys/system.h"

#define CHUNK_BYTES 32768UL

struct chunk {
    struct chunk *next;
    size_t size, used;
    unsigned generation;
    int64_t space[1];
};

static struct chunk *chunks; /* the latest first */
static unsigned generation;

static void *take(size_t size)
{
    const size_t header = offsetof(struct chunk, space);
    struct chunk *chunk = chunks;

    size = (size + sizeof(int64_t) - 1) & ~(sizeof(int64_t) - 1);
    if (!chunk || chunk->generation != generation || size > chunk->size - chunk->used) {
        if (!(chunk = memory_borrow(size + CHUNK_BYTES)))
            return NULL;
        chunk->next = chunks;
        chunk->size = size + CHUNK_BYTES;
        chunk->used = header;
        chunk->generation = generation;
        chunks = chunk;
    }
    chunk->used += size;
    return (char *)chunk + chunk->used - size;
}

int generation_begin(void)
{
    generation++;
    if (!take(0))
        return -1;
    memory_of_reload = take;
    return 0;
}

void generation_end(void)
{
    memory_of_reload = NULL;
}

static int belongs_to(unsigned wanted, const void *object)
{
    const struct chunk *chunk;

    for (chunk = chunks; chunk; chunk = chunk->next)
        if (chunk->generation == wanted && (uintptr_t)object - (uintptr_t)chunk < chunk->size)
            return 1;
    return 0;
}

static int is_in_use(unsigned wanted, const struct listnode *retired)
{
    const struct listnode *node;
    int found = wanted == generation;

    list_for_each (node, retired)
        found |= service_of(node, slist)->child.pid &&
                 belongs_to(wanted, service_of(node, slist)->definition);
    list_for_each (node, &action_queue)
        found |= belongs_to(wanted, node) ||
                 belongs_to(wanted, node_to_item(node, struct action, qlist)->repeated);
    list_for_each (node, &busy_runners)
        found |= belongs_to(wanted, runner_of(node, node)->action);
    return found;
}

void generations_collect(const struct listnode *retired)
{
    struct chunk **link = &chunks;

    while (*link) {
        unsigned wanted = (*link)->generation;
        int stays = is_in_use(wanted, retired);

        while (*link && (*link)->generation == wanted) {
            struct chunk *chunk = *link;

            if (stays) {
                link = &chunk->next;
            } else {
                *link = chunk->next;
                memory_return(chunk, chunk->size);
            }
        }
    }
}
