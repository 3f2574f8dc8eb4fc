/* The hash table of names: events, conditions, services and classes.
 *
 * The lists give things their order, and this table finds them. Without it every `start` and every
 * property that is set would scan a list. Nothing is ever taken out, so a pointer to a symbol or to
 * its name stays good. */
#include "lib/sys/symbol.h"
#include "lib/sys/memory.h"
#include "lib/sys/string.h"

#define FIRST_BUCKETS 128
#define GROWTH 4

static struct symbol *first_buckets[FIRST_BUCKETS];
static struct symbol **buckets = first_buckets;
static size_t bucket_count = FIRST_BUCKETS;
static size_t symbol_count;

unsigned hash_string(const char *text)
{
    unsigned hash = 2166136261U; /* FNV-1a */

    while (*text)
        hash = (hash ^ (unsigned char)*text++) * 16777619U;
    return hash;
}

/* The number of buckets is a power of two, so a mask does for a division. Old ARMs cannot
 * divide. */
static struct symbol **bucket_of(const char *name)
{
    return &buckets[hash_string(name) & (bucket_count - 1)];
}

static void insert(struct symbol *symbol)
{
    struct symbol **bucket = bucket_of(symbol->name);

    symbol->next_in_bucket = *bucket;
    *bucket = symbol;
}

/* Without the memory for it, the table is only slower. */
static void grow(void)
{
    struct symbol **old = buckets;
    struct symbol **larger = memory_keep_for_good(bucket_count * GROWTH * sizeof(struct symbol *));
    size_t remaining = bucket_count;

    if (!larger)
        return;
    buckets = larger;
    bucket_count *= GROWTH;
    while (remaining--) {
        while (old[remaining]) {
            struct symbol *moving = old[remaining];

            old[remaining] = moving->next_in_bucket;
            insert(moving);
        }
    }
}

/* A service and a class may have the same name, so the kind is part of the key. */
struct symbol *symbol_find(enum symbol_kind kind, const char *name)
{
    struct symbol *symbol = *bucket_of(name);

    while (symbol && !(symbol->kind == (char)kind && same(symbol->name, name)))
        symbol = symbol->next_in_bucket;
    return symbol;
}

struct symbol *symbol_intern(enum symbol_kind kind, const char *name)
{
    struct symbol *symbol = symbol_find(kind, name);
    size_t size = strlen(name) + 1;

    if (symbol)
        return symbol;
    /* The name runs on past the end of the struct. C89 has no other way to say that. */
    symbol = memory_keep_for_good(offsetof(struct symbol, name) + size);
    if (!symbol)
        return NULL;
    symbol->kind = (char)kind;
    memcpy(symbol->name, name, size);
    list_init(&symbol->members);
    /* A phone's names stay within the first table, and a larger one keeps its chains short. */
    if (++symbol_count > bucket_count + (size_t)FIRST_BUCKETS * (GROWTH - 1))
        grow();
    insert(symbol);
    return symbol;
}

void symbols_drop_members(void)
{
    struct symbol *symbol;
    size_t i;

    for (i = 0; i < bucket_count; i++)
        for (symbol = buckets[i]; symbol; symbol = symbol->next_in_bucket)
            list_init(&symbol->members);
}
