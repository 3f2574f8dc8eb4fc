/* The shared area's file, and what both layouts do alike: adding, changing and reading a value.
 *
 * Init is the only writer, and never waits for a reader. A lock would let any process that died
 * while holding it stop PID 1. */
#include "property/area.h"
#include "lib/release/release.h"
#include "lib/sys/buffer.h"
#include "lib/sys/environment.h"
#include "lib/sys/fail.h"
#include "lib/sys/file.h"
#include "lib/sys/hook.h"
#include "lib/sys/kernel.h"
#include "lib/sys/log.h"
#include "lib/sys/memory.h"
#include "property/layouts.h"

struct area area;

#define has_several_areas() (HAS_FEATURE(areas) && area.count > 1)

static int map_area(int fd, int protection)
{
    void *pages = mmap(NULL, area.size, protection, MAP_SHARED, fd, 0);

    area.header = pages == MAP_FAILED ? NULL : pages;
    if (!area.header)
        return -1;
    return 0;
}

int area_reserve(size_t offset, size_t count)
{
    size_t page = (offset + PAGE_BYTES - 1) & ~(size_t)(PAGE_BYTES - 1);

    if (offset + count > area.size)
        return fail("the property area is full");
    for (; page < offset + count; page += PAGE_BYTES)
        if (sys_claim_page(area_at(page)) < 0)
            return fail_while("cannot extend " AREA_PATH);
    return 0;
}

/* Old libcs look for the area in a file descriptor, which every child inherits. */
void area_export_workspace(void)
{
    static int exported = -1;
    char workspace[24];
    int fd;

    if (!release->exports_workspace || has_several_areas())
        return;
    fd = open(AREA_PATH, O_RDONLY, 0);
    text_format(workspace, sizeof(workspace), "%d,%d", fd, (int)area.size);
    if (fd < 0 || environment_set("ANDROID_PROPERTY_WORKSPACE", workspace) < 0) {
        log_failure("cannot hand " AREA_PATH " to services");
        close(fd);
        return;
    }
    close(exported);
    exported = fd;
}

/* The magic comes last, so that no reader trusts an area that is half made. */
static void write_header(void)
{
    if (area_is_trie())
        trie_create();
    if (area_is_trie())
        area.header->version = TRIE_VERSION;
    else
        area.header->version = FLAT_VERSION;
    memory_barrier();
    area.header->magic = AREA_MAGIC;
}

int area_create_file(const char *path)
{
    unlink(path); /* if an old one stays, O_EXCL says so */
    /* The mode binds only those who open it later, so this is the one way to write to it. */
    return open(path, O_RDWR | O_CREAT | O_EXCL | O_CLOEXEC, 0444);
}

int area_fill_file(int fd)
{
    if (fd < 0 || ftruncate(fd, (off_t)area.size) < 0 || map_area(fd, PROT_READ | PROT_WRITE) < 0 ||
        area_reserve(0, PAGE_BYTES) < 0) {
        area.header = NULL;
        return close_after(fd, -1);
    }
    write_header();
    return close_after(fd, 0);
}

void area_create(int is_trie)
{
    area.is_trie = is_trie;
    if (area_is_trie() != is_trie)
        log_at(LOG_ERROR, NULL, "the %s layout is not in this build", is_trie ? "trie" : "flat");
    if (hook_AREA_CREATING() > 0)
        return;
    area.size = PROPERTY_AREA_BYTES;
    area.count = 1;
    if (DRY_RUN || area_fill_file(area_create_file(AREA_PATH)) < 0) {
        if (!DRY_RUN)
            log_failure("only init will see properties: cannot create " AREA_PATH);
        area.header = memory_borrow(area.size);
        if (area.header)
            write_header();
    }
    area.announcer = area.header;
}

struct entry *area_find(const char *name)
{
    if (has_several_areas())
        area.turn_to_name(name);
    if (!area.header)
        return NULL;
    if (area_is_trie())
        return trie_find(name);
    return flat_find(name);
}

size_t area_position(const struct entry *entry)
{
    size_t offset = (size_t)((const char *)entry - (const char *)area.header);

    if (has_several_areas())
        offset += (size_t)area.number * area.size;
    return offset / sizeof(*entry);
}

const char *area_value(const char *name, const struct entry *entry)
{
    const char *long_value = NULL;

    if (area_is_trie())
        long_value = trie_long_value(name, entry);
    return long_value ? long_value : entry->value;
}

/* Wakes those who wait for any property to change, such as watchprops. */
static void announce_change(void)
{
    memory_barrier();
    area.announcer->serial++;
    sys_futex_wake(&area.announcer->serial);
}

/* For an entry that no reader can reach yet. */
void entry_fill(struct entry *entry, const char *value)
{
    size_t length = strlen(value);

    memcpy(entry->value, value, length);
    entry->serial = (uint32_t)length << SERIAL_LENGTH_SHIFT;
}

int area_add(const char *name, const char *value)
{
    int result;

    if (!area.header)
        return fail("there is no property area");
    if (area_is_trie())
        result = trie_add(name, value);
    else
        result = flat_add(name, value);
    if (result < 0)
        return -1;
    announce_change();
    return 0;
}

/* The serial is odd while the value is being written, and has changed afterwards. The barriers keep
 * another CPU from seeing these steps in a different order. */
void area_update(struct entry *entry, const char *value)
{
    uint32_t serial = entry->serial | SERIAL_CHANGING;
    size_t length = strlen(value);

    /* The latest libcs read this copy in the meantime, instead of waiting. */
    if (area_is_trie())
        memcpy(trie_spare_value(), entry->value, PROPERTY_VALUE_MAX);
    memory_barrier();
    entry->serial = serial;
    memory_barrier();
    memmove(entry->value, value, length + 1);
    memory_barrier();
    entry->serial = (uint32_t)length << SERIAL_LENGTH_SHIFT | ((serial + 1) & 0xffffff);
    sys_futex_wake(&entry->serial);
    announce_change();
}

void area_forget(const char *name)
{
    if (area_is_trie() && area_find(name))
        trie_forget(name);
}

int area_attach_file(const char *path)
{
    struct stat info;
    int fd = file_open(path, O_RDONLY);
    uint32_t version;

    area.header = NULL;

    if (fd >= 0 && fstat(fd, &info) == 0) {
        area.size = (size_t)info.st_size;
        map_area(fd, PROT_READ);
    }
    if (close_after(fd, !area.header))
        return fail_while("cannot read %s", path);
    area.is_trie = area.header->version == TRIE_VERSION;
    version = area_is_trie() ? TRIE_VERSION : FLAT_VERSION;
    if (area.header->magic == AREA_MAGIC && area.header->version == version)
        return 0;
    area.header = NULL;
    return fail("%s has an unknown layout", path);
}

int area_attach(void)
{
    int answer = hook_AREA_ATTACHING();

    if (answer == 0) {
        answer = area_attach_file(AREA_PATH);
        area.announcer = area.header;
        area.count = 1;
    }
    if (answer < 0)
        return -1;
    return 0;
}

void area_for_each(area_visitor *visit, void *context)
{
    for (area.number = 0; area.number < area.count; area.number++) {
        if (has_several_areas())
            area.turn_to_number(area.number);
        if (area.header)
            (area_is_trie() ? trie_for_each : flat_for_each)(visit, context);
    }
}

/* The reader's half of area_update. If the serial has changed by the end, the copy may be part old
 * and part new, so it is made again. */
void area_read(const char *name, const struct entry *entry, char *value)
{
    uint32_t serial;

    do {
        const char *text = area_value(name, entry);
        size_t length;

        while ((serial = entry->serial) & SERIAL_CHANGING)
            sys_futex_wait(&entry->serial, serial);
        memory_barrier();
        if (text == entry->value)
            length = serial >> SERIAL_LENGTH_SHIFT;
        else
            length = strnlen(text, PROPERTY_LONG_VALUE_MAX - 1);
        memcpy(value, text, length);
        value[length] = '\0';
        memory_barrier();
    } while (serial != entry->serial);
}
