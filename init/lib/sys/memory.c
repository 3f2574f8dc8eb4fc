/* Memory, straight from mmap.
 *
 * Nearly all that init allocates is configuration, which it never frees. So it is cut from large
 * chunks, one piece after another, with no header and no free list. */
#include "lib/sys/memory.h"
#include "lib/sys/hook.h"

#define CHUNK_BYTES (128 * 1024UL)
#define ALIGNMENT sizeof(int64_t)

#ifdef SANITIZED

/* The sanitizers see only the bounds of what malloc gives out. */
void *memory_borrow(size_t size)
{
    return calloc(1, size);
}

void memory_return(void *pages, size_t size)
{
    (void)size;
    free(pages);
}

void *memory_keep_for_good(size_t size)
{
    static void **kept; /* a chain, so that none of it counts as a leak */
    void **block = calloc(1, ALIGNMENT + size);

    if (!block)
        return NULL;
    *block = kept;
    kept = block;
    return (char *)block + ALIGNMENT;
}

#else

void *memory_borrow(size_t size)
{
    void *pages = mmap(NULL, size, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);

    if (pages == MAP_FAILED)
        return NULL;
    return pages;
}

void memory_return(void *pages, size_t size)
{
    if (pages)
        munmap(pages, size);
}

void *memory_keep_for_good(size_t size)
{
    static int64_t
        first_chunk[CHUNK_BYTES / sizeof(int64_t)] SPARSE; /* a phone's files fit in this */
    static char *unused = (char *)first_chunk;
    static size_t room = sizeof(first_chunk);

    size = (size + ALIGNMENT - 1) & ~(ALIGNMENT - 1);
    /* The rest of the old chunk is given up. Pages that were never touched cost nothing. */
    if (size > room) {
        char *chunk = memory_borrow(size + CHUNK_BYTES);

        if (!chunk)
            return NULL;
        unused = chunk;
        room = size + CHUNK_BYTES;
    }
    room -= size;
    unused += size;
    return unused - size;
}

#endif

void *memory_borrow_shared(size_t size)
{
    void *pages = mmap(NULL, size, PROT_READ | PROT_WRITE, MAP_SHARED | MAP_ANONYMOUS, -1, 0);

    if (pages == MAP_FAILED)
        return NULL;
    return pages;
}

void *(*memory_of_reload)(size_t size);

void *memory_keep(size_t size)
{
    if (HAS_FEATURE(reload) && memory_of_reload)
        return memory_of_reload(size);
    return memory_keep_for_good(size);
}

char *memory_keep_string(const char *text)
{
    size_t size = strlen(text) + 1;
    char *copy = memory_keep(size);

    if (!copy)
        return NULL;
    return memcpy(copy, text, size);
}
