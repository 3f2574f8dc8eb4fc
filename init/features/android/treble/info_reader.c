/* Looking a name up in property_info, as bionic does, and checking a value against its type. Only
 * init can write the file, so its offsets are trusted. */
#include "features/android/treble/treble.h"
#include "lib/sys/string.h"

#define object_at(info, offset) ((const void *)((info) + (offset)))

static const void *item_of(const char *info, const struct info_list *list, uint32_t index)
{
    const uint32_t *offsets = object_at(info, list->offsets);

    return object_at(info, offsets[index]);
}

static void take_entry(struct info_entry *found, const struct info_entry *entry)
{
    if (entry->context != INHERITED)
        found->context = entry->context;
    if (entry->type != INHERITED)
        found->type = entry->type;
}

/* Returns the first entry that is the name, or with `is_prefix` that the name begins with. */
static const struct info_entry *find_entry(const char *info, const struct info_list *list,
                                           const char *name, int is_prefix)
{
    uint32_t i;

    for (i = 0; i < list->count; i++) {
        const struct info_entry *entry = item_of(info, list, i);
        const char *rest = after_prefix(name, info + entry->name);

        if (rest && (is_prefix || !*rest))
            return entry;
    }
    return NULL;
}

static const struct info_node *find_child(const char *info, const struct info_node *node,
                                          const char *part, size_t length)
{
    uint32_t low = 0;
    uint32_t high = node->children.count;

    while (low < high) {
        uint32_t middle = (low + high) / 2;
        const struct info_node *child = item_of(info, &node->children, middle);
        const struct info_entry *entry = object_at(info, child->entry);
        int order = strncmp(info + entry->name, part, length);

        if (order == 0 && entry->name_length == length)
            return child;
        if (order < 0)
            low = middle + 1;
        else
            high = middle;
    }
    return NULL;
}

struct info_entry property_info_find(const char *info, const char *name)
{
    const struct info_header *header = object_at(info, 0);
    const struct info_node *node = object_at(info, header->root);
    struct info_entry found = {0, 0, INHERITED, INHERITED};
    const struct info_entry *entry;

    while (node) {
        const char *dot = strchr(name, '.');

        take_entry(&found, object_at(info, node->entry));
        entry = find_entry(info, &node->prefixes, name, 1);
        if (entry)
            take_entry(&found, entry);
        if (!dot)
            break;
        node = find_child(info, node, name, (size_t)(dot - name));
        name = dot + 1;
    }
    entry = node ? find_entry(info, &node->exact_names, name, 0) : NULL;
    if (entry)
        take_entry(&found, entry);
    return found;
}

uint32_t property_info_count(const char *info, uint32_t table)
{
    const uint32_t *words = object_at(info, table);

    return words[0];
}

const char *property_info_string(const char *info, uint32_t table, uint32_t index)
{
    const uint32_t *words = object_at(info, table);

    return info + words[1 + index];
}

/* These return what follows, or NULL if the text does not begin so. */

static const char *after_digits(const char *text)
{
    if (!is_digit(*text))
        return NULL;
    while (is_digit(*text))
        text++;
    return text;
}

static const char *after_integer(const char *text)
{
    if (*text == '-' || *text == '+')
        text++;
    return after_digits(text);
}

static const char *after_real_number(const char *text)
{
    if (*text == '-' || *text == '+')
        text++;
    if (*text == '.')
        text = after_digits(text + 1);
    else if ((text = after_digits(text)) && *text == '.')
        text += 1 + strspn(text + 1, "0123456789");
    if (text && (*text == 'e' || *text == 'E'))
        return after_integer(text + 1);
    return text;
}

static const char *after_size(const char *text)
{
    text = after_digits(text);
    if (!text || !*text || !strchr("kmg", *text))
        return NULL;
    return text + 1;
}

static int is_among(const char *value, const char *words)
{
    while (*(words += strspn(words, " \t"))) {
        size_t length = strcspn(words, " \t");

        if (strlen(value) == length && !memcmp(value, words, length))
            return 1;
        words += length;
    }
    return 0;
}

/* An empty value is always allowed: it is how a property is cleared. */
int value_has_type(const char *value, const char *type)
{
    const char *rest = "";

    if (!*value)
        return 1;
    if (after_prefix(type, "enum"))
        return is_among(value, type + strlen("enum"));
    if (same(type, "bool"))
        return is_among(value, "true false 1 0");
    if (same(type, "int"))
        rest = after_integer(value);
    else if (same(type, "uint"))
        rest = after_digits(value);
    else if (same(type, "double"))
        rest = after_real_number(value);
    else if (same(type, "size"))
        rest = after_size(value);
    return rest && !*rest;
}
