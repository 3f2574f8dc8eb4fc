/* watchprops: sleeps on the area's serial, and prints the properties whose own serial has moved. */
#include "features/tools/tools.h"
#include "lib/sys/kernel.h"
#include "lib/sys/memory.h"

static int has_baseline;

static void print_if_changed(const char *name, const struct entry *entry, void *serials)
{
    uint32_t *seen = (uint32_t *)serials + area_position(entry);
    uint32_t serial = entry->serial | SERIAL_CHANGING; /* never 0, which is "not seen" */

    if (entry->serial & SERIAL_CHANGING)
        return; /* the area's serial moves when it is done */
    if (*seen != serial && has_baseline)
        print_property(name, entry);
    *seen = serial;
}

/* Sleeps on the area's serial number, which init raises at each change. It needs no socket. */
int watchprops_main(char **argv)
{
    uint32_t *serials;

    if (argv[1])
        return usage();
    if (area_attach() < 0)
        return complain("no properties");
    serials = memory_borrow((ENTRIES_MAX + 1) * sizeof(*serials));
    if (!serials)
        return complain("no properties");
    for (;; has_baseline = 1) {
        uint32_t serial = area.announcer->serial;

        area_for_each(print_if_changed, serials);
        sys_futex_wait(&area.announcer->serial, serial);
    }
}
