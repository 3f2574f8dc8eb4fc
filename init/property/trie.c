/* The layout that libc reads from 4.4 on: a level for each dotted part of a name, and a search
 * tree within each level. */
#include "lib/sys/kernel.h"
#include "lib/sys/string.h"
#include "property/layouts.h"

typedef volatile uint32_t link_t; /* an offset into the data; 0 is none */

struct node {
    unsigned char name_length;
    unsigned char zero[3];
    link_t entry, left, right, children;
    /* The part's name follows, as the full name follows an entry. */
};

#define DATA_START 128
#define SERIAL_IS_LONG (1U << 16)
#define LONG_DISTANCE_AT 56 /* in the value field */

#define data_at(offset) area_at(DATA_START + (offset))
#define name_after(object) ((char *)((object) + 1))

/* The root node comes first, and then the room for trie_spare_value. */
void trie_create(void)
{
    area.header->counter = sizeof(struct node) + PROPERTY_VALUE_MAX;
}

char *trie_spare_value(void)
{
    return data_at(sizeof(struct node));
}

/* Returns the offset of zeroed space, or 0. */
static uint32_t allocate(size_t size)
{
    uint32_t offset = area.header->counter;

    size = (size + 3) & ~(size_t)3;
    if (area_reserve(DATA_START + offset, size) < 0)
        return 0;
    area.header->counter += (uint32_t)size;
    return offset;
}

/* One store makes a finished node visible, so a reader sees all of it or none. */
static void publish(link_t *link, uint32_t offset)
{
    memory_barrier();
    *link = offset;
}

/* Returns the link that leads to the part, or the empty one where it belongs. Shorter names come
 * first: libc searches in that order. */
static link_t *search_level(link_t *link, const char *part, size_t length)
{
    while (*link) {
        struct node *node = data_at(*link);
        int order = (int)length - node->name_length;

        if (order == 0)
            order = memcmp(part, name_after(node), length);
        if (order == 0)
            break;
        link = order < 0 ? &node->left : &node->right;
    }
    return link;
}

static void add_node(link_t *link, const char *part, size_t length)
{
    uint32_t offset = allocate(sizeof(struct node) + length + 1);
    struct node *node = data_at(offset);

    if (!offset)
        return;
    node->name_length = (unsigned char)length;
    memcpy(name_after(node), part, length);
    publish(link, offset);
}

/* For ro.boot.mode: "ro" among the root's children, "boot" among its children, and so on. */
static struct node *find_node(const char *name, int may_add)
{
    struct node *node = data_at(0);

    do {
        size_t length = 0;
        link_t *link;

        while (name[length] && name[length] != '.')
            length++;
        link = search_level(&node->children, name, length);
        if (!*link && may_add)
            add_node(link, name, length);
        if (!*link)
            return NULL;
        node = data_at(*link);
        name += length;
    } while (*name++);
    return node;
}

/* A node without an entry is only a part of longer names, as "ro" is. */
struct entry *trie_find(const char *name)
{
    const struct node *node = find_node(name, 0);

    if (!node || !node->entry)
        return NULL;
    return data_at(node->entry);
}

/* The entry's bytes stay behind, unused. */
void trie_forget(const char *name)
{
    struct node *node = find_node(name, 0);

    if (node)
        node->entry = 0;
}

/* The text lies after the name. A libc that does not know of long values reads the short notice. */
static void fill_long(struct entry *entry, uint32_t distance, const char *value)
{
    entry_fill(entry, "(too long for this libc)");
    entry->serial |= SERIAL_IS_LONG;
    memcpy(entry->value + LONG_DISTANCE_AT, &distance, sizeof(distance));
    memcpy((char *)entry + distance, value, strlen(value) + 1);
}

/* The entry is filled in first and linked last. Until then a reader finds the name unset. */
int trie_add(const char *name, const char *value)
{
    struct node *node = find_node(name, 1);
    size_t name_size = strlen(name) + 1;
    size_t value_size = strlen(value) + 1;
    size_t size = (sizeof(struct entry) + name_size + 3) & ~(size_t)3;
    int is_long = value_size > PROPERTY_VALUE_MAX;
    struct entry *entry;
    uint32_t offset;

    if (!node)
        return -1;
    offset = allocate(is_long ? size + value_size : size);
    if (!offset)
        return -1;
    entry = data_at(offset);
    memcpy(name_after(entry), name, name_size);
    if (is_long)
        fill_long(entry, (uint32_t)size, value);
    else
        entry_fill(entry, value);
    publish(&node->entry, offset);
    return 0;
}

/* In an entry that can change, the same bit is part of the count of changes. */
const char *trie_long_value(const char *name, const struct entry *entry)
{
    uint32_t distance;

    if (!(entry->serial & SERIAL_IS_LONG) || !after_prefix(name, "ro."))
        return NULL;
    memcpy(&distance, entry->value + LONG_DISTANCE_AT, sizeof(distance));
    return (const char *)entry + distance;
}

static void visit_level(uint32_t offset, area_visitor *visit, void *context)
{
    while (offset) {
        const struct node *node = data_at(offset);
        uint32_t entry_offset = node->entry;
        struct entry *entry = data_at(entry_offset);

        memory_barrier();
        if (entry_offset)
            visit(name_after(entry), entry, context);
        visit_level(node->children, visit, context);
        visit_level(node->left, visit, context);
        offset = node->right;
    }
}

void trie_for_each(area_visitor *visit, void *context)
{
    const struct node *root = data_at(0);

    visit_level(root->children, visit, context);
}
