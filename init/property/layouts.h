/* The two ways to arrange entries in the area. */
#ifndef PROPERTY_LAYOUTS_H
#define PROPERTY_LAYOUTS_H

#include "property/area.h"

#define AREA_MAGIC 0x504f5250U
#define FLAT_VERSION 0x45434f76U
#define TRIE_VERSION 0xfc6ed0abU

struct entry *flat_find(const char *name);
int flat_add(const char *name, const char *value);
void flat_for_each(area_visitor *visit, void *context);

void trie_create(void);
struct entry *trie_find(const char *name);
void trie_forget(const char *name);
int trie_add(const char *name, const char *value);
void trie_for_each(area_visitor *visit, void *context);

/* Where readers look for the old value while an entry changes. */
char *trie_spare_value(void);

/* NULL unless the entry's value is a long one. */
const char *trie_long_value(const char *name, const struct entry *entry);

#endif
