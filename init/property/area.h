/* The shared area, which init writes and every process maps. Android's libc reads it directly, so
 * both layouts are binary contracts. Readers take no lock: nothing moves, nothing is published
 * before it is complete, and a value's serial tells when it changed under them. */
#ifndef PROPERTY_AREA_H
#define PROPERTY_AREA_H

#include "lib/sys/system.h"

#define AREA_PATH "/dev/__properties__"

struct area_header {
    volatile uint32_t counter; /* flat: entries; trie: bytes of data used */
    volatile uint32_t serial;
    uint32_t magic;
    uint32_t version;
};

/* The part of an entry that both layouts share. */
struct entry {
    volatile uint32_t serial; /* length << 24; bit 0 is set while the value changes */
    char value[PROPERTY_VALUE_MAX];
};

#define SERIAL_LENGTH_SHIFT 24
#define SERIAL_CHANGING 1U

struct area {
    struct area_header *header; /* NULL if even private memory was refused */
    size_t size;
    int is_trie;

    /* A feature may keep several areas. These two then point `header` at one of them. */
    void (*turn_to_name)(const char *name);
    void (*turn_to_number)(int number);
    int count, number;
    struct area_header *announcer; /* the one whose serial counts all changes */
};

extern struct area area;

/* A build may have only one of the layouts. */
#define area_is_trie() (!HAS_FLAT || (HAS_TRIE && area.is_trie))

#define area_at(offset) ((void *)((char *)area.header + (offset)))

/* Entries never move, so a table can have a place for each. The entry must be the latest that was
 * found or visited. */
#define ENTRIES_MAX ((size_t)area.count * area.size / sizeof(struct entry))
size_t area_position(const struct entry *entry);

typedef void area_visitor(const char *name, const struct entry *entry, void *context);

/* For init. If the file cannot be made, init goes on with an area that only it can see. */
void area_create(int is_trie);

/* Adding and updating must follow the finding of that same name. */
struct entry *area_find(const char *name);
int area_add(const char *name, const char *value);
void area_update(struct entry *entry, const char *value);

/* Makes a name unset again. Only before there is any reader. */
void area_forget(const char *name);

/* Hands the area to services anew, from init's present SELinux domain. */
void area_export_workspace(void);

/* For a feature that keeps several. Each points `header` at the file, of `size` bytes. */
int area_create_file(const char *path);

/* Takes the descriptor that the former returns, or its failure, and closes it. */
int area_fill_file(int fd);
int area_attach_file(const char *path);

/* For other processes. area_read copies a value whole, into PROPERTY_LONG_VALUE_MAX bytes. */
int area_attach(void);
void area_for_each(area_visitor *visit, void *context);
void area_read(const char *name, const struct entry *entry, char *value);

/* Where the text is: in the entry, or apart from it if it is long. */
const char *area_value(const char *name, const struct entry *entry);

/* For the layouts. Claims the pages of a range that was never used: touching a page that a full
 * /dev cannot supply would be a SIGBUS. */
int area_reserve(size_t offset, size_t count);
void entry_fill(struct entry *entry, const char *value);

#endif
