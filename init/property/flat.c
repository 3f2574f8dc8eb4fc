/* The layout that libc reads up to 7.1: a table of contents, then entries of one size. */
#include "lib/sys/kernel.h"
#include "lib/sys/string.h"
#include "lib/sys/symbol.h"
#include "property/layouts.h"

struct flat_entry {
    char name[PROPERTY_FLAT_NAME_MAX];
    struct entry entry;
};

#define CONTENTS_START 32
#define ENTRIES_START (PROPERTY_AREA_BYTES - PROPERTY_FLAT_ENTRIES * sizeof(struct flat_entry))
#define NAME_LENGTH_SHIFT 24
#define BUCKETS 256

/* Readers scan; init has an index of its own. Both arrays hold an entry's position plus one. */
static unsigned short first_in_bucket[BUCKETS];
static unsigned short next_in_bucket[PROPERTY_FLAT_ENTRIES] SPARSE;
static int is_indexed;

/* A word of the table has the name's length in its top byte, and the entry's offset below that. */
static uint32_t *contents_word(size_t position)
{
    return area_at(CONTENTS_START + position * sizeof(uint32_t));
}

static struct flat_entry *entry_at(size_t position)
{
    return area_at(*contents_word(position) & ((1U << NAME_LENGTH_SHIFT) - 1));
}

/* Only the process that adds entries has the index. Any other scans, from the newest. */
struct entry *flat_find(const char *name)
{
    size_t found;

    if (is_indexed)
        found = first_in_bucket[hash_string(name) % BUCKETS];
    else
        found = area.header->counter;
    memory_barrier();
    while (found && !same(entry_at(found - 1)->name, name))
        found = is_indexed ? next_in_bucket[found - 1] : found - 1;
    if (!found)
        return NULL;
    return &entry_at(found - 1)->entry;
}

/* The space is new, and so all zeros: the name and the value end without a NUL being written. */
int flat_add(const char *name, const char *value)
{
    unsigned short *bucket = &first_in_bucket[hash_string(name) % BUCKETS];
    size_t position = area.header->counter;
    size_t length = strlen(name);
    size_t offset = ENTRIES_START + position * sizeof(struct flat_entry);
    struct flat_entry *added = area_at(offset);

    if (area_reserve(offset, sizeof(*added)) < 0)
        return -1;
    if (area_reserve(CONTENTS_START + position * sizeof(uint32_t), sizeof(uint32_t)) < 0)
        return -1;
    memcpy(added->name, name, length);
    entry_fill(&added->entry, value);
    *contents_word(position) = (uint32_t)(length << NAME_LENGTH_SHIFT | offset);
    /* A reader believes the count, so the entry must be whole before it is counted. */
    memory_barrier();
    area.header->counter++;
    is_indexed = 1;
    next_in_bucket[position] = *bucket;
    *bucket = (unsigned short)(position + 1);
    return 0;
}

/* The count is read first. Init raises it only when an entry is whole. */
void flat_for_each(area_visitor *visit, void *context)
{
    size_t count = area.header->counter;
    size_t position;

    memory_barrier();
    for (position = 0; position < count; position++)
        visit(entry_at(position)->name, &entry_at(position)->entry, context);
}
