/* getprop, which reads the shared area as any program's libc does. */
#include "features/tools/tools/tools.h"
#include "lib/sys/kernel.h"
#include "lib/sys/memory.h"
#include "property/area.h"

struct listed {
    const char *name;
    const struct entry *entry;
};

static size_t listed_count;

static void insert_by_name(const char *name, const struct entry *entry, void *list)
{
    struct listed *place = (struct listed *)list + listed_count++;

    for (; place > (struct listed *)list && strcmp(place[-1].name, name) > 0; place--)
        place[0] = place[-1];
    place->name = name;
    place->entry = entry;
}

void print_property(const char *name, const struct entry *entry)
{
    char value[PROPERTY_LONG_VALUE_MAX];

    area_read(name, entry, value);
    print("[");
    print_escaped(name);
    print("]: [");
    print_escaped(value);
    print("]\n");
}

static int list_properties(void)
{
    struct listed *list = memory_borrow(ENTRIES_MAX * sizeof(*list));
    size_t i;

    if (!list)
        return complain("cannot list");
    area_for_each(insert_by_name, list);
    for (i = 0; i < listed_count; i++)
        print_property(list[i].name, list[i].entry);
    return 0;
}

/* Reads the shared area directly. Init is not asked, and need not be awake. */
int getprop_main(char **argv)
{
    char value[PROPERTY_LONG_VALUE_MAX];
    const struct entry *entry;

    if (argv[1] && argv[2] && argv[3])
        return usage();
    while (area_attach() < 0)
        if (!tool_may_retry())
            return complain("no properties");
    if (!argv[1])
        return list_properties();
    value[0] = '\0';
    entry = area_find(argv[1]);
    if (entry)
        area_read(argv[1], entry, value);
    print("%s\n", !*value && argv[2] ? argv[2] : value);
    return 0;
}
