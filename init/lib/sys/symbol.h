/* One hash table for everything that is looked up by name. */
#ifndef SYS_SYMBOL_H
#define SYS_SYMBOL_H

#include "lib/sys/system.h"

enum symbol_kind {
    SYMBOL_EVENT,     /* members: triggers; object: the action that stands for a firing */
    SYMBOL_CONDITION, /* "name=value"; members: triggers */
    SYMBOL_SERVICE,   /* object: the service */
    SYMBOL_CLASS,     /* members: memberships */
    SYMBOL_INTERFACE, /* "interface/instance"; members: memberships */
    SYMBOL_RC_FILE,   /* a name that lasts; object: the reload's record of it */
    SYMBOL_LATE_PATH, /* rc files that a mount_all line has named */
    SYMBOL_JUDGED,    /* a file; object: not NULL if it is the vendor's */
    SYMBOL_FILE       /* a file of ueventd's that has been read */
};

struct symbol {
    struct symbol *next_in_bucket;
    struct listnode members;
    void *object;
    char kind;
    char name[1];
};

unsigned hash_string(const char *text);

struct symbol *symbol_find(enum symbol_kind kind, const char *name);

/* Finds it or adds it. NULL means no memory. */
struct symbol *symbol_intern(enum symbol_kind kind, const char *name);

/* Empties every symbol's members, which is how triggers and classes are forgotten. */
void symbols_drop_members(void);

#endif
