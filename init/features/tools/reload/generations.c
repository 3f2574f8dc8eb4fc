/* Parsed objects have no free, and a reload must not cost memory each time. So each reading takes
 * its memory from chunks of its own, and those go back together. An old generation may still be in
 * use for a while: by an action that is queued or under way, or by a run that began with it. */
#include "features/tools/reload/reload.h"
#include "lib/sys/memory.h"

#define FIRST_CHUNK_BYTES 32768UL

struct chunk {
    struct chunk *next;
    struct chunk *first; /* of its generation, which it stands for */
    size_t size, used;
    int is_kept;
    int64_t space[1];
};

static struct chunk *chunks; /* the latest first */

static struct chunk *add_chunk(size_t size, struct chunk *first)
{
    struct chunk *chunk = memory_borrow(size);

    if (chunk) {
        chunk->next = chunks;
        chunk->first = first ? first : chunk;
        chunk->size = size;
        chunk->used = offsetof(struct chunk, space);
        chunks = chunk;
    }
    return chunk;
}

/* Each chunk is twice the last, so even a huge generation has few to search. */
static void *take(size_t size)
{
    size = (size + sizeof(int64_t) - 1) & ~(sizeof(int64_t) - 1);
    if (size > chunks->size - chunks->used && !add_chunk(size + 2 * chunks->size, chunks->first))
        return NULL;
    chunks->used += size;
    return (char *)chunks + chunks->used - size;
}

int generation_begin(void)
{
    if (!add_chunk(FIRST_CHUNK_BYTES, NULL))
        return -1;
    chunks->is_kept = 1;
    memory_of_reload = take;
    return 0;
}

void generation_end(void)
{
    memory_of_reload = NULL;
}

void generation_keep(const void *object)
{
    const struct chunk *chunk = object ? chunks : NULL;

    while (chunk && (uintptr_t)object - (uintptr_t)chunk >= chunk->size)
        chunk = chunk->next;
    if (chunk)
        chunk->first->is_kept = 1;
}

/* A generation's first chunk comes last in the list, so it is there for as long as it is asked. */
void generations_collect(void)
{
    struct chunk **link = &chunks;
    struct chunk *chunk;

    while ((chunk = *link)) {
        if (chunk->first->is_kept) {
            chunk->is_kept = 0;
            link = &chunk->next;
        } else {
            *link = chunk->next;
            memory_return(chunk, chunk->size);
        }
    }
}
