/* Building property_info from the property contexts files, whose lines are
 *
 *     name context [exact|prefix [type [value]...]]
 *
 * The lines are sorted by name, with the dot before every other character. Then those that belong
 * below one node of the trie stand together, and the nodes are in the order that readers expect. */
#include "features/android/treble/treble.h"
#include "lib/sys/fail.h"
#include "lib/sys/log.h"
#include "lib/sys/memory.h"
#include "lib/sys/string.h"
#include "lib/text/decode.h"

#define DEFAULT_CONTEXT "u:object_r:default_prop:s0"
#define LINE_BYTES_LEAST 4 /* "a b\n" */
#define FILES_MAX 8
#define PARTS_MAX 32 /* of one name, which bounds the depth of the trie */

enum { CONTEXT, TYPE, COLUMNS };

struct row {
    const char *name;
    const char *texts[COLUMNS]; /* the type is empty if none is given */
    uint32_t indexes[COLUMNS];
    int is_exact, position;
};

struct builder {
    struct row *rows;
    size_t count, most;
    struct contents files[FILES_MAX]; /* which the rows point into */
    size_t file_count;
    char *image;
    size_t length, size;
};

static int count_dots(const char *name)
{
    int count = 0;

    for (; *name; name++)
        if (*name == '.')
            count++;
    return count;
}

static int parse_line(struct builder *builder, char *line)
{
    struct row *row = &builder->rows[builder->count];
    const char *match;

    row->name = text_cut_word(&line);
    if (!*row->name || *row->name == '#')
        return 0;
    row->texts[CONTEXT] = text_cut_word(&line);
    match = text_cut_word(&line);
    row->texts[TYPE] = *match == '#' ? "" : text_trim(line);
    if (!*row->texts[CONTEXT] ||
        (*match && *match != '#' && !same(match, "exact") && !same(match, "prefix")))
        return fail("expected <name> <context> [exact|prefix [<type>]]");
    if (!is_name(row->texts[CONTEXT], "_-.:,") || strlen(row->texts[CONTEXT]) >= CONTEXT_BYTES_MAX)
        return fail("'%s' cannot name a file", row->texts[CONTEXT]);
    if (count_dots(row->name) >= PARTS_MAX || builder->count + 1 == builder->most)
        return fail("the name has more than %d parts, or the file has just grown", PARTS_MAX);
    if (same(row->name, "*"))
        row->name = "";
    row->is_exact = same(match, "exact");
    row->position = (int)builder->count++;
    return 0;
}

static int add_file(const char *path, struct contents *file, void *context)
{
    struct builder *builder = context;
    char *rest = file->text;
    struct place place;
    char *line;

    builder->files[builder->file_count++] = *file;
    place.file = path;
    for (place.line = 1; (line = text_cut(&rest, '\n')); place.line++)
        if (parse_line(builder, text_trim(line)) < 0)
            log_failure_at(&place);
    return 0;
}

/* Returns the offset of zeroed space. The image is large enough for any trie of these files. */
static uint32_t take_space(struct builder *builder, size_t count)
{
    size_t offset = builder->length;

    builder->length += (count + 3) & ~(size_t)3;
    return (uint32_t)offset;
}

#define at_offset(builder, offset) ((void *)((builder)->image + (offset)))

static uint32_t add_string(struct builder *builder, const char *text, size_t length)
{
    uint32_t offset = take_space(builder, length + 1);

    memcpy(at_offset(builder, offset), text, length);
    return offset;
}

static int sorted_column;

static int compare_texts_of_rows(const void *a, const void *b)
{
    return strcmp(((const struct row *)a)->texts[sorted_column],
                  ((const struct row *)b)->texts[sorted_column]);
}

/* Writes the table of a column's distinct texts, and gives each row its index there. */
static uint32_t add_table(struct builder *builder, int column)
{
    struct row *end = builder->rows + builder->count;
    const char *previous = "";
    uint32_t count = 0;
    uint32_t offset, *table;
    struct row *row;

    sorted_column = column;
    qsort(builder->rows, builder->count, sizeof(*row), compare_texts_of_rows);
    for (row = builder->rows; row < end; row++) {
        if (!same(row->texts[column], previous))
            count++;
        previous = row->texts[column];
        row->indexes[column] = *previous ? count - 1 : INHERITED;
    }
    offset = take_space(builder, (1 + count) * sizeof(*table));
    table = at_offset(builder, offset);
    table[0] = count;
    for (row = builder->rows; row < end; row++)
        if (*row->texts[column] && !table[1 + row->indexes[column]])
            table[1 + row->indexes[column]] =
                add_string(builder, row->texts[column], strlen(row->texts[column]));
    return offset;
}

static int rank_of(char character)
{
    if (character == '.')
        return 1;
    return 2 * (unsigned char)character;
}

/* Of two lines for one name, the earlier comes last, and so is the first that a reader meets. */
static int compare_names(const void *a, const void *b)
{
    const struct row *one = a;
    const struct row *other = b;
    size_t i = 0;

    while (one->name[i] && one->name[i] == other->name[i])
        i++;
    if (one->name[i] == other->name[i])
        return other->position - one->position;
    return rank_of(one->name[i]) - rank_of(other->name[i]);
}

/* Without a row, it is only the name of a node. */
static uint32_t add_entry(struct builder *builder, const char *name, size_t length,
                          const struct row *row)
{
    uint32_t offset = take_space(builder, sizeof(struct info_entry));
    struct info_entry *entry = at_offset(builder, offset);

    entry->name = add_string(builder, name, length);
    entry->name_length = (uint32_t)length;
    entry->context = row ? row->indexes[CONTEXT] : INHERITED;
    entry->type = row ? row->indexes[TYPE] : INHERITED;
    return offset;
}

/* The rows of one node, whose names are alike for the first `known` bytes. */
struct range {
    const struct row *first, *end;
    size_t known;
};

static int ends_here(const struct range *range, const struct row *row, int is_exact)
{
    return row->is_exact == is_exact && !strchr(row->name + range->known, '.');
}

/* In reverse order, a longer prefix comes before any that it begins with. */
static void add_entries(struct builder *builder, const struct range *range, int is_exact,
                        struct info_list *list)
{
    const struct row *row;
    uint32_t *offsets;

    for (row = range->first; row < range->end; row++)
        if (ends_here(range, row, is_exact))
            list->count++;
    list->offsets = take_space(builder, list->count * sizeof(*offsets));
    offsets = at_offset(builder, list->offsets);
    for (row = range->end; row-- > range->first;)
        if (ends_here(range, row, is_exact))
            *offsets++ =
                add_entry(builder, row->name + range->known, strlen(row->name + range->known), row);
}

/* Moves `child` on to the rows of the next child. Returns false if there is none. */
static int next_child(const struct range *parent, struct range *child)
{
    const char *dot = NULL;

    child->first = child->end;
    while (child->first < parent->end && !(dot = strchr(child->first->name + parent->known, '.')))
        child->first++;
    if (!dot)
        return 0;
    child->known = (size_t)(dot + 1 - child->first->name);
    child->end = child->first;
    while (child->end < parent->end && !strncmp(child->end->name, child->first->name, child->known))
        child->end++;
    return 1;
}

static uint32_t add_node(struct builder *builder, const struct range *range, uint32_t entry)
{
    uint32_t offset = take_space(builder, sizeof(struct info_node));
    struct info_node *node = at_offset(builder, offset);
    struct range child;
    uint32_t *offsets;

    node->entry = entry;
    add_entries(builder, range, 0, &node->prefixes);
    add_entries(builder, range, 1, &node->exact_names);
    for (child.end = range->first; next_child(range, &child);)
        node->children.count++;
    node->children.offsets = take_space(builder, node->children.count * sizeof(*offsets));
    offsets = at_offset(builder, node->children.offsets);
    for (child.end = range->first; next_child(range, &child);) {
        entry = add_entry(builder, child.first->name + range->known, child.known - range->known - 1,
                          NULL);
        *offsets++ = add_node(builder, &child, entry);
    }
    return offset;
}

/* A name with no line gets the default context. That row sorts before every other. */
static void add_default_row(struct builder *builder)
{
    struct row *row = &builder->rows[builder->count];

    row->name = "";
    row->texts[CONTEXT] = DEFAULT_CONTEXT;
    row->texts[TYPE] = "string";
    row->is_exact = 0;
    row->position = (int)builder->count++;
}

static void write_image(struct builder *builder)
{
    struct info_header *header = at_offset(builder, take_space(builder, sizeof(*header)));
    struct range all;

    add_default_row(builder);
    header->version = 1;
    header->oldest_reader = 1;
    header->contexts = add_table(builder, CONTEXT);
    header->types = add_table(builder, TYPE);
    qsort(builder->rows, builder->count, sizeof(*builder->rows), compare_names);
    all.first = builder->rows;
    all.end = builder->rows + builder->count;
    all.known = 0;
    header->root = add_node(builder, &all, add_entry(builder, "root", strlen("root"), all.first));
    header->size = (uint32_t)builder->length;
}

/* At worst each byte of the files is a dot, and so a node with its entry, name and offset. Only the
 * pages that are used take memory. */
int property_info_build(struct contents *info)
{
    const size_t bytes_per_dot =
        sizeof(struct info_node) + sizeof(struct info_entry) + 2 * sizeof(uint32_t);
    size_t text_size = split_contexts_size("property");
    struct builder builder;
    int result = -1;

    memset(&builder, 0, sizeof(builder));
    builder.most = text_size / LINE_BYTES_LEAST + 2;
    builder.size = text_size * bytes_per_dot + PAGE_BYTES;
    builder.rows = memory_borrow(builder.most * sizeof(*builder.rows));
    builder.image = memory_borrow(builder.size);
    if (builder.rows && builder.image)
        result = split_contexts_for_each("property", add_file, &builder);
    if (result == 0)
        write_image(&builder);
    while (builder.file_count)
        file_release(&builder.files[--builder.file_count]);
    memory_return(builder.rows, builder.most * sizeof(*builder.rows));
    info->text = builder.image;
    info->length = builder.length;
    info->size = builder.size;
    if (result < 0)
        file_release(info);
    return result;
}
