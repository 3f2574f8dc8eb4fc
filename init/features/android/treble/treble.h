/* Android 8.0 and later keep the system's and the vendor's parts of the SELinux policy and of its
 * contexts files apart. That split is known as Treble. */
#ifndef FEATURES_TREBLE_H
#define FEATURES_TREBLE_H

#include "features/security/selinux/selinux.h"

#define PROPERTY_INFO_PATH "/dev/__properties__/property_info"

/* contexts.c. The kind is "file" or "property". */

/* True if the root has Android's own split contexts files, and so expects all that follows. */
int split_contexts_exist(const char *kind);

/* Reads each of the files in their order, and passes it on. `visit` releases it, or keeps it. */
int split_contexts_for_each(const char *kind,
                            int (*visit)(const char *path, struct contents *file, void *context),
                            void *context);

/* Room for all their texts. */
size_t split_contexts_size(const char *kind);

/* property_info is a trie of the names' dotted parts, in which bionic looks up each property's
 * context. All numbers are 32 bits, and offsets count from the start of the file. */

#define INHERITED 0xffffffffU /* in place of an index */

struct info_header {
    uint32_t version, oldest_reader, size;
    uint32_t contexts, types; /* each leads to a count, and that many offsets of strings */
    uint32_t root;
};

struct info_list {
    uint32_t count, offsets;
};

struct info_node {
    uint32_t entry;
    struct info_list children; /* nodes, in the order of their names */
    struct info_list prefixes; /* entries, of which the first that fits is the longest */
    struct info_list exact_names;
};

struct info_entry {
    uint32_t name, name_length, context, type;
};

/* info_writer.c. Builds it from the property contexts, in borrowed memory. */
int property_info_build(struct contents *info);

/* info_reader.c. Returns an entry whose context and type are those of the name. */
struct info_entry property_info_find(const char *info, const char *name);

/* A string of one of the two tables, and their number. */
const char *property_info_string(const char *info, uint32_t table, uint32_t index);
uint32_t property_info_count(const char *info, uint32_t table);

/* True if the value is of a type such as "int" or "enum a b". */
int value_has_type(const char *value, const char *type);

/* packages.c: flattened APEXes. */

struct apex_manifest {
    char name[PROPERTY_NAME_MAX];
    char version_name[PROPERTY_NAME_MAX];
    uint64_t version;
};

int apex_parse_manifest(struct span bytes, struct apex_manifest *manifest);
void apex_mount_flattened(void);

#endif
