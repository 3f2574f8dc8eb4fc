/* getprop and watchprops, which read the shared area as any program's libc does. */
#include "property/area.h"
#include "sys/kernel.h"
#include "sys/memory.h"
#include "tools/tools.h"

struct listed {
    const char *name;
    const struct entry *entry;
};

/* More entries than this cannot fit the area. */
#define ENTRIES_MAX (area.size / sizeof(struct entry))

static size_t listed_count;

static void insert_by_name(const char *name, const struct entry *entry, void *list)
{
    struct listed *place = (struct listed *)list + listed_count++;

    for (; place > (struct listed *)list && strcmp(place[-1].name, name) > 0; place--)
        place[0] = place[-1];
    place->name = name;
    place->entry = entry;
}

static void print_property(const char *name, const struct entry *entry)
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

int getprop_main(char **argv)
{
    char value[PROPERTY_LONG_VALUE_MAX];
    const struct entry *entry;

    if (argv[1] && argv[2] && argv[3])
        return usage();
    if (area_attach() < 0)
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

static int has_baseline;

/* Entries never move, so an entry's place in the area is its place in the table of serials. */
static void print_if_changed(const char *name, const struct entry *entry, void *serials)
{
    size_t offset = (size_t)((const char *)entry - (const char *)area.header);
    uint32_t *seen = (uint32_t *)serials + offset / sizeof(struct entry);
    uint32_t serial = entry->serial | SERIAL_CHANGING; /* never 0, which is "not seen" */

    if (entry->serial & SERIAL_CHANGING)
        return; /* the area's serial moves when it is done */
    if (*seen != serial && has_baseline)
        print_property(name, entry);
    *seen = serial;
}

int watchprops_main(char **argv)
{
    uint32_t *serials;

    if (argv[1])
        return usage();
    if (area_attach() < 0 || !(serials = memory_borrow((ENTRIES_MAX + 1) * sizeof(*serials))))
        return complain("no properties");
    for (;; has_baseline = 1) {
        uint32_t serial = area.header->serial;

        area_for_each(print_if_changed, serials);
        sys_futex_wait(&area.header->serial, serial);
    }
}
